package runner

import (
	"context"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/methods"
	"github.com/binstep/binstep/solve/internal/workshop/offcuts"
	"github.com/binstep/binstep/solve/internal/workshop/setups"
)

// arranges reports whether a plan is to be rearranged once its cost is settled.
func arranges(in *instances.Instance, options Options) bool {
	return options.FewestPatterns || in.Keep > 0
}

// leaveTimeToArrange returns a context that ends a little early, if the packing is to be rearranged.
func leaveTimeToArrange(ctx context.Context, in *instances.Instance, o Options) (context.Context, context.CancelFunc) {
	deadline, limited := ctx.Deadline()
	if !limited || !arranges(in, o) {
		return context.WithCancel(ctx)
	}
	return context.WithDeadline(ctx, deadline.Add(-min(time.Until(deadline)/arrangeDivisor, mostArrangeTime)))
}

// arrange looks among the packings of the same cost for few patterns, and then for offcuts worth keeping.
// It returns the number of patterns and a bound on it, if few were asked for.
func arrange(ctx context.Context, task *methods.Task, options Options) (patterns, least int) {
	in, p, packing := task.Instance, task.Problem, task.Outcome().Packing
	if packing == nil || !arranges(in, options) {
		return 0, 0
	}
	goal := offcuts.Goal{Keep: in.Keep, Kerf: in.Kerf}
	if options.FewestPatterns {
		part := 1.0
		if in.Keep > 0 {
			part = patternsShare
		}
		ctx, cancel := share(ctx, part)
		defer cancel()
		packing, least = setups.Reduce(p, packing, task.Random(0), func() bool { return ctx.Err() != nil })
		goal.MostPatterns = len(packing)
	}
	if in.Keep > 0 {
		packing = offcuts.Gather(p, packing, goal, task.Random(1), func() bool { return ctx.Err() != nil })
	}
	if p.Cost(packing) < task.Upper() {
		least = setups.Bound(p) // The bound that was proven holds only for the higher cost.
	}
	packing.Sort()
	task.Rearrange(packing)
	if !options.FewestPatterns {
		return 0, 0
	}
	return len(packing), least
}
