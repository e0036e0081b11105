package fit

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// Fullest returns the heaviest subset of the offered items that fits a room, among those that a depth-first search
// finds within a budget of steps. It tries the items in the given order, which therefore breaks ties.
func Fullest(p *pack.Problem, offered []pack.Entry, room int64, steps int) []pack.Entry {
	f := filler{p: p, offered: offered, rest: make([]int64, len(offered)+1), steps: steps, leastFree: room}
	for i, entry := range slices.Backward(offered) {
		f.rest[i] = arith.AddCapped(f.rest[i+1], min(entry.Count, room/p.Weights[entry.Kind])*p.Weights[entry.Kind])
	}
	f.extend(0, room, p.PieceLimit())
	return pack.Tidy(f.best)
}

type filler struct {
	p                    *pack.Problem
	offered, taken, best []pack.Entry
	// rest[i] is an upper bound on the weight that the entries from i on can add.
	rest      []int64
	leastFree int64
	steps     int
}

func (f *filler) extend(from int, free, pieces int64) {
	isFirstDive := f.best == nil
	for i := from; i < len(f.offered) && free-f.rest[i] < f.leastFree && (f.steps > 0 || isFirstDive); i++ {
		kind, weight := f.offered[i].Kind, f.p.Weights[f.offered[i].Kind]
		f.steps--
		for copies := min(f.offered[i].Count, free/weight, pieces); copies > 0 && f.leastFree > 0; copies-- {
			f.taken = append(f.taken, pack.Entry{Kind: kind, Count: copies})
			f.extend(i+1, free-copies*weight, pieces-copies)
			f.taken = f.taken[:len(f.taken)-1]
			f.steps--
			isFirstDive = false
			if f.steps <= 0 {
				return
			}
		}
	}
	if free < f.leastFree {
		f.leastFree, f.best = free, slices.Clone(f.taken)
	}
}

// Subtract takes a bin from Fullest, times over, off the offered items in place, and drops those that run out.
func Subtract(offered, bin []pack.Entry, times int64) []pack.Entry {
	for i, entry := range offered {
		if at, ok := slices.BinarySearchFunc(bin, entry, func(a, b pack.Entry) int { return a.Kind - b.Kind }); ok {
			offered[i].Count -= times * bin[at].Count
		}
	}
	return slices.DeleteFunc(offered, func(entry pack.Entry) bool { return entry.Count == 0 })
}
