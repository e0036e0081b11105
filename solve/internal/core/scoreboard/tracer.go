package scoreboard

import (
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

// Tracer numbers a method's decisions and hands its events to the observer.
// A nil Tracer does nothing and allocates nothing, so a caller checks for nil only
// where a step's fields cost something to work out.
//
// The trace can differ from the method for a while: it shows each better packing in full,
// and leaves out the backtracking of a method that is over. It catches up with the method's next event.
type Tracer struct {
	observer func(trace.Event)
	board    *Board
	problem  *pack.Problem
	// path is the method's decisions in force.
	path []trace.Event
	// shown counts the decisions in force in the trace, and shared the first of them, which agree with path.
	shown, shared int32
	// atBest says that the decisions in the trace make the best packing.
	atBest bool
	// working is the method at work, and started the method of the last Start event in the trace.
	working, started string
}

// Tell emits a step.
func Tell[S any, P steps.Step[S]](t *Tracer, step S) {
	if t != nil {
		t.Emit(steps.Event[S, P](step))
	}
}

// Emit sets the event's depth and sends it. An event that carries numbers goes through Tell instead.
func (t *Tracer) Emit(event trace.Event) {
	if t == nil {
		return
	}
	switch event.Kind {
	case trace.Start:
		t.path, t.working, t.started = t.path[:0], event.Reason, ""
		t.introduce()
		return
	case trace.Bound:
		// Bound and Finish concern the whole run, so they leave the packing that is shown in place.
		t.introduce()
	case trace.Finish:
	default:
		t.catchUp("")
	}
	if event.Kind.IsDecision() {
		t.path = append(t.path, event)
		t.shared++
	}
	t.send(event)
}

// introduce sends the Start of a method that has taken over, which undoes all decisions in the trace.
func (t *Tracer) introduce() {
	if t.working != t.started {
		t.started = t.working
		t.shown, t.shared, t.atBest = 0, 0, false
		t.send(trace.Event{Kind: trace.Start, Reason: t.working})
	}
}

func (t *Tracer) send(event trace.Event) {
	event.Depth = t.shown
	if event.Kind.IsDecision() {
		t.shown++
	}
	t.observer(event)
}

// undo takes the trace back to a depth.
func (t *Tracer) undo(depth int32, reason string) {
	if undone := t.shown - depth; undone > 0 {
		t.shown, t.shared = depth, min(t.shared, depth)
		t.atBest = false
		t.send(trace.Event{Kind: trace.Backtrack, Reason: reason, Count: int64(undone)})
	}
}

// catchUp makes the trace's decisions the method's again.
func (t *Tracer) catchUp(reason string) {
	t.introduce()
	t.undo(t.shared, reason)
	for _, decision := range t.path[t.shared:] {
		t.send(decision)
	}
	t.shared = t.shown
}

// Depth returns the number of the method's decisions in force.
func (t *Tracer) Depth() int32 {
	if t == nil {
		return 0
	}
	return int32(len(t.path))
}

// Backtrack undoes decisions, whose search is over, until depth are left.
func (t *Tracer) Backtrack(depth int32) { t.Retreat(depth, true) }

// Postpone is Backtrack for decisions that have been neither refuted nor searched to the end.
func (t *Tracer) Postpone(depth int32) { t.Retreat(depth, false) }

// Retreat is Backtrack if the decisions are settled, and Postpone if not.
func (t *Tracer) Retreat(depth int32, settled bool) {
	if depth >= t.Depth() {
		return
	}
	t.path = t.path[:depth]
	if t.working != t.started {
		return // The trace shows another method's decisions.
	}
	t.shared = min(t.shared, depth)
	switch {
	case t.board.Done():
	case settled:
		t.catchUp("")
	default:
		t.catchUp(reasons.Unfinished)
	}
}

// Fix sends a decision for each pattern, to close its bins.
func (t *Tracer) Fix(reason string, patterns ...pack.Pattern) {
	if t == nil {
		return
	}
	for _, pattern := range patterns {
		t.Emit(t.closing(reason, pattern))
	}
}

func (t *Tracer) closing(reason string, pattern pack.Pattern) trace.Event {
	items := t.Items(pattern.Items)
	return trace.Event{Kind: trace.Fix, Reason: reason, Count: pattern.Count, Type: pattern.Type, Items: items}
}

// Items converts entries to the form of a trace, which names items by weight.
func (t *Tracer) Items(entries []pack.Entry) []trace.Entry {
	if t == nil {
		return nil
	}
	return named(t.problem, entries)
}

func named(p *pack.Problem, entries []pack.Entry) []trace.Entry {
	weights := p.Weights
	items := make([]trace.Entry, len(entries))
	for i, entry := range entries {
		items[i] = trace.Entry{Weight: weights[entry.Kind], Count: entry.Count}
		if entry.Kind > 0 && weights[entry.Kind-1] == weights[entry.Kind] {
			items[i].Rank = entry.Kind - p.FirstAtMost(items[i].Weight)
		}
	}
	return items
}

// Bins converts a packing to the form of a trace.
func (t *Tracer) Bins(packing pack.Packing) []trace.Bin {
	if t == nil {
		return nil
	}
	return Bins(t.problem, packing)
}

// Bins converts a problem's packing to the form of a trace.
func Bins(p *pack.Problem, packing pack.Packing) []trace.Bin {
	bins := make([]trace.Bin, len(packing))
	for i, pattern := range packing {
		bins[i] = trace.Bin{Count: pattern.Count, Type: pattern.Type, Items: named(p, pattern.Items)}
	}
	return bins
}

// Kinds converts a trace's items back to entries. The problem must have their weights.
func Kinds(p *pack.Problem, items []trace.Entry) []pack.Entry {
	entries := make([]pack.Entry, len(items))
	for i, item := range items {
		entries[i] = pack.Entry{Kind: p.FirstAtMost(item.Weight) + item.Rank, Count: item.Count}
	}
	return pack.Tidy(entries)
}
