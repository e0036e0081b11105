package instances

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/binstep/binstep/instances/internal/cutlist"
	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/formats"
	"github.com/binstep/binstep/instances/internal/rack"
	"github.com/binstep/binstep/instances/internal/units"
	"github.com/binstep/binstep/instances/option"
)

// jobStock is all the bars of a job: the rows of its rack, and then those from the options or the list itself.
type jobStock struct {
	file *formats.RackFile
	*rack.Allotment
	rows     []draft.BinType
	notation units.Notation
	// replaces says that the options supply the bins, in place of the file's own.
	replaces bool
	// groups has the group of each of the job's problems.
	groups []int
}

// supply gives a draft the bins, kerf and trim that the options state.
func (b *jobBuilder) supply(d *draft.Draft) (s *jobStock, err error) {
	o := &b.options
	if err := cmp.Or(o.recast(d, b.forParts()), o.override(d)); err != nil {
		return nil, err
	}
	s = &jobStock{file: &formats.RackFile{Rack: cutlist.EmptyRack()}, replaces: o.suppliesBins()}
	others := max(1, len(d.BinTypes))
	if s.replaces {
		d.Capacity, d.BinTypes = draft.Size{}, o.bins()
		others = len(d.BinTypes)
	}
	if b.rack != nil {
		s.file, err = b.rack.Rack(cmp.Or(d.List, &draft.List{}).Columns, o.forRack(&b.log))
	}
	if err == nil {
		s.Allotment, err = rack.Allot(s.file.Rack, d.List, others, o.GroupBy == "none")
	}
	if err != nil {
		return nil, inFile(cmp.Or(o.StockFile, b.names[0]), err)
	}
	b.askAboutCounts(d, len(s.Rows))
	fromRack := make([]draft.BinType, len(s.file.Bars))
	for i, bar := range s.file.Bars {
		fromRack[i] = bar.BinType
		fromRack[i].Capacity.Line = 0 // It is a line of another file.
	}
	d.BinTypes = slices.Concat(fromRack, d.BinTypes)
	b.settleBlankCosts(d.BinTypes, s.file.Bars)
	return s, nil
}

// askAboutCounts reports an ambiguity if several groups could use up a count of bars that names no material.
func (b *jobBuilder) askAboutCounts(d *draft.Draft, groups int) {
	pieces, _ := d.Pieces().Float64()
	mayRunOut := func(row draft.BinType) bool { return row.Available > 0 && float64(row.Available) < pieces }
	if groups > 1 && b.options.Rack.Counts == "" && b.options.Problem == "" &&
		slices.ContainsFunc(d.BinTypes, mayRunOut) {
		options := b.options.forRack(&b.log)
		options.File = b.names[0]
		options.Ask(0, fmt.Sprintf("the parts are of %d materials, and the stock has a count but no material: "+
			"are there so many bars of each? If not, list the bars by material in a ReadOptions.StockFile.", groups),
			draft.Answer{Meaning: "each material has the full count", Sets: TableOptions{Counts: option.FullCountEach}},
			draft.Answer{Meaning: "any bar will do for any part", Sets: TableOptions{GroupBy: "none"}, SetsParts: true})
	}
}

// settleBlankCosts handles a rack in which only some bars have a cost, since lengths do not compare with prices.
func (b *jobBuilder) settleBlankCosts(rows []draft.BinType, bars []cutlist.Bar) {
	blank := slices.IndexFunc(rows, func(row draft.BinType) bool { return row.CostsItsLength })
	isPriced := func(row draft.BinType) bool { return !row.CostsItsLength && row.Cost.Units > 0 }
	for i := 0; i < len(rows) && b.options.Rack.BlankCost == option.Free; i++ {
		rows[i].CostsItsLength = false
	}
	if b.rack == nil || blank < 0 || b.options.Rack.BlankCost != "" || !slices.ContainsFunc(rows, isPriced) {
		return
	}
	line := 0
	if blank < len(bars) {
		line = bars[blank].Capacity.Line
	}
	b.options.forRack(&b.log).Ask(line,
		fmt.Sprintf("the bar of %s has no cost, and others have one: what does it cost?", rows[blank].Capacity.Number),
		draft.Answer{Meaning: "nothing, so it is used first", Sets: TableOptions{BlankCost: option.Free}},
		draft.Answer{Meaning: "its length", Sets: TableOptions{BlankCost: option.ItsLength}})
}

// settle records the rows of stock, after they have been converted to one unit.
func (s *jobStock) settle(d *draft.Draft, notation units.Notation) {
	s.rows, s.notation = d.BinTypes, notation
	if !s.replaces && len(d.BinTypes) == 0 {
		s.rows = []draft.BinType{{Capacity: d.Capacity, Available: draft.Unlimited, CostsItsLength: true}}
	}
}

// give assigns a group its bins. One unlimited length with no cost becomes a capacity, and all else bin types.
func (s *jobStock) give(d *draft.Draft, group int) {
	s.groups = append(s.groups, group)
	if s.replaces {
		d.BinTypes = nil
		for _, row := range s.Rows[group] {
			d.BinTypes = append(d.BinTypes, s.rows[row])
		}
		if len(d.BinTypes) == 1 && d.BinTypes[0].Available == draft.Unlimited && d.BinTypes[0].CostsItsLength {
			d.Capacity, d.BinTypes = d.BinTypes[0].Capacity, nil
		}
	}
	if d.Problem == "" && (len(d.BinTypes) > 0 || len(s.Rows[group]) == 0) {
		d.Problem = draft.VariableSize
	}
}

func (s *jobStock) describe() string {
	unlimited := 0
	for _, bar := range s.file.Bars {
		if bar.Available == draft.Unlimited {
			unlimited++
		}
	}
	text := fmt.Sprintf("read %s of stock, %d unlimited: %s",
		Plural(strconv.Itoa(len(s.file.Bars)), "row"), unlimited, s.file.Sources())
	switch {
	case s.file.Unit != units.None:
		return text + "; in " + s.file.Unit.Word()
	case s.notation.Stated != units.None:
		return text + "; bare numbers are in " + s.notation.Stated.Word()
	}
	return text
}

// Taken says that the plan for one of a job's Problems cuts Count bars of one Type, and each leaves an Offcut.
type Taken struct {
	Problem, Type int
	Count, Offcut int64
}

// CheckStock returns the error that WriteStock would give for a name, so that it can be reported before solving.
// replaces says that the name is the job's own StockFile, in which case nothing in that file may be lost.
func (j *Job) CheckStock(name string, replaces bool) error {
	switch {
	case j.stock == nil:
		return errors.New("the file holds several problems, which share no stock; pick one with ReadOptions.Problem")
	case j.Problems[0].Kind() == Skiving || j.Problems[0].Kind() == Balance:
		return fmt.Errorf("the problem %s takes no bars from a stock", j.Problems[0].Kind())
	}
	return j.stock.file.Check(name, replaces)
}

// WriteStock writes the rack that is left after the job: the uncut bars, and the offcuts that are long enough to keep,
// each at its share of its bar's cost. The name's ending gives the format. A later job can read it as StockFile.
func (j *Job) WriteStock(w io.Writer, name string, taken []Taken) error {
	if err := j.CheckStock(name, false); err != nil {
		return err
	}
	s, takes := j.stock, make([]rack.Take, len(taken))
	for i, t := range taken {
		if t.Problem < 0 || t.Problem >= len(s.groups) || t.Type < 0 || t.Type >= len(s.Rows[s.groups[t.Problem]]) {
			return fmt.Errorf("the job has no type %d in a problem %d", t.Type, t.Problem)
		}
		in, group := j.Problems[t.Problem], s.groups[t.Problem]
		takes[i] = rack.Take{Group: group, Row: s.Rows[group][t.Type], Count: t.Count}
		if in.Keeps(t.Offcut) {
			takes[i].Offcut = decimal.Number(in.Size(t.Offcut))
		}
	}
	return s.file.Write(w, s.Change(s.rows, takes, s.notation), name)
}
