package skiving

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/knapsack/pricing"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/internal/proof/certify"
)

// formulation plugs skiving into branch-and-price. Pricing is a covering knapsack: it looks for the cheapest set
// of items that fills a bin. Under integer dual values every filled bin costs at least some bin price,
// so the price of all the items, divided by that bin price, bounds the bins that they can fill.
type formulation struct{ pricing.Pricer }

// roundingSteps limits the search for each bin when an LP's solution is rounded, which happens at every node.
const roundingSteps = 30

// newEngine returns branch-and-price whose first columns are those of the worker's best packing.
func newEngine(worker *scoreboard.Worker) *branchprice.Engine {
	return branchprice.NewFor(worker, func(p pricing.Pricer) branchprice.Formulation { return &formulation{p} })
}

func (*formulation) Sense() branchprice.Sense { return branchprice.Fill }

// Waste is the weight that is left over once the bins of the target are filled exactly, up to a whole bin.
func (*formulation) Waste(n *branchprice.Node, target int64) (excess int64, possible bool) {
	weight, needed := n.Total(n.Weight), arith.Product(max(0, n.FixedCost-target), n.Capacity())
	return min(weight.Sub(needed).Capped(), n.Capacity()), !weight.Less(needed)
}

// load gives the pricer the items' integer dual values, and returns the price of all the items.
func (f *formulation) load(r *branchprice.Relaxation, priceOf func(item int) int64) arith.Wide {
	k, prices := r.Knapsack(func(item int) (price, most int64) {
		return priceOf(item), arith.CeilDiv(r.Node.Capacity(), r.Node.Weight(item))
	})
	f.Load(k)
	return r.Node.Total(func(item int) int64 { return prices[item] })
}

func (f *formulation) Price(r *branchprice.Relaxation, _, duals []float64) branchprice.Priced {
	// Prices are rounded up, so that a pattern that the LP already has still costs a whole bin.
	total := f.load(r, func(item int) int64 {
		return arith.Truncate(math.Ceil(branchprice.BinValue*duals[item]), branchprice.BinValue)
	})
	found := branchprice.Priced{BinPrice: branchprice.BinValue}
	// A pattern improves the LP if its price is under that of a bin. The pricer maximises, so it gets minus the price.
	cheapest := int64(math.Floor(branchprice.BinValue * (1 - branchprice.Margin)))
	keep := func(pattern pricing.Pattern) {
		column := r.Column(0, pattern)
		found.Columns = append(found.Columns, column)
		if price := -pattern.Value; price < cheapest {
			cheapest, found.Best, found.BestShare = price, column, float64(price)/branchprice.BinValue
		}
	}
	for _, pattern := range f.Diverse(f.Capacity, -cheapest, branchprice.ColumnsPerRound) {
		keep(pattern)
	}
	// Exact pricing is expensive, so it runs only if there is no column yet, or if its bound could matter.
	if len(found.Columns) == 0 || boundAt(r.Node, total, cheapest) > r.ToBeat() {
		best, ceiling := f.Best(f.Capacity, -cheapest, len(found.Columns) == 0)
		if best.Items != nil {
			keep(best)
		}
		f.prove(r, total, -ceiling)
	}
	return found
}

func (f *formulation) PriceExactly(r *branchprice.Relaxation, bins []int64, item func(int) int64) {
	total := f.load(r, item)
	_, ceiling := f.Best(f.Capacity, -bins[0], true)
	f.prove(r, total, -ceiling)
}

// boundAt is the least cost of a node whose items have a total price, if each filled bin takes at least a bin price.
// The solvers minimise, so each bin that is filled lowers the cost by one.
func boundAt(n *branchprice.Node, total arith.Wide, binPrice int64) int64 {
	if binPrice <= 0 {
		return 0
	}
	return n.FixedCost - total.Div(binPrice)
}

// prove raises the bound by the loaded prices, under which no pattern is cheaper than a bin price.
func (f *formulation) prove(r *branchprice.Relaxation, total arith.Wide, binPrice int64) {
	n, proven := r.Node, boundAt(r.Node, total, binPrice)
	if proven <= r.Bound {
		return
	}
	r.Bound, n.Pricing = proven, r.Pricing([]int64{binPrice})
	if r.IsRoot {
		value, _ := total.Big().Float64()
		proof := scoreboard.Proof{Kind: reasons.CoverLP, Bound: proven, LP: value / float64(binPrice)}
		proof.Tree = r.Certificate(f.Leaf(n, n.Pricing, proven-1))
		r.Worker.Raise(proof)
	}
}

func (*formulation) Complete(e *branchprice.Engine, fixed pack.Packing) (pack.Packing, bool) {
	rounding := greedy{Steps: roundingSteps, Meter: e.Worker.Meter, Stopped: e.Stopped}
	return slices.Concat(fixed, rounding.Pack(e.Worker.Problem.Without(fixed))), true
}

// Leaf rounds the items' prices up, so that no filled bin falls under the bin price.
func (*formulation) Leaf(n *branchprice.Node, p *certificate.Pricing, target int64) certificate.Step {
	for unit := range certify.CoarseUnits(p.BinPrices[0]) {
		coarse := &certificate.Pricing{BinPrices: []int64{unit}, Waste: p.Waste}
		for _, price := range p.Prices {
			coarse.Prices = append(coarse.Prices, min(unit, arith.Product(price, unit).CeilDiv(p.BinPrices[0])))
		}
		if boundAt(n, n.Total(func(item int) int64 { return coarse.Prices[item] }), unit) > target {
			return certificate.Step{Leaf: coarse}
		}
	}
	return certificate.Step{Leaf: p}
}
