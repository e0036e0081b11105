package chain

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
)

// ShortChains offers packings made of many short chains. For a given number of bins, each further chain saves a cut,
// as long as the chains together waste no more than the bins can spare.
func (s *Solver) ShortChains() {
	// The search tries each amount of waste in turn, which is too slow for a large capacity.
	if !s.hasTable() {
		return
	}
	capacity := s.problem.Capacity
	slack := arith.Product(s.wantedBins(), capacity).Sub(arith.Widen(s.totalWeight)).Capped()
	for allowed := int64(0); allowed < capacity && allowed <= slack && !s.worker.Done(); allowed += 1 + allowed/2 {
		s.Complete(s.shortChains(allowed, slack))
	}
}

// shortChains greedily takes chains that each waste at most allowed, those with the fewest items first.
func (s *Solver) shortChains(allowed, slack int64) (sets [][]int) {
	f := finder{Solver: s, taken: make([]bool, len(s.weights)), byRemainder: map[int64][]int{}}
	for item, weight := range s.weights {
		f.byRemainder[weight%s.problem.Capacity] = append(f.byRemainder[weight%s.problem.Capacity], item)
	}
	for size := 1; size <= mostChainItems; size++ {
		for first := 0; first < len(s.weights) && !s.worker.Done(); first++ {
			if f.taken[first] {
				continue
			}
			f.allowed, f.work = min(allowed, slack), chainSteps
			if set := f.extend(first, 0, size-1); set != nil {
				sets = append(sets, set)
				slack -= s.waste(s.tails(set...))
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

// extend adds an item to a chain of this load, and then more items. It returns the added items and leaves them taken
// if the chain's waste is allowed, and otherwise returns nil.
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
