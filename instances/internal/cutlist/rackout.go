package cutlist

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// Addition is a row to add to a rack.
type Addition struct {
	// From is the bar of the rack whose other cells it has, or −1.
	From int
	// Length is in the Unit, which is None for a job that has no units.
	Length    decimal.Number
	Unit      units.Unit
	Available int64
	// Cost is nil for a bar that costs its length.
	Cost *decimal.Number
	// Values are in the parts' columns, or nil for a bar that serves all groups.
	Values []draft.Value
}

// Change is what a job does to a rack.
type Change struct {
	// Used counts the bars taken from each row.
	Used      []int64
	Additions []Addition
	// Columns are the parts', and Places says which of the rack's Columns each is, or has −1.
	Columns []draft.Column
	Places  []int
	// Stated is the unit of the job's bare numbers, and so of a rack that names none.
	Stated units.Unit
}

// rewriter builds the sheet of a changed rack.
type rewriter struct {
	*Rack
	Sheet
	columns
	// header indexes the row that gets the headings of new columns, and width counts the columns.
	header, width int
}

// After returns the rack with a change made. Titles, other columns and rows that are no bars stay as they were,
// but for totals, which would be out of date.
func (r *Rack) After(change Change) Sheet {
	t := r.table
	w := &rewriter{Rack: r, columns: t.columns, Sheet: Sheet{Name: t.Sheet, Delimiter: t.delimiter}}
	for i := range t.rows {
		w.width = max(w.width, len(t.rows[i].Cells))
	}
	headRows := r.headRows()
	w.writeHead(headRows, change)
	bars := r.Bars
	for i := headRows; i < len(t.rows); i++ {
		row := &t.rows[i]
		switch {
		case len(bars) > 0 && bars[0].row == row:
			w.writeRest(bars[0], change.Used[len(r.Bars)-len(bars)])
			bars = bars[1:]
		case !row.isTotal:
			w.Rows = append(w.Rows, copyOf(row))
		}
	}
	places := w.placesOf(change)
	for _, addition := range change.Additions {
		w.writeAddition(addition, places, change.Stated)
	}
	if w.width == 1 {
		// With no delimiter, the rows might be read again as pasted lines.
		w.column(&w.at[quantityColumn], "quantity")
	}
	for i := w.header; i < len(w.Rows); i++ {
		w.Rows[i] = append(w.Rows[i], make([]Cell, w.width-len(w.Rows[i]))...)
	}
	return w.Sheet
}

// headRows counts the rows above the bars. A pasted list's titles are among them: under a new header,
// one could pass for a second row of headings.
func (r *Rack) headRows() int {
	t, rows := r.table, r.head.items
	if t.layout != pastedLayout {
		return rows
	}
	for rows < len(t.rows) && t.rows[rows].cell(t.at[lengthColumn]) == "" {
		rows++
	}
	return rows
}

func copyOf(r *Row) []Cell {
	cells := make([]Cell, len(r.Cells))
	for at, text := range r.Cells {
		isNumber := r.is(at, Stored) || r.Marks == nil && units.IsNumber(text)
		if !isNumber {
			text = Guard(unguard(text))
		}
		cells[at] = Cell{text, isNumber && decimal.IsNumber(text)}
	}
	return cells
}

// writeHead copies the titles and the header. A rack with no header gets one, so that columns can be added.
func (w *rewriter) writeHead(rows int, change Change) {
	t := w.table
	for i := range rows {
		cells := copyOf(&t.rows[i])
		if t.layout == pastedLayout {
			cells = cells[len(cells)-1:] // The title was read as a label with no length.
		}
		w.Rows = append(w.Rows, cells)
	}
	w.header = len(w.Rows) - 1
	if len(t.headings) > 0 {
		return
	}
	w.Rows = append(w.Rows, nil)
	w.header++
	length, unit := "length", w.Unit
	if len(w.Bars) == 0 {
		unit = cmp.Or(unit, change.Stated)
	}
	if unit != units.None {
		length += " (" + unit.Spelled() + ")"
	}
	for role, name := range [roles]string{lengthColumn: length, quantityColumn: "quantity", costColumn: "cost"} {
		if w.at[role] >= w.width {
			w.at[role] = -1
		}
		if w.at[role] >= 0 {
			put(&w.Rows[w.header], w.at[role], Cell{Text: name})
		}
	}
	w.column(&w.at[lengthColumn], length)
	w.column(&w.at[quantityColumn], "quantity")
}

// column returns a place, which it first gives to a new column if it is −1.
func (w *rewriter) column(at *int, heading string) int {
	if *at < 0 {
		*at = w.width
		w.width++
		put(&w.Rows[w.header], *at, Cell{Text: Guard(heading)})
	}
	return *at
}

func put(row *[]Cell, at int, cell Cell) {
	*row = append(*row, make([]Cell, max(0, at+1-len(*row)))...)
	(*row)[at] = cell
}

func (w *rewriter) writeRest(bar Bar, used int64) {
	cells := copyOf(bar.row)
	if bar.Available != draft.Unlimited && used > 0 {
		if used >= bar.Available {
			return
		}
		put(&cells, w.at[quantityColumn], Cell{strconv.FormatInt(bar.Available-used, 10), true})
	}
	w.Rows = append(w.Rows, cells)
}

// placesOf returns the place of each of the parts' columns, adding those that an addition needs.
func (w *rewriter) placesOf(change Change) []int {
	places := make([]int, len(change.Columns))
	for k, column := range change.Columns {
		places[k] = -1
		if change.Places[k] >= 0 {
			places[k] = w.grouping[change.Places[k]].at
		}
		hasValue := func(a Addition) bool { return a.Values != nil && a.Values[k].Text != "" }
		if slices.ContainsFunc(change.Additions, hasValue) {
			w.column(&places[k], column.Heading)
		}
	}
	return places
}

func (w *rewriter) writeAddition(a Addition, places []int, stated units.Unit) {
	var cells []Cell
	if a.From >= 0 {
		cells = copyOf(w.Bars[a.From].row)
	}
	put(&cells, w.at[lengthColumn], w.lengthCell(a, stated))
	if a.Available != draft.Unlimited {
		put(&cells, w.column(&w.at[quantityColumn], "quantity"), Cell{strconv.FormatInt(a.Available, 10), true})
	}
	if a.Cost != nil {
		put(&cells, w.column(&w.at[costColumn], "cost"), w.numberCell(a.Cost.String()))
	}
	for k, value := range a.Values {
		if at := places[k]; value.Text != "" && (at >= len(cells) || cells[at].Text == "") {
			put(&cells, at, Cell{Text: Guard(w.inRacksUnit(value, at))})
		}
	}
	w.Rows = append(w.Rows, cells)
}

// inRacksUnit writes a bare size of the parts' with its unit, where the rack's column has another.
func (w *rewriter) inRacksUnit(value draft.Value, at int) string {
	isAt := func(c groupColumn) bool { return c.at == at && c.Unit != units.None && c.Unit != value.Unit }
	if value.Unit != units.None && units.Of(value.Text) == units.None && slices.ContainsFunc(w.grouping, isAt) {
		return value.Text + " " + value.Unit.String()
	}
	return value.Text
}

// lengthCell writes a length in the rack's own unit and manner. Where that cannot be exact, it is rounded down.
func (w *rewriter) lengthCell(a Addition, stated units.Unit) Cell {
	const places = 4
	unit, named := cmp.Or(w.Unit, stated), false
	if w.Unit == units.None && len(w.Bars) > 0 && w.Bars[0].Capacity.Unit != units.None {
		unit, named = w.Bars[max(0, a.From)].Capacity.Unit, true
	}
	unit = unit.As(a.Unit.Dimension())
	length, exact := units.Convert(a.Length, a.Unit, unit)
	if !exact {
		length, _ = decimal.Truncate(units.Rescale(a.Length.Rat(), a.Unit, unit), places)
	}
	style := w.table.style &^ units.Suffixed
	if !named {
		style &= units.Fraction
	}
	text := units.Notation{Stated: unit, Held: unit, Style: style}.Write(length.Rat())
	if named && units.Of(text) == units.None {
		text += " " + unit.String()
	}
	return w.numberCell(text)
}

// numberCell gives a number the rack's decimal mark. One such as 1,250 gets a last 0, so that it reads only one way.
func (w *rewriter) numberCell(text string) Cell {
	if _, unsure := units.MarkEvidence(text); unsure && (!w.table.PointIsPlain || w.table.mark == ',') {
		end := 1 + strings.LastIndexAny(text, "0123456789")
		text = text[:end] + "0" + text[end:]
	}
	if w.table.mark == ',' {
		text = strings.ReplaceAll(text, ".", ",")
	}
	return Cell{text, decimal.IsNumber(text)}
}
