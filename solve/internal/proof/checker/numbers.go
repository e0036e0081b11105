package checker

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/binstep/binstep/instances"
)

// mostValue bounds the value of one bin and its bin price, so that a few such numbers add up within 63 bits. Sums over
// a whole packing are big integers.
const mostValue = 1 << 60

// impossible is the value that a table gives to a bin that cannot be completed.
const impossible = -4 * mostValue

func product(a, b int64) *big.Int { return times(big.NewInt(a), b) }

func times(a *big.Int, b int64) *big.Int { return new(big.Int).Mul(a, big.NewInt(b)) }

func plus(a, b *big.Int) *big.Int { return new(big.Int).Add(a, b) }

func minus(a, b *big.Int) *big.Int { return new(big.Int).Sub(a, b) }

func isOver(a *big.Int, b int64) bool { return a.Cmp(big.NewInt(b)) > 0 }

// scaled is a × b / c, rounded down. No number may be negative, and the result must fit.
func scaled(a, b, c int64) int64 {
	high, low := bits.Mul64(uint64(a), uint64(b))
	quotient, _ := bits.Div64(high, low, uint64(c))
	return int64(quotient)
}

// isLess reports whether a × b < c × d. No number may be negative.
func isLess(a, b, c, d int64) bool {
	leftHigh, leftLow := bits.Mul64(uint64(a), uint64(b))
	rightHigh, rightLow := bits.Mul64(uint64(c), uint64(d))
	return leftHigh < rightHigh || leftHigh == rightHigh && leftLow < rightLow
}

// magnitude is the sum of the absolute values.
func magnitude(numbers []int64) *big.Int {
	sum, own := new(big.Int), new(big.Int)
	for _, number := range numbers {
		sum.Add(sum, own.Abs(own.SetInt64(number)))
	}
	return sum
}

// binPricesName adds the JSON key, for someone who is correcting a certificate.
const binPricesName = `bin prices ("rents")`

// expect fails unless a list has so many numbers, each from least to most.
func expect(name string, numbers []int64, length int, least, most int64) error {
	if len(numbers) != length {
		return fmt.Errorf("there are %d %s, and there must be %d", len(numbers), name, length)
	}
	if at := slices.IndexFunc(numbers, func(n int64) bool { return n < least || n > most }); at >= 0 {
		return fmt.Errorf("among the %s, %d is not from %d to %d", name, numbers[at], least, most)
	}
	return nil
}

// scale turns a certificate's sizes, or its costs, into the instance's, which may have other decimals.
type scale struct{ from, to int }

func (s scale) of(number int64) (int64, error) {
	const mostDecimals = 15
	if s.from >= 0 && s.from <= mostDecimals && number >= 0 {
		if own, exact := (instances.Decimal{Units: number, Places: s.from}).In(s.to); exact {
			return own, nil
		}
	}
	return 0, fmt.Errorf("%d, with %d decimals, is not a number that the instance can have", number, s.from)
}
