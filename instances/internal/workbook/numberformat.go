package workbook

import (
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
	"github.com/xuri/nfp"

	"github.com/binstep/binstep/instances/internal/units"
)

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

// builtInCode stands for the dates and times of section 18.8.30 of ECMA-376, with its East Asian and Thai formats.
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

// display returns that of the first section whose condition a number meets.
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
