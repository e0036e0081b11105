package portfolio

import (
	"iter"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

// Task is a method that may run for long. It is a coroutine: it is paused inside
// effort.Meter.Spend when its slice is used up, and goes on from there in the next round.
type Task struct {
	Method string
	// The task is left out if the problem breaks what it Assumes.
	Assumes pack.Assumptions
	// Share is the task's part of each round. A task with no share is left out.
	Share int
	// Exact says that the task closes the gap, given enough time.
	Exact bool
	// Promising, if set, reports whether to boost the task as if it had just moved a bound.
	Promising func() bool
	// After is the work that the other tasks do before this one's first slice, unless they end sooner.
	After int64
	// Run returns when the method has nothing more to try.
	Run func()
}

const (
	// A task's slice is its share times the quantum, which grows by half each round.
	firstQuantum = effort.Millisecond / 2
	lastQuantum  = 32 * effort.Millisecond
	// innerQuantum is short, because an outer worker can be paused or stopped only between the inner one's slices.
	innerQuantum = effort.Millisecond / 8
	// fullBoost multiplies the slice of a task that has just moved a bound. It halves with each slice that does not.
	fullBoost = 4
	// briefWork limits a run that has neither a deadline nor an exact task, and so might never end.
	briefWork = 1000 * effort.Millisecond
)

// Share runs tasks in slices, until the worker is done or all have ended.
func Share(worker *scoreboard.Worker, tasks ...Task) {
	s := newSchedule(worker, tasks)
	defer s.abandon()
	work := int64(effort.Endless)
	if !worker.HasDeadline() && !slices.ContainsFunc(s.runners, func(r *runner) bool { return r.Exact }) {
		work = briefWork
	}
	s.run(work, func(int64) bool { return true })
}

// While is Share for a subproblem, which has an inner worker of its own. It ends after so much work, which is charged
// to the outer worker, or when the answer is no longer wanted.
func While(wanted func() bool, outer, inner *scoreboard.Worker, work int64, tasks ...Task) {
	s := newSchedule(inner, tasks)
	defer s.abandon()
	s.mostQuantum = innerQuantum
	s.run(work, func(spent int64) bool {
		outer.Meter.Spend(int(spent))
		return wanted()
	})
}

type schedule struct {
	worker      *scoreboard.Worker
	runners     []*runner
	mostQuantum int64
}

// runner is a task with the state of its coroutine.
type runner struct {
	Task
	resume func() (struct{}, bool)
	stop   func()
	pause  func()
	place  scoreboard.Place
	boost  int64
	// spent is the task's total work, and debt the work by which it has overrun its slices.
	spent, debt int64
	ended       bool
}

func newSchedule(worker *scoreboard.Worker, tasks []Task) *schedule {
	s := &schedule{worker: worker, mostQuantum: lastQuantum}
	for _, task := range tasks {
		if task.Share > 0 && worker.Problem.Meets(task.Assumes) {
			start := scoreboard.Place{Method: task.Method}
			s.runners = append(s.runners, &runner{Task: task, place: start, boost: 1})
		}
	}
	return s
}

// run gives out slices for so much work, and asks after each whether to go on.
func (s *schedule) run(work int64, proceed func(spent int64) bool) {
	var total int64
	// waiting holds back the tasks whose time has not come.
	waiting := true
	for quantum := min(firstQuantum, s.mostQuantum); ; quantum = min(quantum+quantum/2, s.mostQuantum) {
		busy := false
		for _, r := range s.runners {
			if r.ended || waiting && total < r.After {
				continue
			}
			if s.worker.Done() || total >= work {
				return
			}
			spent := s.slice(r, quantum)
			total += spent
			busy = busy || spent > 0 || r.debt > 0
			if !proceed(spent) {
				return
			}
		}
		if !busy && !waiting {
			return
		}
		waiting = waiting && busy
	}
}

// slice runs a task for its share of a quantum, and returns the work that it did.
func (s *schedule) slice(r *runner, quantum int64) (spent int64) {
	grant := quantum * int64(r.Share) * r.boost
	if r.debt > grant {
		r.debt -= grant
		return 0
	}
	grant -= r.debt
	if r.resume == nil {
		r.resume, r.stop = iter.Pull(r.body)
	}
	meter, gains := s.worker.Meter, s.worker.Gains()
	before := r.spent
	meter.Grant(r.spent, grant, func() { r.pause() })
	s.worker.Resume(r.place)
	_, paused := r.resume()
	r.place, r.ended = s.worker.Suspend(), !paused
	r.spent = meter.Spent()
	spent = r.spent - before
	r.debt = max(0, spent-grant)
	r.boost = max(1, r.boost/2)
	if s.worker.Gains() > gains || r.Promising != nil && r.Promising() {
		r.boost = fullBoost
	}
	return spent
}

func (r *runner) body(yield func(struct{}) bool) {
	var err error
	defer func() {
		if err != nil {
			panic(err) // The panic reaches the scheduler, with this coroutine's stack in its text.
		}
	}()
	defer Recover(&err)
	r.pause = func() { yield(struct{}{}) }
	r.Run()
}

// abandon lets each paused task see that the work is over, and return.
func (s *schedule) abandon() {
	s.worker.Meter.Grant(0, 0, nil)
	s.worker.Stop()
	for _, r := range s.runners {
		if r.stop != nil && !r.ended {
			s.worker.Muted(r.place, r.stop)
		}
	}
}
