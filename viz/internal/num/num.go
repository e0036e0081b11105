// Package num has the arithmetic that pictures share, and writes numbers in words.
package num

import (
	"math"
	"math/big"
	"strconv"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
)

// Count writes a number of things, as in "1 bin" or "2 bins".
func Count[N int | int64](n N, noun string) string {
	return instances.Plural(strconv.FormatInt(int64(n), 10), noun)
}

// Copies writes some items of one size, as in "180" or "2×180".
func Copies(n int64, size string) string {
	if n <= 1 {
		return size
	}
	return strconv.FormatInt(n, 10) + "×" + size
}

// Total is a sum of products, which may pass 64 bits.
type Total struct {
	big.Int
	// a and b are kept between terms, so that a long sum allocates nothing.
	a, b big.Int
}

// AddProduct adds count × size.
func (t *Total) AddProduct(count, size int64) {
	t.Add(&t.Int, t.a.Mul(t.a.SetInt64(count), t.b.SetInt64(size)))
}

// Tally returns the number and the weight of some items. For speed, it adds in 64 bits while that is safe.
func Tally(items []trace.Entry) (count, weight *Total) {
	const safe = 1 << 30
	count, weight = new(Total), new(Total)
	var plainCount, plainWeight int64
	for _, item := range items {
		if item.Count < safe && item.Weight < safe && plainWeight < safe*safe {
			plainCount += item.Count
			plainWeight += item.Count * item.Weight
		} else {
			count.AddProduct(item.Count, 1)
			weight.AddProduct(item.Count, item.Weight)
		}
	}
	count.AddProduct(plainCount, 1)
	weight.AddProduct(plainWeight, 1)
	return count, weight
}

// Decimal writes units / 10^places without trailing zeros.
func Decimal(units *big.Int, places int) string { return Exactly(Scaled(units, places)) }

// Scaled returns units / 10^places.
func Scaled(units *big.Int, places int) *big.Rat {
	return new(big.Rat).SetFrac(units, new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(places)), nil))
}

// Exactly writes all the decimal places of a fraction, which must have a finite number of them.
func Exactly(value *big.Rat) string {
	places, _ := value.FloatPrec()
	return value.FloatString(places)
}

// AddCapped adds two numbers that are not negative, and stops at the largest int64.
func AddCapped(a, b int64) int64 { return min(a, math.MaxInt64-b) + b }

// Clamp limits a value to a range. If the range is empty, it returns low.
func Clamp(value, low, high int) int { return max(low, min(value, high)) }

// Share returns part / whole of so many cells, rounded.
func Share(part, whole float64, cells int) int { return int(math.Round(part / whole * float64(cells))) }
