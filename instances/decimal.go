package instances

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

// Decimal is the exact number Units / 10^Places.
type Decimal struct {
	Units  int64
	Places int
}

const maxPlaces = 15

var (
	errNotNumber = errors.New("is not a number")
	errTooLarge  = errors.New("is past the limit of 10^15")
	errTooFine   = errors.New("is past the limit of 15 decimal places")
)

// parseQuoted reads a number such as 12, 12.5 or 1.25e1, exactly. Its error quotes the text.
func parseQuoted(text string) (Decimal, error) {
	number, err := parseDecimal(text)
	if err != nil {
		return Decimal{}, errors.New(quote(text) + " " + err.Error())
	}
	return number, nil
}

// parseDecimal returns an error that reads on from the name of the value.
func parseDecimal(text string) (Decimal, error) {
	if units, ok := parsePlainInteger(text); ok {
		return Decimal{Units: units}, nil
	}
	unsigned, negative := strings.CutPrefix(text, "-")
	if !negative {
		unsigned = strings.TrimPrefix(text, "+")
	}
	mantissa, exponent, err := cutExponent(unsigned)
	if err != nil {
		return Decimal{}, err
	}
	whole, fraction, _ := strings.Cut(mantissa, ".")
	digits := whole + fraction
	if !allDigits(digits) {
		return Decimal{}, errNotNumber
	}
	significant := strings.TrimRight(digits, "0")
	places := len(fraction) - exponent - (len(digits) - len(significant))
	significant = strings.TrimLeft(significant, "0")
	switch {
	case significant == "":
		return Decimal{}, nil
	case len(significant)-places > 19:
		return Decimal{}, errTooLarge
	case places > maxPlaces:
		return Decimal{}, errTooFine
	case places < 0:
		significant, places = significant+strings.Repeat("0", -places), 0
	}
	units, err := strconv.ParseInt(significant, 10, 64)
	if err != nil {
		return Decimal{}, errTooLarge
	}
	if negative {
		units = -units
	}
	return Decimal{Units: units, Places: places}, nil
}

// parsePlainInteger is the fast path that nearly every number in a file takes.
func parsePlainInteger(text string) (int64, bool) {
	if len(text) > 18 || !allDigits(text) {
		return 0, false
	}
	var units int64
	for i := range len(text) {
		units = units*10 + int64(text[i]-'0')
	}
	return units, true
}

func cutExponent(text string) (mantissa string, exponent int, err error) {
	at := strings.IndexAny(text, "eE")
	if at < 0 {
		return text, 0, nil
	}
	// Out of range, ParseInt returns the nearest value, which is past every limit too.
	parsed, err := strconv.ParseInt(text[at+1:], 10, 30)
	if errors.Is(err, strconv.ErrSyntax) {
		return "", 0, errNotNumber
	}
	return text[:at], int(parsed), nil
}

func allDigits(text string) bool {
	for i := range len(text) {
		if text[i] < '0' || text[i] > '9' {
			return false
		}
	}
	return text != ""
}

// In returns the number as a count of 10^-places, if that is exact and fits.
func (d Decimal) In(places int) (units int64, ok bool) {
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
func (d Decimal) String() string {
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

// MarshalJSON writes the number as a JSON number.
func (d Decimal) MarshalJSON() ([]byte, error) {
	return []byte(d.String()), nil
}

// UnmarshalJSON reads a JSON number exactly.
func (d *Decimal) UnmarshalJSON(data []byte) (err error) {
	*d, err = parseQuoted(string(data))
	return err
}

func (d Decimal) less(other Decimal) bool {
	places := max(d.Places, other.Places)
	a, fitsA := d.In(places)
	b, fitsB := other.In(places)
	return fitsA && (!fitsB || a < b)
}
