package mip

import (
	"math"

	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/internal/lp/simplex"
)

// Search is a depth-first branch-and-bound on one model.
type Search struct {
	model  *Model
	worker *scoreboard.Worker
	// lp is nil if time was up before it was loaded.
	lp           *simplex.LP
	unit         float64
	lower, upper []int64
	proof        lagrangian
	values       []float64

	offer   func(values []float64)
	ceiling int64
	nodes   int
	// gaveUp says that some node was left with neither a bound nor a branch.
	gaveUp bool
}

// NewSearch loads a model. The worker's best packing is the one to beat.
func NewSearch(m *Model, worker *scoreboard.Worker) *Search {
	n := len(m.Variables)
	s := &Search{model: m, worker: worker, lower: make([]int64, n), values: make([]float64, n)}
	s.lp, s.unit = m.load(worker.Stopped)
	for _, v := range m.Variables {
		s.upper = append(s.upper, v.Upper)
	}
	return s
}

// Relax solves the LP under the current bounds. It returns the values, or nil,
// and a proven bound on the cost, which is Free if nothing is feasible.
func (s *Search) Relax() (values []float64, bound int64) {
	if s.lp == nil {
		return nil, 0
	}
	switch s.lp.Solve(s.worker.Stopped) {
	case simplex.Optimal:
		s.proof.evaluate(s.model, s.lp.Duals(), s.unit, s.lower, s.upper)
		for j := range s.values {
			s.values[j] = s.lp.Value(j)
		}
		return s.values, s.proof.cost()
	case simplex.Infeasible:
		s.proof.evaluate(s.model, s.lp.Duals(), 0, s.lower, s.upper)
		if s.proof.total.Sign() > 0 {
			return nil, Free
		}
	default:
	}
	return nil, 0
}

// Value returns the cost of the last LP solution.
func (s *Search) Value() float64 {
	if s.lp == nil {
		return 0
	}
	return s.unit * s.lp.Objective()
}

// Usable reports, for each variable, whether the last LP's reduced costs allow it in a solution within a target.
func (s *Search) Usable(target int64) []bool {
	usable, spare := make([]bool, len(s.values)), s.proof.spare(target)
	for j := range usable {
		usable[j] = s.proof.reduced[j] <= spare
	}
	return usable
}

// ReducedCost returns what the last LP's bound would rise by with each unit of a variable. It is only for display.
func (s *Search) ReducedCost(j int) float64 {
	return float64(s.proof.reduced[j]) / float64(max(1, s.proof.scale))
}

// Run looks for solutions that cost at most ceiling and beat the worker's best, and
// hands offer each node's LP solution to make a packing of. It reports whether
// it searched the whole tree within so many nodes.
func (s *Search) Run(ceiling int64, nodes int, offer func(values []float64)) (complete bool) {
	s.ceiling, s.nodes, s.offer = ceiling, nodes, offer
	s.gaveUp = false
	s.visit()
	return !s.gaveUp && s.nodes > 0 && !s.worker.Done()
}

func (s *Search) target() int64 { return min(s.ceiling, s.worker.Upper()-1) }

func (s *Search) visit() {
	s.nodes--
	values, bound := s.Relax()
	if values != nil && bound <= s.target() {
		if s.worker.Trace != nil {
			scoreboard.Tell(s.worker.Trace, steps.Model{LP: s.Value()})
		}
		s.offer(values)
	}
	if s.worker.Done() {
		return
	}
	if bound > s.target() {
		scoreboard.Tell(s.worker.Trace, steps.OverTarget{Target: s.target()})
		return
	}
	j := s.fractional(values)
	if j < 0 {
		s.gaveUp = true
		return
	}
	value, depth := values[j], s.worker.Trace.Depth()
	lower, upper, below := s.lower[j], s.upper[j], int64(value)
	defer s.deactivate()()
	// Rounding up first dives toward a packing.
	for _, side := range [][2]int64{{below + 1, upper}, {lower, below}} {
		if s.nodes <= 0 || s.worker.Done() || bound > s.target() {
			break
		}
		step := steps.VariableBranch{Reason: reasons.VariableUp, Variable: int64(j), Limit: side[0], LP: value}
		if side[0] == lower {
			step.Reason, step.Limit = reasons.VariableDown, below
		}
		scoreboard.Tell(s.worker.Trace, step)
		s.bound(j, side[0], side[1])
		s.visit()
		s.worker.Trace.Retreat(depth, s.nodes > 0 && !s.gaveUp)
	}
	s.bound(j, lower, upper)
}

func (s *Search) bound(j int, lower, upper int64) {
	s.lower[j], s.upper[j] = lower, upper
	s.lp.SetColumn(j, float64(lower), side(upper))
}

// deactivate holds down the variables whose reduced cost alone would pass the target, and returns the undoing.
func (s *Search) deactivate() (restore func()) {
	var held []int
	var uppers []int64
	spare := s.proof.spare(s.target())
	for j, reduced := range s.proof.reduced {
		if reduced > spare && s.upper[j] > s.lower[j] {
			held, uppers = append(held, j), append(uppers, s.upper[j])
			s.bound(j, s.lower[j], s.lower[j])
		}
	}
	return func() {
		for i, j := range held {
			s.bound(j, s.lower[j], uppers[i])
		}
	}
}

// fractional returns the variable closest to its next whole number, or −1.
func (s *Search) fractional(values []float64) int {
	chosen, best := -1, 0.0
	for j, value := range values {
		score := value - math.Floor(value)
		if score < 1e-6 || score > 1-1e-6 {
			continue
		}
		if s.model.Variables[j].First {
			score++
		}
		if score > best {
			chosen, best = j, score
		}
	}
	return chosen
}
