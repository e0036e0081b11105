package branchprice

import (
	"math"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

// The LP takes bins of each type in fractions, so its counts are seldom those of a packing. The cheapest
// whole counts that hold the items' dual value are both a bound and a good guess at the optimum's.

// cheapestCounts returns a bound, up to the incumbent's cost, on the cost of a node's bins
// that hold a valuation's total, and the cheapest such bin counts that it finds.
func (e *Engine) cheapestCounts(n *Node, v valuation) (cost int64, counts []int64) {
	states := mostCountStates >> e.ranges.halvings
	cost, counts = e.countDP.Cheapest(n.stockLimits(), v.perBin, v.total, e.Worker.Upper(), states)
	switch {
	case e.countDP.States > states:
		e.ranges.halvings = min(e.ranges.halvings+1, mostHalvings)
	case e.countDP.States > states/2:
		e.ranges.halvings = max(e.ranges.halvings-1, 0)
	}
	e.Worker.Meter.Spend(typeWork*len(e.problem.Types) + stateWork*e.countDP.States)
	return cost, counts
}

// boundByCounts raises a range's bound to that of whole bins, by its LP's dual values and by weight.
// It keeps bin counts of that cost, if it finds any.
func (e *Engine) boundByCounts(r *countRange) {
	r.stage, r.cheapest = counted, nil
	raise := func(v valuation) (helps bool) {
		cost, counts := e.cheapestCounts(r.Node, v)
		if r.stockLimits().Cost(counts) != cost {
			counts = nil
		}
		if cost > r.bound || cost == r.bound && counts != nil {
			r.bound, r.cheapest = cost, counts
		}
		return cost == r.bound
	}
	if r.valuation.perBin != nil {
		raise(r.valuation)
	}
	if !r.weightIsWeak && r.bound < e.Worker.Upper() {
		r.weightIsWeak = !raise(valuation{r.stockLimits().Capacities(), e.problem.Total()})
	}
}

// allowsCounts reports whether bin counts are known, and are within the node's limits.
func (n *Node) allowsCounts(counts []int64) bool {
	for t, bins := range counts {
		if bins < n.least[t] || bins > n.most[t] {
			return false
		}
	}
	for _, tier := range n.tiers {
		var bins int64
		for t, own := range counts {
			if tier.has(n.problem.Types[t]) {
				bins = arith.AddCapped(bins, own)
			}
		}
		if bins < tier.least || bins > tier.most {
			return false
		}
	}
	return counts != nil
}

// diveInto dives from a node for a packing of a cost, with at most so many bins of each type.
func (e *Engine) diveInto(n *Node, counts []int64, cost int64) {
	n = n.child()
	n.tiers = nil
	for t, bins := range counts {
		if bins < n.most[t] {
			n.most[t] = bins
			e.traceLimit(countLimit{binType: t, bins: bins})
		}
	}
	e.traceTarget(cost)
	if e.evaluate(n, cost, true) == colgen.Undecided {
		e.attempt(n, cost, 0)
	}
}

// tryToImprove looks for a packing whose cost is between the bound and the incumbent's.
// Its bins have room to spare, which makes it far easier to find than the optimum.
func (e *Engine) tryToImprove(n *Node) {
	if n.valuation.perBin == nil || e.Worker.Upper() == scoreboard.NoPacking {
		return
	}
	lower, upper := float64(e.Worker.Lower()), float64(e.Worker.Upper())
	aim := lower + (upper-lower)*(leastAim+aimRange*e.random.Float64())
	// The items' total dual value stands for about the LP's cost, so scaling it up asks for bins that cost the aim.
	v := n.valuation
	total, _ := v.total.Big().Float64()
	v.total = v.total.Add(arith.Widen(arith.Truncate(total*(aim/max(1, n.value)-1), scoreboard.PastLimit)))
	_, counts := e.cheapestCounts(e.nearLP(n), v)
	if counts != nil && e.queue.isNew(counts) {
		e.diveInto(n, counts, n.stockLimits().Cost(counts))
	}
}

// nearLP returns a copy of a node in which some of the LP's whole counts are fixed. The dual values
// judge bin counts well only near the LP's own, and with fewer types free the counts are found sooner.
func (e *Engine) nearLP(n *Node) *Node {
	near := n.residual()
	free := fewestFree + (mostFree-fewestFree)*e.random.Float64()
	for t, count := range n.counts() {
		whole := int64(math.Round(count))
		isWhole := colgen.Fraction(count) < colgen.Tolerance && n.uncertainty == 0
		if isWhole && n.least[t] <= whole && whole <= n.most[t] && float64(len(n.most))*e.random.Float64() > free {
			near.least[t], near.most[t] = whole, whole
		}
	}
	return near
}
