package parity

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// binarySplit turns the copies of each kind that fit one bin into the 0-1 items of the knapsack.
func binarySplit(p *pack.Problem) (parts []pack.Entry) {
	for kind, weight := range p.Weights {
		for copies := range arith.BinarySplit(min(p.Demands[kind], p.Capacity/weight)) {
			parts = append(parts, pack.Entry{Kind: kind, Count: copies})
		}
	}
	return parts
}

// knapsack is the pricing problem. Its dynamic program finds the most valuable set of items for every capacity
// and every remainder of the items' marks. A cell's index is the capacity times the modulus, plus the remainder.
type knapsack struct {
	problem *pack.Problem
	parts   []pack.Entry
	marks   marks
	best    []int64
	// taken says, for each part and cell, whether the part is in the best set of the parts up to that one.
	taken []bool
}

// unreachable stays negative whatever values are added to it.
const unreachable = math.MinInt64 / 2

// offset returns how far back, from a cell with this remainder, lies the cell of the same set without a part.
func (k *knapsack) offset(part pack.Entry, remainder int64) int64 {
	modulus := k.marks.modulus
	without := (remainder + (modulus-k.marks.kinds[part.Kind])*part.Count) % modulus
	return modulus*part.Count*k.problem.Weights[part.Kind] + remainder - without
}

func (k *knapsack) fill(values []int64, m marks) {
	cells := m.modulus * (k.problem.Capacity + 1)
	k.marks = m
	if k.best == nil {
		k.best, k.taken = make([]int64, cells), make([]bool, cells*int64(len(k.parts)))
	}
	best, before := k.best, make([]int64, cells)
	for cell := range cells {
		best[cell] = unreachable * min(1, cell%m.modulus)
	}
	clear(k.taken)
	for i, part := range k.parts {
		copy(before, best)
		weight, value := part.Count*k.problem.Weights[part.Kind], part.Count*values[part.Kind]
		taken := k.taken[int64(i)*cells:]
		for remainder := range m.modulus {
			offset := k.offset(part, remainder)
			for cell := m.modulus*weight + remainder; cell < cells; cell += m.modulus {
				if with := before[cell-offset] + value; with > best[cell] {
					best[cell], taken[cell] = with, true
				}
			}
		}
	}
}

func (k *knapsack) items(cell int64) (entries []pack.Entry) {
	for i, part := range slices.Backward(k.parts) {
		if k.taken[int64(i*len(k.best))+cell] {
			entries = append(entries, part)
			cell -= k.offset(part, cell%k.marks.modulus)
		}
	}
	return pack.Tidy(entries)
}
