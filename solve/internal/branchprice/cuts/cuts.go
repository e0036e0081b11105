// Package cuts is branch-and-cut for plain bin packing, after Belov and Scheithauer (survey, section 5.3).
// It is the branchprice.Cutter of a branch-and-price: before a node is split, rounds of Chvátal-Gomory cuts
// are separated from its LP's solution, until they rule the node out or stall.
//
// A cut is whole multipliers over a small denominator, and any such cut is valid.
// Floating point only picks the ones that the LP violates.
package cuts

import (
	"github.com/binstep/binstep/solve/internal/branchprice"
	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

const (
	// cutsPerRound and mostCuts keep the LP small.
	cutsPerRound, mostCuts = 20, 100
	// leastGain is the share of the gap to the target that a round must close, or the cuts have stalled.
	leastGain = 0.1
	// A gap under narrow often stays as it is until one round closes it, so some rounds may then gain nothing.
	narrow                         = 0.02
	rootIdleRounds, nodeIdleRounds = 8, 2
	// A cut that is violated by less than leastViolation would hardly move the LP.
	leastViolation = 0.05
	// mostTerms is how many items a cut may name. The more they are, the harder pricing is.
	mostTerms = 12
	// cutsPerItem is how many cuts of one round may name an item, since cuts on the same items say much the same.
	cutsPerItem = 3
	// searchWork is the most that each way of separating cuts may do in a round.
	searchWork = 20 * effort.Millisecond
	// These are charged for an item's row, for a step of elimination and each of its entries,
	// for each pattern that a cut's term is in, and for each triple or neighbour that is looked at.
	rowWork, stepWork, entryWork, holderWork, tripleWork = 100, 200, 10, 15, 30
)

// denominators are primes, so that elimination can divide.
var denominators = []int64{2, 3, 5}

// Search solves the problem of an engine's worker, until that is done.
func Search(worker *scoreboard.Worker, engine *branchprice.Engine) {
	c := &cutter{worker: worker, room: mostCuts}
	engine.CutWith(c.tighten)
	engine.Search()
}

type cutter struct {
	worker *scoreboard.Worker
	// room is the most cuts in an LP. It shrinks whenever they make pricing give up.
	room int
}

// tighten adds rounds of cuts to an undecided case, for as long as they raise its LP.
func (c *cutter) tighten(node branchprice.Case) colgen.Verdict {
	verdict, mostIdle := colgen.Undecided, nodeIdleRounds
	if node.IsRoot() {
		mostIdle = rootIdleRounds
	}
	for idle := 0; verdict == colgen.Undecided && !c.worker.Done(); {
		if node.PricingGaveUp {
			c.room = min(c.room, node.Cuts()) / 2
			node.DropAll()
			return node.Solve()
		}
		node.DropSlack()
		gap := node.Gap()
		if idle >= mostIdle || !c.addRound(node) {
			break
		}
		verdict = node.Solve()
		switch gain := gap - node.Gap(); {
		case gain > max(leastGain*gap, colgen.Tolerance):
		case gap < narrow:
			idle++
		default:
			idle = mostIdle
		}
	}
	return verdict
}

// addRound gives a case the cuts that its LP violates most, and reports whether there are any.
func (c *cutter) addRound(node branchprice.Case) bool {
	most := min(cutsPerRound, c.room-node.Cuts())
	if most <= 0 {
		return false
	}
	solution := node.Solution()
	found := separate(c.worker, node.Demands, solution, most)
	for _, cut := range found {
		node.Add(cut)
	}
	if found != nil && c.worker.Trace != nil {
		traceCut(c.worker.Trace, node, solution, found[0])
	}
	return found != nil
}
