package solve

import (
	"github.com/binstep/binstep/solve/internal/fit"
	"github.com/binstep/binstep/solve/internal/triplet"
)

// runAuto tries the cheapest methods first, and stops when the bounds meet.
func runAuto(t *task) error {
	t.raiseQuickBounds()
	// First fit runs even past the deadline, so that there is always a packing.
	t.Begin("ffd")
	fit.Run(t.Job, fit.First, fit.Decreasing(t.Problem))
	if e := newEligibility(t.instance, t.Problem); !t.Done() && e.totalWeight().OK && e.largeItems().OK {
		t.Begin("triplet")
		triplet.Solve(t.Job)
	}
	if !t.Done() {
		t.Begin("bfd")
		fit.Run(t.Job, fit.Best, fit.Decreasing(t.Problem))
	}
	return nil
}
