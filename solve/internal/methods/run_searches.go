package methods

import (
	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

// primed is the run of a search that starts from the quick bounds and first fit, if those leave a gap.
func primed(search func(*scoreboard.Worker)) func(*Task) error {
	return always(func(t *Task) {
		t.prime()
		if !t.Done() {
			search(t.Worker)
		}
	})
}

// improving is the run of a heuristic that goes on until it meets a bound, or the meter reaches some work.
func improving(search func(worker *scoreboard.Worker, until int64)) func(*Task) error {
	return always(func(t *Task) {
		t.prime()
		t.Raise(bound.DFF(t.Problem))
		t.Raise(bound.L3(t.Problem, t.Done))
		if items := t.Problem.Items(); !t.Done() {
			search(t.Worker, t.patience(min(500*effort.Millisecond, 400*items*items*items)))
		}
	})
}
