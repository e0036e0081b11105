// Package table holds a grid of cells from delimited text, a workbook's sheet or a list of records. It knows nothing
// about cutting.
package table

import (
	"io"
	"slices"
	"sort"
	"strings"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// MostHeadRows is the number of rows at the top of a table that are searched for a header.
const MostHeadRows = 50

// Mark is a set of facts that a file records about a cell, besides its text.
type Mark uint8

// The marks.
const (
	// Stored is a cell stored as a number, so its decimal mark is a point whatever the options say.
	Stored Mark = 1 << iota
	// Date is a number that is shown as a date.
	Date
	// Scaled is a number that is shown in thousands with no unit, so either the stored or the shown value may be meant.
	Scaled
	// Formula is a formula. It is also Unset if it has no stored value, and Sum if it adds up its column.
	Formula
	Unset
	Sum
	// Merged is a cell that is merged with the cell above, and has a copy of its text.
	Merged
	// Struck is a cell whose text is struck through.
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

// At returns an element of a list, or the zero value for an index outside it. Rows differ in length, and the index −1
// stands for a column that the table lacks.
func At[T any](list []T, index int) (element T) {
	if index < 0 || index >= len(list) {
		return element
	}
	return list[index]
}

// Cell returns a cell's text, which is empty outside the row.
func (r *Row) Cell(at int) string { return At(r.Cells, at) }

// Is reports whether a cell has any of some marks.
func (r *Row) Is(at int, marks Mark) bool { return At(r.Marks, at)&marks != 0 }

// IsNumber reports whether a cell is a number. A formula with no value counts, so that it is refused, not skipped.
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

// Table holds the rows that are not empty. It is shared between readings, so it must not change once it is filled.
type Table struct {
	// Name is the name of a workbook's sheet.
	Name string
	// Keys name the columns of a list of records, which has no header row.
	Keys          []string
	Rows          []Row
	Width         int
	Hidden        bool
	HiddenColumns []int
	// Delimiter is 0 unless the table comes from delimited text.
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

// HasFormulas reports whether any cell is a formula.
func (t *Table) HasFormulas() bool {
	isFormula := func(mark Mark) bool { return mark&Formula != 0 }
	return slices.ContainsFunc(t.Rows, func(row Row) bool { return slices.ContainsFunc(row.Marks, isFormula) })
}

// MergeDown copies the top cell of a merged range into the rows below it, as for a material that spans several parts.
func (t *Table) MergeDown(at, top, bottom int) {
	first := sort.Search(len(t.Rows), func(i int) bool { return t.Rows[i].Line >= top })
	if first == len(t.Rows) || t.Rows[first].Line != top || t.Rows[first].Cell(at) == "" {
		return
	}
	source := &t.Rows[first]
	// Stopping at a cell that is already merged keeps overlapping ranges from repeating the work.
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
			column.Set(i, t.Rows[i].Cell(at), At(t.Rows[i].Marks, at))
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

// Cell is one cell to write. If Number is set, a workbook stores the cell as a number.
type Cell struct {
	Text   string
	Number bool
	// IsSet says that the cell differs from that of its row's Source.
	IsSet bool
}

// Edit is one row to write.
type Edit struct {
	Cells []Cell
	// Source is the row that was read. A row that IsNew is a copy of its Source, if it has one.
	Source           *Row
	IsNew, IsDropped bool
}

// Set changes a cell, and lengthens the row if need be.
func (e *Edit) Set(at int, text string, isNumber bool) {
	e.Cells = append(e.Cells, make([]Cell, max(0, at+1-len(e.Cells)))...)
	e.Cells[at] = Cell{text, isNumber, true}
}

// IsSet reports whether a cell has been changed.
func (e *Edit) IsSet(at int) bool { return At(e.Cells, at).IsSet }

// Sheet is a table to write, either as a new file or back into the file that it was read from.
type Sheet struct {
	Name string
	Rows []Edit
	// ReadsFormulas says that binstep needs the stored value of some formula to read the sheet.
	ReadsFormulas bool
}

// Splice returns the text that a sheet was read from, with only the changed rows written again.
func (s Sheet) Splice(text string, write func(Edit) string) string {
	start := s.Rows[slices.IndexFunc(s.Rows, func(row Edit) bool { return !row.IsNew })].Source.Start
	var out strings.Builder
	out.WriteString(text[:start])
	for _, row := range s.Rows {
		if !row.IsNew {
			out.WriteString(text[start:row.Source.Start])
			start = row.Source.End
		}
		switch {
		case row.IsDropped:
		case row.IsNew, slices.ContainsFunc(row.Cells, func(cell Cell) bool { return cell.IsSet }):
			out.WriteString(write(row))
		default:
			out.WriteString(text[row.Source.Start:start])
		}
	}
	return out.String() + text[start:]
}

// WriteDelimited writes a new CSV or TSV file. Every text cell is guarded against running as a formula.
func (s Sheet) WriteDelimited(out io.Writer, delimiter byte) error {
	for _, row := range s.Rows {
		row.IsNew = true
		if _, err := io.WriteString(out, row.Delimited(delimiter)); err != nil {
			return err
		}
	}
	return nil
}

// Delimited returns a row as a line of CSV or TSV. It applies Guard to new and changed text cells.
func (e Edit) Delimited(delimiter byte) string {
	texts := make([]string, len(e.Cells))
	for at, cell := range e.Cells {
		text := cell.Text
		if !cell.Number && (e.IsNew || cell.IsSet) {
			text = Guard(text)
		} else if !cell.IsSet && !e.IsNew {
			text = e.Source.Cell(at)
		}
		// A cell with another delimiter is quoted too, since a reader could take that for the file's.
		if strings.TrimSpace(text) != text || strings.ContainsAny(text, "\"\r\n\t;|"+string(rune(delimiter))) {
			text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
		}
		texts[at] = text
	}
	return strings.Join(texts, string(rune(delimiter))) + "\n"
}

// Guard puts an apostrophe before a text that a spreadsheet would run as a formula.
func Guard(text string) string {
	const formulaStarts = "=+-@\t\r"
	if rest := strings.TrimLeft(text, "' "); rest != "" && strings.Contains(formulaStarts, rest[:1]) {
		return "'" + text
	}
	return text
}

// Unguard undoes Guard.
func Unguard(text string) string {
	if rest, cut := strings.CutPrefix(text, "'"); cut && Guard(rest) == text {
		return rest
	}
	return text
}
