package fit

import (
	"math"
	"math/bits"

	"github.com/binstep/binstep/solve/internal/core/pack"
)

// firstFit fills one bin at a time with the first rows that fit, which gives
// the same packing as placing one item at a time, and repeats each bin as often
// as its rows last.
func firstFit(p *pack.Problem, order []pack.Entry) pack.Packing {
	left := make([]int64, len(order))
	rows := newLightest(len(order))
	for row, item := range order {
		left[row], rows.tree[rows.leaves+row] = item.Count, p.Weights[item.Kind]
	}
	rows.build()
	packing := make(pack.Packing, 0, min(int64(len(order)), p.Total().CeilDiv(p.Capacity)))
	var entries []pack.Entry
	for row := rows.first(0, p.Capacity); row >= 0; row = rows.first(row, p.Capacity) {
		if cap(entries) < 16 {
			entries = make([]pack.Entry, 0, 16+len(order)/4)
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
		pattern.Items, entries = entries[:len(entries):len(entries)], entries[len(entries):]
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

// lightest is a tournament tree over the rows' weights.
type lightest struct {
	tree   []int64
	leaves int
}

func newLightest(rows int) *lightest {
	l := &lightest{leaves: 1 << bits.Len(uint(rows))}
	l.tree = make([]int64, 2*l.leaves)
	for leaf := l.leaves + rows; leaf < len(l.tree); leaf++ {
		l.tree[leaf] = math.MaxInt64
	}
	return l
}

func (l *lightest) build() {
	for node := l.leaves - 1; node > 0; node-- {
		l.tree[node] = min(l.tree[2*node], l.tree[2*node+1])
	}
}

func (l *lightest) remove(row int) {
	node := l.leaves + row
	l.tree[node] = math.MaxInt64
	for node /= 2; node > 0; node /= 2 {
		least := min(l.tree[2*node], l.tree[2*node+1])
		if l.tree[node] == least {
			return
		}
		l.tree[node] = least
	}
}

// first returns the first row from start on that weighs at most limit, or −1.
func (l *lightest) first(start int, limit int64) int {
	if l.tree[1] > limit {
		return -1
	}
	node := l.leaves + start
	for l.tree[node] > limit {
		// Climb while this is a right child, then step to the subtree on the right.
		node = (node + 1) >> bits.TrailingZeros(uint(node+1))
		if node == 1 {
			return -1
		}
	}
	for node < l.leaves {
		node *= 2
		if l.tree[node] > limit {
			node++
		}
	}
	return node - l.leaves
}
