package instances

import (
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"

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

// ReadJob is ReadAll, which also says how the file was read, and remembers its stock.
func ReadJob(r io.Reader, name string, options ReadOptions) (*Job, error) {
	if err := options.check(); err != nil {
		return nil, inFile(name, err)
	}
	drafts, err := formats.Read(r, name, options.forReaders(name))
	if err != nil {
		return nil, inFile(name, err)
	}
	b := &jobBuilder{name: name, options: &options}
	for _, d := range drafts {
		if err := b.add(d); err != nil {
			return nil, inFile(name, err)
		}
	}
	if len(b.Problems) == 0 {
		return nil, inFile(name, fmt.Errorf("none of its %d problems is %s", b.seen, draft.Quote(options.Problem)))
	}
	if len(drafts) > 1 && len(b.Problems) > 1 {
		b.stock = nil // Problems that have nothing to do with each other leave no one rack.
	}
	return &b.Job, nil
}

type jobBuilder struct {
	Job
	name    string
	options *ReadOptions
	// seen counts the file's problems, picked or not.
	seen int
}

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
	stock, err := b.options.supply(d, b.name)
	if err != nil {
		return err
	}
	notation, err := measure.Unify(d, b.options.lender(), b.options.forReaders(b.name))
	if err != nil {
		return err
	}
	stock.settle(d, notation)
	b.stock = stock
	if d.List != nil {
		b.Reading = append(b.Reading, b.name+": "+describeList(d, notation))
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
