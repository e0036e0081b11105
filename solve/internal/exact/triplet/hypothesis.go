package triplet

import (
	"math"

	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
)

// A hypothesis names the two pieces, and the large items of the core. Under the right one, a large item with
// one pair left belongs with that pair, so peeling needs no subset-sum. The ordinary search builds hypotheses
// by its guesses and by leaving items to the core, once it takes only pairs for rivals.

// The budget counts subset-sums, so fixes by pairs are converted. Each stall counts as a few more.
const fixesPerTest, fixesPerStall = 32, 8

// tryHypothesis searches with pairs as the only rivals, and with up to so many large items left to the core.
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

// tryHypothesisBriefly comes before tables that are slow to build. At such a capacity coincidences are rare,
// so class AI is nearly always solved at once. Class ANI needs the tables, and loses little.
func (s *search) tryHypothesisBriefly() bool {
	const guessTests = 20
	budget := s.testBudget
	s.testBudget = min(budget, guessTests+2*len(s.larges)/fixesPerTest)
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
	// Each fix looks through the large items, which takes longer where they are very many.
	s.uncounted += (fixesPerStall + len(s.fixed) - start) * (1 + len(s.larges)/2048)
	s.tests += s.uncounted / fixesPerTest
	s.uncounted %= fixesPerTest
	s.traceFixes(start)
}
