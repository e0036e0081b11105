package instances

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strings"
	"sync"
)

// ParseSize reads a size as people write one: a decimal, or a fraction such as 23 5/8.
func ParseSize(text string) (Decimal, error) {
	number, _, err := parseCell(text, '.')
	if err != nil {
		return Decimal{}, errors.New(quote(text) + " " + err.Error())
	}
	return number, nil
}

// The expressions are compiled on first use, since most runs read no cut list.
var (
	fractionPattern = lazyPattern(`^(?:(\d+)[ -]+)?(\d+) ?[/⁄] ?(\d+)$`)
	unitPattern     = lazyPattern(`(?i)^(.*\d\.?) ?(mm|cm|m|in|inch|inches|"|″|”|ft|'|kg|g|lbs?|pcs?|x|×)\.?$`)
	groupedPattern  = lazyPattern(`^[1-9]\d{0,2}(?:[,.' ’]\d{3})+$`)
)

func lazyPattern(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

var groupMarks = strings.NewReplacer(",", "", ".", "", "'", "", " ", "", "’", "")

var cellSpelling = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u2009", " ", "−", "-",
	"½", " 1/2", "¼", " 1/4", "¾", " 3/4", "⅛", " 1/8", "⅜", " 3/8", "⅝", " 5/8", "⅞", " 7/8")

// cutUnit separates a number from the unit after it, giving each unit one spelling.
func cutUnit(text string) (number, unit string) {
	if allDigits(text) {
		return text, ""
	}
	text = strings.Join(strings.Fields(cellSpelling.Replace(text)), " ")
	match := unitPattern().FindStringSubmatch(text)
	if match == nil {
		return text, ""
	}
	return match[1], canonicalUnit(match[2])
}

func canonicalUnit(unit string) string {
	switch unit = strings.ToLower(unit); unit {
	case "inch", "inches", `"`, "″", "”":
		return "in"
	case "'":
		return "ft"
	case "lbs":
		return "lb"
	}
	return unit
}

// parseCell reads a number with the given decimal mark. The other mark, a space or an apostrophe may group thousands.
func parseCell(text string, mark byte) (value Decimal, unit string, err error) {
	if units, ok := parsePlainInteger(text); ok {
		return Decimal{Units: units}, "", nil
	}
	text, unit = cutUnit(text)
	if match := fractionPattern().FindStringSubmatch(text); match != nil {
		value, err = parseFraction(match[1], match[2], match[3])
		return value, unit, err
	}
	whole, fraction, marked := strings.Cut(text, string(mark))
	if groupedPattern().MatchString(whole) {
		whole = groupMarks.Replace(whole)
	} else if strings.ContainsAny(whole, ".,") {
		return value, unit, errNotNumber
	}
	if marked {
		whole += "." + fraction
	}
	value, err = parseDecimal(whole)
	return value, unit, err
}

func parseFraction(whole, numerator, denominator string) (Decimal, error) {
	if len(whole)+len(numerator)+len(denominator) > 40 {
		return Decimal{}, errTooLarge
	}
	value, ok := new(big.Rat).SetString(strings.TrimLeft(numerator, "0") + "/" + strings.TrimLeft(denominator, "0"))
	if !ok {
		return Decimal{}, errNotNumber
	}
	units, _ := new(big.Int).SetString("0"+whole, 10)
	places, exact := value.Add(value, new(big.Rat).SetInt(units)).FloatPrec()
	if !exact {
		return Decimal{}, errors.New("has no exact decimal value; round it, or use a smaller unit")
	}
	return parseDecimal(value.FloatString(places))
}

// markEvidence returns the decimal mark that a cell proves, or 0. unsure is set
// for a cell such as 1,200, which reads both ways.
func markEvidence(text string) (mark byte, unsure bool) {
	text, _ = cutUnit(text)
	last := strings.LastIndexAny(text, ".,")
	if last < 0 {
		return 0, false
	}
	other := '.' + ',' - text[last]
	switch {
	case strings.Count(text, text[last:last+1]) > 1:
		return other, false
	case strings.IndexByte(text, other) < 0 && !strings.ContainsAny(text, " '’") && groupedPattern().MatchString(text):
		return 0, true
	}
	return text[last], false
}

// ambiguous is the error for a cell that reads both ways.
func ambiguous(line int, place, text string) error {
	digits := strings.NewReplacer(".", "", ",", "").Replace(text)
	asDecimal, asThousands := "comma", "point"
	if strings.Contains(text, ".") {
		asDecimal, asThousands = asThousands, asDecimal
	}
	return errorAt(line, fmt.Sprintf("%s, %s, is ambiguous: give --decimal %s to read it as %s, or --decimal %s to read it as %s",
		place, quote(text), asThousands, digits, asDecimal, strings.Replace(text, ",", ".", 1)))
}
