package runner

import (
	"sync/atomic"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/rows"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/methods"
)

// layout is a packing as the user's bins, and what is wrong with those, if anything.
type layout struct {
	packing  pack.Packing
	bins     []rows.Bin
	unpacked []rows.Item
	fault    error
}

// layOut turns a packing of some cost into the user's rows, and checks them. It returns nil if stopped.
func layOut(task *methods.Task, packing pack.Packing, cost int64, stopped func() bool) *layout {
	in := task.Instance
	assigned := rows.Assign(in, task.Problem, task.Origin, packing, stopped)
	if stopped() {
		return nil
	}
	l, rules := &layout{packing: packing, bins: task.Variant.Lay(in, assigned)}, task.Problem.Rules
	if rules.LeavesItems() {
		l.unpacked = rows.Left(in, l.bins)
	}
	l.fault = rows.Check(task.Variant, in, l.bins, l.unpacked, rules.Objective(task.Lower()), rules.Objective(cost))
	return l
}

func never() bool { return false }

// ManyRows is the size from which a layout takes too long to be left until time is up.
const ManyRows = 200_000

// layOutEarly lays out a large task's packings as they are found, so that one is ready at a deadline or Ctrl-C.
// It returns a function that gives the layout of the task's best packing.
func layOutEarly(task *methods.Task) func() *layout {
	var latest atomic.Pointer[layout]
	// The first packing is needed however late it is.
	tooLate := func() bool { return task.Stopped() && task.Upper() != scoreboard.NoPacking }
	if len(task.Instance.Items) >= ManyRows {
		task.Prepare = func(packing pack.Packing, value int64) bool {
			made := layOut(task, packing, value, tooLate)
			if made != nil {
				latest.Store(made)
			}
			return made != nil
		}
	}
	return func() *layout {
		outcome, made := task.Outcome(), latest.Load()
		if made != nil && len(made.packing) > 0 && &made.packing[0] == &outcome.Packing[0] {
			return made
		}
		return layOut(task, outcome.Packing, outcome.Upper, never)
	}
}
