package fit

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

const nodesPerBin = 300 // The node budget of one bin's search, which would otherwise take exponential time.

// slackSearch looks for the fullest bin that holds the heaviest item left. Unlike Fullest, it relies on the order
// of the weights, so that a bin needs no pass over all the kinds.
type slackSearch struct {
	*pack.Problem
	// next is a union-find forest that skips the kinds that have run out: next[k] leads to a later kind with items.
	next        []int
	taken, best []pack.Entry
	leastFree   int64
	nodes       int
}

// LeastSlack is Gupta and Ho's minimum bin slack heuristic, in Fleszar and Hindi's form that always puts the heaviest
// item in the bin. Each bin gets a short search, and is repeated while its items last. Of several bin types, it takes
// the one with the least cost per unit of load. It returns nil if it is stopped or the stock runs out.
func LeastSlack(p *pack.Problem, stopped func() bool) pack.Packing {
	s := &slackSearch{Problem: p.Without(nil), next: make([]int, len(p.Weights)+1)}
	for kind := range s.next {
		s.next[kind] = kind
	}
	packing, stock := pack.Packing{}, s.Types
	for first := s.withItems(0); first < len(s.Weights); first = s.withItems(first) {
		var chosen pack.Pattern
		var chosenLoad int64
		for t, binType := range stock {
			if binType.Available == 0 || binType.Capacity < s.Weights[first] {
				continue
			}
			load := s.fullest(first, binType.Capacity)
			own, other := arith.Product(binType.Cost, chosenLoad), arith.Product(stock[chosen.Type].Cost, load)
			if chosenLoad == 0 || own.Less(other) || own == other && load > chosenLoad {
				chosen, chosenLoad = pack.Pattern{Items: pack.Tidy(slices.Clone(s.best)), Type: t}, load
			}
		}
		if chosenLoad == 0 || stopped() {
			return nil
		}
		chosen.Count = min(pack.Repeats(chosen.Items, s.Demands), stock[chosen.Type].Available)
		s.Take(chosen)
		for _, entry := range chosen.Items {
			s.withItems(entry.Kind)
		}
		packing = append(packing, chosen)
	}
	return packing
}

// fullest sets best to the fullest bin found that has an item of the kind first, and returns its load.
func (s *slackSearch) fullest(first int, capacity int64) int64 {
	s.taken = append(s.taken[:0], pack.Entry{Kind: first, Count: 1})
	s.leastFree, s.nodes = capacity, nodesPerBin
	s.Demands[first]--
	s.fill(first, capacity-s.Weights[first], s.PieceLimit()-1)
	s.Demands[first]++
	return capacity - s.leastFree
}

// withItems returns the first kind from this one on that has items, and marks those before it as run out. It must not
// be called during a search, which lowers a demand only for a while.
func (s *slackSearch) withItems(kind int) int {
	for kind = s.skip(kind); kind < len(s.Weights) && s.Demands[kind] == 0; kind = s.skip(kind) {
		s.next[kind] = kind + 1
	}
	return kind
}

func (s *slackSearch) skip(kind int) int {
	for s.next[kind] != kind {
		kind, s.next[kind] = s.next[kind], s.next[s.next[kind]]
	}
	return kind
}

func (s *slackSearch) fill(from int, free, pieces int64) {
	s.nodes--
	if free < s.leastFree {
		s.leastFree, s.best = free, append(s.best[:0], s.taken...)
	}
	for kind := s.skip(max(from, s.FirstAtMost(free))); kind < len(s.Weights); kind = s.skip(kind + 1) {
		before := s.nodes
		for copies := min(s.Demands[kind], free/s.Weights[kind], pieces); copies > 0; copies-- {
			// The first descent always finishes, so the bin is at least as full as first fit's.
			if s.leastFree == 0 || s.nodes <= 0 && free > s.leastFree {
				return
			}
			s.taken = append(s.taken, pack.Entry{Kind: kind, Count: copies})
			s.fill(kind+1, free-copies*s.Weights[kind], pieces-copies)
			s.taken = s.taken[:len(s.taken)-1]
		}
		// If the room cannot take two items, the heaviest that fits is the best, and lighter kinds need no trial.
		if pieces == 0 || before-s.nodes == 1 && free < 2*s.Weights[len(s.Weights)-1] {
			return
		}
	}
}
