// Package cutlist reads and writes lists of parts, and racks of stock, as people keep them. Delimited
// text, pasted lines and a workbook's sheets each fill a Table, which finds the columns and reads the rows.
package cutlist

import (
	"cmp"
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// MostHeadRows is how far down a header may be.
const MostHeadRows = 50

// Mark is what a workbook knows of a cell besides its text.
type Mark uint8

// The marks.
const (
	// Stored is a number and no text, so its decimal mark is a point whatever the flags say.
	Stored Mark = 1 << iota
	// Date is a number that is shown as a date or a time.
	Date
	// Formula has a stored value unless it is Unset too. Sum is one that adds up its column.
	Formula
	Unset
	Sum
	// Merged is a copy of the cell above, of which it is a part.
	Merged
	// Struck has a line through it.
	Struck
)

// Row is one row of a cut list.
type Row struct {
	Line  int
	Cells []string
	// Marks may be shorter than Cells.
	Marks  []Mark
	Hidden bool

	isTotal bool
}

func (r *Row) cell(at int) string {
	if at < 0 || at >= len(r.Cells) {
		return ""
	}
	return r.Cells[at]
}

func (r *Row) markAt(at int) Mark {
	if at < 0 || at >= len(r.Marks) {
		return 0
	}
	return r.Marks[at]
}

func (r *Row) is(at int, mark Mark) bool { return r.markAt(at)&mark != 0 }

// isNumber counts a formula with no value as one, so that it is refused and not passed over.
func (r *Row) isNumber(at int) bool { return r.is(at, Unset) || units.IsNumber(r.cell(at)) }

func (r *Row) hasNumber() bool { return slices.ContainsFunc(r.Cells, units.IsNumber) }

// isRule reports whether a row is only a line drawn under others, as in a Markdown table.
func (r *Row) isRule() bool {
	isLine := func(cell string) bool { return cell == "" || len(cell) > 2 && strings.Trim(cell, "-=:") == "" }
	return all(r.Cells, isLine)
}

// filled returns the cells that are not empty.
func (r *Row) filled() []string {
	return slices.DeleteFunc(slices.Clone(r.Cells), func(cell string) bool { return cell == "" })
}

func (r *Row) cellName(at int) string { return fmt.Sprint("cell ", ColumnLetters(at), r.Line) }
func (r *Row) quoted() string         { return draft.Quote(strings.Join(r.filled(), " ")) }

// Table is a cut list from any source.
type Table struct {
	Options draft.Options
	// PointIsPlain says that 1.200 needs no second thought, as in a file with commas between its cells.
	PointIsPlain bool
	// Sheet is the name of a workbook's sheet, and OtherSheets how many more the workbook has.
	Sheet       string
	OtherSheets int

	rows          []Row
	cells         int
	hiddenColumns []int
	// delimiter is that of a delimited text, or 0.
	delimiter rune
	// layout says how the lines of a text with no columns were read.
	layout string
	// layoutUnit is the lengths' unit, where something other than a column's heading gives it.
	layoutUnit units.Unit
	// unitsAt is the column that names the lengths' unit, or −1. unitsVary says that it names several.
	unitsAt   int
	unitsVary bool
	// oneRow is the table that a list of lengths was made from, if any.
	oneRow *Table
	isRack bool

	columns
	// mark is the decimal mark.
	mark    byte
	style   units.Style
	skipped skips
	out     draft.Builder
}

// Add adds a row, unless it is empty. Rows must come in order.
func (t *Table) Add(r Row) error {
	// A workbook can state a wide row, or many equal ones, in a few bytes.
	const mostCells = 50_000_000
	for i, cell := range r.Cells {
		if trimmed := strings.TrimSpace(cell); len(trimmed) < len(cell) {
			r.Cells[i] = trimmed
		}
	}
	for len(r.Cells) > 0 && r.Cells[len(r.Cells)-1] == "" {
		r.Cells = r.Cells[:len(r.Cells)-1]
	}
	t.cells += len(r.Cells)
	switch {
	case len(t.rows) > draft.MaxRows+MostHeadRows:
		return draft.Errorf(r.Line, draft.TooManyRows)
	case t.cells > mostCells:
		return draft.Errorf(r.Line, "the cells are past the limit of 50,000,000")
	case len(r.Cells) > 0:
		if len(t.rows) == cap(t.rows) {
			t.rows = slices.Grow(t.rows, len(t.rows)) // Append would grow a long list by only a quarter.
		}
		t.rows = append(t.rows, r)
	}
	return nil
}

// lengthUnit is the unit that the table gives its lengths, if any.
func (t *Table) lengthUnit() units.Unit {
	return cmp.Or(t.heading(t.at[lengthColumn]).unit, t.layoutUnit)
}

// Empty reports whether the table has no rows.
func (t *Table) Empty() bool { return len(t.rows) == 0 }

// HideColumn notes a column that its workbook does not show.
func (t *Table) HideColumn(at int) {
	if !slices.Contains(t.hiddenColumns, at) {
		t.hiddenColumns = append(t.hiddenColumns, at)
	}
}

// MergeDown copies a cell into the rows below it, down to a line, as a material that is named once for several parts.
func (t *Table) MergeDown(at, top, bottom int) {
	first := sort.Search(len(t.rows), func(i int) bool { return t.rows[i].Line >= top })
	if first == len(t.rows) || t.rows[first].Line != top || t.rows[first].cell(at) == "" {
		return
	}
	source := &t.rows[first]
	mark := Merged | source.markAt(at)
	// A cell that is merged already ends the work, which overlapping ranges would otherwise repeat.
	for i := first + 1; i < len(t.rows) && t.rows[i].Line <= bottom && !t.rows[i].is(at, Merged); i++ {
		t.rows[i].set(at, source.Cells[at], mark)
	}
}

// set changes a cell in copies of the row's slices, which equal rows may share.
func (r *Row) set(at int, text string, mark Mark) {
	cells := make([]string, max(at+1, len(r.Cells)))
	marks := make([]Mark, len(cells))
	copy(cells, r.Cells)
	copy(marks, r.Marks)
	cells[at], marks[at] = text, mark
	r.Cells, r.Marks = cells, marks
}

// ColumnLetters names a column as a spreadsheet does.
func ColumnLetters(index int) (letters string) {
	for number := index + 1; number > 0; number = (number - 1) / 26 {
		letters = string(rune('A'+(number-1)%26)) + letters
	}
	return letters
}
