package table

import (
	"io"
	"slices"
	"strings"
)

// Cell is one cell to write. A workbook stores a Number as one.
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
func (e *Edit) IsSet(at int) bool { return at >= 0 && at < len(e.Cells) && e.Cells[at].IsSet }

// Sheet is a table to write, as a new file or into the file that it was read from.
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

// WriteDelimited writes a new CSV or TSV file. No cell of it runs as a formula.
func (s Sheet) WriteDelimited(out io.Writer, delimiter byte) error {
	for _, row := range s.Rows {
		row.IsNew = true
		if _, err := io.WriteString(out, row.Delimited(delimiter)); err != nil {
			return err
		}
	}
	return nil
}

// Delimited returns a row as a line of CSV or TSV. It guards the cells that were not in that place before.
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
