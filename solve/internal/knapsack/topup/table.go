package topup

import (
	"math/bits"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
)

const (
	// impossible is more than any price that is looked for.
	impossible = 4 * MostPrice
	// mostCells keeps a table within 64 MB.
	mostCells = 8 << 20
)

// table bounds the price at which the items from some index on can make up a weight.
//
// It is a dynamic program over weights in cells, rounded up. That is a relaxation: whatever fills a bin still does.
// With cells of one unit it is exact, but for conflicts.
type table struct {
	shift uint
	cells []int64
	// rows[i] is for the items from i on. Some item at least as heavy comes first, so it ends where that leaves off.
	rows [][]int64
	// cheapest[i] is the item of the least price by weight from i on.
	cheapest []int
	// rate[i] is that price by weight, times 2^rateShift, rounded down.
	rate      []uint64
	rateShift uint
}

// shiftFor returns the least shift at which a table has about so many cells, or two in each row.
func shiftFor(k *Knapsack, cells int) uint {
	widest := max(2, cells/(len(k.Items)+1))
	return uint(bits.Len64(uint64(k.Capacity) / uint64(widest)))
}

func (t *table) inCells(weight int64) int64 { return (weight + 1<<t.shift - 1) >> t.shift }

// build returns its work.
func (t *table) build(k *Knapsack) (work int) {
	n := len(k.Items)
	t.rows = slices.Grow(t.rows[:0], n+1)[:n+1]
	if n == 0 {
		return 0
	}
	width := func(i int) int { return int(t.inCells(k.Capacity-k.Items[min(i, n-1)].Weight)) + 1 }
	total := 0
	for i := range n + 1 {
		total += width(i)
	}
	t.cells = slices.Grow(t.cells[:0], total)[:total]
	free := t.cells
	for i := range t.rows {
		t.rows[i], free = free[:width(i)], free[width(i):]
	}
	for need := range t.rows[n] {
		t.rows[n][need] = min(int64(need), 1) * impossible
	}
	excess := k.Excess >> t.shift
	if t.shift > 0 {
		excess += k.Capacity/k.Items[n-1].Weight + 2 // Each item gains up to a cell.
	}
	for i := n - 1; i >= 0; i-- {
		work += t.addItem(&k.Items[i], t.rows[i], t.rows[i+1], excess)
	}
	t.buildRates(k)
	return work / 2
}

// addItem fills a row from the one after it, adding copies in doubling batches, and returns the cells that it visited.
func (t *table) addItem(item *Item, row, after []int64, excess int64) (work int) {
	copy(row, after)
	weight := t.inCells(item.Weight)
	left := min(item.Limit, arith.CeilDiv(int64(len(row)-1), weight))
	for batch := int64(1); left > 0; batch *= 2 {
		batch = min(batch, left)
		left -= batch
		reach, price := batch*weight, min(arith.Product(batch, item.Price).Capped(), impossible)
		if reach < int64(len(row)) {
			lower(row[reach:], row, price)
		}
		for need := max(1, reach-excess); need < min(reach, int64(len(row))); need++ {
			row[need] = min(row[need], price)
		}
		work += len(row)
	}
	return work
}

// lower sets to[c] = min(to[c], from[c] + price), from the top down, so that from may lie below it in the same row.
func lower(to, from []int64, price int64) {
	from = from[:len(to)]
	for c := len(to) - 1; c >= 0; c-- {
		to[c] = min(to[c], from[c]+price)
	}
}

func (t *table) buildRates(k *Knapsack) {
	n := len(k.Items)
	t.cheapest, t.rate = slices.Grow(t.cheapest[:0], n)[:n], slices.Grow(t.rate[:0], n)[:n]
	t.rateShift = uint(bits.Len64(uint64(k.Capacity)))
	best := n - 1
	for i := n - 1; i >= 0; i-- {
		own, other := &k.Items[i], &k.Items[best]
		if !arith.Product(other.Price, own.Weight).Less(arith.Product(own.Price, other.Weight)) {
			best = i
		}
		t.cheapest[i] = best
		rate, _ := arith.Product(k.Items[best].Price, 1<<t.rateShift).DivMod(k.Items[best].Weight)
		t.rate[i] = uint64(rate)
	}
}

// byRate is the price of a weight if it were all made up at the best rate from an index on, or at most 1 less.
func (t *table) byRate(from int, need int64) int64 {
	if from == len(t.rate) {
		return impossible
	}
	high, low := bits.Mul64(uint64(need), t.rate[from])
	return int64(min(high<<(64-t.rateShift)|low>>t.rateShift, impossible))
}

func (t *table) bound(from int, need int64) int64 {
	if t.shift == 0 {
		return t.rows[from][need]
	}
	return max(t.rows[from][t.inCells(need)], t.byRate(from, need))
}
