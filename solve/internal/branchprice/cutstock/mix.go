package cutstock

import (
	"math"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
)

// A mix is a number of bins for each type. The LP takes them in fractions, so its own is seldom one that
// a packing can have. The cheapest whole mix that holds the items is both a bound and a good guess.

// measure gives the items a total value, of which a bin of each type holds at most so much.
type measure struct {
	holds []int64
	total arith.Wide
}

// mostMixStates bounds the dynamic program for one mix.
const mostMixStates = 1_000_000

// cheapestMix returns a bound, up to the best packing's cost, on the bins of a node that hold
// a measure's total, and the cheapest such mix that it finds.
func (e *Engine) cheapestMix(n *node, m measure) (cost int64, mix []int64) {
	states := mostMixStates >> e.boxes.mixFailures
	cost, mix = e.mixer.Cheapest(n.market(e.stock), m.holds, m.total, e.worker.Upper(), states)
	switch {
	case e.mixer.States > states:
		e.boxes.mixFailures = min(e.boxes.mixFailures+1, 4)
	case e.mixer.States > states/2:
		e.boxes.mixFailures = max(e.boxes.mixFailures-1, 0)
	}
	e.worker.Meter.Spend(200*len(e.stock) + 12*e.mixer.States)
	return cost, mix
}

// priceMixes raises a box's bound by its LP's prices and by weight, and keeps a mix of that cost, if there is one.
func (e *Engine) priceMixes(b *box) {
	b.stage, b.mix = mixed, nil
	raise := func(m measure) (helps bool) {
		cost, mix := e.cheapestMix(b.node, m)
		if b.market(e.stock).Cost(mix) != cost {
			mix = nil
		}
		if cost > b.bound || cost == b.bound && mix != nil {
			b.bound, b.mix = cost, mix
		}
		return cost == b.bound
	}
	if b.measure.holds != nil {
		raise(b.measure)
	}
	if !b.weightIsWeak && b.bound < e.worker.Upper() {
		b.weightIsWeak = !raise(measure{b.market(e.stock).Capacities(), e.problem.Total()})
	}
}

// allows reports whether there is a mix, and it keeps a node's limits.
func (e *Engine) allows(n *node, mix []int64) bool {
	for t, bins := range mix {
		if bins < n.least[t] || bins > n.most[t] {
			return false
		}
	}
	for _, tier := range n.tiers {
		var bins int64
		for t, own := range mix {
			if tier.has(e.stock[t]) {
				bins = arith.AddCapped(bins, own)
			}
		}
		if bins < tier.least || bins > tier.most {
			return false
		}
	}
	return mix != nil
}

// tryMix dives from a node for a packing of a cost into the bins of a mix.
func (e *Engine) tryMix(n *node, mix []int64, cost int64) {
	n = n.child()
	n.tiers = nil
	for t, bins := range mix {
		if limit := (countLimit{binType: t, bins: bins}); bins < n.most[t] {
			e.apply(limit, n)
			e.traceLimit(limit)
		}
	}
	scoreboard.Tell(e.tracer, steps.Target{Cost: cost})
	if e.evaluate(n, cost, true) == colgen.Undecided {
		e.attempt(n, cost, 0)
	}
}

// tryRoomyMix looks for a packing between the bounds. The room to spare makes it far easier to find than the best.
func (e *Engine) tryRoomyMix(n *node) {
	if n.measure.holds == nil || e.worker.Upper() == scoreboard.NoPacking {
		return
	}
	lower, upper := float64(e.worker.Lower()), float64(e.worker.Upper())
	aim := lower + (upper-lower)*(0.1+0.7*e.random.Float64())
	// The prices value the items at about the LP's cost, so the total grows as that must.
	m := n.measure
	total, _ := m.total.Big().Float64()
	m.total = m.total.Add(arith.Widen(arith.Truncate(total*(aim/max(1, n.value)-1), scoreboard.PastLimit)))
	_, mix := e.cheapestMix(e.nearLP(n), m)
	if mix != nil && e.queue.isNew(mix) {
		e.tryMix(n, mix, n.market(e.stock).Cost(mix))
	}
}

// nearLP returns a copy of a node in which some of the types that its LP has a whole number of are held to that.
// The prices judge a mix well only near the LP's own, and the fewer types are free, the sooner one is found.
func (e *Engine) nearLP(n *node) *node {
	const fewestFree, mostFree = 2, 18
	near := n.residual()
	free := fewestFree + (mostFree-fewestFree)*e.random.Float64()
	for t, count := range n.counts() {
		whole := int64(math.Round(count))
		settled := colgen.Fraction(count) < colgen.Whole && n.least[t] <= whole && whole <= n.most[t] && n.doubt == 0
		if settled && float64(len(e.stock))*e.random.Float64() > free {
			near.least[t], near.most[t] = whole, whole
		}
	}
	return near
}
