package eligibility

import (
	"context"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/exact/triplet"
	"github.com/binstep/binstep/solve/trace"
)

// Watch peels as the checks do, whichever of them fail, and returns a state at the node that they speak of.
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
