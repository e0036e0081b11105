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

// layoutCache holds the layout of a task's latest packing.
type layoutCache struct {
	task   *methods.Task
	latest atomic.Pointer[layout]
}

// newLayoutCache lays out a large task's packings as they are found, so that one is ready at a deadline or Ctrl-C.
func newLayoutCache(task *methods.Task) *layoutCache {
	l := &layoutCache{task: task}
	if len(task.Instance.Items) >= ManyRows {
		task.Prepare = l.prepare
	}
	return l
}

func (l *layoutCache) prepare(packing pack.Packing, value int64) bool {
	// The first packing is needed however late it is.
	tooLate := func() bool { return l.task.Stopped() && l.task.Upper() != scoreboard.NoPacking }
	made := layOut(l.task, packing, value, tooLate)
	if made != nil {
		l.latest.Store(made)
	}
	return made != nil
}

// of returns the layout of an outcome's packing.
func (l *layoutCache) of(outcome scoreboard.Outcome) *layout {
	latest := l.latest.Load()
	if latest != nil && len(latest.packing) > 0 && &latest.packing[0] == &outcome.Packing[0] {
		return latest
	}
	return layOut(l.task, outcome.Packing, outcome.Upper, never)
}
