package cli

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
)

// The first group needs more than its part of the second round, and the others leave most of theirs.
// The clock is synctest's, so no real time passes.
func TestTimeThatGroupsLeaveGoesToThoseStillOpen(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const limit = 100 * time.Second
		var groups []*instances.Instance
		needs := map[*instances.Instance]time.Duration{}
		for range 10 {
			group := instances.New(10, 5, 5)
			groups = append(groups, group)
			needs[group] = 3 * time.Second
		}
		needs[groups[0]] = 30 * time.Second
		attempt := func(_ context.Context, j job) (*solve.Result, error) {
			took := min(j.timeLimit, needs[j.in])
			time.Sleep(took)
			result := &solve.Result{Instance: j.in, Status: solve.Feasible, Bound: 1, Objective: 2}
			result.Seconds = took.Seconds()
			if took == needs[j.in] {
				result.Status, result.Objective = solve.Optimal, 1
			}
			return result, nil
		}
		j := job{started: time.Now()}
		j.timeLimit = limit
		results, err := shareTime(t.Context(), j, groups, attempt)
		if err != nil || len(results) != len(groups) || time.Since(j.started) > limit {
			t.Fatalf("got %d results and %v after %v", len(results), err, time.Since(j.started))
		}
		for i, result := range results {
			if result.Status != solve.Optimal {
				t.Errorf("group %d is %s after %v", i, result.Status, time.Since(j.started))
			}
		}
	})
}
