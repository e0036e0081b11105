package instances

import (
	"fmt"
	"io"
	"math/big"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/formats"
	"github.com/binstep/binstep/instances/internal/measure"
	"github.com/binstep/binstep/instances/internal/units"
)

// Job is all that one file asks for.
type Job struct {
	// Problems has one instance for each problem of the file, or for each group of a cut list.
	Problems []*Instance
	// Reading has a line for a cut list, and one for a rack: the columns, the unit, and how much was read.
	Reading []string

	stock *jobStock
}

// Skipped is a row of a list, or of a rack, that is no part of the job. The Reason reads on from "skipped".
type Skipped struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Row    string `json:"row"`
	Reason string `json:"reason"`
}

// Skipped lists the rows that were left out of a job's files. Only the first problem of a job has them.
func (in *Instance) Skipped() []Skipped { return in.skipped }

// ReadJob is Read for a file that may hold several problems or materials. The job also remembers its stock.
func ReadJob(r io.Reader, name string, options ReadOptions) (*Job, error) {
	files, err := openFiles(r, name, options)
	if err != nil {
		return nil, err
	}
	attempt := files.attempt(options)
	if attempt.Fault != nil {
		return nil, attempt.Fault
	}
	for i := 0; i < len(attempt.Warnings) && options.Warn != nil; i++ {
		options.Warn(attempt.Warnings[i])
	}
	return attempt.Job, nil
}

// jobFiles are the files of a job, taken in once so that they can be read under several options.
type jobFiles struct {
	// names go with lists: the file, and then those that are merged with it.
	names []string
	lists []*formats.File
	rack  *formats.File
	// given are the options that the caller gave.
	given ReadOptions
}

func openFiles(r io.Reader, name string, options ReadOptions) (*jobFiles, error) {
	if err := options.check(); err != nil {
		return nil, inFile(name, err)
	}
	first, err := formats.Open(r, options.forParts(name, nil))
	if err != nil {
		return nil, inFile(name, err)
	}
	files := &jobFiles{names: append([]string{name}, options.Merge...), lists: []*formats.File{first}, given: options}
	for _, path := range options.Merge {
		more, err := openPath(options.forParts(path, nil))
		if err != nil {
			return nil, inFile(path, err)
		}
		files.lists = append(files.lists, more)
	}
	if options.StockFile != "" {
		files.rack, err = openPath(options.forRack(nil))
	}
	if err != nil {
		return nil, inFile(options.StockFile, err)
	}
	return files, nil
}

func openPath(options draft.Options) (*formats.File, error) {
	file, err := os.Open(options.File)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	return formats.Open(file, options)
}

// jobBuilder reads the files once, under one set of options.
type jobBuilder struct {
	Job
	*jobFiles
	options ReadOptions
	log     draft.Log
	fault   *Error
	// seen counts the file's problems, picked or not.
	seen int
}

func (files *jobFiles) read(options ReadOptions) *jobBuilder {
	b := &jobBuilder{jobFiles: files, options: options}
	if err := b.build(); err != nil {
		b.fault = inFile(files.names[0], err)
	}
	return b
}

func (b *jobBuilder) build() error {
	drafts, err := b.lists[0].Parts(b.forParts())
	for i := 1; i < len(b.lists) && err == nil; i++ {
		err = b.merge(drafts[0], i)
	}
	for i := 0; i < len(drafts) && err == nil; i++ {
		err = b.add(drafts[i])
	}
	if err != nil {
		return err
	} else if len(b.Problems) == 0 {
		return fmt.Errorf("none of its %d problems is %s", b.seen, draft.Quote(b.options.Problem))
	}
	if len(drafts) > 1 && len(b.Problems) > 1 {
		b.stock = nil // Problems that have nothing to do with each other leave no one rack.
	}
	for _, row := range b.log.Skipped {
		b.Problems[0].skipped = append(b.Problems[0].skipped, Skipped{row.File, row.Line, row.Row, row.Text})
	}
	return nil
}

func (b *jobBuilder) forParts() draft.Options { return b.options.forParts(b.names[0], &b.log) }

// picks reports whether the next problem is wanted.
func (b *jobBuilder) picks(name string) bool {
	b.seen++
	return slices.Contains([]string{"", name, strconv.Itoa(b.seen)}, b.options.Problem)
}

// add gives a draft its stock and one unit, and makes an instance of each of its groups.
func (b *jobBuilder) add(d *draft.Draft) error {
	if d.List == nil && !b.picks(d.Name) {
		return nil
	}
	stock, err := b.supply(d)
	if err != nil {
		return err
	}
	binsName := "the stock"
	if b.options.Capacity != nil {
		binsName = "the capacity"
	}
	notation, err := measure.Unify(d, binsName, b.forParts())
	stock.file.AskAboutUnit(notation.Stated)
	if err != nil {
		return err
	}
	stock.settle(d, notation)
	b.stock = stock
	if d.List != nil {
		b.Reading = append(b.Reading, strings.Join(b.names, ", ")+": "+describeList(d, notation))
	}
	if b.options.StockFile != "" {
		b.Reading = append(b.Reading, b.options.StockFile+": "+stock.describe())
	}
	for group, part := range split(d) {
		if d.List != nil && !b.picks(part.Name) {
			continue
		}
		stock.give(part, group)
		in, err := fromDraft(part, notation, b.options.Partial)
		if err != nil {
			return err
		}
		b.Problems = append(b.Problems, in)
	}
	return nil
}

// split returns a draft for each group.
func split(d *draft.Draft) []*draft.Draft {
	if d.List == nil || len(d.List.Groups) == 0 {
		return []*draft.Draft{d}
	}
	parts := make([]*draft.Draft, len(d.List.Groups))
	for i, group := range d.List.Groups {
		parts[i] = new(*d)
		parts[i].Name, parts[i].Items = group.Name, nil
	}
	for _, item := range d.Items {
		parts[item.Group].Items = append(parts[item.Group].Items, item)
	}
	return parts
}

func describeList(d *draft.Draft, notation units.Notation) string {
	var pieces, count big.Int
	for i := range d.Items {
		pieces.Add(&pieces, count.SetInt64(d.Items[i].Count))
	}
	text := "read " + plural(strconv.Itoa(len(d.Items)), "row") + " and " + plural(pieces.String(), "piece")
	if len(d.List.Groups) > 1 {
		text += fmt.Sprintf(" in %d groups", len(d.List.Groups))
	}
	return text + ": " + d.List.Sources + "; " + describeUnit(notation)
}

func plural(number, noun string) string {
	if number != "1" {
		noun += "s"
	}
	return number + " " + noun
}
