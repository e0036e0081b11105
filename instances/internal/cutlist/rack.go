package cutlist

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// Rack is a table of stock.
type Rack struct {
	Bars []Bar
	// Columns are those that may tell materials apart.
	Columns []draft.Column
	// Sources says which columns were read.
	Sources string
	// Unit is that of the bare lengths, if the rack says.
	Unit units.Unit

	table    *Table
	head     head
	grouping []groupColumn
}

// Bar is one row of a Rack, with its Values in the rack's Columns.
type Bar struct {
	draft.BinType
	Values []draft.Value

	row *Row
}

// EmptyRack returns a rack with no bars, to be written with some.
func EmptyRack() *Rack {
	t := &Table{isRack: true, PointIsPlain: true, mark: '.', columns: unplaced}
	return &Rack{table: t}
}

// Rack reads the table as stock. Its columns are those of materials, and any with a heading of the parts' columns.
func (t *Table) Rack(parts []draft.Column) (*Rack, error) {
	t = cmp.Or(t.oneRow, t) // In a rack, a row of three numbers is a length, a quantity and a cost.
	t.isRack = true
	entries, h, err := t.readEntries()
	if err != nil {
		return nil, err
	}
	rack := &Rack{table: t, head: h, Unit: t.lengthUnit(), grouping: t.rackGrouping(parts)}
	t.at[labelColumn] = -1
	rack.Columns, rack.Sources = describe(rack.grouping), t.sources(nil)
	for _, e := range entries {
		rack.Bars = append(rack.Bars, t.readBar(e, rack))
	}
	if t.out.Err != nil {
		return nil, t.out.Err
	}
	t.style = t.styleOf(entries)
	if len(t.headings) > 0 {
		t.doubtRack(entries, t.rows[h.items-1].Line)
	}
	return rack, rack.settleUnit()
}

func (t *Table) rackGrouping(parts []draft.Column) (grouping []groupColumn) {
	places := t.materialColumns()
	for _, column := range parts {
		if at := t.find(column.Heading); at >= 0 && !slices.Contains(places, at) {
			places = append(places, at)
		}
	}
	for _, at := range places {
		grouping = append(grouping, t.groupColumn(at))
	}
	return grouping
}

func (t *Table) readBar(e entry, rack *Rack) Bar {
	t.out.Line = e.Line
	bar := Bar{row: e.Row}
	bar.Capacity, bar.Available = e.length, e.count
	bar.CostsItsLength = e.cell(t.at[costColumn]) == ""
	if !bar.CostsItsLength {
		bar.Cost = t.cost(e.Row, t.at[costColumn])
	}
	if bar.Capacity.Units < 0 || bar.Cost.Units < 0 {
		t.out.Fail("the length or the cost is negative")
	}
	for _, column := range rack.grouping {
		bar.Values = append(bar.Values, column.value(t, e))
	}
	return bar
}

func (t *Table) doubtRack(entries []entry, line int) {
	t.doubtRole(lengthColumn, "length", line, entries)
	t.doubtRole(quantityColumn, "quantity", line, entries)
	for at, h := range t.headings {
		holdsNumber := func(e entry) bool { return e.isNumber(at) }
		switch {
		case slices.Contains(t.at[:], at) || t.kindOf(at) != "" || !slices.ContainsFunc(entries, holdsNumber):
		case t.at[costColumn] < 0 && h.has(costWords):
			t.Options.Warn(line, "%s is not the cost of one bar, so it is not read; head such a column cost",
				t.name(at))
		case t.at[quantityColumn] < 0:
			t.Options.Warn(line, "no heading means quantity, so every length is unlimited; "+
				"if it is %s, head that column quantity", t.name(at))
			return
		}
	}
}

// settleUnit gives the bare lengths the unit of the heading, or that of the other lengths.
func (r *Rack) settleUnit() error {
	if r.Unit == units.None {
		var found []units.Unit
		for _, bar := range r.Bars {
			if bar.Capacity.Unit != units.None && !slices.Contains(found, bar.Capacity.Unit) {
				found = append(found, bar.Capacity.Unit)
			}
		}
		bare := slices.IndexFunc(r.Bars, func(bar Bar) bool { return bar.Capacity.Unit == units.None })
		if len(found) > 0 && bare >= 0 {
			size := r.Bars[bare].Capacity
			return draft.Errorf(size.Line, "the length %s has no unit, and others are in %s; "+
				"give it one, or put one in the heading", size.Number, found[0].Word())
		}
	}
	for i := range r.Bars {
		r.Bars[i].Capacity.Unit = cmp.Or(r.Bars[i].Capacity.Unit, r.Unit)
	}
	return nil
}
