package job

import (
	"github.com/binstep/binstep/solve/internal/bpp"
	"github.com/binstep/binstep/solve/trace"
)

// Tracer numbers a method's decisions and hands its events to the observer.
// Depth, Remark and Backtrack do nothing on a nil Tracer; callers check for nil
// before they build any other event, so an unwatched run allocates none.
type Tracer struct {
	observer func(trace.Event)
	problem  *bpp.Problem
	depth    int32
}

// Emit sets the event's depth and sends it.
func (t *Tracer) Emit(event trace.Event) {
	event.Depth = t.depth
	if event.Kind.IsDecision() {
		t.depth++
	}
	t.observer(event)
}

// Depth returns the number of decisions in force.
func (t *Tracer) Depth() int32 {
	if t == nil {
		return 0
	}
	return t.depth
}

// Remark sends a Note or a Prune that carries only numbers.
func (t *Tracer) Remark(kind trace.Kind, reason string, value, count int64) {
	if t != nil {
		t.Emit(trace.Event{Kind: kind, Reason: reason, Value: value, Count: count})
	}
}

// Backtrack undoes decisions until depth are left.
func (t *Tracer) Backtrack(depth int32) {
	if t != nil && depth < t.depth {
		undone := t.depth - depth
		t.depth = depth
		t.Emit(trace.Event{Kind: trace.Backtrack, Count: int64(undone)})
	}
}

// Fix sends the decision to close the bins of a pattern.
func (t *Tracer) Fix(reason string, pattern bpp.Pattern, choice bool) {
	t.Emit(trace.Event{Kind: trace.Fix, Reason: reason, Choice: choice, Count: pattern.Count, Type: pattern.Type, Items: t.Items(pattern.Items)})
}

// Items names entries by weight.
func (t *Tracer) Items(entries []bpp.Entry) []trace.Entry {
	items := make([]trace.Entry, len(entries))
	for i, entry := range entries {
		items[i] = trace.Entry{Weight: t.problem.Weights[entry.Kind], Count: entry.Count}
		if t.problem.Scenarios != nil {
			items[i].Rank = entry.Kind - t.problem.FirstAtMost(items[i].Weight)
		}
	}
	return items
}

// Bins names a packing by weight.
func (t *Tracer) Bins(packing bpp.Packing) []trace.Bin {
	bins := make([]trace.Bin, len(packing))
	for i, pattern := range packing {
		bins[i] = trace.Bin{Count: pattern.Count, Type: pattern.Type, Items: t.Items(pattern.Items)}
	}
	return bins
}

// Kinds names a trace's items, whose weights the problem must have, by kind.
func Kinds(p *bpp.Problem, items []trace.Entry) []bpp.Entry {
	entries := make([]bpp.Entry, len(items))
	for i, item := range items {
		entries[i] = bpp.Entry{Kind: p.FirstAtMost(item.Weight) + item.Rank, Count: item.Count}
	}
	return bpp.Tidy(entries)
}
