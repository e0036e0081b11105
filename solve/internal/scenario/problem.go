// Package scenario solves bin packing with scenarios (Borges et al.): one packing
// must serve every scenario, and the worst scenario's bin count is minimised.
package scenario

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/scoreboard"
)

// MostCells bounds items times scenarios, the size of a table of loads.
const MostCells = 4_000_000

// Solver holds a job's items one by one, heaviest first.
type Solver struct {
	worker    *scoreboard.Worker
	capacity  int64
	scenarios int
	weights   []int64
	kinds     []int
	in        [][]int32
	// nearest is the packing with the least excess that Complete has made since the last annealing.
	nearest *layout
}

// New expands a job's problem.
func New(worker *scoreboard.Worker) *Solver {
	p := worker.Problem
	s := &Solver{worker: worker, capacity: p.Capacity, scenarios: p.ScenarioCount}
	for kind, weight := range p.Weights {
		for range p.Demands[kind] {
			s.weights, s.kinds, s.in = append(s.weights, weight), append(s.kinds, kind), append(s.in, p.Scenarios[kind])
		}
	}
	return s
}

// Alone returns one scenario as plain bin packing.
func Alone(p *pack.Problem, scenario int) *pack.Problem {
	var weights []int64
	for kind, weight := range p.Weights {
		if slices.Contains(p.Scenarios[kind], int32(scenario)) {
			weights = append(weights, slices.Repeat([]int64{weight}, int(p.Demands[kind]))...)
		}
	}
	return pack.New(p.Capacity, weights...)
}

// Best returns the job's best packing as sets of items.
func (s *Solver) Best() [][]int { return s.worker.Problem.Sets(s.worker.Outcome().Packing) }

// Complete packs the items that the sets leave by first fit decreasing, and then
// merges bins until no two can be. With no sets that is the paper's approximation:
// a vector packing, made minimal.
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
