package cutlist

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/units"
	"github.com/binstep/binstep/instances/option"
)

// Rack is a table of stock.
type Rack struct {
	Bars []Bar
	// Columns are those that may tell materials apart.
	Columns []draft.Column
	// Sources says which columns were read.
	Sources string

	*reader
}

// Bar is one row of a Rack, with its Values in the rack's Columns.
type Bar struct {
	draft.BinType
	Values []draft.Value

	row *table.Row
}

// EmptyRack returns a rack with no bars, to be written with some.
func EmptyRack() *Rack {
	return &Rack{reader: &reader{List: List{Table: &table.Table{}}, mark: '.', columns: unplaced}}
}

// Rack reads the list as stock. Its Columns are its material columns, and any with the same heading as one in parts.
func (l List) Rack(parts []draft.Column, options draft.Options) (*Rack, error) {
	r := &reader{List: l, o: options}
	entries, err := r.read(parts)
	if err != nil {
		return nil, err
	}
	rack := &Rack{reader: r, Columns: describe(r.grouping), Sources: r.sources()}
	groups, places := r.group(entries)
	for i, e := range entries {
		bar, cost := Bar{row: e.Row}, r.at[costColumn]
		r.out.Line = e.Line
		bar.Capacity, bar.Available, bar.CostsItsLength = e.length, e.count, e.Cell(cost) == ""
		bar.Capacity.Unit = cmp.Or(bar.Capacity.Unit, r.Unit)
		if !bar.CostsItsLength {
			bar.Cost, bar.Rate = r.cost(e.Row, cost), r.heading(cost).unit
		}
		if bar.Capacity.Units < 0 || bar.Cost.Units < 0 {
			r.out.Fail("the length or the cost is negative")
		}
		if groups != nil {
			bar.Values = groups[places[i]].Values
		}
		rack.Bars = append(rack.Bars, bar)
	}
	r.style = r.styleOf(entries)
	return rack, r.out.Err
}

// AskAboutUnit reports bars with no unit when other bars, or the job, have one. A rack is used for many jobs, so it
// cannot simply take each job's unit. The exception is a job in millimetres with bars of 2,000 or more.
func (r *Rack) AskAboutUnit(job units.Unit) {
	var longest float64
	var own units.Unit
	bare := slices.IndexFunc(r.Bars, func(bar Bar) bool { return bar.Capacity.Unit == units.None })
	for _, bar := range r.Bars {
		longest = max(longest, bar.Capacity.Float())
		own = cmp.Or(own, bar.Capacity.Unit)
		if job == units.None {
			own = cmp.Or(own, bar.Rate) // A price by the metre needs the length in metres.
		}
	}
	if bare >= 0 && (own != units.None || job != units.None && (job != units.Millimetre || longest < 2000)) {
		job = cmp.Or(own, job)
		size := r.Bars[bare].Capacity
		r.o.Ask(size.Line, fmt.Sprintf("the length %s has no unit, and other figures are in %s: what is it in?",
			size.Number, job.Word()), draft.UnitAnswers(job)...)
	}
}

// AskAboutMixed reports a column in which a group's bars differ, while the parts have no such column.
func (r *Rack) AskAboutMixed(column int, bars []*Bar) {
	const mostValues = 6
	c := r.grouping[column]
	var answers []draft.Answer
	for _, bar := range bars[:min(len(bars), mostValues)] {
		if text := bar.Values[column].Text; isPlainText(text) && c.at != labelMaterials {
			only := option.Table{SkipRows: appended(r.o.SkipRows, r.groupKey(c.at)+"!="+text)}
			answers = append(answers, draft.Answer{Meaning: "only from " + text, Sets: only})
		}
	}
	answers = append(answers, draft.Answer{Meaning: "from any bar", Sets: r.groupingWithout(c.at)})
	r.o.Ask(bars[1].Capacity.Line, fmt.Sprintf("%s has both %s and %s, and the parts have no such column: "+
		"which bars are they cut from?", draft.Quote(c.Heading), draft.Quote(bars[0].Values[column].Text),
		draft.Quote(bars[1].Values[column].Text)), answers...)
}

// HidesRows reports whether some rows are hidden or struck through while the Hidden option is empty. A copy of only the
// values would turn those into ordinary rows.
func (r *Rack) HidesRows() bool {
	return r.o.Hidden == "" && slices.ContainsFunc(r.Rows, func(row table.Row) bool {
		return hiddenBy(&row, r.at[:costColumn]) != ""
	})
}
