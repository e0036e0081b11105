package units

import (
	"errors"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/binstep/binstep/instances/internal/decimal"
)

// Measure is a size as it was written. Feet and inches together are held as inches.
type Measure struct {
	decimal.Number
	Unit  Unit
	Style Style
}

var (
	fractionPattern = LazyPattern(`^(?:(\d+)[ -]+)?(\d+) ?/ ?(\d+)$`)
	groupedPattern  = LazyPattern(`^[1-9]\d{0,2}(?:[,.' ]\d{3})+$`)
	// The groups of feetPattern are the feet, a dash, and the inches. Those have two digits at most, since
	// an apostrophe also groups thousands.
	feetPattern = LazyPattern(`(?i)^(\d+) ?(?:'|ft\.?|feet|foot) ?(-?) ?(\d\d?(?:[.,]\d+|(?:[ -]\d+)? ?/ ?\d+)?)$`)
)

// LazyPattern compiles an expression on first use, since most runs read no cut list.
func LazyPattern(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

var groupMarks = strings.NewReplacer(",", "", ".", "", "'", "", " ", "")

var typography = strings.NewReplacer("−", "-", "–", "-", "⁄", "/", "≈", "~",
	"''", `"`, "’’", `"`, "″", `"`, "”", `"`, "“", `"`, "′", "'", "’", "'", "‘", "'",
	"½", " 1/2", "¼", " 1/4", "¾", " 3/4", "⅛", " 1/8", "⅜", " 3/8", "⅝", " 5/8", "⅞", " 7/8",
	"．", ".", "０", "0", "１", "1", "２", "2", "３", "3", "４", "4", "５", "5", "６", "6", "７", "7", "８", "8", "９", "9")

// cutUnit separates a number from the unit after it, and drops a leading ~, which marks a rounded size.
func cutUnit(text string) (number string, m Measure) {
	if strings.TrimLeft(text, "0123456789.,") == "" {
		return text, m
	}
	text = strings.Join(strings.Fields(typography.Replace(text)), " ")
	text = strings.TrimLeft(text, "~ ")
	end := 1 + strings.LastIndexAny(text, "0123456789")
	name := strings.TrimLeft(text[end:], ". ")
	m.Unit = Named(name)
	if m.Unit == None {
		return text, m
	}
	if name == `"` || name == "'" {
		m.Style = Marked
	} else if m.Unit.Dimension() == Data {
		m.Style = Suffixed
	}
	return text[:end], m
}

// Parse reads a size with the given decimal mark. The other mark, a space or an apostrophe may group thousands.
func Parse(text string, mark byte) (Measure, error) { return parse(text, mark, false) }

// ParseLong is Parse, except that it truncates a number with too many decimal places and marks it Shortened.
func ParseLong(text string, mark byte) (Measure, error) { return parse(text, mark, true) }

func parse(text string, mark byte, shorten bool) (m Measure, err error) {
	if whole, ok := decimal.PlainInteger(text); ok {
		return Measure{Number: decimal.Number{Units: whole}}, nil
	}
	if m, isDuration := duration(text); isDuration {
		return m, nil
	}
	text, m = cutUnit(text)
	if strings.ContainsAny(text, "'fF") && (m.Unit == None || m.Unit == Inch) {
		if match := feetPattern().FindStringSubmatch(text); match != nil {
			return parseFeet(match[1], match[2], match[3], mark)
		}
	}
	if strings.Contains(text, "/") {
		m.Style |= Fraction
		m.Number, err = parseFraction(text)
		return m, err
	}
	whole, fraction, marked := strings.Cut(text, string(mark))
	if IsGrouped(whole) {
		whole = groupMarks.Replace(whole)
	} else if strings.ContainsAny(whole, ".,") {
		return m, decimal.ErrNotNumber
	}
	if marked {
		whole += "." + fraction
	}
	m.Number, err = decimal.Parse(whole)
	if err != nil && shorten && !errors.Is(err, decimal.ErrNotNumber) {
		if short, ok := shortened(whole); ok {
			return Measure{short, m.Unit, m.Style | Shortened}, nil
		}
	}
	return m, err
}

// shortened keeps as many digits of a number as a Number holds.
func shortened(text string) (decimal.Number, bool) {
	value, ok := decimal.Long(text)
	if !ok {
		return decimal.Number{}, false
	}
	if meant, isNoisy := decimal.WithoutNoise(value); isNoisy {
		return meant, true
	}
	const mostDigits = 18
	places := min(decimal.MaxPlaces, mostDigits-len(value.FloatString(0)))
	short, ok := decimal.Truncate(value, max(0, places))
	if short.Units == 0 {
		short = decimal.Number{Units: 1, Places: places}
	}
	return short, ok && places > KeptPlaces && value.Sign() > 0
}

// KeptPlaces is the most decimal places that a number keeps when it is rounded.
const KeptPlaces = 9

func parseFeet(feet, dash, inches string, mark byte) (Measure, error) {
	m, err := Parse(inches, mark)
	if err != nil {
		return m, err
	}
	whole, isSmall := decimal.PlainInteger(feet)
	scaled, ok := decimal.Number{Units: 12 * whole}.In(m.Places)
	total := decimal.Number{Units: scaled + m.Units, Places: m.Places}
	if !isSmall || !ok || whole > 1e15 || total.Units < 0 {
		return m, decimal.ErrTooLarge
	}
	m = Measure{total, Inch, m.Style | Compound | Marked}
	if dash != "" {
		m.Style |= Dashed
	}
	return m, nil
}

func parseFraction(text string) (decimal.Number, error) {
	match := fractionPattern().FindStringSubmatch(text)
	if match == nil {
		return decimal.Number{}, decimal.ErrNotNumber
	}
	whole, _ := strconv.ParseInt("0"+match[1], 10, 64)
	rest, _ := strconv.ParseInt(match[2], 10, 64)
	divisor, _ := strconv.ParseInt(match[3], 10, 64)
	if divisor == 0 {
		return decimal.Number{}, decimal.ErrNotNumber
	} else if max(whole, rest, divisor) > 1e15 {
		return decimal.Number{}, decimal.ErrTooLarge
	}
	digits := strconv.FormatInt(whole+rest/divisor, 10) + "."
	for places := 0; rest%divisor != 0; places++ {
		if places == decimal.MaxPlaces {
			return decimal.Number{}, errors.New("has no exact decimal value; round it, or use a smaller unit")
		}
		rest = rest % divisor * 10
		digits += strconv.FormatInt(rest/divisor, 10)
	}
	return decimal.Parse(digits)
}

// IsNumber reports whether a text has the form of a number, under either decimal mark.
func IsNumber(text string) bool {
	if text == "" || text[0] >= 'A' && text[0] <= 'z' {
		return false
	} else if whole, fraction, _ := strings.Cut(text, "."); decimal.AllDigits(whole) && decimal.AllDigits(fraction) {
		return true
	}
	if _, err := Parse(text, '.'); !errors.Is(err, decimal.ErrNotNumber) {
		return true
	}
	_, err := Parse(text, ',')
	return !errors.Is(err, decimal.ErrNotNumber)
}

// Of returns the unit that a number is written with.
func Of(text string) Unit {
	if m, isDuration := duration(text); isDuration {
		return m.Unit
	}
	number, m := cutUnit(text)
	if m.Unit == None && strings.ContainsAny(number, "'fF") && feetPattern().MatchString(number) {
		return Inch
	}
	return m.Unit
}

// IsGrouped reports whether a text could be a whole number with its thousands set apart.
func IsGrouped(text string) bool {
	return strings.ContainsAny(text, ",.' ") && groupedPattern().MatchString(text)
}

// MarkEvidence returns the decimal mark that a cell's text implies, or 0. unsure is set for a text such as 1,200, which
// is a valid number under either mark.
func MarkEvidence(text string) (mark byte, unsure bool) {
	text, _ = cutUnit(text)
	last := strings.LastIndexAny(text, ".,")
	if last < 0 || !decimal.AllDigits(text[last+1:min(len(text), last+2)]) && last+1 < len(text) {
		return 0, false
	}
	other := '.' + ',' - text[last]
	switch {
	case strings.Count(text, text[last:last+1]) > 1:
		return other, false
	case strings.IndexByte(text, other) < 0 && !strings.ContainsAny(text, " '") && IsGrouped(text):
		return 0, true
	}
	return text[last], false
}

var (
	clockPattern = LazyPattern(`^\d+(?::[0-5]\d){1,2}(?:\.\d+)?$`)
	timeWords    = strings.NewReplacer(" ", "", "min", "m", "sec", "s")
)

// duration reads a time such as 1.5s, 300 ms, 1m30s or 1:02:05 as seconds. It does not read 5m, which may be metres. It
// reads 2:05 as 125 with no unit, since that may be minutes or seconds.
func duration(text string) (m Measure, ok bool) {
	const longest = 40
	if text == "" || len(text) > longest || text[0] < '0' || text[0] > '9' || !strings.ContainsAny(text, ":shn") {
		return m, false
	}
	if !clockPattern().MatchString(text) {
		span, err := time.ParseDuration(timeWords.Replace(text))
		m.Number, ok = decimal.Exact(big.NewRat(int64(span), int64(time.Second)))
		return Measure{Number: m.Number, Unit: Second}, ok && err == nil
	}
	total := new(big.Rat)
	for part := range strings.SplitSeq(text, ":") {
		value, _ := decimal.Parse(part)
		total.Add(total.Mul(total, big.NewRat(60, 1)), value.Rat())
	}
	m.Style = Clock
	if strings.Count(text, ":") == 2 || strings.Contains(text, ".") {
		m.Unit = Second
	}
	m.Number, ok = decimal.Exact(total)
	return m, ok
}
