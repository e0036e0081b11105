package workbook

import (
	"math/big"
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/units"
)

// cell is what either format says of one.
type cell struct {
	text string
	mark table.Mark
}

// display is what a number format says about the meaning of a number.
type display struct {
	isDate, isTime bool
	// unit is one that is shown beside the number, as 0 "mm" shows it.
	unit units.Unit
	// thousands is how often the number is divided by 1,000 to be shown, as in 0.0, "m".
	thousands int64
}

// factor is the stored number over the shown one.
func (d display) factor() *big.Rat {
	return new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(1000), big.NewInt(d.thousands), nil))
}

// number returns a stored number as the size that it is shown as, with all its digits.
func (d display) number(stored string) cell {
	const secondsPerDay, timePlaces = 86400, 6
	c := cell{asTyped(strings.TrimSpace(stored)), table.Stored}
	if d == (display{}) {
		return c
	}
	value, isNumber := decimal.Long(c.text)
	switch {
	case !isNumber:
	case d.isTime:
		c.text = value.Mul(value, big.NewRat(secondsPerDay, 1)).FloatString(timePlaces) + " " + units.Second.String()
	case d.unit == units.None:
		c.mark |= table.Scaled
	default:
		places, _ := value.Quo(value, d.factor()).FloatPrec()
		c.text = value.FloatString(places) + " " + d.unit.String()
	}
	return c
}

// shownUnit returns a unit that a format may show. A letter such as k or M more often stands for thousands or millions.
func shownUnit(text string) units.Unit {
	text = strings.TrimSpace(text)
	if unit := units.Named(text); unit.Dimension() != 0 && (unit.Dimension() != units.Data || len(text) > 1) {
		return unit
	}
	return units.None
}

// asTyped undoes binary floating point, so that 76.20000000000005 is the 76.2 that was meant.
func asTyped(text string) string {
	if len(text) <= decimal.FloatDigits {
		return text
	}
	if value, ok := decimal.Long(text); ok {
		if meant, isNoisy := decimal.WithoutNoise(value); isNoisy {
			return meant.String()
		}
	}
	return text
}

var (
	formulaMarks = strings.NewReplacer("$", "", "[.", "", ":.", ":", " ", "")
	// The groups of sumPattern are the two columns of the first range. A table's own subtotal has none.
	sumPattern = units.LazyPattern(
		`^(?:OF:)?[=+]*(?:SUM|SUMPRODUCT|SUBTOTAL)\((?:\d+[,;])?([A-Z]+)\d+:([A-Z]+)\d+|^SUBTOTAL\(\d+,\w*\[`)
)

// computed marks the cell of a formula in a column. One with no value shows the formula, so that it is not taken
// for empty.
func (c cell) computed(formula string, at int, hasValue bool) cell {
	if !hasValue {
		c = cell{"=" + strings.TrimPrefix(strings.TrimPrefix(formula, "of:"), "="), table.Unset}
	}
	c.mark |= table.Formula
	formula = strings.ToUpper(formula)
	if strings.Contains(formula, "SU") {
		// A formula that adds up a row, or another sheet, is no total of this list.
		match, own := sumPattern().FindStringSubmatch(formulaMarks.Replace(formula)), table.ColumnLetters(at)
		if match != nil && (match[1] == "" || match[1] == own && match[2] == own) {
			c.mark |= table.Sum
		}
	}
	return c
}

// unstruck returns a text without its runs that are struck through, which someone has corrected.
// A text with nothing else is kept, and marked.
func unstruck(kept, all string) cell {
	if strings.TrimSpace(kept) == "" && strings.TrimSpace(all) != "" {
		return cell{all, table.Struck}
	}
	return cell{text: kept}
}

// isStorable is false for a number of more digits than a spreadsheet keeps, which stays text.
func isStorable(c table.Cell) bool { return c.Number && len(c.Text) <= decimal.FloatDigits }
