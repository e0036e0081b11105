package scoreboard

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/trace"
)

// announce sends an incumbent. A method often builds one without tracing every bin, so announce
// first closes the bins that its decisions leave out. The decisions shown then always make the incumbent.
func (t *Tracer) announce(method string, packing pack.Packing, value int64) {
	t.catchUp("")
	depth := len(t.path)
	missing, misfit := t.missingFrom(depth, packing)
	for misfit != trace.None {
		depth = misfit
		missing, misfit = t.missingFrom(depth, packing)
	}
	t.undo(int32(depth), reasons.Rework)
	for _, pattern := range missing {
		t.send(t.closing(reasons.Found, pattern))
	}
	t.send(trace.Event{Kind: trace.Incumbent, Reason: method, Value: value, Packing: t.Bins(packing)})
	t.atBest = true
}

// missingFrom returns the bins of a packing that the first so many decisions do not make.
// If those make a bin that the packing lacks, misfit is the decision that opened it.
func (t *Tracer) missingFrom(depth int, packing pack.Packing) (missing pack.Packing, misfit int) {
	keyOf := func(pattern pack.Pattern) string {
		pattern.Items = pack.Tidy(slices.Clone(pattern.Items))
		return string(pattern.AppendKey(nil))
	}
	unmade := make(map[string]int64, len(packing))
	for _, pattern := range packing {
		unmade[keyOf(pattern)] += pattern.Count
	}
	made, openedAt := t.binsAt(depth)
	for i, bin := range made {
		key := keyOf(bin)
		if unmade[key] < bin.Count {
			return nil, openedAt[i]
		}
		unmade[key] -= bin.Count
	}
	for _, pattern := range packing {
		key := keyOf(pattern)
		pattern.Count = unmade[key]
		if pattern.Count > 0 {
			missing = append(missing, pattern)
			unmade[key] = 0
		}
	}
	return missing, trace.None
}

// binsAt returns the bins that the first so many decisions make, and the decision that opened each.
func (t *Tracer) binsAt(depth int) (bins pack.Packing, openedAt []int) {
	for i, decision := range t.path[:depth] {
		switch {
		case decision.Kind == trace.Place && decision.Bin < int64(len(bins)):
			bins[decision.Bin].Items = append(bins[decision.Bin].Items, Kinds(t.problem, decision.Items)...)
		case decision.Kind == trace.Place, decision.Kind == trace.Fix:
			items := Kinds(t.problem, decision.Items)
			bins = append(bins, pack.Pattern{Count: max(1, decision.Count), Type: decision.Type, Items: items})
			openedAt = append(openedAt, i)
		}
	}
	return bins, openedAt
}

// Conclude lays out the best packing again if the search has moved on, so that a trace ends in what is returned.
func (t *Tracer) Conclude(best pack.Packing) {
	if t == nil || t.atBest || best == nil {
		return
	}
	t.undo(0, reasons.Best)
	for _, pattern := range best.Merged() {
		t.send(t.closing(reasons.Best, pattern))
	}
}
