package parity

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/bpp"
)

// splitIntoLots divides each kind into lots of 1, 2, 4, … copies, from which any count that fits a bin can be made.
func splitIntoLots(p *bpp.Problem) (lots []bpp.Entry) {
	for kind, weight := range p.Weights {
		for size, left := int64(1), min(p.Demands[kind], p.Capacity/weight); left > 0; size, left = 2*size, left-size {
			lots = append(lots, bpp.Entry{Kind: kind, Count: min(size, left)})
		}
	}
	return lots
}

// knapsack finds the most valuable even and odd set of items for every capacity.
// A cell is twice the room, plus 1 if the set is odd.
type knapsack struct {
	problem *bpp.Problem
	lots    []bpp.Entry
	marks   marks
	best    []int64
	// taken says, for each lot and cell, whether the lot is in the best set of the lots up to it.
	taken []bool
}

// unreachable stays negative whatever values are added to it.
const unreachable = math.MinInt64 / 2

func (k *knapsack) move(lot bpp.Entry) (cells, flip int) {
	if k.marks.kinds[lot.Kind] {
		flip = int(lot.Count % 2)
	}
	return int(2 * lot.Count * k.problem.Weights[lot.Kind]), flip
}

func (k *knapsack) fill(values []int64, m marks) {
	cells := int(2*k.problem.Capacity + 2)
	if k.marks = m; k.best == nil {
		k.best, k.taken = make([]int64, cells), make([]bool, cells*len(k.lots))
	}
	best := k.best
	for cell := 0; cell < cells; cell += 2 {
		best[cell], best[cell+1] = 0, unreachable
	}
	clear(k.taken)
	for i, lot := range k.lots {
		size, flip := k.move(lot)
		value, taken := lot.Count*values[lot.Kind], k.taken[i*cells:]
		for cell := cells - 1; cell >= size; cell-- {
			if with := best[(cell-size)^flip] + value; with > best[cell] {
				best[cell], taken[cell] = with, true
			}
		}
	}
}

func (k *knapsack) items(cell int) (entries []bpp.Entry) {
	for i, lot := range slices.Backward(k.lots) {
		if k.taken[i*len(k.best)+cell] {
			size, flip := k.move(lot)
			entries, cell = append(entries, lot), (cell-size)^flip
		}
	}
	return bpp.Tidy(entries)
}
