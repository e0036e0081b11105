package chain

import (
	"math"

	"github.com/binstep/binstep/solve/internal/branchprice/itemsets"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/internal/proof/certify"
)

// tariff is integer prices under which each chain's items and waste are worth at least some loss less than its
// bins, unless it wastes over spare. Summed over a solution, that limits its chains,
// and its cuts are its bins less its chains.
type tariff struct {
	*Solver
	values                      []int64
	binPrice, wastePrice, worth int64
	loss, spare                 int64
}

// tariffOf holds the bars' prices against chains of every length. It returns nil if they show nothing.
func (s *Solver) tariffOf(prices []float64, spare int64) *tariff {
	const scale = 1 << 24
	capacity := s.problem.Capacity
	t := &tariff{Solver: s, binPrice: scale * s.binCost(), spare: spare}
	// Within these limits no sum can overflow.
	t.wastePrice = arith.Truncate(scale*prices[len(prices)-1], t.binPrice/capacity)
	p := &pricer{Solver: s, capacity: capacity, binPrice: t.binPrice, loads: s.weights}
	for _, kind := range s.kinds {
		value := arith.Truncate(scale*prices[kind], longestBar*t.binPrice)
		p.groups = append(p.groups, itemsets.Group{Value: value})
		t.values = append(t.values, value)
		t.worth += value
	}
	t.loss = t.binPrice
	for _, surplus := range p.fillTable(func(room int64) int64 {
		if room > spare {
			return math.MinInt64 / 2
		}
		return room * t.wastePrice
	}) {
		t.loss = min(t.loss, -surplus)
	}
	if t.loss <= 0 {
		return nil
	}
	return t
}

// cutsNeeded is a bound on the cuts of a solution with just so many bins.
func (t *tariff) cutsNeeded(bins int64) int64 {
	waste := bins*t.problem.Capacity - t.totalWeight()
	return bins - max(0, bins*t.binPrice-t.worth-waste*t.wastePrice)/t.loss
}

// raiseBy raises the worker's bound by the bars' prices, of which the last is that of a unit of spare room.
func (s *Solver) raiseBy(prices []float64, bins, spare int64) {
	t := s.tariffOf(prices, spare)
	if t == nil {
		return
	}
	capacity, limit, paired := s.problem.Capacity, s.rules.Limit, s.paired.Bins()
	fewest := arith.CeilDiv(s.totalWeight(), capacity)
	proof := scoreboard.Proof{Kind: reasons.Model}
	if s.rules.CountsBins {
		// Chains that waste more than the spare room were left out, and more bins would allow them.
		needed, most := bins, s.worker.Upper()-paired
		for needed < most && t.cutsNeeded(needed) > limit && (needed == bins || spare >= capacity-1) {
			needed++
		}
		proof.Bound, proof.Tree = needed+paired, t.certify(fewest, needed-1, limit)
	} else {
		proof.Bound = min(t.cutsNeeded(fewest), t.cutsNeeded(bins))
		proof.Tree = t.certify(fewest, limit-paired, proof.Bound-1)
	}
	s.worker.Raise(proof)
}

// certify returns a certificate that no solution has from the fewest to the most bins, and at most so many cuts.
// It is nil if the tariff alone does not show that. A chain's waste is the room of its bins less its
// items' weights, so the price of waste moves into their prices and the bins' rent.
func (t *tariff) certify(fewest, most, cuts int64) *certificate.Tree {
	capacity := t.problem.Capacity
	leaf := &certificate.Pricing{BinPrices: []int64{t.binPrice - t.wastePrice*capacity - t.loss, t.loss}}
	for item, value := range t.values {
		leaf.Prices = append(leaf.Prices, value-t.wastePrice*t.weights[item])
	}
	if t.spare < capacity-1 {
		leaf.Waste = new(t.spare)
	}
	closes := func(p *certificate.Pricing) bool {
		var total int64
		for _, price := range p.Prices {
			total += price
		}
		return total > max(p.BinPrices[0]*fewest, p.BinPrices[0]*most)+p.BinPrices[1]*cuts
	}
	if max(most, cuts) > mostUsed || !closes(leaf) {
		return nil
	}
	tree := t.Declare()
	tree.Steps = []certificate.Step{{Leaf: certify.Coarsen(leaf, certify.Up, closes)}}
	return tree
}
