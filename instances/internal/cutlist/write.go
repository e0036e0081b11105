package cutlist

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// Cell is one cell to write. A workbook stores a Number as one.
type Cell struct {
	Text   string
	Number bool
}

// Sheet is a table to write, with the name and the delimiter that it came with, if any.
type Sheet struct {
	Name      string
	Delimiter rune
	Rows      [][]Cell
}

var ownHeader = []string{"length", "quantity", "label"}

// SheetOf sets a draft as settings, a header and items. Its error names what a cut list cannot hold.
func SheetOf(d *draft.Draft) (s Sheet, err error) {
	if d.Problem != draft.BinPacking && d.Problem != draft.VariableSize {
		return s, fmt.Errorf("a %s instance", d.Problem)
	}
	number := func(value decimal.Number) Cell { return Cell{value.String(), true} }
	for name, value := range d.Settings {
		s.Rows = append(s.Rows, []Cell{{Text: name}, number(value)})
	}
	for _, binType := range d.BinTypes {
		var available Cell
		if binType.Available != draft.Unlimited {
			available = number(decimal.Number{Units: binType.Available})
		}
		row := []Cell{{Text: "stock"}, number(binType.Capacity.Number), available, number(binType.Cost)}
		s.Rows = append(s.Rows, row)
	}
	if len(s.Rows) >= MostHeadRows-1 {
		return s, errors.New("so many bin types")
	}
	header := []Cell{{Text: ownHeader[0]}, {Text: ownHeader[1]}, {Text: ownHeader[2]}}
	if d.Unit != units.None {
		header[0].Text += " (" + d.Unit.Spelled() + ")"
	}
	s.Rows = append(s.Rows, header)
	for _, item := range d.Items {
		count := number(decimal.Number{Units: item.Count})
		s.Rows = append(s.Rows, []Cell{number(item.Weight.Number), count, {Text: Guard(item.Label)}})
	}
	if meansTotal(d.Items[len(d.Items)-1].Label) {
		return s, errors.New("a last label that reads as a totals row")
	}
	return s, nil
}

// WriteDelimited writes CSV or TSV.
func (s Sheet) WriteDelimited(out io.Writer, delimiter rune, useCRLF bool) error {
	for _, row := range s.Rows {
		texts := make([]string, len(row))
		for at, cell := range row {
			texts[at] = quoted(cell.Text, delimiter)
		}
		line := strings.Join(texts, string(delimiter)) + "\n"
		if useCRLF {
			line = strings.ReplaceAll(line, "\n", "\r\n")
		}
		if _, err := io.WriteString(out, line); err != nil {
			return err
		}
	}
	return nil
}

// quoted also quotes a cell with another delimiter, which a reader could take for the file's.
func quoted(cell string, delimiter rune) string {
	isPadded := strings.TrimSpace(cell) != cell
	if !isPadded && !strings.ContainsAny(cell, "\"\r\n\t;|") && !strings.ContainsRune(cell, delimiter) {
		return cell
	}
	return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
}

// Guard puts an apostrophe before a text that a spreadsheet would run as a formula.
func Guard(text string) string {
	const formulaStarts = "=+-@\t\r"
	if rest := strings.TrimLeft(text, "' "); rest != "" && strings.Contains(formulaStarts, rest[:1]) {
		return "'" + text
	}
	return text
}

func unguard(text string) string {
	if rest, cut := strings.CutPrefix(text, "'"); cut && Guard(rest) == text {
		return rest
	}
	return text
}
