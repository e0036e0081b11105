package triplet

import (
	"math"

	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
)

// A hypothesis names the two pieces, and the large items of the core. Under the right hypothesis, a large item with
// one pair left belongs with that pair, so peeling needs no subset sum. When only pairs count as rivals, the ordinary
// search goes through the hypotheses: its guesses name the pieces, and the items that it leaves are the core's.

// tryHypothesis searches with pairs as the only rivals. It may leave the given number of large items to the core.
func (s *search) tryHypothesis(leaves int) bool {
	depth := s.worker.Trace.Depth()
	scoreboard.Tell(s.worker.Trace, steps.Hypothesis{Exceptions: int64(leaves)})
	s.pairsOnly = true
	clear(s.known)
	if s.descend(leaves) {
		return true
	}
	s.pairsOnly = false
	s.backtrack(depth)
	return false
}

// tryHypothesisBriefly runs before the subset-sum tables of a large capacity, which are slow to build. Chance pairs
// are rare there, so class AI is nearly always solved at once. Class ANI needs the tables, and loses little time.
func (s *search) tryHypothesisBriefly() bool {
	budget := s.testBudget
	s.testBudget = min(budget, briefTests+briefFixesPerLarge*len(s.larges)/fixesPerTest)
	if s.tryHypothesis(0) {
		return true
	}
	s.testBudget, s.fewest, s.outcome = budget+s.tests, scoreboard.NoPacking, Outcome{}
	return false
}

// peelByPairs fixes each triplet whose large item has one pair left.
func (s *search) peelByPairs() {
	start := len(s.fixed)
	s.fixCandidates(math.MaxInt)
	// Each fix scans the large items, so it counts for more where they are very many.
	s.uncounted += (fixesPerStall + len(s.fixed) - start) * (1 + len(s.larges)/largesPerFix)
	s.tests += s.uncounted / fixesPerTest
	s.uncounted %= fixesPerTest
	s.traceFixes(start)
}
