package cutstock

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/knapsack/pricing"
	"github.com/binstep/binstep/solve/internal/knapsack/stock"
)

const (
	// valueScale is the integer value of the dearest bin.
	valueScale = 1 << 50
	// columnsPerRound is how many patterns pricing looks for.
	columnsPerRound = 200
	// quickNodes and wholeBinNodes bound a short and a long search for the cheapest whole bins.
	quickNodes, wholeBinNodes = 50, 3000
	// margin is over the simplex tolerance, so that a new column does enter.
	margin = 1 + 2e-8
)

// listItems orders the node's items as pricing wants them.
func (e *Engine) listItems(n *node) {
	e.byWeight = e.byWeight[:0]
	for i, demand := range n.demand {
		if demand > 0 {
			e.byWeight = append(e.byWeight, i)
		}
	}
	slices.SortStableFunc(e.byWeight, func(a, b int) int { return cmp.Compare(n.items[b].weight, n.items[a].weight) })
}

// loadKnapsack gives the pricer the items' integer values, and returns the value of all demands, less any tolls.
func (e *Engine) loadKnapsack(n *node, value func(item int) int64) (total arith.Wide) {
	m, k := &e.master, &e.knapsack
	*k = pricing.Knapsack{Items: k.Items[:0], Capacity: e.problem.Capacity, Waste: m.waste}
	k.Pieces = e.problem.PieceLimit()
	e.values = append(e.values[:0], make([]int64, len(n.items))...)
	e.priced = e.priced[:0]
	for _, i := range e.byWeight {
		weight := n.items[i].weight
		e.values[i] = pricing.Affordable(value(i), weight, k.Capacity)
		total = total.Add(arith.Product(e.values[i], n.demand[i]))
		// An item of no value matters only for filling a bin to the waste limit.
		if e.values[i] > 0 || k.Waste < k.Capacity {
			limit, pieces := min(n.demand[i], k.Capacity/weight), pack.Pieces(n.items[i].parts)
			k.Items = append(k.Items, pricing.Item{Weight: weight, Value: e.values[i], Limit: limit, Pieces: pieces})
			e.priced = append(e.priced, i)
		}
	}
	for at := 0; m.conflicts != nil && at < len(e.priced); at++ {
		for _, other := range m.conflicts[e.priced[at]] {
			if place := slices.Index(e.priced, other); place == at {
				k.Items[at].Limit = 1
			} else if place >= 0 {
				k.Items[at].Conflicts = append(k.Items[at].Conflicts, int32(place))
			}
		}
	}
	total = total.Sub(e.loadTolls(n))
	e.pricer.Load(k)
	return total
}

// harvest is the columns of one round of pricing. star is the one that is worth most for its cost.
type harvest struct {
	columns   []*colgen.Column
	star      *colgen.Column
	starWorth float64
}

// Price returns patterns that violate the prices, and raises the bound by what those prove.
func (r *relaxation) Price(prices []float64, _ bool) []*colgen.Column {
	if len(r.empties) > 0 {
		return r.empties
	}
	n := r.node
	types, items := prices[:len(r.stock)], prices[len(r.stock):]
	scale := valueScale / max(1e-9, slices.Max(types))
	if len(n.tiers) > 0 {
		// Tiers can make every bin nearly free. A margin on that scale would be under the simplex tolerance.
		scale = min(scale, valueScale)
	}
	if len(n.cuts) > 0 {
		scale = r.scaleTolls(items[len(n.items):], scale)
	}
	total := r.loadKnapsack(n, func(item int) int64 { return arith.Truncate(scale*items[item], pricing.ValueLimit) })
	found := harvest{star: &colgen.Column{}}
	keep := func(t int, pattern pricing.Pattern) {
		for i := range pattern.Items {
			pattern.Items[i].Kind = r.priced[pattern.Items[i].Kind]
		}
		column := &colgen.Column{Type: t, Items: pattern.Items}
		found.columns = append(found.columns, column)
		if worth := float64(pattern.Value) / scale / max(1e-9, types[t]); worth > found.starWorth {
			found.star, found.starWorth = column, worth
		}
	}
	ceilings := make([]int64, len(r.stock))
	for t := range n.typesLeft {
		if r.stopped() {
			return nil // A rack has hundreds of types, and their searches are each too short to ask.
		}
		ceilings[t] = arith.Truncate(scale*types[t]*margin, pricing.ValueLimit) + valueScale>>28
		for _, pattern := range r.pricer.Diverse(r.stock[t].Capacity, ceilings[t], max(4, columnsPerRound/len(types))) {
			ceilings[t] = max(ceilings[t], pattern.Value)
			keep(t, pattern)
		}
	}
	// The exact search is dear, so it runs only if its result could matter.
	hoped := r.withTiers(measure{ceilings, total}, scale)
	if len(found.columns) == 0 || afterFixed(n, n.market(r.stock).Bound(hoped.holds, hoped.total)) > r.toBeat() {
		for t := range n.typesLeft {
			if r.stopped() {
				return nil
			}
			var best pricing.Pattern
			best, ceilings[t] = r.pricer.Best(r.stock[t].Capacity, ceilings[t], len(found.columns) == 0)
			if best.Items != nil {
				keep(t, best)
			}
		}
		r.prove(measure{ceilings, total}, scale)
	}
	if len(found.columns) == 0 {
		return nil
	}
	r.traceHarvest(found, scale*max(1e-9, types[found.star.Type]))
	return r.admit(found.columns)
}

func afterFixed(n *node, cost int64) int64 {
	if cost == stock.Impossible {
		return scoreboard.NoPacking
	}
	return min(arith.AddCapped(n.fixedCost, cost), scoreboard.PastLimit)
}

// prove raises the bound by what a measure of the loaded values shows, with the tiers' prices at a scale.
func (r *relaxation) prove(items measure, scale float64) {
	m, market := r.withTiers(items, scale), r.node.market(r.stock)
	cost := market.Bound(m.holds, m.total)
	isBest := cost >= r.measured
	if isBest {
		r.measured, r.node.measure = cost, m
	}
	if r.master.counted {
		nodes := quickNodes
		if r.wholeBins {
			nodes = wholeBinNodes
		}
		cost, _ = market.Cheapest(m.holds, m.total, nodes)
	}
	proven := afterFixed(r.node, cost)
	if r.record && r.bound <= r.target && (proven > r.target || isBest && r.master.counted) {
		r.node.pricing = r.pricing(items.holds, scale)
	}
	if proven > r.bound && r.certify {
		proof := scoreboard.Proof{Kind: reasons.LP, Bound: proven, Duals: slices.Clone(r.values)}
		if value, _ := m.total.Big().Float64(); !r.master.counted {
			proof.LP = value / float64(m.holds[0])
		}
		r.worker.Raise(proof)
	}
	r.bound = max(r.bound, proven)
}
