package decimal

import (
	"math/big"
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

// WithoutNoise returns the 76.2 that was meant by 76.20000000000005 or 76.19999999999999.
// Such noise is a few last digits after a long run of zeros or nines.
func WithoutNoise(value *big.Rat) (Number, bool) {
	const shortestRun, longestTail = 5, 5
	places, _ := value.FloatPrec()
	_, fraction, _ := strings.Cut(value.FloatString(places), ".")
	for end := len(fraction); end >= max(shortestRun, len(fraction)-longestTail); end-- {
		digit := fraction[end-1 : end]
		start := len(strings.TrimRight(fraction[:end], digit))
		if (digit == "0" || digit == "9") && end-start >= shortestRun {
			meant, err := Parse(value.FloatString(start))
			return meant, err == nil && meant.Units != 0
		}
	}
	return Number{}, false
}
