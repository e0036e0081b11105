package trace

import (
	"slices"
	"unsafe"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/rules"
)

// None stands for no step.
const None = -1

// A Log grows by chunks of 2^chunkBits records, so that appending never copies the earlier events.
const chunkBits = 10

type record struct {
	event Event
	// parent is the newest decision in force before the event, and fork is the newest of those that is a choice. phase
	// is the Start that the event follows.
	parent, fork, phase int32
	// forks counts the choices in force.
	forks int32
	// end is the last step of a choice's subtree, or None while that is open.
	end int32
	// run is the first step of the run of similar steps that holds this one. runEnd is set there, to the last step.
	run, runEnd int32
}

// Log is the events of one run, indexed as a tree. Steps count from 0.
type Log struct {
	instance *instances.Instance
	problem  *pack.Problem
	chunks   [][]record
	length   int
	// path holds the decisions in force after the last event.
	path []int32
	// phase is the newest Start.
	phase              int32
	bounds, incumbents []int
	nodes              []int32
}

// NewLog returns an empty log for a valid instance.
func NewLog(in *instances.Instance) *Log {
	problem, _ := rules.Prepare(in)
	return &Log{instance: in, problem: problem, phase: None}
}

// Instance returns the instance that was solved.
func (l *Log) Instance() *instances.Instance { return l.instance }

// Capacity returns the capacity that the solvers saw, which includes one kerf.
// For balance it is the even share of the weight.
func (l *Log) Capacity() int64 { return l.problem.Capacity }

// CapacityOf returns the capacity of one bin type, including one kerf.
func (l *Log) CapacityOf(binType int) int64 { return l.problem.Rules.Room(l.problem, binType) }

// Free returns the room left in a bin; with scenarios, in the fullest one.
// It is negative for a bin of skiving or balance that is filled past the capacity.
func (l *Log) Free(bin Bin) int64 {
	if l.problem.Rules.AddsUp() {
		return l.CapacityOf(bin.Type) - bin.Load()
	}
	var entries []pack.Entry
	for _, item := range bin.Items {
		if kind, known := l.kindOf(item); known {
			entries = append(entries, pack.Entry{Kind: kind, Count: item.Count})
		}
	}
	return l.CapacityOf(bin.Type) - l.problem.Rules.Load(l.problem, entries).Capped()
}

// kindOf fails for a weight, or a rank, that the instance lacks.
func (l *Log) kindOf(item Entry) (kind int, known bool) {
	weights, first := l.problem.Weights, l.problem.FirstAtMost(item.Weight)
	if item.Rank < 0 || item.Rank >= len(weights)-first {
		return 0, false
	}
	return first + item.Rank, weights[first+item.Rank] == item.Weight
}

// Len returns the number of steps.
func (l *Log) Len() int { return l.length }

func (l *Log) record(step int) *record {
	return &l.chunks[step>>chunkBits][step&(1<<chunkBits-1)]
}

// At returns the event of a step. The caller must not change it.
func (l *Log) At(step int) *Event { return &l.record(step).event }

// Append adds the next event of a solver.
func (l *Log) Append(event Event) {
	step := l.length
	if step>>chunkBits == len(l.chunks) {
		l.chunks = append(l.chunks, make([]record, 1<<chunkBits))
	}
	l.length++
	r := l.record(step)
	*r = record{event: event, end: None, run: int32(step), runEnd: int32(step)}
	depth := min(int(event.Depth), len(l.path))
	if event.Kind == Backtrack {
		l.link(r) // It is drawn inside the subtree that it closes.
		l.unwind(depth, step)
		r.parent = l.tip()
	} else {
		l.unwind(depth, step-1)
		l.link(r)
	}
	switch {
	case event.Kind.IsDecision():
		l.path = append(l.path, int32(step))
	case event.Kind == Start:
		l.phase = int32(step)
	case event.Kind == Bound:
		l.bounds = append(l.bounds, step)
	case event.Kind == Incumbent:
		l.incumbents = append(l.incumbents, step)
	}
	if event.IsNode() {
		l.nodes = append(l.nodes, int32(step))
	}
	r.phase = l.phase
	l.extendRun(r, step)
}

func (l *Log) tip() int32 {
	if len(l.path) == 0 {
		return None
	}
	return l.path[len(l.path)-1]
}

func (l *Log) link(r *record) {
	r.parent, r.fork = l.tip(), None
	if r.parent == None {
		return
	}
	parent := l.record(int(r.parent))
	r.fork, r.forks = parent.fork, parent.forks
	if parent.event.Choice {
		r.fork, r.forks = r.parent, parent.forks+1
	}
}

func (l *Log) unwind(depth, end int) {
	for _, step := range l.path[depth:] {
		l.record(int(step)).end = int32(end)
	}
	l.path = l.path[:depth]
}

func (l *Log) extendRun(r *record, step int) {
	event := &r.event
	if step == 0 || event.Choice || !event.Kind.IsDecision() && event.Kind != Note {
		return
	}
	last := l.record(step - 1)
	if last.event.Kind == event.Kind && last.event.Reason == event.Reason && !last.event.Choice && last.fork == r.fork {
		r.run = last.run
		l.record(int(r.run)).runEnd = int32(step)
	}
}

// Parent returns the newest decision in force when the step is taken, or None.
// For a Backtrack it is the decision returned to.
func (l *Log) Parent(step int) int { return int(l.record(step).parent) }

// Before returns the newest decision in force once the step before this one is taken, or None.
// For a Backtrack it is the first to be undone.
func (l *Log) Before(step int) int { return l.newest(step - 1) }

// newest returns the newest decision in force after a step, or None.
func (l *Log) newest(step int) int {
	if step == None || l.At(step).Kind.IsDecision() {
		return step
	}
	return l.Parent(step)
}

// Fork returns the innermost choice whose subtree holds the step, or None.
func (l *Log) Fork(step int) int { return int(l.record(step).fork) }

// Nodes returns the steps for which IsNode holds, in order. The caller must not change them.
func (l *Log) Nodes() []int32 { return l.nodes }

// Forks returns how many choices have the step in their subtree.
func (l *Log) Forks(step int) int { return int(l.record(step).forks) }

// Phase returns the Start of the method that took the step, or None.
func (l *Log) Phase(step int) int { return int(l.record(step).phase) }

// End returns the last step under a decision, and whether a Backtrack undid it there.
func (l *Log) End(step int) (last int, undone bool) {
	last = int(l.record(step).end)
	if last == None {
		return l.length - 1, false
	}
	return last, l.At(last).Kind == Backtrack
}

// Won reports whether a decision is on the path to the packing that is the best at a step.
func (l *Log) Won(decision, step int) bool {
	event := l.At(decision)
	if !event.Kind.IsDecision() {
		return false
	}
	if event.Reason == reasons.Best {
		return true
	}
	last, _ := l.End(decision)
	_, incumbent := l.Best(step)
	return decision < incumbent && incumbent <= last
}

// Failed reports whether a decision was undone because it led to no better packing.
// One that did lead to one, or whose search was only cut short, has not failed.
func (l *Log) Failed(decision int) bool {
	last, undone := l.End(decision)
	_, incumbent := l.Best(last)
	return undone && l.At(last).Reason == "" && incumbent < decision
}

// Run returns the stretch of steps around a step that have its kind and reason, with no choice among them.
func (l *Log) Run(step int) (first, last int) {
	first = int(l.record(step).run)
	return first, int(l.record(first).runEnd)
}

// Best returns the newest Bound and the newest Incumbent up to a step; either may be None.
func (l *Log) Best(step int) (bound, incumbent int) {
	newest := func(steps []int) int {
		if at, _ := slices.BinarySearch(steps, step+1); at > 0 {
			return steps[at-1]
		}
		return None
	}
	return newest(l.bounds), newest(l.incumbents)
}

// Bounds returns the values of the events that Best returns, and whether there is an Incumbent. Before any Bound, the
// bound is a trivial one: 0 or, if the objective is maximised, more bins than the weight could fill.
func (l *Log) Bounds(step int) (bound, best int64, packed bool) {
	proof, incumbent := l.Best(step)
	bound = l.problem.Rules.Objective(0)
	if proof != None {
		bound = l.At(proof).Value
	}
	if incumbent != None {
		best = l.At(incumbent).Value
	}
	return bound, best, incumbent != None
}

// Thin returns an observer that passes events on until a Log of them would take budget bytes. It then passes one Note
// whose Reason is Thinned, and after that only the events that need no tree: starts, bounds, incumbents and the
// finish.
func Thin(budget int, observer func(Event)) func(Event) {
	return func(event Event) {
		if budget > 0 {
			budget -= event.bytes()
			observer(event)
			if budget <= 0 && event.Kind != Finish {
				observer(Event{Kind: Note, Reason: Thinned})
			}
			return
		}
		if event.Kind == Start || event.Kind == Bound || event.Kind == Incumbent || event.Kind == Finish {
			event.Depth = 0
			observer(event)
		}
	}
}

// Thinned is the Reason of the Note after which Thin drops the search's steps.
const Thinned = "thinned"

func (e *Event) bytes() int {
	const entryBytes, binBytes = int(unsafe.Sizeof(Entry{})), int(unsafe.Sizeof(Bin{}))
	size := int(unsafe.Sizeof(record{})) + entryBytes*len(e.Items)
	for _, bin := range e.Packing {
		size += binBytes + entryBytes*len(bin.Items)
	}
	for _, share := range e.Shares {
		size += int(unsafe.Sizeof(share)) + entryBytes*len(share.Items)
	}
	return size
}
