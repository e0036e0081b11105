package branchprice

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
	"github.com/binstep/binstep/solve/internal/knapsack/pricing"
	"github.com/binstep/binstep/solve/internal/knapsack/stock"
)

// packing is the Formulation of bin packing, with one bin type or several. Pricing is a knapsack for each type.
// A pattern's value is the sum of its items' dual values, and its reduced cost is its bin's price less that value.
//
// Any dual values give a bound. If no pattern of type t has a value over perBin(t), then every packing has
//
//	Σ bins(t) perBin(t) ≥ Σ demand(i) value(i)
//
// and so costs at least as much as the cheapest bin counts that satisfy this. With one type, that is Farley's bound.
type packing struct{ pricing.Pricer }

// valuation is the two sides of that inequality: the most value in one bin of each type, and the items' total value.
type valuation struct {
	perBin []int64
	total  arith.Wide
}

func newPacking(pricer pricing.Pricer) Formulation { return &packing{pricer} }

func (*packing) Sense() Sense { return Pack }

// Waste is the capacity that the target can buy, less the items' weight, and at most one bin's capacity.
func (*packing) Waste(n *Node, target int64) (waste int64, possible bool) {
	room, weight := n.stockLimits().Room(target-n.FixedCost), n.Total(n.Weight)
	return min(room.Sub(weight).Capped(), n.problem.Capacity), !room.Less(weight) && n.FixedCost <= target
}

// load gives the pricer the items' integer dual values, and returns the value of all demands, less the cuts' charges.
func (p *packing) load(r *Relaxation, valueOf func(item int) int64) arith.Wide {
	n, capacity := r.Node, r.problem.Capacity
	k, values := r.Knapsack(func(item int) (value, most int64) {
		value = pricing.Affordable(valueOf(item), n.Weight(item), capacity)
		if value == 0 && r.master.waste >= capacity {
			return 0, 0 // An item of no value matters only for filling a bin to the waste limit.
		}
		return value, capacity / n.Weight(item)
	})
	charged := r.addCuts(k)
	p.Load(k)
	return n.Total(func(item int) int64 { return values[item] }).Sub(charged)
}

// Price looks for patterns of negative reduced cost: by a heuristic first, and then exactly if that is needed.
func (p *packing) Price(r *Relaxation, binPrices, duals []float64) Priced {
	n, types := r.Node, r.problem.Types
	scale := BinValue / max(leastBinPrice, slices.Max(binPrices))
	if len(n.tiers) > 0 {
		// Tiers can make every bin nearly free. A margin on that scale would be under the simplex tolerance.
		scale = min(scale, BinValue)
	}
	if len(n.cuts) > 0 {
		scale = r.scaleCutPrices(duals[len(n.items):], scale)
	}
	total := p.load(r, func(item int) int64 { return arith.Truncate(scale*duals[item], pricing.ValueLimit) })
	found := Priced{Best: &colgen.Column{}}
	keep := func(t int, pattern pricing.Pattern) {
		column := r.Column(t, pattern)
		found.Columns = append(found.Columns, column)
		if share := float64(pattern.Value) / scale / max(leastBinPrice, binPrices[t]); share > found.BestShare {
			found.Best, found.BestShare = column, share
		}
	}
	// perBin is the highest value that a pattern of each type is known to have. Exact pricing makes it an upper bound.
	perBin := make([]int64, len(types))
	for t := range n.typesLeft {
		if r.Engine.Stopped() {
			return Priced{} // There may be hundreds of types, and a short search never asks whether to stop.
		}
		// A pattern has a negative reduced cost if its value is over this threshold.
		threshold := arith.Truncate(scale*binPrices[t]*(1+Margin), pricing.ValueLimit) + leastMargin
		perBin[t] = threshold
		most := max(leastPerType, ColumnsPerRound/len(types))
		for _, pattern := range p.Diverse(types[t].Capacity, threshold, most) {
			perBin[t] = max(perBin[t], pattern.Value)
			keep(t, pattern)
		}
	}
	// Exact pricing is expensive, so it runs only if there is no column yet, or if its bound could matter.
	// That bound can be no higher than the one from the best patterns so far.
	optimistic := r.withTiers(valuation{perBin, total}, scale)
	if len(found.Columns) == 0 || n.withFixed(n.stockLimits().Bound(optimistic.perBin, optimistic.total)) > r.ToBeat() {
		for t := range n.typesLeft {
			if r.Engine.Stopped() {
				return Priced{}
			}
			var best pricing.Pattern
			best, perBin[t] = p.Best(types[t].Capacity, perBin[t], len(found.Columns) == 0)
			if best.Items != nil {
				keep(t, best)
			}
		}
		r.prove(valuation{perBin, total}, scale)
	}
	n.PricingGaveUp = p.GaveUp
	found.BinPrice = scale * max(leastBinPrice, binPrices[found.Best.Type])
	return found
}

func (p *packing) PriceExactly(r *Relaxation, bins []int64, item func(int) int64) {
	total, perBin := p.load(r, item), slices.Clone(bins)
	for t, binType := range r.problem.Types {
		_, perBin[t] = p.Best(binType.Capacity, perBin[t], true)
		if r.master.countsTypes {
			// The best pattern of a type that the LP does not use has a value under the bin's price.
			// That lower value gives a stronger bound.
			_, held := p.Best(binType.Capacity, 0, false)
			perBin[t] = min(perBin[t], held)
		}
	}
	r.prove(valuation{perBin, total}, 0) // The scale is only for tiers, and an LP with tiers is never priced exactly.
}

// withFixed adds the cost of the fixed bins to a bound on the others.
func (n *Node) withFixed(cost int64) int64 {
	if cost == stock.Impossible {
		return scoreboard.NoPacking
	}
	return min(arith.AddCapped(n.FixedCost, cost), scoreboard.PastLimit)
}

// prove raises the bound by a valuation of the loaded items. scale makes integers of the tiers' dual values.
func (r *Relaxation) prove(items valuation, scale float64) {
	n := r.Node
	v, limits := r.withTiers(items, scale), n.stockLimits()
	cost := limits.Bound(v.perBin, v.total)
	isBest := cost >= r.valuationBound
	if isBest {
		r.valuationBound, n.valuation = cost, v
	}
	if r.master.countsTypes {
		nodes := quickCountNodes
		if r.wholeBins {
			nodes = fullCountNodes
		}
		cost, _ = limits.Cheapest(v.perBin, v.total, nodes)
	}
	proven := n.withFixed(cost)
	// Keep the first prices that rule out the target. With several types, keep the best prices until then,
	// since a longer search of the bin counts may yet close the node with them.
	if r.record && r.Bound <= r.target && (proven > r.target || isBest && r.master.countsTypes) {
		n.Pricing = r.Pricing(items.perBin)
		n.Pricing.LimitPrices = r.limitPrices(scale)
	}
	if proven > r.Bound && r.IsRoot {
		proof := scoreboard.Proof{Kind: reasons.LP, Bound: proven, Duals: slices.Clone(r.values)}
		if value, _ := v.total.Big().Float64(); !r.master.countsTypes {
			proof.LP = value / float64(v.perBin[0])
		}
		r.Worker.Raise(proof)
	}
	r.Bound = max(r.Bound, proven)
}

func (*packing) Complete(e *Engine, fixed pack.Packing) (pack.Packing, bool) {
	left := e.problem.Without(fixed)
	if !e.master.countsTypes {
		return append(fixed, fit.FirstDecreasing(left)...), true
	}
	packed, tighter := fit.Largest(left), fit.LeastSlack(left, e.Stopped)
	if tighter != nil && (packed == nil || left.Cost(tighter) < left.Cost(packed)) {
		packed = tighter
	}
	if packed == nil {
		return nil, false
	}
	return fit.Downsize(e.problem, append(fixed, packed...)), true
}
