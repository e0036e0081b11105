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
	// lp is nil if time ran out before the model was loaded. Its costs are the model's divided by unit.
	lp           *simplex.LP
	unit         float64
	lower, upper []int64
	proof        lagrangian
	values       []float64

	offer   func(values []float64)
	ceiling int64
	nodes   int
	// gaveUp says that some node could be neither pruned nor branched on, so the search proves nothing.
	gaveUp bool
}

// NewSearch loads a model. The worker's best packing is the incumbent.
func NewSearch(m *Model, worker *scoreboard.Worker) *Search {
	n := len(m.Variables)
	s := &Search{model: m, worker: worker, lower: make([]int64, n), values: make([]float64, n)}
	s.lp, s.unit = m.load(worker.Stopped)
	for _, v := range m.Variables {
		s.upper = append(s.upper, v.Upper)
	}
	return s
}

// Relax solves the LP under the current bounds. It returns the LP's solution, or nil, and a proven lower
// bound on the cost, which is Free if the LP is infeasible.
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
	usable, gap := make([]bool, len(s.values)), s.proof.gap(target)
	for j := range usable {
		usable[j] = s.proof.reduced[j] <= gap
	}
	return usable
}

// ReducedCost returns a variable's reduced cost in the last LP. It is only for display.
func (s *Search) ReducedCost(j int) float64 {
	return float64(s.proof.reduced[j]) / float64(max(1, s.proof.scale))
}

// Run looks for solutions that cost at most ceiling and beat the incumbent. It passes each node's LP solution to
// offer, which may make a packing of it. Run reports whether it searched the whole tree within the node budget.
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
	defer s.fixByReducedCost()()
	// Rounding up first dives toward a packing.
	for _, branch := range [][2]int64{{below + 1, upper}, {lower, below}} {
		if s.nodes <= 0 || s.worker.Done() || bound > s.target() {
			break
		}
		step := steps.VariableBranch{Reason: reasons.VariableUp, Variable: int64(j), Limit: branch[0], LP: value}
		if branch[0] == lower {
			step.Reason, step.Limit = reasons.VariableDown, below
		}
		scoreboard.Tell(s.worker.Trace, step)
		s.setBounds(j, branch[0], branch[1])
		s.visit()
		s.worker.Trace.Retreat(depth, s.nodes > 0 && !s.gaveUp)
	}
	s.setBounds(j, lower, upper)
}

func (s *Search) setBounds(j int, lower, upper int64) {
	s.lower[j], s.upper[j] = lower, upper
	s.lp.SetColumn(j, float64(lower), floatBound(upper))
}

// fixByReducedCost fixes each variable whose reduced cost exceeds the gap to the target at its lower bound.
func (s *Search) fixByReducedCost() (restore func()) {
	var fixed []int
	var uppers []int64
	gap := s.proof.gap(s.target())
	for j, reduced := range s.proof.reduced {
		if reduced > gap && s.upper[j] > s.lower[j] {
			fixed, uppers = append(fixed, j), append(uppers, s.upper[j])
			s.setBounds(j, s.lower[j], s.lower[j])
		}
	}
	return func() {
		for i, j := range fixed {
			s.setBounds(j, s.lower[j], uppers[i])
		}
	}
}

// fractional returns the variable with the largest fractional part, preferring those marked First, or −1 if none.
func (s *Search) fractional(values []float64) int {
	chosen, best := -1, 0.0
	for j, value := range values {
		score := value - math.Floor(value)
		if score < integralityTolerance || score > 1-integralityTolerance {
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
