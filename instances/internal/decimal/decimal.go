// Package decimal reads, writes and scales decimal numbers exactly.
package decimal

import (
	"errors"
	"math"
	"math/big"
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

// The text of each error continues a sentence that starts with the value's name.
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

// IsNumber reports whether a text has the form of a number, even one that is past a limit.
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

// Rat returns the number as a fraction.
func (d Number) Rat() *big.Rat { return Scaled(big.NewInt(d.Units), d.Places) }

// Scaled returns units / 10^places.
func Scaled(units *big.Int, places int) *big.Rat {
	return new(big.Rat).SetFrac(units, powerOfTen(places))
}

func powerOfTen(exponent int) *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(exponent)), nil)
}

// Exact returns a fraction as a Number, if it has a decimal form within the limits.
func Exact(value *big.Rat) (Number, bool) {
	places, ends := value.FloatPrec()
	if !ends || places > MaxPlaces {
		return Number{}, false
	}
	return Truncate(value, places)
}

// Truncate drops a fraction's digits after the given number of places. It fails if the result passes 64 bits.
func Truncate(value *big.Rat, places int) (Number, bool) {
	units := new(big.Int).Mul(value.Num(), powerOfTen(places))
	units.Quo(units, value.Denom())
	if !units.IsInt64() {
		return Number{}, false
	}
	d := Number{Units: units.Int64(), Places: places}
	for d.Places > 0 && d.Units%10 == 0 {
		d.Units /= 10
		d.Places--
	}
	return d, true
}

// Long reads a number that may have more digits than a Number holds, as floating-point output often has.
func Long(text string) (*big.Rat, bool) {
	_, exponent, err := CutExponent(text)
	if err != nil || len(text) > 60 || exponent > 30 || exponent < -30 || strings.Trim(text, "0123456789.eE+-") != "" {
		return nil, false
	}
	return new(big.Rat).SetString(text)
}

// Digits counts the significant digits of a fraction that has a decimal form.
func Digits(value *big.Rat) int {
	places, _ := value.FloatPrec()
	digits := strings.Replace(value.FloatString(places), ".", "", 1)
	return len(strings.TrimLeft(digits, "-0"))
}

// FloatDigits is how many digits of a binary floating-point number can be trusted.
const FloatDigits = 15

// WithoutNoise removes floating-point error, so that 76.20000000000005 and 76.19999999999999 become 76.2. It does so
// only for a number of more than FloatDigits digits, and only if the relative change is under 10^-13.
func WithoutNoise(value *big.Rat) (Number, bool) {
	const keptDigits, tolerance = 9, 1e-13
	float, _ := value.Float64()
	meant, err := Parse(strconv.FormatFloat(float, 'e', keptDigits-1, 64))
	isNear := math.Abs(meant.Float()-float) < tolerance*math.Abs(float)
	return meant, err == nil && isNear && Digits(value) > FloatDigits
}

// Float returns the nearest floating-point number. It is used to classify rows, and never to compute a size.
func (d Number) Float() float64 { return float64(d.Units) / math.Pow10(d.Places) }

// Round rounds to the given number of places. Rounding up ensures that pieces fit only if they fit as written. The
// exception is a number just short of a simple fraction, such as 333.3333333333333, which is rounded down: pieces that
// fit then would also fit at the exact fraction, and three thirds of a bar must still fill one bar.
func (d Number) Round(places int, up bool) Number {
	rounded, _ := Truncate(d.Rat(), places)
	if !up || d.Places <= places {
		return rounded
	}
	for _, denominator := range []int64{9_000, 7_000, 11_000} {
		multiple := new(big.Rat).Mul(d.Rat(), big.NewRat(denominator, 1))
		whole, _ := new(big.Rat).SetString(multiple.FloatString(0))
		short, _ := whole.Sub(whole, multiple).Float64()
		if short >= 0 && short < 1e-14*d.Float()*float64(denominator) {
			return rounded
		}
	}
	rounded, _ = Truncate(new(big.Rat).Add(rounded.Rat(), Number{1, places}.Rat()), places)
	return rounded
}
