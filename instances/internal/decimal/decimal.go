// Package decimal reads, writes and scales decimal numbers exactly.
package decimal

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

// Number is the exact number Units / 10^Places.
type Number struct {
	Units  int64
	Places int
}

// MaxPlaces is the most decimal places that a number may have.
const MaxPlaces = 15

// Each error reads on from the name of the value.
var (
	ErrNotNumber = errors.New("is not a number")
	ErrTooLarge  = errors.New("is past the limit of 10^15")
	errTooFine   = errors.New("is past the limit of 15 decimal places")
)

// Parse reads a number such as 12, 12.5 or 1.25e1.
func Parse(text string) (Number, error) {
	if units, ok := PlainInteger(text); ok {
		return Number{Units: units}, nil
	}
	unsigned, negative := strings.CutPrefix(text, "-")
	if !negative {
		unsigned = strings.TrimPrefix(text, "+")
	}
	mantissa, exponent, err := CutExponent(unsigned)
	if err != nil {
		return Number{}, err
	}
	whole, fraction, _ := strings.Cut(mantissa, ".")
	digits := whole + fraction
	if !AllDigits(digits) {
		return Number{}, ErrNotNumber
	}
	significant := strings.TrimRight(digits, "0")
	places := len(fraction) - exponent - (len(digits) - len(significant))
	significant = strings.TrimLeft(significant, "0")
	switch {
	case significant == "":
		return Number{}, nil
	case len(significant)-places > 19:
		return Number{}, ErrTooLarge
	case places > MaxPlaces:
		return Number{}, errTooFine
	case places < 0:
		significant += strings.Repeat("0", -places)
	}
	units, err := strconv.ParseInt(significant, 10, 64)
	if err != nil {
		return Number{}, ErrTooLarge
	}
	if negative {
		units = -units
	}
	return Number{Units: units, Places: max(0, places)}, nil
}

// IsNumber reports whether a text has the form of a number, be it past a limit.
func IsNumber(text string) bool {
	_, err := Parse(text)
	return !errors.Is(err, ErrNotNumber)
}

// PlainInteger is the fast path that nearly every number in a file takes.
func PlainInteger(text string) (int64, bool) {
	if len(text) > 18 || !AllDigits(text) {
		return 0, false
	}
	var units int64
	for i := range len(text) {
		units = units*10 + int64(text[i]-'0')
	}
	return units, true
}

// CutExponent splits 1.5e3 into 1.5 and 3.
func CutExponent(text string) (mantissa string, exponent int, err error) {
	at := strings.IndexAny(text, "eE")
	if at < 0 {
		return text, 0, nil
	}
	// Out of range, ParseInt returns the nearest value, which is past every limit too.
	parsed, err := strconv.ParseInt(text[at+1:], 10, 30)
	if errors.Is(err, strconv.ErrSyntax) {
		return "", 0, ErrNotNumber
	}
	return text[:at], int(parsed), nil
}

// AllDigits reports whether a text is one or more digits.
func AllDigits(text string) bool {
	for i := range len(text) {
		if text[i] < '0' || text[i] > '9' {
			return false
		}
	}
	return text != ""
}

// In returns the number as a count of 10^-places, if that is exact and fits.
func (d Number) In(places int) (units int64, ok bool) {
	units = d.Units
	for p := d.Places; p > places; p-- {
		if units%10 != 0 {
			return 0, false
		}
		units /= 10
	}
	for p := d.Places; p < places; p++ {
		if units > math.MaxInt64/10 || units < math.MinInt64/10 {
			return 0, false
		}
		units *= 10
	}
	return units, true
}

// String writes the number without trailing zeros.
func (d Number) String() string {
	text := strconv.FormatInt(d.Units, 10)
	if d.Places <= 0 {
		return text
	}
	digits, negative := strings.CutPrefix(text, "-")
	if len(digits) <= d.Places {
		digits = strings.Repeat("0", d.Places+1-len(digits)) + digits
	}
	point := len(digits) - d.Places
	text = strings.TrimSuffix(digits[:point]+"."+strings.TrimRight(digits[point:], "0"), ".")
	if negative {
		return "-" + text
	}
	return text
}

// Less reports whether d < other.
func (d Number) Less(other Number) bool {
	places := max(d.Places, other.Places)
	a, fitsA := d.In(places)
	b, fitsB := other.In(places)
	return fitsA && (!fitsB || a < b)
}
