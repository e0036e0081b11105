package chain

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/itemsets"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/internal/proof/certify"
)

// dualBound holds integer dual prices for items, waste and bins. In each chain that wastes at most spare, the bins'
// price exceeds the value of the items and the waste by at least leastLoss. Summed over a solution, that limits the
// number of chains. A solution's cuts are its bins less its chains, so this gives a lower bound on the cuts.
type dualBound struct {
	*Solver
	values                           []int64
	binPrice, wastePrice, totalValue int64
	leastLoss, spare                 int64
}

// newDualBound checks the bars' dual prices against chains of every length. It returns nil if they prove nothing.
func (s *Solver) newDualBound(prices []float64, spare int64) *dualBound {
	capacity := s.problem.Capacity
	d := &dualBound{Solver: s, binPrice: dualScale * s.binCost(), spare: spare}
	// Within these limits no sum can overflow.
	d.wastePrice = arith.Truncate(dualScale*prices[len(prices)-1], d.binPrice/capacity)
	p := &pricer{Solver: s, capacity: capacity, binPrice: d.binPrice, loads: s.weights}
	for _, kind := range s.kinds {
		value := arith.Truncate(dualScale*prices[kind], longestBar*d.binPrice)
		p.groups = append(p.groups, itemsets.Group{Value: value})
		d.values = append(d.values, value)
		d.totalValue += value
	}
	surpluses := p.fillTable(func(room int64) int64 {
		if room > spare {
			return math.MinInt64 / 2
		}
		return room * d.wastePrice
	})
	d.leastLoss = min(d.binPrice, -slices.Max(surpluses))
	if d.leastLoss <= 0 {
		return nil
	}
	return d
}

// cutsNeeded returns a lower bound on the cuts of a solution with exactly this many bins.
func (d *dualBound) cutsNeeded(bins int64) int64 {
	waste := bins*d.problem.Capacity - d.totalWeight
	return bins - max(0, bins*d.binPrice-d.totalValue-waste*d.wastePrice)/d.leastLoss
}

// raiseBy raises the worker's bound from the bars' dual prices. The last price is that of a unit of spare room.
func (s *Solver) raiseBy(prices []float64, bins, spare int64) {
	d := s.newDualBound(prices, spare)
	if d == nil {
		return
	}
	capacity, limit, paired := s.problem.Capacity, s.rules.Limit, s.paired.Bins()
	fewest := arith.CeilDiv(s.totalWeight, capacity)
	proof := scoreboard.Proof{Kind: reasons.Model}
	if s.rules.CountsBins {
		// Chains that waste more than the spare room were left out, and more bins would allow them.
		needed, most := bins, s.worker.Upper()-paired
		for needed < most && d.cutsNeeded(needed) > limit && (needed == bins || spare >= capacity-1) {
			needed++
		}
		proof.Bound, proof.Tree = needed+paired, d.certify(fewest, needed-1, limit)
	} else {
		proof.Bound = min(d.cutsNeeded(fewest), d.cutsNeeded(bins))
		proof.Tree = d.certify(fewest, limit-paired, proof.Bound-1)
	}
	s.worker.Raise(proof)
}

// certify returns a certificate that no solution has from fewest to most bins and at most the given cuts, or nil if
// these prices alone do not show that. A certificate has no price for waste. A chain's waste is its bins' capacity
// less its items' weights, so that price is folded into the prices of the items and of a bin.
func (d *dualBound) certify(fewest, most, cuts int64) *certificate.Tree {
	capacity := d.problem.Capacity
	leaf := &certificate.Pricing{BinPrices: []int64{d.binPrice - d.wastePrice*capacity - d.leastLoss, d.leastLoss}}
	for item, value := range d.values {
		leaf.Prices = append(leaf.Prices, value-d.wastePrice*d.weights[item])
	}
	if d.spare < capacity-1 {
		leaf.Waste = new(d.spare)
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
	tree := d.Declare()
	tree.Steps = []certificate.Step{{Leaf: certify.Coarsen(leaf, certify.Up, closes)}}
	return tree
}
