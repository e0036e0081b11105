// Package beam looks for a packing that wastes next to nothing, where few patterns are that full.
//
// Such a packing is an exact cover. Belief propagation estimates how many covers a
// partial packing leads to, at a small part of an LP's cost, and a beam search keeps
// the partial packings with the most. It is a heuristic: a failure proves nothing.
package beam

import (
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

// Search holds the patterns for one number of bins, so that beams of several widths can follow one another.
type Search struct {
	worker *scoreboard.Worker
	random *rand.Rand
	// weights descend, with an entry for each item. Items of one kind share a key.
	weights []int64
	kinds   []int
	keys    []uint64
	// spare is the room that the bins have over the items' weight, and wasteCost what a unit of it is worth in entropy.
	spare     int64
	wasteCost float64
	patterns  []pattern
	root      *node
	bins      int64
	team      *Team
	// isMixed says that the root's patterns differ in their number of pieces.
	isMixed bool
	// start is the root, or what is left of it once thinned. It is nil until the next is chosen.
	start    *node
	restarts int
	frontier *frontier
	// width is that of the last beam.
	width     int
	exhausted bool
	// closing lists the bins that the node being made adds to its parent.
	closing []int32
	graph
	// chances is that of the node being made, and pressed lists its items that have come down to one.
	chances    []int32
	pressed    []uint16
	patternsOf [][]int32
}

// rare is the belief under which a pattern of more than the usual pieces is dropped.
const rare = 0.05

// New lists the patterns for a packing into so many bins. It returns nil if they are too many, or leave an item out.
func New(worker *scoreboard.Worker, bins int64, reach Reach, team *Team) *Search {
	p := worker.Problem
	if p.Items() > mostItems {
		return nil
	}
	spare := arith.Product(bins, p.Capacity).Sub(p.Total()).Capped()
	s := &Search{worker: worker, random: worker.Random(3), spare: spare, bins: bins, team: team}
	s.weights, s.kinds = p.Singles()
	keys := rand.NewPCG(0, 0) // A team's members must agree on them.
	for _, demand := range p.Demands {
		s.keys = append(s.keys, slices.Repeat([]uint64{keys.Uint64()}, int(demand))...)
	}
	usual, listed := s.listPatterns(bins, reach)
	if !listed || !s.makeRoot(usual) {
		return nil
	}
	return s
}

// makeRoot keeps the usual patterns, and those of the longer ones that a packing is at all likely to use.
func (s *Search) makeRoot(usual int) bool {
	s.sums, s.chances = make([]float32, len(s.weights)), make([]int32, len(s.weights))
	s.sureness = make([]float32, len(s.weights))
	all := &node{spare: s.spare}
	for id, p := range s.patterns {
		all.open = append(all.open, int32(id))
		all.messages = append(all.messages, slices.Repeat([]float32{0.3}, int(p.pieces))...)
	}
	s.load(all, s.spare)
	// Many patterns settle in few sweeps.
	sweeps := min(200, max(20, 4_000_000/(1+len(s.edges))))
	s.settle(sweeps)
	s.entropy()
	s.keep(func(at int) bool { return at < usual || s.beliefs[at] > rare })
	fewest, most := s.pieceRange(len(s.weights), s.bins)
	s.keep(func(at int) bool { return fewest <= int64(s.open[at].pieces) && int64(s.open[at].pieces) <= most })
	s.root = &node{left: len(s.weights), spare: s.spare}
	if !s.recount() {
		return false
	}
	s.isMixed = fewest < most
	s.settle(sweeps / 4)
	s.root.promise = s.entropy() + s.wasteCost*float64(s.spare)
	s.save(s.root)
	return true
}

// keep leaves in the graph only the open patterns that are wanted, by their index.
func (s *Search) keep(isWanted func(at int) bool) {
	kept, edges := &node{}, s.edges
	for at, p := range s.open {
		if isWanted(at) {
			kept.open = append(kept.open, p.id)
			for _, e := range edges[:p.pieces] {
				kept.messages = append(kept.messages, e.message)
			}
		}
		edges = edges[p.pieces:]
	}
	s.load(kept, s.spare)
}

// pieceRange returns the fewest and the most items that one of so many bins can hold, if open patterns are to take
// all the other items. Belief propagation is blind to this count. Among triplets it rates a lone pair highly,
// although no packing has a pair without also having a bin of four.
func (s *Search) pieceRange(items int, bins int64) (fewest, most int64) {
	shortest, longest := int32(mostPieces), int32(1)
	for _, p := range s.open {
		shortest, longest = min(shortest, p.pieces), max(longest, p.pieces)
	}
	fewest, most = int64(items)-(bins-1)*int64(longest), int64(items)-(bins-1)*int64(shortest)
	return max(fewest, int64(shortest)), min(most, int64(longest))
}

func (s *Search) settle(sweeps int) {
	for ; sweeps > 0 && !s.worker.Done(); sweeps-- {
		s.sumMessages()
		s.propagate()
		s.worker.Meter.Spend(5 * len(s.edges))
	}
}
