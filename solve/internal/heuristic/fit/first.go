package fit

import (
	"math"
	"math/bits"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
)

// firstFit fills one bin at a time with the first rows that fit, which gives the same packing as placing one item at a
// time. It repeats each bin for as long as the bin's rows have copies.
func firstFit(p *pack.Problem, order []pack.Entry) pack.Packing {
	left := make([]int64, len(order))
	for row, item := range order {
		left[row] = item.Count
	}
	rows := newMinTree(p, order)
	packing := make(pack.Packing, 0, min(int64(len(order)), p.Total().CeilDiv(p.Capacity)))
	const binEntries = 16 // Bins share large buffers, to save allocations. A new bin gets room for this many entries.
	var entries []pack.Entry
	for row := rows.first(0, p.Capacity); row >= 0; row = rows.first(row, p.Capacity) {
		if cap(entries) < binEntries {
			entries = make([]pack.Entry, 0, binEntries+len(order)/4)
		}
		pattern := pack.Pattern{Count: math.MaxInt64}
		free, pieces := p.Capacity, p.PieceLimit()
		for next := row; next >= 0 && pieces > 0; next = rows.first(next+1, free) {
			weight, copies := rows.tree[rows.leaves+next], int64(1)
			if left[next] > 1 {
				copies = min(left[next], free/weight, pieces)
			}
			entries = append(entries, pack.Entry{Kind: next, Count: copies})
			pattern.Count = min(pattern.Count, left[next]/copies)
			free -= copies * weight
			pieces -= copies
		}
		pattern.Items, entries = slices.Clip(entries), entries[len(entries):]
		for _, entry := range pattern.Items {
			left[entry.Kind] -= entry.Count * pattern.Count
			if left[entry.Kind] == 0 {
				rows.remove(entry.Kind)
			}
		}
		packing = append(packing, pattern)
	}
	return packing
}

// minTree is a tournament tree over the rows' weights: each node holds the least weight below it.
type minTree struct {
	tree   []int64
	leaves int
}

func newMinTree(p *pack.Problem, order []pack.Entry) *minTree {
	m := &minTree{leaves: 1 << bits.Len(uint(len(order)))}
	m.tree = slices.Repeat([]int64{math.MaxInt64}, 2*m.leaves)
	for row, item := range order {
		m.tree[m.leaves+row] = p.Weights[item.Kind]
	}
	for node := m.leaves - 1; node > 0; node-- {
		m.tree[node] = min(m.tree[2*node], m.tree[2*node+1])
	}
	return m
}

func (m *minTree) remove(row int) {
	node := m.leaves + row
	m.tree[node] = math.MaxInt64
	for node /= 2; node > 0; node /= 2 {
		least := min(m.tree[2*node], m.tree[2*node+1])
		if m.tree[node] == least {
			return
		}
		m.tree[node] = least
	}
}

// first returns the first row from start on that weighs at most limit, or −1.
func (m *minTree) first(start int, limit int64) int {
	if m.tree[1] > limit {
		return -1
	}
	node := m.leaves + start
	for m.tree[node] > limit {
		// Climb while this is a right child, then step to the subtree on the right.
		node = (node + 1) >> bits.TrailingZeros(uint(node+1))
		if node == 1 {
			return -1
		}
	}
	for node < m.leaves {
		node *= 2
		if m.tree[node] > limit {
			node++
		}
	}
	return node - m.leaves
}
