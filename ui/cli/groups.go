package cli

import (
	"cmp"
	"context"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
)

// shareTime solves the groups of one file within one time limit. It first gives each an equal part of a fifth of the
// time, which is enough for most. The groups that ran out of time then start again and share the rest, for as long as
// that gives one of them more than it had before. After the limit or a signal, a group still gets a first-fit packing.
func shareTime(
	ctx context.Context, j job, groups []*instances.Instance, attempt func(context.Context, job) (*solve.Result, error),
) ([]*solve.Result, error) {
	const firstPart = 5
	results := make([]*solve.Result, len(groups))
	var open []int // The groups that more time might improve.
	for i := range groups {
		open = append(open, i)
	}
	// The last moments are left for writing the plan.
	end := j.started.Add(j.timeLimit - min(j.timeLimit/50, 100*time.Millisecond))
	passEnd := time.Now().Add(time.Until(end) / firstPart)
	for triedAny := true; triedAny; passEnd = end {
		waiting := open
		open, triedAny = nil, false
		for place, i := range waiting {
			turn := j
			turn.in, turn.started = groups[i], time.Now()
			if j.timeLimit > 0 {
				turn.timeLimit = max(1, time.Until(passEnd)/time.Duration(len(waiting)-place))
			}
			if results[i] != nil && (ctx.Err() != nil || turn.timeLimit.Seconds() <= results[i].Seconds) {
				open = append(open, i)
				continue
			}
			result, err := attempt(ctx, turn)
			if err != nil {
				return nil, err
			}
			triedAny = true
			if j.timeLimit > 0 && !isSettled(result, turn.timeLimit) {
				open = append(open, i)
			}
			results[i] = betterOf(results[i], result)
		}
	}
	return results, nil
}

// isSettled reports whether more time would change nothing. Solving has stages with their own time limits, so a run can
// end early although a stage was cut short. Only a run that used under half its time surely was not.
func isSettled(r *solve.Result, had time.Duration) bool {
	isProven := r.Status == solve.Infeasible ||
		r.Packed() && r.Bound == r.Objective && (r.Shortfall == nil || r.Shortfall.Bound == r.Shortfall.Weight)
	isArranged := r.Instance.Keep == 0 && r.Patterns == r.PatternBound
	return isProven && isArranged && r.Uncertified == "" || r.Seconds < had.Seconds()/2
}

// betterOf returns the later of two results for a group, unless it is worse. Its time becomes the sum of both.
func betterOf(earlier, later *solve.Result) *solve.Result {
	if earlier == nil {
		return later
	}
	leftOut := func(r *solve.Result) int64 { return cmp.Or(r.Shortfall, &solve.Shortfall{}).Weight }
	best := later
	switch {
	case !earlier.Packed():
	case !later.Packed(), leftOut(later) > leftOut(earlier):
		best = earlier
	case leftOut(later) == leftOut(earlier) && later.Instance.Prefers(earlier.Objective, later.Objective):
		best = earlier
	}
	best.Seconds = earlier.Seconds + later.Seconds
	return best
}
