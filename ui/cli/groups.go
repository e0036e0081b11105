package cli

import (
	"context"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
)

// solveGroups solves the groups of one file within one time limit. First each gets an equal part of a fifth of the
// time, which is enough for most. Those that ran out of theirs then start again, and share the rest.
// Past the limit, or after a signal, a group still gets the packing of first fit.
func (a *app) solveGroups(ctx context.Context, j job, groups []*instances.Instance) ([]*solve.Result, error) {
	const firstPart = 5
	results := make([]*solve.Result, len(groups))
	open := make([]int, len(groups))
	for i := range open {
		open[i] = i
	}
	// The last moments are left for writing the plan.
	end := j.started.Add(j.timeLimit - min(j.timeLimit/50, 100*time.Millisecond))
	for _, passEnd := range []time.Time{time.Now().Add(time.Until(end) / firstPart), end} {
		var cutShort []int
		for place, i := range open {
			turn := j
			turn.in, turn.started = groups[i], time.Now()
			if j.timeLimit > 0 {
				turn.timeLimit = max(1, time.Until(passEnd)/time.Duration(len(open)-place))
			}
			if results[i] != nil && (ctx.Err() != nil || turn.timeLimit.Seconds() <= results[i].Seconds) {
				continue
			}
			result, err := a.attempt(ctx, turn)
			if err != nil {
				return nil, err
			}
			if j.timeLimit > 0 && !isSettled(result, turn.timeLimit) {
				cutShort = append(cutShort, i)
			}
			results[i] = betterOf(results[i], result)
		}
		open = cutShort
	}
	for _, result := range results {
		a.remark(j.path+", "+result.Instance.Name, result)
	}
	return results, nil
}

// isSettled reports whether more time would change nothing. A solve spends its time in stages, and may leave
// some over though one was cut short.
func isSettled(r *solve.Result, had time.Duration) bool {
	isProven := r.Status == solve.Infeasible ||
		r.Packed() && r.Bound == r.Objective && (r.Shortfall == nil || r.Shortfall.Bound == r.Shortfall.Weight)
	isArranged := r.Instance.Keep == 0 && r.Patterns == r.PatternBound
	return isProven && isArranged || r.Seconds < had.Seconds()/2
}

// betterOf prefers the later of two results for a group, unless it is worse. The time is that of both.
func betterOf(earlier, later *solve.Result) *solve.Result {
	if earlier == nil {
		return later
	}
	leftOut := func(r *solve.Result) int64 {
		if r.Shortfall == nil {
			return 0
		}
		return r.Shortfall.Weight
	}
	best := later
	switch {
	case !earlier.Packed():
	case !later.Packed(), leftOut(later) > leftOut(earlier):
		best = earlier
	case leftOut(later) == leftOut(earlier) && later.Objective > earlier.Objective:
		best = earlier
	}
	best.Seconds = earlier.Seconds + later.Seconds
	return best
}
