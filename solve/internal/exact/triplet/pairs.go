package triplet

import (
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

// SolveByPairs looks for a perfect packing by backtracking on pair counts alone. It takes the large item
// with the fewest pairs, tries each pair, and finally leaves the item to the core. Nothing is forced
// without the test for rivals, so an early mistake costs a whole subtree. It exists for comparison with
// Solve, and returns why it failed, or an empty string.
func SolveByPairs(worker *scoreboard.Worker) (failure string) {
	s := newSearch(worker)
	if s.binsLeft() > coreBins {
		if refusal := s.prepare(); refusal != "" {
			return refusal
		}
	}
	s.testBudget = pairNodes
	switch {
	case s.branchOnPairs():
		return ""
	case s.spent():
		scoreboard.Tell(worker.Trace, steps.OutOfBudget{Spent: int64(s.tests)})
		return "it used up its node budget without finding a perfect packing"
	}
	return "it finds no choice of pairs that leads to a perfect packing"
}

func (s *search) branchOnPairs() bool {
	s.tests++
	if s.binsLeft() <= coreBins {
		return s.packCorePerfectly()
	}
	fewest := int32(-1)
	for _, large := range s.larges {
		if s.mayFix(large) && s.pairs[large] > 0 && (fewest < 0 || s.pairs[large] < s.pairs[fewest]) {
			fewest = large
		}
	}
	if orphans, tooMany := s.orphans(); tooMany || fewest < 0 {
		scoreboard.Tell(s.worker.Trace, steps.Orphans{Large: orphans})
		return false
	}
	depth, pairs := s.worker.Trace.Depth(), int64(s.pairs[fewest])
	for at := s.nextPair(fewest, 0); at >= 0 && !s.spent(); at = s.nextPair(fewest, at+1) {
		s.fix(s.triplets[at])
		if s.worker.Trace != nil {
			items := s.worker.Trace.Items(s.triplets[at].pattern().Items)
			scoreboard.Tell(s.worker.Trace, steps.FewestPairs{Triplet: items, Pairs: pairs})
		}
		if s.branchOnPairs() {
			return true
		}
		s.unfix(len(s.fixed) - 1)
		s.backtrack(depth)
	}
	if s.spent() {
		return false
	}
	s.leftToCore[fewest]++
	s.traceItems(trace.Event{Kind: trace.Leave, Reason: reasons.FewestPairs, Choice: true}, fewest)
	if s.branchOnPairs() {
		return true
	}
	s.leftToCore[fewest]--
	s.backtrack(depth)
	return false
}

func (s *search) packCorePerfectly() bool {
	exact := newCoreSearch(s.problem)
	core, decided := exact.pack(0)
	s.tests += (coreNodes - exact.nodes) / coreNodesPerTest
	switch {
	case core != nil:
		s.finishWith(core)
	case decided:
		scoreboard.Tell(s.worker.Trace, steps.Imperfect{Bins: s.binsLeft()})
	default:
		scoreboard.Tell(s.worker.Trace, steps.OutOfBudget{Spent: coreNodes, InCore: true})
	}
	return core != nil
}
