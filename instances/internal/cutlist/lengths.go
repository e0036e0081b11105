package cutlist

import (
	"slices"
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

const lengthsLayout = "every number as one length"

// Lengths reads a text in which every number is one part.
func Lengths(text string, options draft.Options) (*Table, error) {
	t, number := placed(lengthsLayout, options), 0
	for line := range strings.Lines(text) {
		number++
		line = strings.TrimSpace(line)
		if strings.HasPrefix(line, "#") {
			continue
		}
		for _, length := range splitLengths(bulletPattern().ReplaceAllString(line, ""), options) {
			if err := t.Add(Row{Line: number, Cells: []string{length}}); err != nil {
				return nil, err
			}
		}
	}
	return t, nil
}

// splitLengths parts a line at its plainest separator. A comma with no space after it may be a decimal mark.
func splitLengths(line string, options draft.Options) []string {
	for _, separator := range []string{";", "\t", ", ", ","} {
		maySeparate := separator != "," || options.Decimal == "" && !strings.Contains(line, " ")
		if maySeparate && strings.Contains(line, separator) {
			return strings.Split(strings.TrimRight(line, ",; "), separator)
		}
	}
	return splitSizes(strings.TrimSuffix(line, ","))
}

// splitSizes parts a line at white space, but keeps together 22 1/2, 600 mm and 8' 6".
func splitSizes(line string) (cells []string) {
	for word := range strings.FieldsSeq(line) {
		last := len(cells) - 1
		goesOn := strings.ContainsAny(word, `/"`) || units.Named(word).Dimension() != 0
		if last >= 0 && goesOn && units.IsNumber(cells[last]+" "+word) {
			cells[last] += " " + word
		} else {
			cells = append(cells, word)
		}
	}
	return cells
}

// isListOfLengths reports whether the only row of a file is numbers that cannot be a length and its quantity.
func isListOfLengths(cells []string) bool {
	cells = slices.Clone(cells)
	for i := range cells {
		cells[i] = strings.TrimSpace(cells[i])
	}
	isCount := func(cell string) bool {
		m, err := units.Parse(cell, '.')
		isCount := err == nil && m.Places == 0 && m.Unit.Dimension() == 0
		return decimal.AllDigits(cell) || units.IsGrouped(cell) || isCount
	}
	if len(cells) < 2 || len((&Row{Cells: cells}).numberPlaces()) < len(cells) {
		return false
	}
	return len(cells) > 2 || !isCount(cells[1]) && !(isCount(cells[0]) && units.Of(cells[1]) != units.None)
}

// orLengths reads a table of one row of numbers as a list of lengths.
func (t *Table) orLengths() *Table {
	if len(t.rows) != 1 || t.Options.Columns != "" || !isListOfLengths(t.rows[0].Cells) {
		return t
	}
	r, lengths := t.rows[0], placed(lengthsLayout, t.Options)
	lengths.PointIsPlain, lengths.oneRow = t.PointIsPlain, t
	for _, cell := range r.Cells {
		lengths.rows = append(lengths.rows, Row{Line: r.Line, Cells: []string{cell}})
	}
	return lengths
}
