package workbook

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
	"github.com/xuri/nfp"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/units"
)

// cell is a cell's content, in either format.
type cell struct {
	text string
	mark table.Mark
}

// display is what a number format says about the meaning of a number.
type display struct {
	isDate, isTime bool
	// unit is a unit that the format shows beside the number, as the format 0 "mm" does.
	unit units.Unit
	// thousands is how often the number is divided by 1,000 to be shown, as in 0.0, "m".
	thousands int64
}

// factor is the stored number divided by the shown number.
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

// shownUnit returns the unit that a format's text names. A lone k or M is not one, since it usually means a multiple.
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

// computed marks a cell as a formula. If no value is stored, the formula becomes the text, so the cell is not empty.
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

// unstruck returns a text without its struck-through parts, which are corrections. If all of the text is struck
// through, it is kept and marked Struck.
func unstruck(kept, all string) cell {
	if strings.TrimSpace(kept) == "" && strings.TrimSpace(all) != "" {
		return cell{all, table.Struck}
	}
	return cell{text: kept}
}

// isStorable reports whether a cell can be stored as a number. One with more digits than a spreadsheet keeps cannot.
func isStorable(c table.Cell) bool { return c.Number && len(c.Text) <= decimal.FloatDigits }

// style is what an XLSX cell's style says about its meaning.
type style struct {
	sections []section
	isStruck bool
}

// section is a part of a number format, with its condition, if it has one.
type section struct {
	display
	operator string
	operand  float64
}

func styleOf(s *excelize.Style) style {
	read := style{isStruck: s.Font != nil && s.Font.Strike}
	code := builtInCode(s.NumFmt)
	if s.CustomNumFmt != nil {
		code = *s.CustomNumFmt
	}
	parser := nfp.NumberFormatParser()
	for _, parsed := range parser.Parse(code) {
		read.sections = append(read.sections, sectionOf(parsed.Items))
	}
	return read
}

// builtInCode returns a stand-in code for the built-in date and time formats of ECMA-376, section 18.8.30.
func builtInCode(id int) string {
	switch {
	case id >= 18 && id <= 21, id >= 45 && id <= 47:
		return "h:mm"
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 50 && id <= 58, id >= 71 && id <= 81:
		return "d"
	}
	return ""
}

func sectionOf(tokens []nfp.Token) (s section) {
	var suffix, clock string
	for _, token := range tokens {
		switch token.TType {
		case nfp.TokenTypeCondition:
			if len(token.Parts) == 2 {
				s.operator = token.Parts[0].Token.TValue
				s.operand, _ = strconv.ParseFloat(token.Parts[1].Token.TValue, 64)
			}
		case nfp.TokenTypeDateTimes, nfp.TokenTypeElapsedDateTimes:
			clock += strings.ToLower(token.TValue)
		case nfp.TokenTypeLiteral, nfp.TokenTypeThousandsSeparator:
			suffix += token.TValue
		case nfp.TokenTypeZeroPlaceHolder, nfp.TokenTypeHashPlaceHolder, nfp.TokenTypeDigitalPlaceHolder,
			nfp.TokenTypeGeneral, nfp.TokenTypeDenominator:
			suffix = ""
		}
	}
	if clock != "" {
		s.isTime = strings.Trim(strings.ReplaceAll(clock, "am/pm", ""), "hms") == "" && !strings.Contains(clock, "mmm")
		s.isDate = !s.isTime
		return s
	}
	// Each comma after the last digit divides by 1,000.
	name := strings.TrimLeft(suffix, ",")
	s.thousands, s.unit = int64(min(len(suffix)-len(name), 4)), shownUnit(name)
	return s
}

// display returns the display of the first section whose condition the number meets.
func (s style) display(stored string) display {
	for _, section := range s.sections {
		if section.operator == "" {
			return section.display
		}
		value, _ := strconv.ParseFloat(stored, 64)
		holds := func(sign string, is bool) bool { return is && strings.Contains(section.operator, sign) }
		if holds("<", value < section.operand) || holds("=", value == section.operand) ||
			holds(">", value > section.operand) {
			return section.display
		}
	}
	return display{}
}

// stored returns the number that a cell of this style must hold to be read as a size, if there is one.
func (s style) stored(size string) (string, bool) {
	m, err := units.Parse(size, '.')
	for _, section := range s.sections {
		if err != nil || m.Unit != section.unit || m.Style&units.Compound != 0 {
			continue
		}
		value := m.Rat()
		places, _ := value.Mul(value, section.factor()).FloatPrec()
		if text := value.FloatString(places); s.display(text) == section.display {
			return text, true
		}
	}
	return "", false
}
