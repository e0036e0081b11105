package parity

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
)

// splitIntoLots divides each kind into lots of 1, 2, 4, … copies, from which any count that fits a bin can be made.
func splitIntoLots(p *pack.Problem) (lots []pack.Entry) {
	for kind, weight := range p.Weights {
		left := min(p.Demands[kind], p.Capacity/weight)
		for size := int64(1); left > 0; size *= 2 {
			lots = append(lots, pack.Entry{Kind: kind, Count: min(size, left)})
			left -= size
		}
	}
	return lots
}

// knapsack finds the most valuable set of items for every room and every remainder of their marks.
// A cell is the room times the modulus, plus the remainder.
type knapsack struct {
	problem *pack.Problem
	lots    []pack.Entry
	marks   marks
	best    []int64
	// taken says, for each lot and cell, whether the lot is in the best set of the lots up to it.
	taken []bool
}

// unreachable stays negative whatever values are added to it.
const unreachable = math.MinInt64 / 2

// back returns how many cells lie between one with this remainder, and the one that it has without a lot.
func (k *knapsack) back(lot pack.Entry, remainder int64) int64 {
	modulus := k.marks.modulus
	without := (remainder + (modulus-k.marks.kinds[lot.Kind])*lot.Count) % modulus
	return modulus*lot.Count*k.problem.Weights[lot.Kind] + remainder - without
}

func (k *knapsack) fill(values []int64, m marks) {
	cells := m.modulus * (k.problem.Capacity + 1)
	k.marks = m
	if k.best == nil {
		k.best, k.taken = make([]int64, cells), make([]bool, cells*int64(len(k.lots)))
	}
	best, before := k.best, make([]int64, cells)
	for cell := range cells {
		best[cell] = unreachable * min(1, cell%m.modulus)
	}
	clear(k.taken)
	for i, lot := range k.lots {
		copy(before, best)
		value, taken := lot.Count*values[lot.Kind], k.taken[int64(i)*cells:]
		for remainder := range m.modulus {
			back := k.back(lot, remainder)
			for cell := m.modulus*lot.Count*k.problem.Weights[lot.Kind] + remainder; cell < cells; cell += m.modulus {
				if with := before[cell-back] + value; with > best[cell] {
					best[cell], taken[cell] = with, true
				}
			}
		}
	}
}

func (k *knapsack) items(cell int64) (entries []pack.Entry) {
	for i, lot := range slices.Backward(k.lots) {
		if k.taken[int64(i*len(k.best))+cell] {
			entries = append(entries, lot)
			cell -= k.back(lot, cell%k.marks.modulus)
		}
	}
	return pack.Tidy(entries)
}
