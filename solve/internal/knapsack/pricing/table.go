package pricing

import (
	"math"
	"math/bits"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
)

// impossible is the value of a room that cannot be filled to within the waste limit.
const impossible = -1 << 62

// table bounds the value that the items from some index on can add to a bin.
//
// It is a knapsack dynamic program over weights in cells of 2^shift units. Weights are rounded down for packing and up
// for covering, which is a relaxation: whatever fits still fits, and whatever fills a bin still does. With no shift
// and a row for every item it is exact, but for conflicts. With a large capacity it stays small, and bounds less well.
type table struct {
	shift uint
	// roundUp is added to a weight before it is shifted.
	roundUp int64
	cells   []int64
	// rows[i] is for the items from i on, and perhaps a few heavier ones.
	rows [][]int64
	// weightless[i] is the value of those items that the shift makes weigh nothing.
	weightless []int64
	// ratio[i] is the best ratio of value to weight from i on, without its sign, times 2^ratioShift.
	// It is rounded so that bounds stay true.
	ratio      []uint64
	ratioShift uint
	// cost is the work of the last build, in cells.
	cost int
}

func (t *table) inCells(weight int64) int64 { return (weight + t.roundUp) >> t.shift }

func (t *table) build(k *Knapsack) {
	t.roundUp = 0
	if k.Covering {
		t.roundUp = 1<<t.shift - 1
	}
	n := len(k.Items)
	t.rows, t.weightless = resized(t.rows, n+1), resized(t.weightless, n+1)
	// An item's row is read only after an item at least as heavy is in the bin, so it need not span the capacity.
	width := func(i int) int { return int(t.inCells(k.Capacity-k.Items[i].Weight)) + 1 }
	canFollow := func(i int) bool { return k.Covering || 2*k.Items[i].Weight <= k.Capacity }
	total := 0
	for i := range n {
		if canFollow(i) {
			total += width(i)
		}
	}
	stride := 1 + total/max(mostCells, 4*width(n-1))
	t.cells = resized(t.cells, total/stride+3*width(n-1))
	free := t.cells
	previous := free[:width(n-1)]
	free = free[len(previous):]
	excess := t.fillEmptyRow(k, previous)
	t.rows[n], t.weightless[n] = previous, 0
	t.cost = len(previous)
	for end := n; end > 0; end -= stride {
		row, start := previous[:width(end-1)], max(0, end-stride)
		source := row
		if canFollow(end - 1) {
			row, free = free[:len(row)], free[len(row):]
		}
		for i := end - 1; i >= start; i-- {
			t.rows[i], t.weightless[i] = row, t.weightless[i+1]
			if canFollow(i) {
				t.addItem(i, &k.Items[i], row, source, excess)
				source = row
			}
		}
		previous = row
	}
	t.buildRatios(k)
}

// fillEmptyRow fills the row for no items. It returns the cells by which a pattern may pass the capacity.
func (t *table) fillEmptyRow(k *Knapsack, row []int64) (excess int64) {
	waste := k.Waste >> t.shift
	if t.shift > 0 {
		// Rounding moves each item's weight by up to one cell, and the waste's too.
		waste += min(k.Capacity/k.Items[len(k.Items)-1].Weight, k.Pieces) + 1
	}
	if k.Covering {
		waste, excess = 0, waste+min(1, int64(t.shift)) // A covering pattern has one item more than would fit.
	}
	clear(row)
	for room := len(row) - 1; int64(room) > waste; room-- {
		row[room] = impossible
	}
	return excess
}

// addItem fills row from source, which may be the same slice, with the copies of one more item allowed.
func (t *table) addItem(i int, item *Item, row, source []int64, excess int64) {
	weight := t.inCells(item.Weight)
	if weight == 0 {
		copy(row, source)
		t.weightless[i] = min(t.weightless[i]+item.Value*item.Limit, ValueLimit)
		return
	}
	most := min(item.Limit, (int64(len(row)-1)+min(excess, weight-1))/weight)
	if most == 0 {
		copy(row, source)
	}
	for copies := range arith.BinarySplit(most) {
		value := copies * item.Value
		if item.Value < 0 {
			value = -min(arith.Product(copies, -item.Value).Capped(), ValueLimit)
		}
		shift := int(min(copies*weight, int64(len(row))))
		if &row[0] != &source[0] {
			copy(row[:shift], source)
		}
		relax(row[shift:], source[shift:], source, value)
		for need := max(1, copies*weight-excess); need < int64(shift); need++ {
			row[need] = max(row[need], value)
		}
		source = row
		t.cost += len(row) - shift
	}
}

func (t *table) buildRatios(k *Knapsack) {
	if t.shift == 0 && !k.Covering {
		return
	}
	n := len(k.Items)
	t.ratio = resized(t.ratio, n+1)
	t.ratioShift = uint(bits.Len64(uint64(k.Capacity))) + 1
	t.ratio[n] = 0
	if k.Covering {
		t.ratio[n] = math.MaxInt64
	}
	for i, item := range slices.Backward(k.Items) {
		ratio := arith.Product(max(item.Value, -item.Value), 1<<t.ratioShift).Div(item.Weight)
		if k.Covering {
			t.ratio[i] = min(t.ratio[i+1], uint64(ratio), math.MaxInt64-1)
		} else {
			t.ratio[i] = max(t.ratio[i+1], uint64(ratio)+1)
		}
	}
}

// byRatio is the value, without its sign, of a weight that is all made up at the best ratio from an index on.
func (t *table) byRatio(from int, weight int64) int64 {
	high, low := bits.Mul64(uint64(weight), t.ratio[from])
	return int64(high<<(64-t.ratioShift) | low>>t.ratioShift)
}

func (t *table) bound(from int, room int64) int64 {
	if t.shift == 0 {
		return t.rows[from][room]
	}
	return min(t.rows[from][room>>t.shift]+t.weightless[from], t.byRatio(from, room))
}

func (t *table) coveringBound(from int, need int64) int64 {
	return min(t.rows[from][t.inCells(need)], -t.byRatio(from, need))
}

func resized[T int32 | int64 | uint64 | []int64](values []T, size int) []T {
	if cap(values) < size {
		return make([]T, size, size+size/8)
	}
	return values[:size]
}

// relaxPortable sets to[c] = max(keep[c], take[c] + value), from the top down,
// so that to may be keep, and take may lie below it in the same row.
func relaxPortable(to, keep, take []int64, value int64) {
	keep, take = keep[:len(to)], take[:len(to)]
	for c := len(to) - 1; c >= 0; c-- {
		to[c] = max(keep[c], take[c]+value)
	}
}
