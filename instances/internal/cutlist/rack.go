package cutlist

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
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
	rack := &Rack{reader: r, Columns: describe(r.grouping)}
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

// Addition is a row to add to a rack.
type Addition struct {
	// From is the index of the bar whose other cells the new row copies, or −1.
	From int
	// Length is in the Unit, which is None for a job that has no units.
	Length    decimal.Number
	Unit      units.Unit
	Available int64
	// Cost is nil for a bar that costs its length.
	Cost *decimal.Number
	// Values gives the material, in the parts' columns. It is nil for a bar that every group may use.
	Values []draft.Value
}

// Change is what a job does to a rack.
type Change struct {
	// Used counts the bars taken from each row.
	Used      []int64
	Additions []Addition
	// Columns are the parts' grouping columns. Places has the index of each among the rack's Columns, or −1.
	Columns []draft.Column
	Places  []int
	// Stated is the unit of the job's bare numbers, and so of a rack that names none.
	Stated units.Unit
}

// rewriter builds the sheet of a changed rack.
type rewriter struct {
	*Rack
	change Change
	// columns also gets the columns that the additions need. header has all the headings, and width counts them.
	columns
	header table.Edit
	width  int
	// places has the index in the sheet of each of the parts' columns.
	places []int
}

// After returns the rack with a change applied: quantities are lowered, rows are added, and everything else stays.
// inPlace says that the sheet will be written back into its original file, and not as a new file.
func (r *Rack) After(change Change, inPlace bool) table.Sheet {
	w := &rewriter{Rack: r, change: change, columns: r.reader.columns, width: r.Width}
	w.startHeader()
	// A new row must stay under its subheading, and above a total. Otherwise new rows go last.
	staysBeside := slices.Contains(r.rowRoles, subheadingRow) || slices.Contains(r.rowRoles, totalRow)
	added := map[int][]table.Edit{}
	for _, a := range change.Additions {
		beside := len(r.Bars) - 1
		if staysBeside && a.From >= 0 {
			beside = a.From
		}
		added[beside] = append(added[beside], w.addition(a)...)
	}
	s := table.Sheet{Name: cmp.Or(r.Name, "Stock")}
	bar := 0
	for i := range r.Rows {
		row := w.copyOf(&r.Rows[i])
		switch isBar := bar < len(r.Bars) && r.Bars[bar].row == row.Source; {
		case i == r.items-1 && len(r.headings) > 0:
			s.Rows = append(s.Rows, w.header)
		case isBar:
			rows := append([]table.Edit{w.rest(row, bar, i, inPlace)}, added[bar]...)
			// A formula's range grows only with a row that is put inside it.
			if r.Name != "" && i+1 < len(r.Rows) && r.rowRoles[i+1] == totalRow && r.rowRoles[max(0, i-1)] == itemRow {
				rows = append(rows[1:], rows[0])
			}
			s.Rows = append(s.Rows, rows...)
			for at := range row.Source.Marks {
				s.ReadsFormulas = s.ReadsFormulas || row.Source.Is(at, table.Formula) && r.roleOf(at) != "ignore"
			}
			bar++
		default:
			row.IsDropped = !inPlace && r.o.Hidden == option.Skip && hiddenBy(row.Source, w.at[:costColumn]) != ""
			s.Rows = append(s.Rows, row)
		}
	}
	s.Rows = append(s.Rows, added[-1]...)
	if len(r.headings) == 0 {
		first := slices.IndexFunc(r.rowRoles, func(role rowRole) bool { return role != noteRow })
		s.Rows = slices.Insert(s.Rows, max(0, first), w.header)
	}
	w.updateTotals(s.Rows)
	if !inPlace {
		s.Rows = slices.DeleteFunc(s.Rows, func(row table.Edit) bool { return row.IsDropped })
	}
	return s
}

func (w *rewriter) copyOf(row *table.Row) table.Edit {
	edit := table.Edit{Source: row}
	for at, text := range row.Cells {
		isNumber := decimal.IsNumber(text) && (row.Is(at, table.Stored) || row.Marks == nil)
		edit.Cells = append(edit.Cells, table.Cell{Text: table.Unguard(text), Number: isNumber})
	}
	return edit
}

func (w *rewriter) isWorkbook() bool { return w.Name != "" }

// startHeader adds a header if the rack has none, so that columns can be added and reading it raises no question.
func (w *rewriter) startHeader() {
	if len(w.headings) > 0 {
		w.header = w.copyOf(&w.Rows[w.items-1])
	} else {
		unit := w.Unit
		if len(w.Bars) == 0 {
			unit = cmp.Or(unit, w.change.Stated)
		}
		w.header.IsNew = true
		for role, at := range w.at {
			if at >= 0 {
				w.header.Set(at, roleNames[role], false)
			}
		}
		w.width = max(w.width, len(w.header.Cells))
		w.header.Set(w.column(&w.at[lengthColumn], ""), lengthHeading(unit), false)
		w.column(&w.at[quantityColumn], "quantity")
	}
	if w.o.BlankQuantity == option.One {
		w.column(&w.at[quantityColumn], "quantity")
	}
	for k, column := range w.change.Columns {
		w.places = append(w.places, unplacedColumn)
		hasValue := func(a Addition) bool { return a.Values != nil && a.Values[k].Text != "" }
		if at := w.change.Places[k]; at >= 0 {
			w.places[k] = w.grouping[at].at
		} else if slices.ContainsFunc(w.change.Additions, hasValue) {
			w.places[k] = w.column(new(-1), column.Heading)
		}
	}
}

// unplacedColumn is an index that differs from every real and virtual column.
const unplacedColumn = labelMaterials - 1

// column returns a column's index. If the index is −1, it first adds a column with the heading.
func (w *rewriter) column(at *int, heading string) int {
	if *at < 0 {
		*at = w.width
		w.width++
		w.header.Set(*at, heading, false)
	}
	return *at
}

// rest lowers a row's quantity. A row that is used up is dropped, unless a formula or the next row may refer to it.
func (w *rewriter) rest(row table.Edit, bar, i int, inPlace bool) table.Edit {
	// Under a heading that binstep adds, an empty quantity would be unlimited.
	used, at := w.change.Used[bar], w.at[quantityColumn]
	if w.Bars[bar].Available == draft.Unlimited || used == 0 && (row.Source.Cell(at) != "" || !w.header.IsSet(at)) {
		return row
	}
	left := w.Bars[bar].Available - used
	if row.Source.Cell(w.at[minusColumn]) != "" {
		left += w.count(row.Source, w.at[minusColumn])
	}
	row.Set(at, strconv.FormatInt(left, 10), true)
	refersUp := func(c groupColumn) bool {
		cell := w.Rows[i+1].Cell(c.at)
		return isDitto(cell) || cell == "" && c.at >= 0 && w.o.BlankMaterial == option.AsAbove
	}
	mayBeNeeded := inPlace && w.isWorkbook() || i+1 < len(w.Rows) && slices.ContainsFunc(w.grouping, refersUp)
	row.IsDropped = left == 0 && !mayBeNeeded
	return row
}

// updateTotals corrects each total of quantities that was typed as a number, and not as a formula.
func (w *rewriter) updateTotals(rows []table.Edit) {
	at := w.at[quantityColumn]
	var run, whole [2]float64 // Each has the sum before the change, and after it.
	for i := range rows {
		row, before := &rows[i], 0.0
		if row.Source != nil && !row.IsNew {
			before = w.valueIn(row.Source, at)
		}
		after := valueOfText(table.At(row.Cells, at).Text)
		if row.IsNew || !slices.ContainsFunc(row.Source.Cells, isOnlyTotal) {
			run, whole = [2]float64{run[0] + before, run[1] + after}, [2]float64{whole[0] + before, whole[1] + after}
			continue
		}
		for _, sum := range [][2]float64{whole, run} {
			if before == sum[0] && sum[0] != sum[1] && before > 0 && !row.Source.Is(at, table.Formula) {
				row.Set(at, strconv.FormatFloat(sum[1], 'f', -1, 64), true)
			}
		}
		run = [2]float64{}
	}
}

// addition returns a new row, after a subheading if it needs one.
func (w *rewriter) addition(a Addition) (rows []table.Edit) {
	var row table.Edit
	if a.From >= 0 {
		row = w.copyOf(w.Bars[a.From].row)
	} else if a.Values == nil && w.isGrouped(subheadings) {
		return nil // Every row of such a rack has a material, so this bar cannot be written.
	}
	row.IsNew = true
	w.setLength(&row, a)
	if a.Available != draft.Unlimited {
		row.Set(w.column(&w.at[quantityColumn], "quantity"), strconv.FormatInt(a.Available, 10), true)
	} else if at := w.at[quantityColumn]; at >= 0 && w.header.Cells[min(at, len(w.header.Cells)-1)].Text != "quantity" {
		row.Set(at, "unlimited", false)
	}
	for at := range row.Cells {
		h := w.heading(at)
		isOfWholeBar := w.isFree(at) && h.has(wholeBarWords) && !h.has(perWords) && !strings.Contains(h.text, "/")
		if at == w.at[minusColumn] || a.From >= 0 && isOfWholeBar && !row.Source.Is(at, table.Formula) {
			row.Set(at, "", false)
		}
	}
	if a.Cost != nil && w.heading(w.at[costColumn]).unit == units.None {
		cost := w.numberCell(a.Cost.String())
		row.Set(w.column(&w.at[costColumn], "cost"), cost.Text, cost.Number)
	}
	for k, value := range a.Values {
		switch at := w.places[k]; {
		case at == subheadings && a.From < 0:
			rows = append(rows, table.Edit{IsNew: true, Cells: []table.Cell{{Text: value.Text + ":", IsSet: true}}})
		case at >= 0 && value.Text != "" && (a.From < 0 || row.Source.Cell(at) == "" || isDitto(row.Source.Cell(at))):
			row.Set(at, w.inRacksUnit(value, at), false)
		}
	}
	return append(rows, row)
}

// setLength writes a length, split into feet and inches if the rack has a column for each.
func (w *rewriter) setLength(row *table.Edit, a Addition) {
	length, plus := w.lengthCell(a), table.Cell{}
	if w.hasInches() {
		inches := units.Rescale(a.Length.Rat(), a.Unit, units.Inch)
		feet, _ := decimal.Truncate(units.Rescale(a.Length.Rat(), a.Unit, units.Foot), 0)
		rest, _ := decimal.Truncate(inches.Sub(inches, units.Rescale(feet.Rat(), units.Foot, units.Inch)), 4)
		length, plus = w.numberCell(feet.String()), w.numberCell(rest.String())
	}
	row.Set(w.at[lengthColumn], length.Text, length.Number)
	if at := w.at[plusColumn]; at >= 0 {
		row.Set(at, plus.Text, plus.Number)
	}
}

// inRacksUnit adds the unit to a bare size from the parts, if the rack's column is in a different unit.
func (w *rewriter) inRacksUnit(value draft.Value, at int) string {
	isAt := func(c groupColumn) bool { return c.at == at && c.Unit != units.None && c.Unit != value.Unit }
	if value.Unit != units.None && units.Of(value.Text) == units.None && slices.ContainsFunc(w.grouping, isAt) {
		return value.Text + " " + value.Unit.String()
	}
	return value.Text
}

// lengthCell writes a length in the rack's own unit and style. If that cannot be exact, it rounds down.
func (w *rewriter) lengthCell(a Addition) table.Cell {
	const places = 4
	unit, named := cmp.Or(w.Unit, w.change.Stated), false
	if w.Unit == units.None && len(w.Bars) > 0 && w.Bars[0].Capacity.Unit != units.None {
		unit, named = w.Bars[max(0, a.From)].Capacity.Unit, true
	}
	unit = unit.As(a.Unit.Dimension())
	length, exact := units.Convert(a.Length, a.Unit, unit)
	if !exact {
		length, _ = decimal.Truncate(units.Rescale(a.Length.Rat(), a.Unit, unit), places)
	}
	style := w.style &^ units.Suffixed
	if !named {
		style &= units.Fraction
	}
	text := units.Notation{Stated: unit, Held: unit, Style: style}.Write(length.Rat())
	if named && units.Of(text) == units.None {
		text += " " + unit.String()
	}
	return w.numberCell(text)
}

// numberCell gives a number the rack's decimal mark. It writes 1,250 as 1,2500, which can be read only one way.
func (w *rewriter) numberCell(text string) table.Cell {
	if w.isWorkbook() && decimal.IsNumber(text) {
		return table.Cell{Text: text, Number: true}
	}
	if _, unsure := units.MarkEvidence(text); unsure {
		end := 1 + strings.LastIndexAny(text, "0123456789")
		text = text[:end] + "0" + text[end:]
	}
	if w.mark == ',' {
		text = strings.ReplaceAll(text, ".", ",")
	}
	return table.Cell{Text: text, Number: decimal.IsNumber(text)}
}
