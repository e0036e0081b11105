// Package table is a grid of cells, as delimited text, a workbook's sheet or a list of records gives it.
// It knows nothing about cutting.
package table

import (
	"slices"
	"sort"
	"strings"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// MostHeadRows is how far down a header may be.
const MostHeadRows = 50

// Mark is what a file knows of a cell besides its text.
type Mark uint8

// The marks.
const (
	// Stored is a number and no text, so its decimal mark is a point whatever the flags say.
	Stored Mark = 1 << iota
	// Date is a number that is shown as a date.
	Date
	// Scaled is a number that is shown in thousands, with no unit to say which of the two is meant.
	Scaled
	// Formula has a stored value unless it is Unset too. Sum is a formula that adds up its column.
	Formula
	Unset
	Sum
	// Merged is a copy of the cell above, of which it is a part.
	Merged
	// Struck has a line through it.
	Struck
)

// Row is one row of a table. It has no empty cell at its end.
type Row struct {
	Line  int
	Cells []string
	// Marks may be shorter than Cells.
	Marks  []Mark
	Hidden bool
	// Start and End are where the row stands in the text of its file, so that it can be replaced there.
	Start, End int32
}

// Cell returns a cell's text, which is empty outside the row.
func (r *Row) Cell(at int) string {
	if at < 0 || at >= len(r.Cells) {
		return ""
	}
	return r.Cells[at]
}

// Is reports whether a cell has any of some marks.
func (r *Row) Is(at int, marks Mark) bool {
	return at >= 0 && at < len(r.Marks) && r.Marks[at]&marks != 0
}

// IsNumber counts a formula with no value as a number, so that it is refused and not passed over.
func (r *Row) IsNumber(at int) bool { return r.Is(at, Unset) || units.IsNumber(r.Cell(at)) }

// HasNumber reports whether any cell is a number.
func (r *Row) HasNumber() bool { return slices.ContainsFunc(r.Cells, units.IsNumber) }

// Filled returns the cells that are not empty.
func (r *Row) Filled() []string {
	return slices.DeleteFunc(slices.Clone(r.Cells), func(cell string) bool { return cell == "" })
}

// Text returns the row as one line, for a message.
func (r *Row) Text() string { return strings.Join(r.Filled(), " ") }

// Set changes a cell, and lengthens the row if need be.
func (r *Row) Set(at int, text string, mark Mark) {
	r.Cells = append(r.Cells, make([]string, max(0, at+1-len(r.Cells)))...)
	r.Marks = append(r.Marks, make([]Mark, max(0, at+1-len(r.Marks)))...)
	r.Cells[at], r.Marks[at] = text, mark
}

// Table is the rows that are not empty. Readers may share one, so nothing changes it once it is filled.
type Table struct {
	// Name is that of a workbook's sheet.
	Name string
	// Keys are those of a list of records, which has no header among its rows.
	Keys          []string
	Rows          []Row
	Width         int
	Hidden        bool
	HiddenColumns []int
	// Delimiter is that of a delimited text, or 0.
	Delimiter byte

	cells int
}

// Add trims a row and adds it, unless it is empty. Rows must come in order.
func (t *Table) Add(r Row) error {
	const mostCells = 50_000_000
	for i, cell := range r.Cells {
		r.Cells[i] = strings.TrimSpace(cell)
	}
	for len(r.Cells) > 0 && r.Cells[len(r.Cells)-1] == "" {
		r.Cells = r.Cells[:len(r.Cells)-1]
	}
	t.cells += len(r.Cells)
	t.Width = max(t.Width, len(r.Cells))
	switch {
	case len(t.Rows) > draft.MaxRows+MostHeadRows:
		return draft.Errorf(r.Line, draft.TooManyRows)
	case t.cells > mostCells:
		return draft.Errorf(r.Line, "the cells are past the limit of 50,000,000")
	case len(r.Cells) > 0:
		if len(t.Rows) == cap(t.Rows) {
			t.Rows = slices.Grow(t.Rows, len(t.Rows)) // Append would grow a long list by only a quarter.
		}
		t.Rows = append(t.Rows, r)
	}
	return nil
}

// HasFormulas reports whether any cell is one.
func (t *Table) HasFormulas() bool {
	isFormula := func(mark Mark) bool { return mark&Formula != 0 }
	return slices.ContainsFunc(t.Rows, func(row Row) bool { return slices.ContainsFunc(row.Marks, isFormula) })
}

// MergeDown copies a cell into the rows below it, down to a line, as for one material of several parts.
func (t *Table) MergeDown(at, top, bottom int) {
	first := sort.Search(len(t.Rows), func(i int) bool { return t.Rows[i].Line >= top })
	if first == len(t.Rows) || t.Rows[first].Line != top || t.Rows[first].Cell(at) == "" {
		return
	}
	source := &t.Rows[first]
	// A cell that is merged already ends the work, which overlapping ranges would otherwise repeat.
	for i := first + 1; i < len(t.Rows) && t.Rows[i].Line <= bottom && !t.Rows[i].Is(at, Merged); i++ {
		t.Rows[i].Set(at, source.Cells[at], Merged|source.Marks[at])
	}
}

// Transposed returns the table with its columns as rows.
func (t *Table) Transposed() (*Table, error) {
	turned := &Table{Name: t.Name}
	for at := range t.Width {
		column := Row{Line: at + 1}
		for i := range t.Rows {
			var mark Mark
			if at < len(t.Rows[i].Marks) {
				mark = t.Rows[i].Marks[at]
			}
			column.Set(i, t.Rows[i].Cell(at), mark)
		}
		if err := turned.Add(column); err != nil {
			return nil, err
		}
	}
	return turned, nil
}

// ColumnLetters names a column as a spreadsheet does.
func ColumnLetters(index int) (letters string) {
	for number := index + 1; number > 0; number = (number - 1) / 26 {
		letters = string(rune('A'+(number-1)%26)) + letters
	}
	return letters
}
