package trace

import (
	"cmp"
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
)

// fault says why an event cannot follow the state, which is at the end of its log. It is empty if the event can.
func (s *State) fault(e *Event) string {
	switch {
	case e.Kind == 0:
		return "the kind of event is unknown"
	case e.Depth < 0 || int(e.Depth) > len(s.path) || e.Kind == Start && e.Depth > 0:
		return "the depth does not follow from the events before"
	case e.Choice && !e.Kind.IsDecision(), min(e.Count, e.Value, e.Bin) < 0,
		e.Kind.IsDecision() && e.Kind != Branch && len(e.Items) == 0:
		return "the event's fields do not fit its kind"
	case !s.hasType(e.Type) || !s.fitsOneBin(e.Items, e.Type) && e.Kind != Guess && e.Kind != Branch:
		return "the items do not fit a bin"
	case slices.ContainsFunc(e.Shares, s.isImpossible):
		return "a share of the LP is negative, or its items do not fit a bin"
	case e.Kind == Incumbent:
		return s.packingFault(e)
	case listsPatterns(e) && slices.ContainsFunc(e.Packing, s.isNoPattern):
		return "the items of a pattern do not fit a bin"
	}
	if int(e.Depth) < len(s.path) {
		s.Seek(s.log.Parent(s.path[e.Depth]))
	}
	switch {
	case e.Kind == Branch && e.Reason == PutBack && !sameItems(e.Items, s.aside):
		return "the items put back are not those set aside"
	case e.Kind == Place && (e.Bin > int64(len(s.bins)) || e.Count > 1):
		return "there is no such bin"
	case e.Kind == Place && e.Bin < int64(len(s.bins)) && !s.hasRoom(s.bins[e.Bin], e.Items):
		return "the item does not fit its bin"
	case (e.Kind == Fix || e.Kind == Place || e.Kind == Guess) && !s.available(e.Items, max(1, e.Count)),
		e.Kind == Guess && e.Count > 0:
		return "it takes items that are not left"
	}
	return ""
}

// listsPatterns reports whether an event's Packing holds real bins, and not load ranges or a sample for a figure.
func listsPatterns(e *Event) bool {
	return e.Reason == reasons.Hull || e.Reason == reasons.Facet || e.Reason == reasons.Rebalance
}

func (s *State) isNoPattern(bin Bin) bool { return bin.Count < 0 || !s.fitsOneBin(bin.Items, bin.Type) }

func (s Share) isShowable() bool { return s.Value >= 0 && s.Value <= math.MaxInt64 && len(s.Items) > 0 }

func (s *State) isImpossible(share Share) bool {
	return !share.isShowable() || !s.fitsOneBin(share.Items, share.Type)
}

func (s *State) hasType(binType int) bool { return s.log.problem.Rules.HasType(s.log.problem, binType) }

func (s *State) hasRoom(bin Bin, items []Entry) bool {
	return bin.Count == 1 && s.fitsOneBin(slices.Concat(bin.Items, items), bin.Type)
}

// fitsOneBin accepts weights that the instance lacks wherever loads are plain sums, since a branch may merge items.
func (s *State) fitsOneBin(items []Entry, binType int) bool {
	isEmpty := func(item Entry) bool { return item.Weight <= 0 || item.Count <= 0 }
	if !s.hasType(binType) || slices.ContainsFunc(items, isEmpty) {
		return false
	}
	room := s.log.problem.Rules.Most(s.log.problem, binType)
	if p := s.log.problem; !p.Rules.AddsUp() {
		entries, known := s.kindsOf(items)
		return known && p.Rules.Load(p, entries).Capped() <= room
	}
	for _, item := range items {
		if item.Count > room/item.Weight {
			return false
		}
		room -= item.Weight * item.Count
	}
	return true
}

// claimFault says why a bound, a packing or a status contradicts the events before it. It is empty if none does.
func (s *State) claimFault(e *Event) string {
	bound, best, packed := s.log.Bounds(s.log.Len() - 1)
	costOf := s.log.problem.Rules.Objective
	lower, upper := costOf(bound), costOf(best)
	switch {
	case e.Kind == Bound && packed && costOf(e.Value) > upper, e.Kind == Incumbent && costOf(e.Value) < lower:
		return "a bound is over a packing"
	case e.Kind != Finish:
		return ""
	case e.Reason == "optimal" && (!packed || lower != upper),
		e.Reason == "feasible" && !packed,
		e.Reason == "infeasible" && lower != math.MaxInt64:
		return "its bounds and packings do not show that it is " + e.Reason
	}
	return ""
}

// kindsOf converts items to the solvers' entries. It fails for a weight that the instance lacks.
func (s *State) kindsOf(items []Entry) (entries []pack.Entry, ok bool) {
	for _, item := range items {
		kind, known := s.log.kindOf(item)
		if !known || item.Count <= 0 || item.Count > s.log.problem.Demands[kind] {
			return nil, false
		}
		entries = append(entries, pack.Entry{Kind: kind, Count: item.Count})
	}
	return pack.Tidy(entries), true
}

func (s *State) available(items []Entry, times int64) bool {
	entries, ok := s.kindsOf(items)
	return ok && !slices.ContainsFunc(entries, func(entry pack.Entry) bool {
		return entry.Count <= 0 || entry.Count > (s.log.problem.Demands[entry.Kind]-s.taken[entry.Kind])/times
	})
}

func (s *State) packingFault(e *Event) string {
	const wrong = "the packing is not one of this instance, or does not have the stated value"
	problem, left := s.log.problem, slices.Clone(s.log.problem.Demands)
	packing := make(pack.Packing, len(e.Packing))
	for i, bin := range e.Packing {
		entries, ok := s.kindsOf(bin.Items)
		if !ok || !s.fitsOneBin(bin.Items, bin.Type) || bin.Count <= 0 || bin.Count > pack.Repeats(entries, left) {
			return wrong
		}
		packing[i] = pack.Pattern{Count: bin.Count, Items: entries, Type: bin.Type}
		packing[i].Take(left, 1)
	}
	if problem.Check(packing) != nil || problem.Rules.Objective(problem.Cost(packing)) != e.Value {
		return wrong
	}
	return ""
}

func sameItems(a, b []Entry) bool {
	order := func(x, y Entry) int { return cmp.Or(cmp.Compare(x.Weight, y.Weight), cmp.Compare(x.Count, y.Count)) }
	return slices.Equal(slices.SortedFunc(slices.Values(a), order), slices.SortedFunc(slices.Values(b), order))
}
