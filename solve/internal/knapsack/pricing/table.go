package pricing

import (
	"math"
	"math/bits"
)

// impossible marks a room that cannot be filled to within the waste limit.
const impossible = -1 << 62

// table bounds the value that the items from some index on can add to a bin.
//
// It is a knapsack dynamic program over weights shifted right, which is a
// relaxation: whatever fits still fits. With no shift and a row for every item
// it is exact. With a large capacity it stays small, and the search does the rest.
type table struct {
	shift uint
	cells []int64
	// rows[i] covers the items from i on, and perhaps a few heavier ones.
	rows [][]int64
	// weightless[i] is the value of those items that the shift makes weigh nothing.
	weightless []int64
	// ratio[i] is the most value per weight from i on, times 2^ratioShift, rounded up.
	ratio      []uint64
	ratioShift uint
	// cost is the work of the last build, in cells.
	cost int
}

const (
	// mostCells keeps a table within 32 MB; past it, items share rows.
	mostCells = 4 << 20
	// widestRow bounds the resolution.
	widestRow = 1 << 21
)

func (t *table) build(k *Knapsack) {
	items := k.Items
	n := len(items)
	t.rows, t.weightless = resized(t.rows, n+1), resized(t.weightless, n+1)
	width := func(i int) int { return int((k.Capacity-items[i].Weight)>>t.shift) + 1 }
	total := 0
	for i := range items {
		if 2*items[i].Weight <= k.Capacity {
			total += width(i)
		}
	}
	stride := 1 + total/max(mostCells, 4*width(n-1))
	t.cells = resized(t.cells, total/stride+3*width(n-1))
	free := t.cells
	previous := free[:width(n-1)]
	free = free[len(previous):]
	t.fillEmptyRow(k, previous)
	t.rows[n], t.weightless[n] = previous, 0
	t.cost = len(previous)
	for end := n; end > 0; end -= stride {
		// Only an item at least as heavy comes before these, so less room than the capacity is ever asked about.
		row, start := previous[:width(end-1)], max(0, end-stride)
		source := row
		if 2*items[end-1].Weight <= k.Capacity {
			row, free = free[:len(row)], free[len(row):]
		}
		for i := end - 1; i >= start; i-- {
			t.rows[i], t.weightless[i] = row, t.weightless[i+1]
			if 2*items[i].Weight <= k.Capacity {
				t.addItem(i, &items[i], row, source)
				source = row
			}
		}
		previous = row
	}
	t.buildRatios(k)
}

func (t *table) fillEmptyRow(k *Knapsack, row []int64) {
	allowed := k.Waste
	if t.shift > 0 {
		// Each item hides up to one cell of its weight.
		allowed = k.Waste>>t.shift + min(k.Capacity/k.Items[len(k.Items)-1].Weight, k.Pieces) + 1
	}
	clear(row)
	for room := len(row) - 1; int64(room) > allowed; room-- {
		row[room] = impossible
	}
}

// addItem fills row from source, which may be the same, adding copies in doubling batches.
func (t *table) addItem(i int, item *Item, row, source []int64) {
	weight := item.Weight >> t.shift
	if weight == 0 {
		copy(row, source)
		t.weightless[i] = min(t.weightless[i]+item.Value*item.Limit, ValueLimit)
		return
	}
	left := min(item.Limit, int64(len(row)-1)/weight)
	if left == 0 {
		copy(row, source)
	}
	for batch := int64(1); left > 0; batch *= 2 {
		batch = min(batch, left)
		shift := int(batch * weight)
		if &row[0] != &source[0] {
			copy(row[:shift], source)
		}
		relax(row[shift:], source[shift:], source, batch*item.Value)
		left -= batch
		source = row
		t.cost += len(row) - shift
	}
}

func (t *table) buildRatios(k *Knapsack) {
	if t.shift == 0 {
		return
	}
	t.ratio = resized(t.ratio, len(k.Items)+1)
	t.ratioShift = uint(bits.Len64(uint64(k.Capacity))) + 1
	t.ratio[len(k.Items)] = 0
	for i := len(k.Items) - 1; i >= 0; i-- {
		high, low := bits.Mul64(uint64(k.Items[i].Value), 1<<t.ratioShift)
		ratio, _ := bits.Div64(high, low, uint64(k.Items[i].Weight))
		t.ratio[i] = max(t.ratio[i+1], ratio+1)
	}
}

// byRatio is the value of the room if it were all filled at the best rate from an index on.
func (t *table) byRatio(from int, room int64) int64 {
	if t.shift == 0 {
		return math.MaxInt64 / 4
	}
	high, low := bits.Mul64(uint64(room), t.ratio[from])
	return int64(high<<(64-t.ratioShift) | low>>t.ratioShift)
}

func (t *table) bound(from int, room int64) int64 {
	if t.shift == 0 {
		return t.rows[from][room]
	}
	return min(t.rows[from][room>>t.shift]+t.weightless[from], t.byRatio(from, room))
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
