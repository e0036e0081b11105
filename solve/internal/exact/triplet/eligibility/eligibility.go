// Package eligibility says whether the triplet method applies to an instance of
// bin packing or skiving, and words the four checks of docs/triplets.md.
package eligibility

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/branchprice"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/exact/triplet"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
	"github.com/binstep/binstep/solve/trace"
)

// Check is the result of one check. It has the fields of solve.Check.
type Check struct {
	ID       string
	OK       bool
	Detail   string
	Evidence []string
}

// Examiner makes the checks for one instance.
type Examiner struct {
	prose.Units
	problem *pack.Problem
	// bins is the total weight in bins, rounded up. over is the remainder of that division.
	bins, over int64
}

// New returns the examiner of an instance and its problem.
func New(in *instances.Instance, p *pack.Problem) Examiner {
	_, over := p.Total().DivMod(p.Capacity)
	return Examiner{prose.Units{Instance: in}, p, p.Total().CeilDiv(p.Capacity), over}
}

// Refusal names the first check that fails, if any does.
func Refusal(checks ...Check) error {
	for _, check := range checks {
		if !check.OK {
			return fmt.Errorf("the check %s fails (%s)", check.ID, strings.TrimSuffix(check.Detail, "."))
		}
	}
	return nil
}

// Classless is the class of an eligible instance that is neither AI nor ANI.
const Classless = "none"

// coreBins is what the core of an AI or ANI instance weighs.
const coreBins = 3

// Classify runs the checks. The class is "AI", "ANI" or Classless, and is empty if a check fails. undecided says that
// the instance may still be eligible, since a limit stopped the search. The results are not valid if ctx has ended.
func Classify(ctx context.Context, in *instances.Instance) (checks []Check, class string, undecided bool) {
	p, _ := rules.Prepare(in)
	worker, release := scoreboard.New(ctx, p, nil, nil)
	defer release()
	e, outcome := New(in, p), triplet.Solve(worker)
	if ctx.Err() != nil {
		return nil, "", false
	}
	checks = append([]Check{e.TotalWeight(), e.LargeItems()}, e.Search(outcome)...)
	if Refusal(checks...) != nil {
		return checks, "", checks[0].OK && checks[1].OK && outcome.HitsLimit()
	}
	core, bins := &checks[len(checks)-1], prose.Count(outcome.CoreBins, "bin")
	switch {
	case outcome.Fixed == 0:
		core.shows("No triplet was fixed, and the classes AI and ANI have at least one.")
	case outcome.CoreNeeds == outcome.CoreBins:
		core.shows("Triplets around a core that packs perfectly make it class AI.")
		return checks, "AI", false
	case e.packsInFractions(ctx, outcome):
		core.shows("Fractions of patterns would fill exactly %s with the residual, which makes it class ANI.", bins)
		return checks, "ANI", false
	default:
		core.shows("Not even fractions of patterns fill exactly %s with the residual, so it is not class ANI.", bins)
	}
	return checks, Classless, false
}

// packsInFractions reports whether the residual's LP value, over proper patterns, equals its weight in bins. Every
// pattern of such a solution is exactly full, so the answer holds for skiving too.
func (e Examiner) packsInFractions(ctx context.Context, outcome triplet.Outcome) bool {
	residual := e.problem.InBinsOf(e.problem.Capacity).WithDemands(outcome.Residual).AsPart().Problem
	worker, release := scoreboard.New(ctx, residual, nil, nil)
	defer release()
	worker.Offer(fit.FirstDecreasing(residual))
	_, solved := branchprice.New(worker).Converge()
	return solved && worker.Lower() <= outcome.CoreBins
}

// Watch peels as the checks do, even if some fail, and returns a state at the node that the checks describe.
func Watch(ctx context.Context, in *instances.Instance) (*trace.State, triplet.Outcome) {
	p, _ := rules.Prepare(in)
	log := trace.NewLog(in)
	worker, release := scoreboard.New(ctx, p, trace.Thin(trace.Budget, log.Append), nil)
	defer release()
	worker.Begin("triplet")
	worker.Raise(bound.ByWeight(p))
	outcome := triplet.Solve(worker)
	state, left := trace.NewState(log), New(in, p).residual(outcome.Residual).Items
	for step := 1; step < log.Len() && outcome.Refusal == ""; step++ {
		state.Seek(step)
		isThere := len(state.Bins()) == outcome.Fixed && len(state.Aside()) == len(outcome.Pieces)
		if isThere && slices.Equal(state.Residual(), left) {
			return state, outcome
		}
	}
	state.Seek(1)
	return state, outcome
}
