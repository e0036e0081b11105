package workbook

import (
	"strings"

	"github.com/binstep/binstep/instances/internal/cutlist"
	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/units"
)

// cell is what either format says of one.
type cell struct {
	text string
	mark cutlist.Mark
}

// place puts a cell into a row. It reports whether the cell was lost, for being past the columns that are read.
func (c cell) place(r *cutlist.Row, at int) (lost bool) {
	if c.text == "" || at >= mostColumns {
		return c.text != ""
	}
	for len(r.Cells) <= at {
		r.Cells, r.Marks = append(r.Cells, ""), append(r.Marks, 0)
	}
	r.Cells[at], r.Marks[at] = c.text, c.mark
	return false
}

const lostColumns = "the columns past IV, the 256th, are not read"

// storedNumber is a number with the unit that its format shows, if any.
func storedNumber(text string, unit units.Unit) cell {
	text = asTyped(strings.TrimSpace(text))
	if unit != units.None {
		text += " " + unit.String()
	}
	return cell{text, cutlist.Stored}
}

// asTyped undoes binary floating point, so that 76.20000000000005 is the 76.2 that was meant.
// No number keeps more than the 15 digits that a spreadsheet shows.
func asTyped(text string) string {
	const shown = 15
	if decimal.AllDigits(text) || len(text) <= shown && !strings.ContainsAny(text, "eE") {
		return text
	}
	value, ok := decimal.Long(text)
	if !ok {
		return text
	}
	if meant, isNoisy := decimal.WithoutNoise(value); isNoisy && decimal.Digits(value) > shown {
		return meant.String()
	}
	whole := len(strings.TrimLeft(value.FloatString(0), "-0"))
	rounded, err := decimal.Parse(value.FloatString(max(0, shown-whole)))
	if err != nil {
		return text
	}
	return rounded.String()
}

var (
	formulaMarks = strings.NewReplacer("$", "", "[.", "", ":.", ":", " ", "")
	// The groups of sumPattern are the two columns of the first range. A table's own subtotal has none.
	sumPattern = units.LazyPattern(
		`^(?:OF:)?[=+]*(?:SUM|SUMPRODUCT|SUBTOTAL)\((?:\d+[,;])?([A-Z]+)\d+:([A-Z]+)\d+|^SUBTOTAL\(\d+,\w*\[`)
)

// formulaMark tells a formula that adds up its own column from one that adds up a row, or another sheet.
func formulaMark(formula string, at int) cutlist.Mark {
	formula = strings.ToUpper(formula)
	if !strings.Contains(formula, "SU") {
		return cutlist.Formula
	}
	match, own := sumPattern().FindStringSubmatch(formulaMarks.Replace(formula)), cutlist.ColumnLetters(at)
	if match != nil && (match[1] == "" || match[1] == own && match[2] == own) {
		return cutlist.Formula | cutlist.Sum
	}
	return cutlist.Formula
}

// computed gives a cell its formula's mark. One with no value shows the formula, so that it is not taken for empty.
func (c cell) computed(formula string, mark cutlist.Mark, hasValue bool) cell {
	if !hasValue {
		return cell{"=" + strings.TrimPrefix(strings.TrimPrefix(formula, "of:"), "="), mark | cutlist.Unset}
	}
	c.mark |= mark
	return c
}
