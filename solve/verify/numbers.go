package verify

import (
	"cmp"
	"maps"
	"math/big"
	"slices"
)

// multiset counts items by weight, one kerf included.
type multiset map[int64]*big.Int

func addAt[Key int | int64](sums map[Key]*big.Int, key Key, amount *big.Int) {
	if sums[key] == nil {
		sums[key] = new(big.Int)
	}
	sums[key].Add(sums[key], amount)
}

// sum adds up a value over all items.
func (m multiset) sum(value func(weight int64) *big.Int) *big.Int {
	total := new(big.Int)
	for weight, count := range m {
		total.Add(total, new(big.Int).Mul(value(weight), count))
	}
	return total
}

// count is the number of items.
func (m multiset) count() *big.Int { return m.sum(func(int64) *big.Int { return big.NewInt(1) }) }

func heavierFirst(a, b int64) int { return cmp.Compare(b, a) }

func descending[Count int64 | *big.Int](byWeight map[int64]Count) []int64 {
	return slices.SortedFunc(maps.Keys(byWeight), heavierFirst)
}

func atMost(n *big.Int, most int64) int64 {
	if n.IsInt64() {
		return min(n.Int64(), most)
	}
	return most
}

func product(a, b int64) *big.Int        { return times(big.NewInt(a), b) }
func times(a *big.Int, b int64) *big.Int { return new(big.Int).Mul(a, big.NewInt(b)) }
func exceeds(a *big.Int, b int64) bool   { return a.Cmp(big.NewInt(b)) > 0 }

func largest(values ...*big.Int) *big.Int  { return slices.MaxFunc(values, (*big.Int).Cmp) }
func smallest(values ...*big.Int) *big.Int { return slices.MinFunc(values, (*big.Int).Cmp) }

func ceilDiv(a, b *big.Int) *big.Int {
	quotient, remainder := new(big.Int).DivMod(a, b, new(big.Int))
	return quotient.Add(quotient, big.NewInt(int64(remainder.Sign())))
}
