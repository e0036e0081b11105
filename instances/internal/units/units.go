// Package units reads a number as people write one: with a unit, a fraction, grouped thousands
// and either decimal mark.
package units

import (
	"errors"
	"math/big"
	"regexp"
	"strings"
	"sync"

	"github.com/binstep/binstep/instances/internal/decimal"
)

var (
	fractionPattern = LazyPattern(`^(?:(\d+)[ -]+)?(\d+) ?[/⁄] ?(\d+)$`)
	unitPattern     = LazyPattern(`(?i)^(.*\d\.?) ?(mm|cm|m|in|inch|inches|"|″|”|ft|'|kg|g|lbs?|pcs?|x|×)\.?$`)
	groupedPattern  = LazyPattern(`^[1-9]\d{0,2}(?:[,.' ’]\d{3})+$`)
)

// LazyPattern compiles an expression on first use, since most runs read no cut list.
func LazyPattern(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

var groupMarks = strings.NewReplacer(",", "", ".", "", "'", "", " ", "", "’", "")

var cellSpelling = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u2009", " ", "−", "-",
	"½", " 1/2", "¼", " 1/4", "¾", " 3/4", "⅛", " 1/8", "⅜", " 3/8", "⅝", " 5/8", "⅞", " 7/8")

// cutUnit separates a number from the unit after it.
func cutUnit(text string) (number, unit string) {
	if decimal.AllDigits(text) {
		return text, ""
	}
	text = strings.Join(strings.Fields(cellSpelling.Replace(text)), " ")
	match := unitPattern().FindStringSubmatch(text)
	if match == nil {
		return text, ""
	}
	return match[1], Canonical(strings.ToLower(match[2]))
}

// Canonical gives each unit one spelling. The unit must be in lower case.
func Canonical(unit string) string {
	switch unit {
	case "inch", "inches", `"`, "″", "”":
		return "in"
	case "'":
		return "ft"
	case "lbs":
		return "lb"
	}
	return unit
}

// Parse reads a number with the given decimal mark. The other mark, a space or an apostrophe may
// group thousands.
func Parse(text string, mark byte) (value decimal.Number, unit string, err error) {
	if units, ok := decimal.PlainInteger(text); ok {
		return decimal.Number{Units: units}, "", nil
	}
	text, unit = cutUnit(text)
	if match := fractionPattern().FindStringSubmatch(text); match != nil {
		value, err = parseFraction(match[1], match[2], match[3])
		return value, unit, err
	}
	whole, fraction, marked := strings.Cut(text, string(mark))
	if IsGrouped(whole) {
		whole = groupMarks.Replace(whole)
	} else if strings.ContainsAny(whole, ".,") {
		return value, unit, decimal.ErrNotNumber
	}
	if marked {
		whole += "." + fraction
	}
	value, err = decimal.Parse(whole)
	return value, unit, err
}

// IsNumber reports whether a text has the form of a number, under either decimal mark.
func IsNumber(text string) bool {
	_, _, asPoint := Parse(text, '.')
	_, _, asComma := Parse(text, ',')
	return !errors.Is(asPoint, decimal.ErrNotNumber) || !errors.Is(asComma, decimal.ErrNotNumber)
}

// IsGrouped reports whether a text could be a whole number with its thousands set apart.
func IsGrouped(text string) bool { return groupedPattern().MatchString(text) }

func parseFraction(whole, numerator, denominator string) (decimal.Number, error) {
	if len(whole)+len(numerator)+len(denominator) > 40 {
		return decimal.Number{}, decimal.ErrTooLarge
	}
	value, ok := new(big.Rat).SetString(strings.TrimLeft(numerator, "0") + "/" + strings.TrimLeft(denominator, "0"))
	if !ok {
		return decimal.Number{}, decimal.ErrNotNumber
	}
	units, _ := new(big.Int).SetString("0"+whole, 10)
	places, exact := value.Add(value, new(big.Rat).SetInt(units)).FloatPrec()
	if !exact {
		return decimal.Number{}, errors.New("has no exact decimal value; round it, or use a smaller unit")
	}
	return decimal.Parse(value.FloatString(places))
}

// MarkEvidence returns the decimal mark that a cell proves, or 0. unsure is set
// for a cell such as 1,200, which reads both ways.
func MarkEvidence(text string) (mark byte, unsure bool) {
	text, _ = cutUnit(text)
	last := strings.LastIndexAny(text, ".,")
	if last < 0 {
		return 0, false
	}
	other := '.' + ',' - text[last]
	switch {
	case strings.Count(text, text[last:last+1]) > 1:
		return other, false
	case strings.IndexByte(text, other) < 0 && !strings.ContainsAny(text, " '’") && IsGrouped(text):
		return 0, true
	}
	return text[last], false
}
