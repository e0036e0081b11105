package viz

import (
	"math"
	"math/big"
	"strconv"

	"github.com/binstep/binstep/solve/trace"
)

// count writes a number of things, as in "1 bin" or "2 bins".
func count[N int | int64](n N, noun string) string {
	return plural(strconv.FormatInt(int64(n), 10), noun)
}

func plural(number, noun string) string {
	if number != "1" {
		noun += "s"
	}
	return number + " " + noun
}

// copies writes so many of one size, as in "180" or "2×180".
func copies(n int64, size string) string {
	if n <= 1 {
		return size
	}
	return strconv.FormatInt(n, 10) + "×" + size
}

// total is a sum of products, which may pass 64 bits.
type total struct {
	big.Int
	// a and b are kept between terms, so that a long sum allocates nothing.
	a, b big.Int
}

func (t *total) add(count, size int64) {
	t.Add(&t.Int, t.a.Mul(t.a.SetInt64(count), t.b.SetInt64(size)))
}

// tallyOf counts and weighs some items. It uses big numbers only for what might not fit in 64 bits.
func tallyOf(items []trace.Entry) (count, weight *total) {
	const safe = 1 << 30
	count, weight = new(total), new(total)
	var plainCount, plainWeight int64
	for _, item := range items {
		if item.Count < safe && item.Weight < safe && plainWeight < safe*safe {
			plainCount += item.Count
			plainWeight += item.Count * item.Weight
		} else {
			count.add(item.Count, 1)
			weight.add(item.Count, item.Weight)
		}
	}
	count.add(plainCount, 1)
	weight.add(plainWeight, 1)
	return count, weight
}

// decimal writes units / 10^places without trailing zeros.
func decimal(units *big.Int, places int) string { return exactly(scaled(units, places)) }

func scaled(units *big.Int, places int) *big.Rat {
	return new(big.Rat).SetFrac(units, new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(places)), nil))
}

// exactly writes a fraction that has a decimal form.
func exactly(value *big.Rat) string {
	places, _ := value.FloatPrec()
	return value.FloatString(places)
}

// addCapped adds two numbers that are not negative, and stops at the largest int64.
func addCapped(a, b int64) int64 { return min(a, math.MaxInt64-b) + b }

func clamp(value, low, high int) int { return max(low, min(value, high)) }

// share returns a part of so many cells, rounded.
func share(part, whole float64, cells int) int { return int(math.Round(part / whole * float64(cells))) }
