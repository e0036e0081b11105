// Package beam looks for a packing that wastes almost nothing, where few patterns are that full.
//
// Such a packing is an exact cover of the items by patterns. Belief propagation estimates how many covers a partial
// packing leads to (the Bethe entropy), at a small part of an LP's cost. A beam search closes one bin at a time, and
// keeps the partial packings with the highest estimates. A failure proves nothing. The search assumes one bin size,
// and that only weights decide what fits.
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
	// weights descend, with an entry for each item. keys holds each item's hash key, which copies of a weight share.
	weights []int64
	kinds   []int
	keys    []uint64
	// spare is the bins' total capacity less the items' weight. Each unit of waste lowers a score by wastePenalty.
	spare        int64
	wastePenalty float64
	patterns     []pattern
	root         *node
	bins         int64
	team         *Team
	// piecesVary says that the root's patterns differ in their number of pieces.
	piecesVary bool
	// start is where beams begin: the root, perhaps with its likeliest bins closed. It is nil when a restart is due.
	start    *node
	restarts int
	frontier *frontier
	// width is how many nodes the last beam kept at each level.
	width     int
	exhausted bool
	// closing lists the bins that the node being made adds to its parent.
	closing []int32
	graph
	// openCounts belongs to the node being made. forced lists its items that have only one open pattern left.
	openCounts []int32
	forced     []uint16
	// patternsOf lists, for each item, the patterns that hold it.
	patternsOf [][]int32
}

// New lists the patterns for a number of bins. It returns nil if they are too many, or if some item is in none.
func New(worker *scoreboard.Worker, bins int64, reach Reach, team *Team) *Search {
	p := worker.Problem
	if p.Items() > mostItems {
		return nil
	}
	spare := arith.Product(bins, p.Capacity).Sub(p.Total()).Capped()
	s := &Search{worker: worker, random: worker.Random(3), spare: spare, bins: bins, team: team}
	s.weights, s.kinds = p.Singles()
	keys := rand.NewPCG(0, 0) // The seed is fixed, because a team's searches must agree on the keys.
	for _, demand := range p.Demands {
		s.keys = append(s.keys, slices.Repeat([]uint64{keys.Uint64()}, int(demand))...)
	}
	shortCount, listed := s.listPatterns(bins, reach)
	if !listed || !s.makeRoot(shortCount) {
		return nil
	}
	return s
}

// makeRoot builds the root from the first shortCount patterns, and those of the longer ones that a packing is likely to
// use. It reports whether every item is in one of them.
func (s *Search) makeRoot(shortCount int) bool {
	s.sums, s.openCounts = make([]float32, len(s.weights)), make([]int32, len(s.weights))
	s.concentration = make([]float32, len(s.weights))
	all := &node{spare: s.spare}
	for id, p := range s.patterns {
		all.open = append(all.open, int32(id))
		all.messages = append(all.messages, slices.Repeat([]float32{firstMessage}, int(p.pieces))...)
	}
	s.load(all, s.spare)
	sweeps := min(mostSweeps, max(fewestSweeps, rootUpdates/(1+len(s.edges))))
	s.converge(sweeps)
	s.entropy()
	s.keep(func(at int) bool { return at < shortCount || s.beliefs[at] > leastBelief })
	fewest, most := s.pieceRange(len(s.weights), s.bins)
	s.keep(func(at int) bool { return fewest <= int64(s.open[at].pieces) && int64(s.open[at].pieces) <= most })
	s.root = &node{left: len(s.weights), spare: s.spare}
	if !s.recount() {
		return false
	}
	s.piecesVary = fewest < most
	s.converge(sweeps / prunedRootDivisor)
	s.root.score = s.entropy() + s.wastePenalty*float64(s.spare)
	s.save(s.root)
	return true
}

// keep drops from the graph each open pattern whose index isWanted rejects.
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

// pieceRange returns the fewest and the most items that one of the bins can hold, if the other bins are to take the
// rest in open patterns. Belief propagation does not see this count. Among bins of three it rates a bin of two highly,
// although a packing with a pair must also have a bin of four.
func (s *Search) pieceRange(items int, bins int64) (fewest, most int64) {
	shortest, longest := int32(mostPieces), int32(1)
	for _, p := range s.open {
		shortest, longest = min(shortest, p.pieces), max(longest, p.pieces)
	}
	fewest, most = int64(items)-(bins-1)*int64(longest), int64(items)-(bins-1)*int64(shortest)
	return max(fewest, int64(shortest)), min(most, int64(longest))
}

func (s *Search) converge(sweeps int) {
	for ; sweeps > 0 && !s.worker.Done(); sweeps-- {
		s.sumMessages()
		s.propagate()
		s.worker.Meter.Spend(sweepEdgeWork * len(s.edges))
	}
}
