package workbook

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/binstep/binstep/instances/internal/units"
)

// style is what an XLSX cell's format says about its meaning.
type style struct {
	isDate, isStruck bool
	// unit is one that the format shows after the number, as 0 "mm" does.
	unit units.Unit
}

func (x *xlsx) style(index int) style {
	if index >= len(x.styles) {
		return style{}
	}
	return x.styles[index]
}

func (x *xlsx) readStyles(part string) error {
	if x.archive[part] == nil {
		return nil
	}
	formats := map[int]style{}
	var struck []bool
	// Fonts, formats and xf elements stand in other lists too, which cells do not point at.
	var list string
	return x.each(part, func(s *scanner) {
		if s.depth == 2 {
			list = s.name
		}
		switch list + "/" + s.name {
		case "numFmts/numFmt":
			formats[s.number("numFmtId", 0)] = parseFormat(s.attribute("formatCode"))
		case "fonts/font":
			struck = append(struck, false)
		case "fonts/strike":
			if len(struck) > 0 {
				struck[len(struck)-1] = s.attribute("val") == "" || s.flag("val")
			}
		case "cellXfs/xf":
			id, font := s.number("numFmtId", 0), s.number("fontId", 0)
			format, isCustom := formats[id]
			if !isCustom {
				format.isDate = isBuiltInDate(id)
			}
			format.isStruck = font < len(struck) && struck[font]
			x.styles = append(x.styles, format)
		}
	})
}

// isBuiltInDate follows section 18.8.30 of ECMA-376, with its East Asian and Thai formats.
func isBuiltInDate(id int) bool {
	return id >= 14 && id <= 22 || id >= 27 && id <= 36 || id >= 45 && id <= 47 || id >= 50 && id <= 58 ||
		id >= 71 && id <= 81
}

// formatPart finds a quoted text, an escaped character, padding, or a colour, condition or locale in brackets.
var formatPart = units.LazyPattern(`"[^"]*"|\\.|[_*].|\[[^\]]*\]`)

func parseFormat(code string) style {
	var literal strings.Builder
	codes := formatPart().ReplaceAllStringFunc(code, func(part string) string {
		switch {
		case part[0] == '"':
			literal.WriteString(part[1 : len(part)-1])
		case part[0] == '\\':
			literal.WriteString(part[1:])
		case part[0] == '[' && strings.Trim(strings.ToLower(part), "[]hms") == "":
			return part // Elapsed time.
		}
		return ""
	})
	unit := units.Named(strings.TrimSpace(literal.String()))
	if unit.Dimension() != units.Length {
		unit = units.None
	}
	return style{isDate: strings.ContainsAny(strings.ToLower(codes), "dmyhs"), unit: unit}
}

// dateOf writes the date of a number of days.
func dateOf(serial string, countsFrom04 bool) string {
	days, err := strconv.ParseFloat(serial, 64)
	if err != nil || !(days >= 0 && days < 3e6) {
		return serial
	}
	start := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if countsFrom04 {
		start = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	whole, part := math.Modf(days)
	date := start.AddDate(0, 0, int(whole)).Add(time.Duration(math.Round(part*86400)) * time.Second)
	if whole == 0 {
		return date.Format(time.TimeOnly)
	}
	return strings.TrimSuffix(date.Format(time.DateTime), " 00:00:00")
}
