package vectorpack

import (
	"math/bits"
	"slices"
)

// annealState is a packing in the form that annealing needs, in which a few operations on bit sets evaluate a move.
type annealState struct {
	*Solver
	binOf []int
	bins  []*annealBin
	// used counts each scenario's bins.
	used []int64
	// more and fewer are the scenarios in which the current move uses one bin more, and one bin fewer.
	more, fewer set
}

type annealBin struct {
	items  []int
	weight int64
	// some, one and all are the scenarios that have any of the bin's items, exactly one of them, and all of them.
	some, one, all set
	// loads, and their maximum peak, are computed only when a move needs them. They are valid if known is set.
	loads []int64
	peak  int64
	known bool
}

const noItem = -1

func newAnnealState(solver *Solver, sets [][]int) *annealState {
	s := &annealState{Solver: solver, binOf: make([]int, len(solver.weights)), used: make([]int64, solver.scenarios)}
	s.more, s.fewer = newSet(s.scenarios, nil), newSet(s.scenarios, nil)
	for _, items := range sets {
		bin := s.emptyBin()
		s.bins[bin].items = slices.Clone(items)
		s.refresh(bin)
		for scenario := range s.used {
			s.used[scenario] += s.bins[bin].some.count(scenario)
		}
	}
	return s
}

// emptyBin returns a bin with no items, which it adds if there is none.
func (s *annealState) emptyBin() int {
	if at := slices.IndexFunc(s.bins, func(b *annealBin) bool { return len(b.items) == 0 }); at >= 0 {
		return at
	}
	empty := func() set { return newSet(s.scenarios, nil) }
	s.bins = append(s.bins, &annealBin{some: empty(), one: empty(), all: empty()})
	return len(s.bins) - 1
}

// refresh brings a bin up to date with its items.
func (s *annealState) refresh(bin int) {
	b := s.bins[bin]
	b.weight, b.known = 0, false
	for _, item := range b.items {
		b.weight += s.weights[item]
		s.binOf[item] = bin
	}
	for word := range b.some {
		some, several, all := uint64(0), uint64(0), ^uint64(0)
		for _, item := range b.items {
			own := s.sets[item][word]
			some, several, all = some|own, several|some&own, all&own
		}
		b.some[word], b.one[word], b.all[word] = some, some&^several, all
	}
}

// admits reports whether a bin can take one item in place of another, which may be noItem.
func (s *annealState) admits(b *annealBin, in, out int) bool {
	room := s.capacity - s.weights[in]
	var freed int64
	if out != noItem {
		freed = s.weights[out]
	}
	if b.weight-freed <= room {
		return true
	}
	if b.all.meets(s.sets[in]) {
		return false
	}
	if !b.known {
		b.loads, b.known = s.appendLoads(b.loads[:0], b.items), true
		b.peak = slices.Max(b.loads)
	}
	if b.peak <= room {
		return true
	}
	for _, scenario := range s.in[in] {
		load := b.loads[scenario]
		if load > room && (out == noItem || load-freed*s.sets[out].count(int(scenario)) > room) {
			return false
		}
	}
	return true
}

// consider sets more and fewer for a move that sends item from one bin to another, and other, if any, back.
func (s *annealState) consider(item, other int, from, to *annealBin) {
	for word, own := range s.sets[item] {
		var back uint64
		if other != noItem {
			back = s.sets[other][word]
		}
		there, back := own&^back, back&^own
		opened := there&^to.some[word] | back&^from.some[word]
		closed := there&from.one[word] | back&to.one[word]
		s.more[word], s.fewer[word] = opened&^closed, closed&^opened
	}
}

// swap makes the move that was last passed to consider.
func (s *annealState) swap(item, other, from, to int) {
	source, target := s.bins[from], s.bins[to]
	at := slices.Index(source.items, item)
	if other == noItem {
		source.items = slices.Delete(source.items, at, at+1)
		target.items = append(target.items, item)
	} else {
		source.items[at] = other
		target.items[slices.Index(target.items, other)] = item
	}
	s.refresh(from)
	s.refresh(to)
	s.count(s.more, 1)
	s.count(s.fewer, -1)
}

func (s *annealState) count(scenarios set, change int64) {
	for word, rest := range scenarios {
		for ; rest != 0; rest &= rest - 1 {
			s.used[64*word+bits.TrailingZeros64(rest)] += change
		}
	}
}

func (s *annealState) nonEmptyBins() (sets [][]int) {
	for _, b := range s.bins {
		if len(b.items) > 0 {
			sets = append(sets, slices.Clone(b.items))
		}
	}
	return sets
}
