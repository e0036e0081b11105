package cutstock

import (
	"math"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
)

// goal says when column generation may stop.
type goal struct {
	// target is the most that a wanted packing may cost. A bound over it ends the node.
	target int64
	// limitWaste leaves out the patterns that no packing within the target can use.
	// The bound then says only whether the target is out of reach.
	limitWaste bool
	// eager stops as soon as the LP value shows that the bound cannot rise.
	eager bool
	// known is a bound that the caller has already.
	known int64
	// certify hands each better bound to the worker. The node must be the whole problem.
	certify bool
	// wholeBins raises each bound to a cost that whole bins can have, by a search.
	wholeBins bool
	// record keeps the node's pricing, for a certificate.
	record bool
	// tellColumns traces each round of pricing.
	tellColumns bool
}

// relaxation is the colgen.Pricer of one node. Its prices are what a bin of each
// type must be worth to pay, then what each item is worth, and then the toll of each cut.
type relaxation struct {
	*Engine
	goal
	node *node
	// bound is proven on the node's cost.
	bound int64
	// measured is what the node's measure shows, before it is raised to whole bins.
	measured int64
	// tierPrices holds the duals of the tiers' rows: positive for a least, and negative for a most.
	tierPrices []float64
	// empties are the bins that pay with nothing in them, toward a tier's least. No knapsack finds those.
	empties []*colgen.Column
}

// relax solves a node's LP, and returns a proven bound on its cost.
func (e *Engine) relax(n *node, g goal) int64 {
	r := &relaxation{Engine: e, goal: g, node: n}
	r.generate()
	if n.doubt > 0 && !g.limitWaste && r.bound <= g.target {
		r.refine()
	}
	return r.bound
}

// generate adds columns to the node's LP until the goal is met.
func (r *relaxation) generate() {
	n, m := r.node, &r.master
	r.tree.Nodes++
	r.worker.Meter.Spend(5000 + 500*len(n.items))
	waste, possible := r.wasteLimit()
	if !possible {
		n.value, r.bound = math.Inf(1), r.target+1
		if r.record {
			n.pricing = r.pricedByWeight(n)
		}
		return
	}
	m.load(n, waste)
	defer m.store()
	r.listItems(n)
	r.bound = max(r.known, n.fixedCost)
	smoothing := colgen.Smoothing{Centre: n.centre, Leans: r.leans}
	if len(n.cuts) > 0 {
		// Cuts come and go, so the centre must stay one that needs no tolls. Leaning on that one saves no time.
		smoothing = colgen.Smoothing{}
	}
	if !m.counted { // With a search for each type, more pricing costs more than the solves that it saves.
		smoothing.Few = len(m.Rows) / 15
	}
	for m.Generate(r, smoothing) == colgen.Converged {
		if !m.short() || !m.raisePenalty() {
			if m.scale == 1 && m.rest() > 1e5 && !r.within(r.bound) {
				r.polish()
			}
			return
		}
		for _, column := range r.admit(nil) {
			m.Add(column)
		}
	}
}

// admit makes room for new columns, and returns them with any that other engines have found.
func (r *relaxation) admit(columns []*colgen.Column) []*colgen.Column {
	r.master.thin()
	if r.pool != nil && r.node == r.root {
		return r.trade(columns)
	}
	return columns
}

// wasteLimit returns the room that a packing within the target has to spare, up to a whole bin.
func (r *relaxation) wasteLimit() (waste int64, possible bool) {
	if !r.limitWaste {
		return r.problem.Capacity, true
	}
	n := r.node
	room, weight := n.market(r.stock).Room(r.target-n.fixedCost), n.weight()
	return min(room.Sub(weight).Capped(), r.problem.Capacity), !room.Less(weight) && n.fixedCost <= r.target
}

func (r *relaxation) Stopped() bool { return r.bound > r.target || r.stopped() }

func (r *relaxation) Enough() bool { return r.eager && !r.master.short() && r.within(r.toBeat()) }

// toBeat returns what a bound has to pass to matter.
func (r *relaxation) toBeat() int64 {
	if r.limitWaste {
		return r.target
	}
	return r.bound
}

// within reports whether the LP's value is at most a cost, so that no bound can pass that.
func (r *relaxation) within(cost int64) bool {
	m := &r.master
	return m.scale == 1 && m.rest() <= float64(cost-r.node.fixedCost)+1e-7*m.unit
}

func (r *relaxation) Prices(prices, duals []float64) []float64 {
	m := &r.master
	r.tierPrices = append(r.tierPrices[:0], duals[m.firstTierRow:m.firstCutRow]...)
	r.empties = nil
	for t := range m.stock {
		worth := m.cost(t)
		if m.counted {
			worth -= duals[m.firstTypeRow+t]
		}
		for i, tier := range r.node.tiers {
			if tier.has(m.stock[t]) {
				worth -= r.tierPrices[i]
			}
		}
		if worth < -1e-7 && len(r.node.tiers) > 0 && r.node.most[t] > 0 {
			r.empties = append(r.empties, &colgen.Column{Type: t})
		}
		prices = append(prices, max(0, worth))
	}
	for i, row := range m.rowOf {
		var worth float64
		if r.node.demand[i] > 0 {
			worth = max(0, duals[row])
		}
		prices = append(prices, worth)
	}
	for _, dual := range duals[m.firstCutRow:] {
		prices = append(prices, max(0, -dual))
	}
	return prices
}
