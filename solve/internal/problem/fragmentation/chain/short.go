package chain

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
)

// ShortChains offers packings of many short chains. For a given number of bins, each
// further chain saves a cut, provided that all together waste no more than the bins allow.
func (s *Solver) ShortChains() {
	// It tries each amount of waste in turn, which only pays where the capacity is small.
	if !s.hasTable() {
		return
	}
	capacity := s.problem.Capacity
	slack := arith.Product(s.wantedBins(), capacity).Sub(arith.Widen(s.totalWeight())).Capped()
	for allowed := int64(0); allowed < capacity && allowed <= slack && !s.worker.Done(); allowed += 1 + allowed/2 {
		s.Complete(s.shortChains(allowed, slack))
	}
}

// shortChains takes chains greedily, the fewest items first, that each waste at most allowed.
func (s *Solver) shortChains(allowed, slack int64) (sets [][]int) {
	const mostItems = 6
	f := finder{Solver: s, taken: make([]bool, len(s.weights)), byRemainder: map[int64][]int{}}
	for item, weight := range s.weights {
		f.byRemainder[weight%s.problem.Capacity] = append(f.byRemainder[weight%s.problem.Capacity], item)
	}
	for size := 1; size <= mostItems; size++ {
		for first := 0; first < len(s.weights) && !s.worker.Done(); first++ {
			if f.taken[first] {
				continue
			}
			f.allowed, f.work = min(allowed, slack), 10_000
			if set := f.extend(first, 0, size-1); set != nil {
				sets = append(sets, set)
				slack -= s.waste(s.load(set))
			}
		}
	}
	return sets
}

type finder struct {
	*Solver
	taken       []bool
	byRemainder map[int64][]int
	allowed     int64
	work        int
}

// extend adds an item to a chain of this load, and then so many more. It keeps them only if the chain ends well.
func (f *finder) extend(item int, load int64, more int) (set []int) {
	f.taken[item] = true
	load += f.weights[item]
	room := f.waste(load)
	if more == 0 && room <= f.allowed {
		return []int{item}
	}
	for wasted := int64(0); more == 1 && wasted <= f.allowed && set == nil && f.work > 0; wasted++ {
		f.work--
		fitting := f.byRemainder[(room-wasted+f.problem.Capacity)%f.problem.Capacity]
		if at := slices.IndexFunc(fitting, func(last int) bool { return !f.taken[last] }); at >= 0 {
			set = f.extend(fitting[at], load, 0)
		}
	}
	for next := item + 1; more > 1 && next < len(f.weights) && set == nil && f.work > 0; next++ {
		if !f.taken[next] {
			set = f.extend(next, load, more-1)
		}
	}
	if set == nil {
		f.taken[item] = false
		return nil
	}
	return append(set, item)
}
