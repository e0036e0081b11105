package solve

import (
	"fmt"

	"github.com/binstep/binstep/solve/internal/backend"
	"github.com/binstep/binstep/solve/internal/flow"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/internal/scoreboard"
)

// solveOutside gives a model to the back end. Its solution is always repaired into a packing;
// its word is a bound only if nothing casts doubt on it.
func (t *task) solveOutside(f *flow.Formulation, a attempt) error {
	name := "the back end " + t.backend.Name
	answer, err := t.backend.Solve(t.Context, &f.Model, a.share)
	switch {
	case err != nil && backend.Resolves(&f.Model):
		return failure{err}
	case err != nil:
		t.warning = fmt.Sprintf("the numbers are too large for %s, so the result is binstep's own (%v)", name, err)
		return nil
	}
	exact := answer.Values != nil && t.offerSolution(f, answer.Values)
	if answer.Overran {
		t.warning = name + " did not stop by its time limit, and was interrupted"
	}
	if answer.Claim == backend.Unfinished {
		t.shortfall = name + " stopped at its limit, without a proof"
		return nil
	}
	if !a.proves {
		return nil
	}
	t.offerFirstPacking()
	bound, counts := answer.Bound(&f.Model)
	bound = min(bound, a.ceiling+1)
	var doubt string
	switch {
	case !counts:
		doubt = "the numbers are too large for " + name + " to tell apart"
	case answer.Claim == backend.Optimal && !exact:
		doubt = t.backend.Nonsense("its optimal solution does not pack the items").Error()
	case bound > t.Upper():
		cause := fmt.Sprintf("it rules out a packing worth %s that is in hand", t.instance.Cost(t.Upper()))
		doubt = t.backend.Nonsense(cause).Error()
	default:
		t.Raise(scoreboard.Proof{Kind: reasons.Backend, Bound: bound})
		return nil
	}
	t.warning = doubt + ", so the bound is binstep's own"
	return nil
}

// boundByOwnLP spends the time that a back end has left on the pattern LP, whose bound is exact at any size.
func (t *task) boundByOwnLP() {
	if !t.Done() && !t.Problem.IsVariant() && t.needKinds() == nil {
		newEngine(t.Worker).Relax()
	}
}
