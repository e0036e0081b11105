package solve

import (
	"slices"
	"sync/atomic"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/rows"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/methods"
)

// layout is a packing as the user's bins, and what is wrong with those, if anything.
type layout struct {
	packing  pack.Packing
	bins     []Bin
	unpacked []Item
	fault    error
}

// layOut gives a packing of some cost the user's rows, and checks it. It returns nil if stopped.
func layOut(task *methods.Task, packing pack.Packing, cost int64, stopped func() bool) *layout {
	in := task.Instance
	assigned := rows.Assign(in, task.Problem, task.Origin, packing, stopped)
	if stopped() {
		return nil
	}
	assigned = task.Variant.Lay(in, assigned)
	l := &layout{packing: packing, bins: make([]Bin, len(assigned))}
	var left []rows.Item
	rules := task.Problem.Rules
	if rules.LeavesItems() {
		left = rows.Left(in, assigned)
	}
	l.fault = rows.Check(task.Variant, in, assigned, left, rules.Objective(task.Lower()), rules.Objective(cost))
	for _, item := range left {
		l.unpacked = append(l.unpacked, Item(item))
	}
	items := make([]Item, 0, len(in.Items)) // One allocation serves most bins.
	for i, bin := range assigned {
		if stopped() {
			return nil
		}
		for _, item := range bin.Items {
			items = append(items, Item(item))
		}
		l.bins[i] = Bin{Count: bin.Count, Capacity: bin.Capacity, Type: bin.Type, Items: slices.Clip(items)}
		items = items[len(items):]
	}
	return l
}

func never() bool { return false }

// manyRows is the size from which a layout takes too long to be left until time is up.
const manyRows = 200_000

// layouts makes those of a task.
type layouts struct {
	task   *methods.Task
	latest atomic.Pointer[layout]
}

// newLayouts has a large task's packings laid out as they are found, so that a deadline or Ctrl-C finds one ready.
func newLayouts(task *methods.Task) *layouts {
	l := &layouts{task: task}
	if len(task.Instance.Items) >= manyRows {
		task.Prepare = l.prepare
	}
	return l
}

func (l *layouts) prepare(packing pack.Packing, value int64) bool {
	// The first packing is needed however late it is.
	tooLate := func() bool { return l.task.Stopped() && l.task.Upper() != scoreboard.NoPacking }
	made := layOut(l.task, packing, value, tooLate)
	if made != nil {
		l.latest.Store(made)
	}
	return made != nil
}

// of returns the layout of an outcome's packing.
func (l *layouts) of(outcome scoreboard.Outcome) *layout {
	latest := l.latest.Load()
	if latest != nil && len(latest.packing) > 0 && &latest.packing[0] == &outcome.Packing[0] {
		return latest
	}
	return layOut(l.task, outcome.Packing, outcome.Upper, never)
}
