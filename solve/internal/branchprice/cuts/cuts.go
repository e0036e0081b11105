// Package cuts is branch-and-cut for plain bin packing, after Belov and Scheithauer (survey, section 5.3).
// It is the cutstock.Cutter of a branch-and-price: before a node is split, rounds of Chvátal-Gomory cuts
// are separated from its LP's solution, until they rule the node out or stall.
//
// A cut is whole multipliers over a small denominator, and any such cut is true.
// Floating point only picks the ones that the LP violates.
package cuts

import (
	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/branchprice/cutstock"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

const (
	// cutsPerRound and mostCuts keep the LP small.
	cutsPerRound, mostCuts = 20, 100
	// leastGain is the share of the gap to the target that a round must close, or cuts have stalled.
	leastGain = 0.1
	// A narrow gap often stays as it is until one round closes it, so there a few rounds may gain nothing.
	narrow                     = 0.02
	rootPatience, nodePatience = 8, 2
)

// Search solves the problem of an engine's worker, until that is done.
func Search(worker *scoreboard.Worker, engine *cutstock.Engine) {
	c := &cutter{worker: worker, room: mostCuts}
	engine.CutWith(c.tighten)
	for round := 0; !worker.Done(); round++ {
		engine.Round(round)
	}
}

type cutter struct {
	worker *scoreboard.Worker
	// room is the most cuts in an LP. It shrinks whenever they prove too much for pricing.
	room int
}

// tighten adds rounds of cuts to an undecided case, for as long as they pay.
func (c *cutter) tighten(node cutstock.Case) colgen.Verdict {
	verdict, patience := colgen.Undecided, nodePatience
	if node.IsRoot() {
		patience = rootPatience
	}
	for idle := 0; verdict == colgen.Undecided && !c.worker.Done(); {
		if node.Strained() {
			c.room = min(c.room, node.Cuts()) / 2
			node.DropAll()
			return node.Solve()
		}
		node.DropSlack()
		gap := node.Gap()
		if idle >= patience || !c.addRound(node) {
			break
		}
		verdict = node.Solve()
		switch gain := gap - node.Gap(); {
		case gain > max(leastGain*gap, colgen.Whole):
		case gap < narrow:
			idle++
		default:
			idle = patience
		}
	}
	return verdict
}

// addRound gives a case the cuts that its LP violates most, and reports whether there are any.
func (c *cutter) addRound(node cutstock.Case) bool {
	most := min(cutsPerRound, c.room-node.Cuts())
	if most <= 0 {
		return false
	}
	solution := node.Solution()
	found := separate(c.worker, node.Demands(), solution, most)
	for _, cut := range found {
		node.Add(cut)
	}
	if found != nil && c.worker.Trace != nil {
		tell(c.worker.Trace, node, solution, found[0])
	}
	return found != nil
}
