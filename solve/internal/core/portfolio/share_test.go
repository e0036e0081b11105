package portfolio

import (
	"fmt"
	"slices"
	"testing"

	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/trace"
)

const stride = effort.Millisecond / 10

// spin works until the worker is done, and counts the work.
func spin(worker *scoreboard.Worker, total *int64) {
	for !worker.Done() {
		*total += stride
		worker.Meter.Spend(stride)
	}
}

// stopAfter returns a task's Run that ends all work once it has done so much.
func stopAfter(worker *scoreboard.Worker, work int64, each func()) func() {
	return func() {
		for worker.Meter.Spent() < work {
			each()
			worker.Meter.Spend(stride)
		}
		worker.Stop()
	}
}

func TestWorkFollowsTheShares(t *testing.T) {
	worker := newWorker(1, nil)
	var large, none int64
	Share(worker,
		Task{Share: 1, Exact: true, Run: stopAfter(worker, 1000*effort.Millisecond, func() {})},
		Task{Share: 3, Run: func() { spin(worker, &large) }},
		Task{Run: func() { spin(worker, &none) }})
	if large < 2800*effort.Millisecond || large > 3200*effort.Millisecond || none > 0 {
		t.Errorf("beside 1,000 ms for one share, three got %d and none got %d", large/effort.Millisecond, none)
	}
}

func TestATaskThatMovesABoundGetsMore(t *testing.T) {
	worker, _ := scoreboard.New(t.Context(), pack.New(9, 4), nil, nil)
	var idle int64
	raise := func() { worker.Raise(scoreboard.Proof{Bound: worker.Lower() + 1}) }
	Share(worker,
		Task{Share: 1, Exact: true, Run: stopAfter(worker, 4000*effort.Millisecond, raise)},
		Task{Share: 1, Run: func() { spin(worker, &idle) }})
	if idle < 900*effort.Millisecond || idle > 1100*effort.Millisecond {
		t.Errorf("beside 4,000 ms for the task that gains, the other got %d", idle/effort.Millisecond)
	}
}

func TestALateTaskWaitsOnlyWhileOthersWork(t *testing.T) {
	for _, first := range []int64{0, 50 * effort.Millisecond, 500 * effort.Millisecond} {
		worker := newWorker(1, nil)
		done, began := int64(0), int64(-1)
		work := func() {
			for ; done < first && !worker.Done(); done += stride {
				worker.Meter.Spend(stride)
			}
		}
		const after = 100 * effort.Millisecond
		Share(worker, Task{Share: 1, Run: work}, Task{Share: 1, After: after, Run: func() { began = done }})
		if want := min(first, after); began < want-stride || began > want+lastQuantum {
			t.Errorf("with %d of other work, the late task began at %d", first, began)
		}
	}
}

func TestTheScheduleEndsWhenAllTasksRest(t *testing.T) {
	worker, returned := newWorker(1, nil), false
	Share(worker, Task{Share: 1, Run: func() {
		for worker.Meter.Rest() {
			continue
		}
		worker.Raise(scoreboard.Proof{Bound: 1})
		returned = true
	}})
	if !returned || worker.Lower() != 0 {
		t.Errorf("the task returned: %v; the bound that it gave once abandoned is %d", returned, worker.Lower())
	}
}

func TestHeuristicsEndWithoutADeadline(t *testing.T) {
	worker := newWorker(1, nil)
	var total int64
	Share(worker, Task{Share: 1, Run: func() { spin(worker, &total) }})
	if total < briefWork || total > briefWork+2*lastQuantum {
		t.Errorf("the task did %d", total)
	}
}

func TestInnerWorkIsLimitedAndCountsForTheOuter(t *testing.T) {
	outer, inner := newWorker(1, nil), newWorker(1, nil)
	var total int64
	wanted := func() bool { return !outer.Done() }
	While(wanted, outer, inner, 50*effort.Millisecond, Task{Share: 1, Run: func() { spin(inner, &total) }})
	limited := total >= 50*effort.Millisecond && total <= 55*effort.Millisecond
	if !limited || outer.Meter.Spent() != total || outer.Stopped() {
		t.Errorf("the inner task did %d, and the outer worker counted %d", total, outer.Meter.Spent())
	}
}

// A method that takes over again has its decisions told again, and a slice with no step leaves no mark.
func TestATraceFollowsTheMethodsThatSpeak(t *testing.T) {
	var got []string
	worker := newWorker(1, func(e trace.Event) { got = append(got, fmt.Sprint(e.Kind, " ", e.Reason, " ", e.Depth)) })
	say := func(kind trace.Kind, reason string) {
		worker.Trace.Emit(trace.Event{Kind: kind, Reason: reason})
		worker.Meter.Spend(1)
		worker.Meter.Rest()
	}
	Share(worker,
		Task{Method: "a", Share: 1, Run: func() {
			say(trace.Branch, "left")
			say(trace.Note, "again")
		}},
		Task{Method: "silent", Share: 1, Run: func() { worker.Meter.Spend(1) }},
		Task{Method: "b", Share: 1, Run: func() { say(trace.Note, "once") }})
	want := []string{
		"start a 0", "branch left 0", "start b 0", "note once 0", "start a 0", "branch left 0", "note again 1",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
