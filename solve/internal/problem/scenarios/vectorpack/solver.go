// Package vectorpack solves bin packing with scenarios (Borges et al.), in which one packing must fit in
// every scenario, and the bin count of the worst scenario is minimised. An item is a vector: it has its weight in the
// scenarios that it belongs to, and 0 in the others. There is one bin size.
//
// From the paper come the approximation (Complete), the APTAS, the variable neighbourhood search and the pricing
// problem for package itemsets. The simulated annealing is binstep's own.
package vectorpack

import (
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

// Solver holds a problem's items one by one, heaviest first.
type Solver struct {
	worker    *scoreboard.Worker
	capacity  int64
	scenarios int
	weights   []int64
	kinds     []int
	// in lists each item's scenarios, and sets has the same as bits.
	in    [][]int32
	sets  []set
	union set
	// fullWork is the work that the last exact pricing took.
	fullWork int64
	// prices holds the scenarios' dual prices from the last LP with no bin fixed, or is nil before the first.
	prices []int64
	// nearest is the packing with the least excess that Complete has made since the last annealing.
	nearest *layout
}

func rulesOf(p *pack.Problem) *rules.Scenarios { return p.Rules.(*rules.Scenarios) }

// Count returns how many scenarios a problem has.
func Count(p *pack.Problem) int { return len(rulesOf(p).Numbers) }

// New lists a worker's items one by one.
func New(worker *scoreboard.Worker) *Solver {
	p := worker.Problem
	s := &Solver{worker: worker, capacity: p.Capacity, scenarios: Count(p)}
	s.weights, s.kinds = p.Singles()
	for _, kind := range s.kinds {
		s.in = append(s.in, rulesOf(p).Of[kind])
		s.sets = append(s.sets, newSet(s.scenarios, rulesOf(p).Of[kind]))
	}
	s.union = newSet(s.scenarios, nil)
	return s
}

// Best returns the worker's best packing as sets of items.
func (s *Solver) Best() [][]int { return s.worker.Problem.Sets(s.worker.Outcome().Packing) }

// Complete packs the items that the sets leave by first fit decreasing, and then merges bins until no two fit
// together. With no sets, this is the paper's approximation: a vector packing, made minimal.
func (s *Solver) Complete(sets [][]int) {
	l := s.newLayout(sets)
	for item, bin := range l.binOf {
		if bin < 0 {
			l.firstFit(item, -1)
		}
	}
	for a := range l.bins {
		for b := a + 1; b < len(l.bins) && len(l.bins[a]) > 0; b++ {
			fits := true
			for k := 0; fits && k < s.scenarios; k++ {
				fits = l.loads[a][k]+l.loads[b][k] <= s.capacity
			}
			for fits && len(l.bins[b]) > 0 {
				l.move(l.bins[b][0], a)
			}
		}
	}
	l.offer()
	if s.nearest == nil || l.excess() < s.nearest.excess() {
		s.nearest = l
	}
}
