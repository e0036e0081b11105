package instances

import (
	"cmp"
	"errors"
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

// Job is everything that one file asks to be solved.
type Job struct {
	// Problems has one instance for each problem of the file, or for each group of a cut list.
	Problems []*Instance
	// Reading describes how a cut list and a rack were read, in one line each: the columns, the unit and the totals.
	Reading []string

	stock *jobStock
}

// Skipped is a row of a list or rack that was left out of the job. The Reason continues the word "skipped".
type Skipped struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Row    string `json:"row"`
	Reason string `json:"reason"`
}

// Skipped lists the rows that were left out of a job's files. Only the first problem of a job has them.
func (in *Instance) Skipped() []Skipped { return in.skipped }

// jobFiles holds a job's files in memory, so that they can be read again under other options.
type jobFiles struct {
	// names and lists are parallel: first the main file, and then the files that are merged with it.
	names []string
	lists []*formats.File
	rack  *formats.File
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
	// seen counts the file's problems, including those that ReadOptions.Problem leaves out.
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
		b.stock = nil // Unrelated problems share no rack that could be written.
	}
	for _, row := range b.log.Skipped {
		b.Problems[0].skipped = append(b.Problems[0].skipped, Skipped{row.File, row.Line, row.Row, row.Text})
	}
	return nil
}

func (b *jobBuilder) forParts() draft.Options { return b.options.forParts(b.names[0], &b.log) }

// picks counts the next problem, and reports whether ReadOptions.Problem selects it.
func (b *jobBuilder) picks(name string) bool {
	b.seen++
	return slices.Contains([]string{"", name, strconv.Itoa(b.seen)}, b.options.Problem)
}

// add gives a draft its stock, converts its sizes to one unit, and makes an instance of each of its groups.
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
	for group, part := range splitByGroup(d) {
		if d.List != nil && !b.picks(part.Name) {
			continue
		}
		stock.give(part, group)
		in, err := fromDraft(part, notation, b.options.Partial)
		if err != nil {
			return err
		}
		in.hasStock = len(b.options.Stock) > 0 || b.options.StockFile != ""
		b.Problems = append(b.Problems, in)
	}
	return nil
}

func splitByGroup(d *draft.Draft) []*draft.Draft {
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
	text := "read " + Plural(strconv.Itoa(len(d.Items)), "row") + " and " + Plural(d.Pieces().String(), "piece")
	if len(d.List.Groups) > 1 {
		text += fmt.Sprintf(" in %d groups", len(d.List.Groups))
	}
	return text + ": " + d.List.Sources + "; " + describeUnit(notation)
}

// Plural writes a number with its noun, as in "1 bin" and "2 bins".
func Plural(number, noun string) string {
	if number != "1" {
		noun += "s"
	}
	return number + " " + noun
}

// merge adds the items of another list to a draft. A test that is in both lists keeps its longer time.
func (b *jobBuilder) merge(d *draft.Draft, list int) error {
	name := b.names[list]
	more, err := b.lists[list].Parts(b.options.forParts(name, &b.log))
	if err != nil {
		return inFile(name, err)
	}
	other := more[0]
	switch {
	case d.List == nil || other.List == nil || len(d.List.Columns)+len(other.List.Columns) > 0:
		return inFile(name, errors.New("only lists of names and sizes can be merged, with no capacity or materials"))
	case len(d.Items)+len(other.Items) > draft.MaxRows:
		return inFile(name, errors.New(draft.TooManyRows))
	case d.List.IsTests || other.List.IsTests:
		if d.Unit != other.Unit {
			d.Unit, other.Unit = cmp.Or(d.Unit, units.Second), cmp.Or(other.Unit, units.Second)
		}
	case (d.Unit == units.None) != (other.Unit == units.None):
		return inFile(name, fmt.Errorf("only one of it and %q names a unit; give ReadOptions.Unit", b.names[0]))
	}
	inUnit := func(item draft.Item) *big.Rat {
		return units.Rescale(item.Weight.Rat(), item.Weight.Unit.As(units.Time), cmp.Or(d.Unit, units.Second))
	}
	tests := map[string]int{}
	for i := 0; i < len(d.Items) && (d.List.IsTests || other.List.IsTests); i++ {
		tests[d.Items[i].Label] = i
	}
	for _, item := range other.Items {
		item.Weight.Unit, item.Weight.Line = cmp.Or(item.Weight.Unit, other.Unit), 0 // It is a line of another file.
		if at, isKnown := tests[item.Label]; !isKnown || item.Label == "" {
			d.Items = append(d.Items, item)
		} else if inUnit(item).Cmp(inUnit(d.Items[at])) > 0 {
			d.Items[at] = item
		}
	}
	return nil
}
