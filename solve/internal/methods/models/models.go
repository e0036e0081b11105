// Package models solves a problem's integer programs, by the built-in search or by an outside back end.
package models

import (
	"errors"
	"math"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/branchprice"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/internal/lp/backend"
	"github.com/binstep/binstep/solve/internal/lp/flow"
	"github.com/binstep/binstep/solve/internal/lp/mip"
	"github.com/binstep/binstep/solve/internal/problem/variant"
)

// Solver works with one of a problem's models.
type Solver struct {
	*scoreboard.Worker
	Variant  *variant.Variant
	Model    variant.Model
	Instance *instances.Instance
	// Backend is nil for the built-in search.
	Backend *backend.Backend
}

// Failure is an error of a method that did apply.
type Failure struct{ error }

func (f Failure) Unwrap() error { return f.error }

// attempt says how a formulation is to be solved.
type attempt struct {
	// ceiling is the most that a wanted packing may cost.
	ceiling int64
	// proves says that the formulation holds every packing within the ceiling, so that exhausting it gives a bound.
	proves bool
	// nodes limits the built-in search, and share a back end's part of the time left.
	nodes int
	share float64
}

// Solve builds the model and solves it whole.
func (s Solver) Solve() error {
	f, err := s.Model.Build(s.Problem, s.Stopped)
	if err == nil {
		if s.Model.Introduce != nil {
			s.Model.Introduce(s.Worker, f)
		}
		err = s.solve(f, attempt{ceiling: scoreboard.PastLimit, proves: true, nodes: math.MaxInt, share: 1})
	}
	// The model gets no head start, but no run ends with less than first fit would give.
	variant.Prime(s.Variant, s.Worker)
	// The time that a back end has left goes to the pattern LP, whose bound is exact at any size.
	lp := s.Variant.Patterns
	if lp != nil && err == nil && s.Backend != nil && !s.Done() && branchprice.Admit(s.Problem) == nil {
		lp.NewEngine(s.Worker).Relax()
	}
	return s.unlessStopped(err)
}

// unlessStopped drops an error that only says that time ran out.
func (s Solver) unlessStopped(err error) error {
	if s.Context.Err() == nil && !s.Stopped() || errors.As(err, &Failure{}) {
		return err
	}
	return nil
}

func (s Solver) solve(f *flow.Formulation, a attempt) error {
	scoreboard.Tell(s.Trace, steps.Model{Variables: int64(len(f.Variables)), Constraints: int64(len(f.Rows))})
	if s.Backend != nil {
		return s.solveOutside(f, a)
	}
	search := mip.NewSearch(&f.Model, s.Worker)
	_, bound := search.Relax()
	if a.proves {
		s.Raise(scoreboard.Proof{Kind: reasons.Model, Bound: min(bound, a.ceiling+1)})
	}
	complete := search.Run(a.ceiling, a.nodes, func(values []float64) { s.offer(f, values) })
	switch {
	case complete && a.proves:
		s.Raise(scoreboard.Proof{Kind: reasons.Search, Bound: min(s.Upper(), a.ceiling+1)})
	case a.proves:
		s.Obstacle = "the model's numbers are too large for its LP, in floating point, to find a branch; try auto"
	}
	return nil
}

// offer makes a packing of a solution, and reports whether its own bins held every item.
func (s Solver) offer(f *flow.Formulation, values []float64) (exact bool) {
	return s.Model.Offer(s.Worker, f.Whole(values, s.tellSplit))
}
