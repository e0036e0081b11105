package ui

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
)

// ledger is what a solver holds after each event. It is worked out anew from
// the decisions in force, and shares no code with trace.State.
type ledger struct {
	in    *instances.Instance
	event trace.Event
	step  int
	// path holds the steps of the decisions in force, and undone those that the event took back.
	path, undone []int
	events       []trace.Event
	bins         []trace.Bin
	aside        []trace.Entry
	// left counts the items of each weight that are neither packed nor set aside.
	left map[int64]int64
	// lower and upper are the best bound and packing so far, and incumbent the step of that packing.
	lower, upper int64
	incumbent    int
}

func newLedger(in *instances.Instance) *ledger {
	return &ledger{in: in, step: trace.None, incumbent: trace.None}
}

func (l *ledger) enter(event trace.Event) {
	l.step++
	l.event = event
	l.events = append(l.events, event)
	l.undone = slices.Clone(l.path[event.Depth:])
	l.path = l.path[:event.Depth]
	switch event.Kind {
	case trace.Fix, trace.Place, trace.Guess, trace.Leave, trace.Branch:
		l.path = append(l.path, l.step)
	case trace.Bound:
		l.lower = event.Value
	case trace.Incumbent:
		l.upper, l.incumbent = event.Value, l.step
	}
	l.bins, l.aside = nil, nil
	for _, step := range l.path {
		l.decide(l.events[step])
	}
	l.left = l.demands()
	for _, bin := range append(slices.Clip(l.bins), trace.Bin{Count: 1, Items: l.aside}) {
		for _, item := range bin.Items {
			l.left[item.Weight] -= bin.Count * item.Count
		}
	}
	maps.DeleteFunc(l.left, func(_, count int64) bool { return count == 0 })
}

func (l *ledger) decide(e trace.Event) {
	switch {
	case e.Kind == trace.Place && e.Bin < int64(len(l.bins)):
		l.bins[e.Bin].Items = slices.Concat(l.bins[e.Bin].Items, e.Items)
	case e.Kind == trace.Place, e.Kind == trace.Fix:
		l.bins = append(l.bins, trace.Bin{Count: max(1, e.Count), Items: e.Items, Type: e.Type, Reason: e.Reason})
	case e.Kind == trace.Guess:
		l.aside = slices.Concat(l.aside, e.Items)
	case e.Reason == trace.PutBack:
		l.aside = nil
	}
}

func (l *ledger) demands() map[int64]int64 {
	demands := map[int64]int64{}
	for _, item := range l.in.Items {
		demands[item.Weight+l.in.Kerf] += item.Count
	}
	return demands
}

// touched is the bin that the event made or added to.
func (l *ledger) touched() trace.Bin {
	if l.event.Kind == trace.Place {
		return l.bins[l.event.Bin]
	}
	return trace.Bin{Count: max(1, l.event.Count), Items: l.event.Items, Type: l.event.Type}
}

// capacity is the even share, where there is a number of bins in its place.
func (l *ledger) capacity() int64 {
	if l.in.Bins > 0 {
		return (weightOf(entriesOf(l.demands())) + l.in.Bins - 1) / l.in.Bins
	}
	return l.in.LargestCapacity() + l.in.Kerf
}

func (l *ledger) capacityOf(binType int) int64 {
	if l.in.BinTypes != nil {
		return l.in.BinTypes[binType].Capacity + l.in.Kerf
	}
	return l.capacity() * int64(binType+1)
}

// loads returns a bin's load in each scenario or, without any, under the number 0.
func (l *ledger) loads(bin trace.Bin) map[int]int64 {
	loads := map[int]int64{}
	for _, entry := range bin.Items {
		scenarios := []int{0}
		if l.in.Kind() == instances.Scenarios {
			isOther := func(item instances.Item) bool { return item.Weight != entry.Weight }
			scenarios = slices.DeleteFunc(slices.Clone(l.in.Items), isOther)[entry.Rank].Scenarios
		}
		for _, scenario := range scenarios {
			loads[scenario] += entry.Weight * entry.Count
		}
	}
	return loads
}

func (l *ledger) free(bin trace.Bin) int64 {
	return l.capacityOf(bin.Type) - slices.Max(slices.Collect(maps.Values(l.loads(bin))))
}

// binCount counts each bin of a chain.
func (l *ledger) binCount() (count int64) {
	for _, bin := range l.bins {
		if l.in.Kind() == instances.Fragmentation {
			bin.Count *= int64(bin.Type + 1)
		}
		count += bin.Count
	}
	return count
}

// objective is the value of the bins so far.
func (l *ledger) objective() int64 {
	var cost, cuts, worst, fullest int64
	used := map[int]int64{}
	for _, bin := range l.bins {
		cuts += bin.Count * int64(bin.Type)
		fullest = max(fullest, bin.Load())
		if l.in.BinTypes != nil {
			cost += bin.Count * l.in.BinTypes[bin.Type].Cost
		}
		for scenario := range l.loads(bin) {
			used[scenario] += bin.Count
			worst = max(worst, used[scenario])
		}
	}
	switch {
	case l.in.BinTypes != nil:
		return cost
	case l.in.MaxBins != nil:
		return cuts
	case l.in.Kind() == instances.Scenarios:
		return worst
	case l.in.Kind() == instances.Balance:
		return fullest
	}
	return l.binCount()
}

// residual lists what is left, heaviest first.
func (l *ledger) residual() []trace.Entry { return entriesOf(l.left) }

func entriesOf(counts map[int64]int64) (entries []trace.Entry) {
	for weight, count := range counts {
		entries = append(entries, trace.Entry{Weight: weight, Count: count})
	}
	slices.SortFunc(entries, func(a, b trace.Entry) int { return cmp.Compare(b.Weight, a.Weight) })
	return entries
}

func countsOf(entries []trace.Entry) map[int64]int64 {
	counts := map[int64]int64{}
	for _, entry := range entries {
		counts[entry.Weight] += entry.Count
	}
	return counts
}

func itemsIn(entries []trace.Entry) (items int64) {
	for _, entry := range entries {
		items += entry.Count
	}
	return items
}

func weightOf(entries []trace.Entry) int64 { return trace.Bin{Items: entries}.Load() }

// pairsOf counts the pairs among some items that fill the bin of a large one.
func (l *ledger) pairsOf(large int64, items map[int64]int64) (pairs int64) {
	for heavy, count := range items {
		light := l.capacity() - large - heavy
		if light < heavy && items[light] > 0 || light == heavy && count > 1 {
			pairs++
		}
	}
	return pairs
}

// patternsOf counts bins by their type and contents, in a form that two packings can be compared in.
func patternsOf(bins []trace.Bin) map[string]int64 {
	patterns := map[string]int64{}
	for _, bin := range bins {
		patterns[fmt.Sprint(bin.Type, countsOf(bin.Items))] += bin.Count
	}
	return patterns
}
