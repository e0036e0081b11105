package models

import (
	"fmt"

	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/lp/backend"
	"github.com/binstep/binstep/solve/internal/lp/flow"
)

// solveOutside gives a model to the back end. Its solution is always repaired into a packing;
// its claim becomes a bound only if it is precise enough, and consistent with the packings.
func (s Solver) solveOutside(f *flow.Formulation, a attempt) error {
	name := "the back end " + s.Backend.Name
	answer, err := s.Backend.Solve(s.Context, &f.Model, a.share)
	switch {
	case err != nil && backend.WithinPrecision(&f.Model):
		return Failure{err}
	case err != nil:
		s.Warning = fmt.Sprintf("the numbers are too large for %s, so the result is binstep's own (%v)", name, err)
		return nil
	}
	exact := answer.Values != nil && s.offer(f, answer.Values)
	if answer.Overran {
		s.Warning = name + " did not stop by its time limit, and was interrupted"
	}
	if answer.Claim == backend.Unfinished {
		s.Obstacle = name + " stopped at its limit, without a proof"
		return nil
	}
	if !a.proves {
		return nil
	}
	s.Variant.OfferFirst(s.Worker)
	bound, counts := answer.Bound(&f.Model)
	bound = min(bound, a.ceiling+1)
	var objection string
	switch {
	case !counts:
		objection = "the numbers are too large for " + name + " to tell apart"
	case answer.Claim == backend.Optimal && !exact:
		objection = s.Backend.InvalidAnswer("its optimal solution does not pack the items").Error()
	case bound > s.Upper():
		cause := fmt.Sprintf("it rules out a known packing, whose objective value is %s", s.Instance.Cost(s.Upper()))
		objection = s.Backend.InvalidAnswer(cause).Error()
	default:
		s.Raise(scoreboard.Proof{Kind: reasons.Backend, Bound: bound})
		return nil
	}
	s.Warning = objection + ", so the bound is binstep's own"
	return nil
}
