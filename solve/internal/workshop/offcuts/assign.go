package offcuts

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
)

// assignment is a branch-and-bound search that tries each bin for each of a few items. It finds what greedy filling
// cannot: a bin that is best left a little less full, so that two offcuts are long enough.
type assignment struct {
	*gatherer
	kinds        []int
	free, pieces []int64
	// binOf holds each item's bin. bestBinOf is the best assignment so far, whose score is bestScore.
	binOf, bestBinOf []int
	bestScore        score
	steps            int
}

func (g *gatherer) search(bins pack.Packing, items []pack.Entry) pack.Packing {
	s := &assignment{gatherer: g, bestScore: g.scoreOf(g.freeOf(bins)), steps: searchSteps}
	s.kinds = pack.AppendKinds(s.kinds, items)
	repacked := make(pack.Packing, len(bins))
	for i, bin := range bins {
		repacked[i].Type = bin.Type
		s.free, s.pieces = append(s.free, g.p.Types[bin.Type].Capacity), append(s.pieces, 0)
	}
	s.binOf = make([]int, len(s.kinds))
	s.place(0)
	if s.bestBinOf == nil {
		return nil
	}
	for i, bin := range s.bestBinOf {
		repacked[bin].Items = pack.Tidy(append(repacked[bin].Items, pack.Entry{Kind: s.kinds[i], Count: 1}))
	}
	return repacked
}

func (s *assignment) place(i int) {
	s.steps--
	// Placing more items can only lower the score, so the current score is a bound.
	current := s.scoreOf(s.free)
	if s.steps < 0 || !current.beats(s.bestScore) {
		return
	}
	if i == len(s.kinds) {
		s.bestScore, s.bestBinOf = current, slices.Clone(s.binOf)
		return
	}
	weight := s.p.Weights[s.kinds[i]]
	for bin := range s.free {
		if s.free[bin] < weight || s.pieces[bin] == s.p.PieceLimit() || s.hasEarlierTwin(bin) {
			continue
		}
		s.free[bin] -= weight
		s.pieces[bin]++
		s.binOf[i] = bin
		s.place(i + 1)
		s.free[bin] += weight
		s.pieces[bin]--
	}
}

func (s *assignment) hasEarlierTwin(bin int) bool {
	for other := range bin {
		if s.free[other] == s.free[bin] && s.pieces[other] == s.pieces[bin] {
			return true
		}
	}
	return false
}
