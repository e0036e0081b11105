package branchprice

import (
	"math"

	"github.com/binstep/binstep/solve/internal/bound/parity"
	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// countRange is a node whose only rules are a range for the number of bins of each type. With several types,
// the LP bound seldom rounds up to the optimum. So the search splits ranges, the lowest bound
// first, and looks for a packing mainly where the LP's counts are whole.
type countRange struct {
	*Node
	bound int64
	stage stage
	// cheapest is the cheapest bin counts that may hold the items, if they are known. Their cost is the bound.
	cheapest []int64
	// weightIsWeak says that the bound by weight has fallen behind, here or in a range that this one came from.
	weightIsWeak bool
	// attempts is how often a packing has been sought.
	attempts int
}

// stage is how far the work on a range has come.
type stage int

const (
	unsolved stage = iota
	relaxed        // Its LP is solved.
	counted        // Its bound is that of whole bins.
)

// rangeSearch is one engine's state in that search.
type rangeSearch struct {
	// nextAttempt is the count of nodes from which a packing is sought whatever the LP's counts.
	nextAttempt int
	// parityFirst says that parity has refuted a range, so it is tried before each dive, and not only after one fails.
	parityFirst bool
	// nextImprovement is the work from which a packing is sought that is better, but need not be the best.
	nextImprovement int64
	// halvings is how often the states of the dynamic program over bin counts have been halved.
	halvings int
}

// searchRanges works on the open ranges for a number of nodes that grows with the round.
func (e *Engine) searchRanges(round int) {
	e.queue.begin(&countRange{Node: e.root.child(), bound: e.Worker.Lower()})
	for limit := e.tree.Nodes + firstRangeNodes<<min(round, mostDoublings); e.tree.Nodes < limit && !e.Stopped(); {
		r, bound := e.queue.take(e.Worker.Upper())
		e.Worker.Raise(scoreboard.Proof{Kind: reasons.Search, Bound: bound})
		if r == nil {
			if !e.Stopped() { // Other engines have all the ranges, so this one dives from its root, with noise.
				e.seek(&countRange{Node: e.root, bound: e.Worker.Lower(), attempts: noisyRound - 1})
			}
			continue
		}
		for _, l := range r.limits {
			e.traceLimit(l)
		}
		e.advance(r)
		e.tracer.Retreat(0, r.bound >= e.Worker.Upper())
		e.queue.put(r)
	}
}

// advance does the next piece of work on a range.
func (e *Engine) advance(r *countRange) {
	meter := e.Worker.Meter
	switch {
	case r.stage == unsolved:
		e.relaxRange(r)
	case r.stage == relaxed:
		e.boundByCounts(r)
	case r.allowsCounts(r.cheapest) && e.queue.isNew(r.cheapest):
		e.diveInto(r.Node, r.cheapest, r.bound)
	case meter.Spent() >= e.ranges.nextImprovement:
		upper, before := e.Worker.Upper(), meter.Spent()
		e.tryToImprove(r.Node)
		if e.Worker.Upper() == upper {
			// Until one succeeds again, these tries get a third of the time.
			e.ranges.nextImprovement = meter.Spent() + 2*(meter.Spent()-before) + effort.Millisecond
		}
	default:
		e.splitOrSeek(r)
	}
}

func (e *Engine) relaxRange(r *countRange) {
	known := r.bound
	r.bound = e.relax(r.Node, goal{target: e.Worker.Upper() - 1, known: r.bound, stopEarly: true, wholeBins: true})
	r.stage = relaxed
	if r.bound == known && r.allowsCounts(r.cheapest) {
		r.stage = counted // The parent's cheapest counts are still the cheapest.
	}
	if r.bound >= e.Worker.Upper() {
		e.traceRefuted(r.Node, e.Worker.Upper()-1)
		return
	}
	e.traceRelaxed(r.Node)
	e.roundSolution(r.Node)
	r.purge(e.queue.size()*len(r.columns) > mostRangeColumns)
}

// splitOrSeek splits a range on a fractional count, or searches it for a packing.
func (e *Engine) splitOrSeek(r *countRange) {
	e.tree.Nodes++
	if fewer, part := e.fractionalCount(r.Node); part > 0 && r.uncertainty == 0 && e.tree.Nodes < e.ranges.nextAttempt {
		e.split(r, fewer)
		return
	}
	e.ranges.nextAttempt = e.tree.Nodes + nodesBetweenAttempts
	switch e.seek(r) {
	case colgen.Refuted:
		r.bound, r.attempts, r.cheapest = r.nextCost(r.bound), 0, nil
	case colgen.Undecided:
		r.attempts++
		if r.attempts > 1 {
			e.splitAnyway(r)
		}
	}
}

// splitAnyway splits a range that is still undecided, so that other bin counts of the same cost get their turn.
func (e *Engine) splitAnyway(r *countRange) {
	for t, fractional := range r.counts() {
		count := int64(math.Round(fractional))
		if r.least[t] < r.most[t] && r.least[t] <= count && count <= r.most[t] {
			e.split(r, countLimit{binType: t, bins: max(r.least[t], count-1)})
			return
		}
	}
}

// split narrows a range to at most so many bins, and adds the range with more to the queue.
func (e *Engine) split(r *countRange, fewer countLimit) {
	r.stage, r.attempts = unsolved, r.attempts/2
	other := *r
	other.Node = r.child()
	other.apply(fewer.orMore())
	r.apply(fewer)
	e.queue.put(&other)
}

// seek looks for a packing that costs the range's bound.
func (e *Engine) seek(r *countRange) colgen.Verdict {
	e.traceTarget(r.bound)
	n := r.child()
	verdict := e.evaluate(n, r.bound, r.attempts == 0)
	if verdict != colgen.Undecided {
		return verdict
	}
	refutedByParity := func() bool {
		if e.parity(n, n, r.bound, r.attempts) == nil {
			return false
		}
		scoreboard.Tell(e.tracer, steps.Parity{Cost: r.bound})
		return true
	}
	if e.ranges.parityFirst && refutedByParity() {
		return colgen.Refuted
	}
	verdict = e.attempt(n, r.bound, r.attempts)
	if verdict == colgen.Undecided && !e.ranges.parityFirst && refutedByParity() {
		e.ranges.parityFirst = true
		return colgen.Refuted
	}
	return verdict
}

// parity returns a parity argument that a node has no packing of a cost, or nil. Its LP begins at the basis of start.
// Branching on pairs cannot find such a proof when demands are large, as it only moves the fractions of bins around.
func (e *Engine) parity(n, start *Node, cost int64, failures int) *certificate.Pricing {
	question := parity.Question{Problem: e.problem, Limits: n.stockLimits(), Cost: cost, Start: start.columns}
	return parity.Refute(question, firstParityBudget<<min(failures, mostParityDoublings), e.Stopped)
}

// nextCost returns the least cost over a given one that the node's bins can have.
func (n *Node) nextCost(cost int64) int64 {
	var costs []int64
	for _, binType := range n.problem.Types {
		costs = append(costs, binType.Cost)
	}
	next, _ := n.stockLimits().Cheapest(costs, arith.Widen(cost+1), nextCostNodes)
	return next
}
