// Package arith is whole-number arithmetic that cannot overflow unnoticed.
package arith

import (
	"cmp"
	"iter"
	"math"
	"math/big"
	"math/bits"
)

// Wide is an unsigned 128-bit integer. Within the input limits a total weight is below 2^121.
type Wide struct{ high, low uint64 }

// Widen converts a number that is not negative.
func Widen(a int64) Wide { return Wide{0, uint64(a)} }

// Product multiplies two numbers that are not negative.
func Product(a, b int64) Wide {
	high, low := bits.Mul64(uint64(a), uint64(b))
	return Wide{high, low}
}

// Dot multiplies two lists of numbers that are not negative, place by place, and adds up the products.
func Dot(a, b []int64) (sum Wide) {
	for i, number := range a {
		sum = sum.Add(Product(number, b[i]))
	}
	return sum
}

// Add returns w + other.
func (w Wide) Add(other Wide) Wide {
	low, carry := bits.Add64(w.low, other.low, 0)
	return Wide{w.high + other.high + carry, low}
}

// Sub returns w − other, or zero when other is larger.
func (w Wide) Sub(other Wide) Wide {
	if w.Less(other) {
		return Wide{}
	}
	low, borrow := bits.Sub64(w.low, other.low, 0)
	return Wide{w.high - other.high - borrow, low}
}

// Less reports whether w < other.
func (w Wide) Less(other Wide) bool {
	return w.high < other.high || w.high == other.high && w.low < other.low
}

// Compare returns −1, 0 or 1 as w is less than, equal to or greater than other.
func (w Wide) Compare(other Wide) int {
	return cmp.Or(cmp.Compare(w.high, other.high), cmp.Compare(w.low, other.low))
}

// DivMod divides by a positive number. A quotient too large for int64 is capped.
func (w Wide) DivMod(divisor int64) (quotient, remainder int64) {
	q, r := bits.Div64(w.high%uint64(divisor), w.low, uint64(divisor))
	if w.high >= uint64(divisor) || q > math.MaxInt64 {
		q = math.MaxInt64
	}
	return int64(q), int64(r)
}

// Div divides by a positive number and rounds down.
func (w Wide) Div(divisor int64) int64 {
	quotient, _ := w.DivMod(divisor)
	return quotient
}

// CeilDiv divides by a positive number and rounds up.
func (w Wide) CeilDiv(divisor int64) int64 { return w.Add(Widen(divisor - 1)).Div(divisor) }

// Capped returns the value, or the largest int64 if the value is larger. A capped number is too small, so
// it may serve as a lower bound or be compared with a limit, but nothing may be subtracted from it.
func (w Wide) Capped() int64 {
	if w.high > 0 || w.low > math.MaxInt64 {
		return math.MaxInt64
	}
	return int64(w.low)
}

// Big returns the value as a new big integer.
func (w Wide) Big() *big.Int {
	value := new(big.Int).SetUint64(w.high)
	return value.Or(value.Lsh(value, 64), new(big.Int).SetUint64(w.low))
}

// FromBig converts a number that is not negative, and keeps its low 128 bits.
func FromBig(value *big.Int) Wide {
	high := new(big.Int).Rsh(value, 64)
	low := new(big.Int).Sub(value, new(big.Int).Lsh(high, 64))
	return Wide{high.Uint64(), low.Uint64()}
}

// AddCapped adds two numbers that are not negative, stopping at the largest int64.
func AddCapped(a, b int64) int64 {
	return a + min(b, math.MaxInt64-a)
}

// Truncate converts any float, even NaN, to a whole number from 0 to most. Go's own conversion is
// undefined for values out of range, and exact arithmetic on its result could overflow.
func Truncate(value float64, most int64) int64 {
	switch {
	case value >= float64(most):
		return most
	case value > 0:
		return int64(value)
	}
	return 0
}

// CeilDiv divides a number that is not negative by a positive one, rounding up.
func CeilDiv(a, b int64) int64 {
	if a == 0 {
		return 0
	}
	return (a-1)/b + 1
}

// GCD returns the greatest common divisor of two numbers that are not negative.
func GCD(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// BinarySplit yields 1, 2, 4, … and then a remainder, which add up to count. Each number from 0 to count is the sum
// of some of them, so a bounded knapsack can treat count copies of an item as these few 0-1 items.
func BinarySplit(count int64) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		for size, left := int64(1), count; left > 0 && yield(min(size, left)); size *= 2 {
			left -= size
		}
	}
}
