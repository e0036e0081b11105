package branchprice

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/proof/certify"
)

// Run solves the root LP, and searches until the worker is done.
func (e *Engine) Run() {
	e.Relax()
	e.Search()
}

// Search runs ever longer rounds until the worker is done.
func (e *Engine) Search() {
	for round := 0; !e.Worker.Done(); round++ {
		e.Round(round)
	}
}

// Round looks for a packing that meets the worker's bound, by a dive and by tree searches. Later rounds get
// more nodes. It raises the bound if a tree search proves that there is no such packing.
func (e *Engine) Round(number int) {
	if e.master.countsTypes {
		e.searchRanges(number)
		return
	}
	target := e.Worker.Lower()
	start := subproblem{Engine: e, node: e.startFor(target), target: target}
	proof := scoreboard.Proof{Kind: reasons.Search, Bound: target + 1}
	if e.root.sense == Fill {
		proof.Kind = reasons.CoverSearch
	}
	stopEarly := number == 0 // The first round is quick, and does not solve its LPs to optimality.
	verdict := start.evaluateWithCuts(stopEarly)
	if verdict == colgen.Undecided {
		verdict = e.attempt(start.node, target, number)
		if w := e.tree.Writer; w != nil && !w.TooLarge {
			proof.Tree = e.Certificate(w.Steps...)
		}
	} else if verdict == colgen.Refuted && len(start.node.fixed) == 0 {
		proof.Tree = e.Certificate(start.Leaf())
	}
	e.tracer.Retreat(0, verdict == colgen.Refuted)
	if verdict == colgen.Refuted {
		e.Worker.Raise(proof)
	}
}

// startFor returns the node at which the searches for a target begin.
func (e *Engine) startFor(target int64) *Node {
	e.traceTarget(target)
	perfect := arith.Product(target, e.problem.Capacity) == e.problem.Total()
	if e.start == nil || e.startTarget != target {
		e.start, e.startTarget = e.root.child(), target
		for i := 0; perfect && i < len(e.Forced); i++ {
			e.start.fix(&colgen.Column{Items: e.Forced[i].Items}, 1)
		}
	}
	e.tracer.Fix(reasons.Forced, e.start.fixed...)
	return e.start
}

// budget returns the nodes for a search from a node, doubled so many times.
func (n *Node) budget(doublings int) int {
	return (spareNodes + len(n.items)) << min(doublings, mostDoublings)
}

// attempt searches from an evaluated node. Every round starts with a dive, and round 0 has only dives. Round 1 adds one
// long tree search, and later rounds put short randomised restarts before that. The budgets grow with the round.
func (e *Engine) attempt(n *Node, target int64, round int) colgen.Verdict {
	depth := e.tracer.Depth()
	restart := func(nodes int) {
		e.tracer.Postpone(depth)
		e.tree.Allow(nodes)
		if e.cutter != nil {
			e.tree.Writer = &certify.Writer{}
		}
	}
	// Rounds alternate between the two rules for choosing a pair. The first tree search takes the most fractional.
	e.tree.FewBinsFirst = round%2 == 0
	e.tree.Allow(n.budget(round / roundsPerDoubling))
	if e.newDiver(target, round).dive(n.withoutCuts(), min(1+round, mostDiscrepancies)) {
		return colgen.Found
	}
	// One bad branch near the root can hold a search up for long, so short searches that branch differently go first.
	for left := (1 << min(round, mostDoublings)) / restartDivisor; left > 0 && !e.Stopped(); left-- {
		restart(n.budget(0))
		if verdict := e.tree.Search(subproblem{e, n, target, restartNoise}); verdict != colgen.Undecided {
			return verdict
		}
	}
	for left := quickDives; round == 0 && left > 0 && e.formulation.Coarse() && !e.Stopped(); left-- {
		restart(n.budget(0))
		if (&diver{Engine: e, target: target, noise: smallNoise}).dive(n.withoutCuts(), 1) {
			return colgen.Found
		}
	}
	if round == 0 {
		e.tracer.Postpone(depth)
		return colgen.Undecided
	}
	restart(n.budget(round))
	return e.tree.SearchTogether(subproblem{Engine: e, node: n, target: target})
}

// evaluate solves a node's LP, and rounds its solution.
func (e *Engine) evaluate(n *Node, target int64, stopEarly bool) colgen.Verdict {
	if n.isComplete(target) {
		e.Worker.Offer(slices.Clone(n.fixed))
		if n.FixedCost <= target {
			return colgen.Found
		}
		return colgen.Refuted
	}
	// The prices are kept where they may become a certificate: at the start, or anywhere in branch-and-cut.
	record := n == e.start || e.cutter != nil
	if e.relax(n, goal{target: target, limitWaste: true, stopEarly: stopEarly, record: record}) > target {
		e.traceRefuted(n, target)
		return colgen.Refuted
	}
	e.traceRelaxed(n)
	if e.roundSolution(n) <= target {
		return colgen.Found
	}
	return colgen.Undecided
}

// roundSolution fixes the patterns that the LP uses most, packs the rest by a heuristic,
// offers the result to the worker and returns its cost.
func (e *Engine) roundSolution(n *Node) int64 {
	rest, used := n.residual(), n.used()
	for _, v := range used {
		rest.fix(v.Column, wholePart(v.Value+colgen.Tolerance))
	}
	for _, v := range used {
		_, part := math.Modf(v.Value + colgen.Tolerance)
		if part > roundUpFrom && pack.Repeats(v.Items, rest.Demands) > 0 {
			rest.fix(v.Column, 1)
		}
	}
	packing, completed := e.formulation.Complete(e, rest.fixed)
	if !completed {
		return scoreboard.NoPacking
	}
	e.Worker.Offer(packing)
	return e.problem.Cost(packing)
}

// wholePart rounds a column's value toward 0, within what an int64 can hold.
func wholePart(value float64) int64 { return int64(min(value, 9e18)) }
