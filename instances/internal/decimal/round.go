package decimal

import (
	"math"
	"math/big"
	"strconv"
	"strings"
)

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

// Truncate drops a fraction's digits after so many places. It fails if the rest passes 64 bits.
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

// Long reads a number that may have more digits than a Number holds, as binary floating point leaves them.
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

// WithoutNoise returns the 76.2 that was meant by 76.20000000000005 or 76.19999999999999. Such noise takes a number
// past FloatDigits, and changes it by less than 10^-13 of itself.
func WithoutNoise(value *big.Rat) (Number, bool) {
	const keptDigits, tolerance = 9, 1e-13
	float, _ := value.Float64()
	meant, err := Parse(strconv.FormatFloat(float, 'e', keptDigits-1, 64))
	isNear := math.Abs(meant.Float()-float) < tolerance*math.Abs(float)
	return meant, err == nil && isNear && Digits(value) > FloatDigits
}

// Float returns the nearest floating-point number, which serves to tell what a row is, and never gives a size.
func (d Number) Float() float64 { return float64(d.Units) / math.Pow10(d.Places) }

// Round drops the digits after so many places. Rounding up never lets pieces fit that do not fit as written.
// A number that falls just short of a simple fraction, as 333.3333333333333 does, may be rounded down instead:
// pieces that fit then would fit at the fraction too, and three thirds of a bar still fill it.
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
