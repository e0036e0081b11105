// Package cutlist reads lists of parts, and racks of stock, from tables that people keep by hand. A reader first gives
// each column and each row a role, and then takes the items from them. If a role is uncertain, it guesses and reports a
// draft.Ambiguity with the options for each answer. Package instances decides whether to ask the user.
package cutlist

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/units"
)

// List is a table, and what its format says about it.
type List struct {
	*table.Table
	// Layout is set for text with no columns, and describes its lines. Each row is then a length, quantity and label.
	Layout string
	// Unit is the unit of the sizes that are written without one.
	Unit units.Unit
	// IsTests says that a test tool wrote the file, so its columns are known.
	IsTests bool
	// HasOtherSheets is set for one sheet of several.
	HasOtherSheets bool
}

// reader works out the roles of one list's rows and columns, and then reads its cells.
type reader struct {
	List
	o draft.Options

	head
	columns
	placement placement
	rowRoles  []rowRole
	grouping  []groupColumn
	// mark is the decimal mark.
	mark  byte
	style units.Style
	out   draft.Builder
}

// entry is a row that stands for parts, or for bars.
type entry struct {
	*table.Row
	length draft.Size
	count  int64
	// under is the last subheading above the row.
	under string
}

// read assigns the roles and returns the entries. It continues past a faulty cell, since a question about the columns
// may explain the fault. r.out.Err keeps the first such fault.
func (r *reader) read(more []draft.Column) (entries []entry, err error) {
	if err := r.findColumns(); err != nil {
		return nil, err
	}
	r.grouping, err = r.findGrouping(more)
	if err != nil {
		return nil, err
	}
	r.Unit = cmp.Or(units.NamedOrTime(string(r.o.Unit)), r.heading(r.at[lengthColumn]).unit, r.Unit)
	r.findMark()
	mapper, err := r.mapRows()
	if err != nil {
		return nil, err
	}
	// Rows past the limit are refused before seconds are spent on their cells.
	items := 0
	for i, role := range r.rowRoles {
		if role == itemRow && items == draft.MaxRows {
			return nil, draft.Errorf(r.Rows[i].Line, draft.TooManyRows)
		} else if role == itemRow {
			items++
		}
	}
	entries = make([]entry, 0, items)
	var under string
	for i, role := range r.rowRoles {
		switch row := &r.Rows[i]; role {
		case subheadingRow:
			under = asSubheading(row)
		case itemRow:
			r.out.Line = row.Line
			entries = append(entries, entry{row, r.length(row), r.quantity(row), under})
		}
	}
	r.o.Previews = append(r.o.Previews, r.preview())
	r.askAboutColumns(entries)
	mapper.askAboutRows()
	r.askAboutMixedUnits(entries)
	r.askAboutBlankQuantity(entries)
	r.askAboutMaterials(entries)
	return entries, nil
}

// hasOwnHeader reports whether the header is the one that binstep writes, under which every row is a part.
func (r *reader) hasOwnHeader() bool {
	return slices.EqualFunc(r.headings, ownHeader, func(h heading, own string) bool {
		return h.is(own) && strings.HasPrefix(h.text, own)
	})
}

// isWritten reports whether binstep wrote the list, as the settings above its header show.
func (r *reader) isWritten() bool { return r.hasOwnHeader() && isSetting(&r.Rows[0]) }

// Sources says which columns were read.
func (r *reader) Sources() string {
	var said []string
	if r.Layout != "" {
		said = append(said, r.Layout)
	}
	for role, at := range r.at {
		if r.Layout == "" && at >= 0 && (!r.o.IsStock || role != int(labelColumn)) {
			said = append(said, roleNames[role]+" from "+r.name(at))
		}
	}
	var names []string
	for _, column := range r.grouping {
		names = append(names, draft.Quote(column.Heading))
	}
	if len(names) > 0 {
		said = append(said, "grouped by "+strings.Join(names, " and "))
	}
	if r.HasOtherSheets {
		said = append(said, "on the sheet "+draft.Quote(r.Name))
	}
	return strings.Join(said, ", ")
}

func (r *reader) preview() *draft.Preview {
	p := &draft.Preview{File: r.o.File, IsStock: r.o.IsStock, Rows: len(r.Rows), Keys: r.Keys}
	p.Row = func(i int) (int, []string, string) {
		return r.Rows[i].Line, r.Rows[i].Cells, rowRoleNames[r.rowRoles[i]]
	}
	for at := range r.Width {
		p.Roles = append(p.Roles, r.roleOf(at))
		if len(r.headings) == 0 && r.Layout == "" {
			p.Keys = append(p.Keys, r.name(at))
		}
	}
	if r.Layout == "" {
		p.Choices, p.WithRole = r.choices(), r.withRole
	}
	return p
}

// Parts reads the list as the parts of a job.
func (l List) Parts(options draft.Options) (*draft.Draft, error) {
	r := &reader{List: l, o: options}
	entries, err := r.read(nil)
	if err != nil {
		return nil, err
	}
	entries = slices.DeleteFunc(entries, func(e entry) bool {
		return e.count == 0 && r.out.Err == nil && r.skipped(e.Row, "since none of it is left to cut") == skippedRow
	})
	groups, places := r.group(entries)
	r.out.Items = make([]draft.Item, 0, min(len(entries), draft.MaxRows))
	for i, e := range entries {
		r.out.AddItem(draft.Item{Weight: e.length, Count: e.count, Label: r.label(e.Row), Group: places[i]})
	}
	if r.IsTests || r.given[labelColumn] && r.isTimes() {
		r.joinTests()
	}
	for i, needsSize := 0, r.isTests() && !r.o.Spreads; needsSize && i < len(r.out.Items); i++ {
		if weight := &r.out.Items[i].Weight; weight.Units == 0 {
			weight.Number = decimal.Number{Units: 1, Places: 3} // A test that took no time must still be packed.
		}
	}
	r.out.Unit = r.Unit
	if r.hasInches() {
		r.out.Unit = units.Inch
	}
	r.out.List = &draft.List{
		Sources: r.Sources(), Style: r.styleOf(entries), Columns: describe(r.grouping), Groups: groups,
		IsTimes: r.isTimes(), IsTests: r.isTests(),
	}
	return r.out.Result()
}

func (r *reader) label(row *table.Row) string {
	at := r.at[labelColumn]
	switch {
	case row.Is(at, table.Unset):
		return ""
	case r.Delimiter == 0 && r.Name == "":
		return row.Cell(at) // Only delimited text and workbooks use a guarding apostrophe.
	}
	return table.Unguard(row.Cell(at))
}

// isTimes reports whether the sizes are durations.
func (r *reader) isTimes() bool {
	return r.isTests() || r.heading(r.at[lengthColumn]).durationRank() != unfit || r.Unit.Dimension() == units.Time
}

// isTests reports whether the sizes are the times of tests, as the format, the headings or the first name shows.
func (r *reader) isTests() bool {
	length := r.heading(r.at[lengthColumn])
	isLength := length.text != "" && length.durationRank() == unfit || r.Layout == pastedLayout
	if r.IsTests || isLength || r.items >= len(r.Rows) {
		return r.IsTests
	}
	first := &r.Rows[r.items]
	return r.heading(r.at[labelColumn]).has(testWords) ||
		NamesTest(first.Cell(r.at[labelColumn])) && units.Of(first.Cell(r.at[lengthColumn])).Dimension() != units.Data
}

// NamesTest reports whether a text has the name of a test, or of a file of tests.
func NamesTest(text string) bool {
	return slices.ContainsFunc(testSigns, func(sign string) bool { return strings.Contains(text, sign) })
}

var testSigns = words(":: _test. test_ _spec. .spec. .test. Test")

// joinTests adds up the rows that have the same name, so that no test or file goes to two runners.
func (r *reader) joinTests() {
	places := map[string]int{}
	items := r.out.Items[:0]
	for _, item := range r.out.Items {
		at, isKnown := places[item.Label]
		if isKnown && item.Label != "" && item.Count == 1 && items[at].Count == 1 {
			joined := &items[at].Weight
			sum, fits := decimal.Exact(new(big.Rat).Add(joined.Rat(), item.Weight.Rat()))
			if fits && joined.Unit == item.Weight.Unit {
				joined.Number, joined.Computed = sum, joined.Computed || item.Weight.Computed
				continue
			}
		}
		places[item.Label], items = len(items), append(items, item)
	}
	r.out.Items = items
}

var ownHeader = []string{"length", "quantity", "label"}

// SheetOf lays a draft out as settings, a header and items. Its error names what a cut list cannot hold.
func SheetOf(d *draft.Draft) (table.Sheet, error) {
	s := table.Sheet{Name: "Parts"}
	if d.Problem != draft.BinPacking && d.Problem != draft.VariableSize {
		return s, fmt.Errorf("a %s instance", d.Problem)
	}
	add := func(cells ...table.Cell) { s.Rows = append(s.Rows, table.Edit{Cells: cells}) }
	text := func(text string) table.Cell { return table.Cell{Text: text} }
	number := func(value decimal.Number) table.Cell { return table.Cell{Text: value.String(), Number: true} }
	for name, value := range d.Settings {
		add(text(name), number(value))
	}
	for _, binType := range d.BinTypes {
		var available table.Cell
		if binType.Available != draft.Unlimited {
			available = number(decimal.Number{Units: binType.Available})
		}
		add(text("stock"), number(binType.Capacity.Number), available, number(binType.Cost))
	}
	if len(s.Rows) >= table.MostHeadRows-1 {
		return s, errors.New("so many bin types")
	}
	add(text(lengthHeading(d.Unit)), text(ownHeader[1]), text(ownHeader[2]))
	for _, item := range d.Items {
		add(number(item.Weight.Number), number(decimal.Number{Units: item.Count}), text(item.Label))
	}
	return s, nil
}

func lengthHeading(unit units.Unit) string {
	if unit == units.None {
		return ownHeader[0]
	}
	return ownHeader[0] + " (" + unit.Spelled() + ")"
}
