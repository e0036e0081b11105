package branchprice

import (
	"cmp"
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/knapsack/pricing"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// goal says what column generation at a node is for, and so when it may stop.
type goal struct {
	// target is the most that a wanted packing may cost. A bound over it ends the work.
	target int64
	// limitWaste leaves out the patterns that no packing within the target can use.
	// The bound then says only whether the target is out of reach.
	limitWaste bool
	// stopEarly stops as soon as the LP's value shows that the bound cannot rise.
	stopEarly bool
	// known is a bound that the caller has already.
	known int64
	// IsRoot says that the node is the whole problem, so that each better bound goes to the worker.
	IsRoot bool
	// wholeBins spends a longer search on raising each bound to a cost that whole bins can have.
	wholeBins bool
	// record keeps the node's Pricing, for a certificate.
	record       bool
	tracePricing bool
}

// Relaxation is column generation at one node. It is the colgen.Pricer, and calls on the Formulation.
type Relaxation struct {
	*Engine
	goal
	Node *Node
	// Bound is proven on the cost of the node's packings.
	Bound int64
	// valuationBound is the bound from the node's valuation, before it is raised to whole bins.
	valuationBound int64
	// tierDuals has each tier's dual value (see tiers.go): positive at its lower limit, negative at its upper.
	tierDuals []float64
	// emptyBins have a negative reduced cost, because they help a tier reach its lower limit.
	// No knapsack finds those.
	emptyBins []*colgen.Column
}

// Priced is the outcome of one round of pricing.
type Priced struct {
	Columns []*colgen.Column
	// Best is the column with the best ratio of its items' dual values to its bin's price.
	// BestShare is that ratio, and BinPrice that price as an integer. These three are only for the trace.
	Best                *colgen.Column
	BestShare, BinPrice float64
}

// relax solves a node's LP, and returns a proven bound on its cost.
func (e *Engine) relax(n *Node, g goal) int64 {
	r := &Relaxation{Engine: e, goal: g, Node: n}
	r.generate()
	if n.uncertainty > 0 && !g.limitWaste && r.Bound <= g.target {
		r.refine()
	}
	return r.Bound
}

// generate adds columns to the node's LP until the goal is met.
func (r *Relaxation) generate() {
	n, m := r.Node, &r.master
	r.tree.Nodes++
	r.Worker.Meter.Spend(nodeWork + itemWork*len(n.items))
	waste, possible := r.problem.Capacity, true
	if r.limitWaste {
		waste, possible = r.formulation.Waste(n, r.target)
	}
	if !possible {
		n.value, r.Bound = math.Inf(1), r.target+1
		if r.record {
			n.Pricing = n.pricedByWeight()
		}
		return
	}
	m.load(n, waste)
	defer m.store()
	r.listItems(n)
	r.Bound = r.known
	if n.sense == Pack {
		r.Bound = max(r.known, n.FixedCost)
	}
	smoothing := colgen.Smoothing{Centre: n.centre, Factors: r.smoothing}
	if len(n.cuts) > 0 {
		// Cuts come and go, so the centre cannot have prices for them, and blends with such a centre save no time.
		smoothing = colgen.Smoothing{}
	}
	if !m.countsTypes { // With a knapsack for each type, more pricing costs more than the solves that it saves.
		smoothing.Few = len(m.Rows) / rowsPerNewColumn
	}
	for m.Generate(r, smoothing) == colgen.Converged {
		if !m.usesArtificials() || !m.raisePenalty() {
			// If the LP uses very many bins, the pricing margin alone can lower the bound by a whole bin.
			if m.scale == 1 && math.Abs(m.rest()) > largestDemand && !r.within(r.Bound) {
				r.priceExactly()
			}
			return
		}
		for _, column := range r.purgeAndTrade(nil) {
			m.Add(column)
		}
	}
}

// purgeAndTrade purges the LP if it is due, and returns some new columns with any that other engines have found.
func (r *Relaxation) purgeAndTrade(columns []*colgen.Column) []*colgen.Column {
	r.master.purge()
	if r.pool != nil && r.Node == r.root {
		return r.trade(columns)
	}
	return columns
}

// Stopped reports whether the target is ruled out, or the engine is stopped.
func (r *Relaxation) Stopped() bool { return r.Bound > r.target || r.Engine.Stopped() }

// Enough reports whether the LP's value is already too low for its bound to matter.
func (r *Relaxation) Enough() bool {
	return r.stopEarly && !r.master.usesArtificials() && r.within(r.ToBeat())
}

// ToBeat returns what a bound has to pass to matter.
func (r *Relaxation) ToBeat() int64 {
	if r.limitWaste {
		return r.target
	}
	return r.Bound
}

// within reports whether the LP's value is at most a cost, so that no bound can pass that cost.
func (r *Relaxation) within(cost int64) bool {
	m := &r.master
	return m.scale == 1 && m.rest() <= float64(cost-r.Node.FixedCost)+costTolerance*m.unit
}

// Prices appends the price of a bin of each type, which is its cost less the dual values of the rows that count it.
// Then come the dual values of the items, and then those of the cuts.
func (r *Relaxation) Prices(prices, duals []float64) []float64 {
	n, m := r.Node, &r.master
	r.tierDuals = append(r.tierDuals[:0], duals[m.firstTierRow:m.firstCutRow]...)
	r.emptyBins = nil
	for t := range m.stock {
		price := m.cost(t)
		if m.countsTypes {
			price -= duals[m.firstTypeRow+t]
		}
		for i, tier := range n.tiers {
			if tier.has(m.stock[t]) {
				price -= r.tierDuals[i]
			}
		}
		if price < -costTolerance && len(n.tiers) > 0 && n.most[t] > 0 {
			r.emptyBins = append(r.emptyBins, &colgen.Column{Type: t})
		}
		prices = append(prices, max(0, price))
	}
	for i, row := range m.rowOf {
		var price float64
		if n.Demands[i] > 0 {
			price = max(0, float64(n.sense)*duals[row])
		}
		prices = append(prices, price)
	}
	for _, dual := range duals[m.firstCutRow:] {
		prices = append(prices, max(0, -dual))
	}
	return prices
}

// Price returns columns of negative reduced cost.
func (r *Relaxation) Price(prices []float64, _ bool) []*colgen.Column {
	if len(r.emptyBins) > 0 {
		return r.emptyBins
	}
	types := len(r.problem.Types)
	priced := r.formulation.Price(r, prices[:types], prices[types:])
	if len(priced.Columns) == 0 {
		return nil
	}
	r.tracePriced(priced)
	return r.purgeAndTrade(priced.Columns)
}

// listItems lists the items that a node has left, heaviest first, as a knapsack needs them.
func (e *Engine) listItems(n *Node) {
	e.byWeight = e.byWeight[:0]
	for i, demand := range n.Demands {
		if demand > 0 {
			e.byWeight = append(e.byWeight, i)
		}
	}
	slices.SortStableFunc(e.byWeight, func(a, b int) int { return cmp.Compare(n.Weight(b), n.Weight(a)) })
}

// Knapsack returns the node's pricing problem, with its conflicts and its limit on waste, and each item's integer
// dual value. describe gives that value, and the most copies of the item that fit; with none, the item is left out.
func (r *Relaxation) Knapsack(describe func(item int) (value, most int64)) (k *pricing.Knapsack, values []int64) {
	n, m, k := r.Node, &r.master, &r.knapsack
	*k = pricing.Knapsack{Items: k.Items[:0], Capacity: r.problem.Capacity, Covering: n.sense == Fill, Waste: m.waste}
	k.Pieces = r.problem.PieceLimit()
	r.values = append(r.values[:0], make([]int64, len(n.items))...)
	r.knapsackItems = r.knapsackItems[:0]
	for _, i := range r.byWeight {
		value, most := describe(i)
		r.values[i] = value
		if most > 0 {
			listed := pricing.Item{Weight: n.Weight(i), Value: int64(n.sense) * value, Limit: min(most, n.Demands[i])}
			listed.Pieces = pack.Pieces(n.items[i].parts)
			k.Items = append(k.Items, listed)
			r.knapsackItems = append(r.knapsackItems, i)
		}
	}
	for at := 0; m.conflicts != nil && at < len(r.knapsackItems); at++ {
		for _, other := range m.conflicts[r.knapsackItems[at]] {
			if place := slices.Index(r.knapsackItems, other); place == at {
				k.Items[at].Limit = 1
			} else if place >= 0 {
				k.Items[at].Conflicts = append(k.Items[at].Conflicts, int32(place))
			}
		}
	}
	return k, r.values
}

// Column turns a solution of the Knapsack into a column for a type of bin. It takes over the pattern's items.
func (r *Relaxation) Column(binType int, pattern pricing.Pattern) *colgen.Column {
	for i := range pattern.Items {
		pattern.Items[i].Kind = r.knapsackItems[pattern.Items[i].Kind]
	}
	return &colgen.Column{Type: binType, Items: pattern.Items}
}

// Pricing returns the dual values of the last Knapsack as a certificate has them, beside the prices of the bins.
func (r *Relaxation) Pricing(bins []int64) *certificate.Pricing {
	p := &certificate.Pricing{Prices: slices.Clone(r.values), BinPrices: slices.Clone(bins), Cuts: r.pricedCuts()}
	if r.master.waste < r.problem.Capacity {
		p.Waste = new(r.master.waste)
	}
	return p
}

// pricedByWeight prices each item at its weight, and each bin at its capacity.
func (n *Node) pricedByWeight() *certificate.Pricing {
	p := &certificate.Pricing{BinPrices: n.stockLimits().Capacities()}
	for _, it := range n.items {
		p.Prices = append(p.Prices, it.weight)
	}
	return p
}
