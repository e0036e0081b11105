package colgen

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/arith"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/pricing"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/internal/scoreboard"
	"github.com/binstep/binstep/solve/internal/stock"
	"github.com/binstep/binstep/solve/trace"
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

// valueScale is the integer value of the dearest bin.
const valueScale = 1 << 50

// loadKnapsack gives the pricer the items' integer values, and returns the value of all demands.
func (e *Engine) loadKnapsack(n *node, value func(item int) int64) (total arith.Wide) {
	m, k := &e.master, &e.knapsack
	*k = pricing.Knapsack{Items: k.Items[:0], Capacity: e.problem.Capacity, Waste: m.waste, Pieces: e.problem.PieceLimit()}
	e.values, e.priced = append(e.values[:0], make([]int64, len(n.items))...), e.priced[:0]
	for _, i := range e.byWeight {
		weight := n.items[i].weight
		e.values[i] = pricing.Affordable(value(i), weight, k.Capacity)
		total = total.Add(arith.Product(e.values[i], n.demand[i]))
		// An item of no value matters only for filling a bin to the waste limit.
		if e.values[i] > 0 || k.Waste < k.Capacity {
			limit := min(n.demand[i], k.Capacity/weight)
			k.Items = append(k.Items, pricing.Item{Weight: weight, Value: e.values[i], Limit: limit, Pieces: pack.Pieces(n.items[i].parts)})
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
	e.pricer.Load(k)
	return total
}

// price returns patterns that violate the blended duals, and the bound raised by what those duals prove.
func (e *Engine) price(n *node, g goal, bound int64) ([]*column, int64) {
	const margin = 1 + 2e-8 // over the simplex tolerance, so that a new column does enter
	scale := valueScale / max(1e-9, slices.Max(e.blended.types))
	total := e.loadKnapsack(n, func(item int) int64 { return arith.Truncate(scale*e.blended.items[item], pricing.ValueLimit) })
	var columns []*column
	var star pricing.Pattern
	starType, starWorth := 0, 0.0
	keep := func(t int, pattern pricing.Pattern) {
		for i := range pattern.Items {
			pattern.Items[i].Kind = e.priced[pattern.Items[i].Kind]
		}
		columns = append(columns, &column{t, pattern.Items})
		if worth := float64(pattern.Value) / scale / max(1e-9, e.blended.types[t]); worth > starWorth {
			star, starType, starWorth = pattern, t, worth
		}
	}
	ceilings := make([]int64, len(e.stock))
	for t, binType := range e.stock {
		if n.most[t] == 0 {
			continue
		}
		ceilings[t] = arith.Truncate(scale*e.blended.types[t]*margin, pricing.ValueLimit) + valueScale>>28
		for _, pattern := range e.pricer.Diverse(binType.Capacity, ceilings[t], max(4, columnsPerRound/len(e.stock))) {
			ceilings[t] = max(ceilings[t], pattern.Value)
			keep(t, pattern)
		}
	}
	// The exact search is dear, so it runs only if its result could matter.
	useful := bound
	if g.limitWaste {
		useful = g.target
	}
	if len(columns) == 0 || afterFixed(n, n.market(e.stock).Bound(ceilings, total)) > useful {
		for t, binType := range e.stock {
			if n.most[t] == 0 {
				continue
			}
			var best pricing.Pattern
			if best, ceilings[t] = e.pricer.Best(binType.Capacity, ceilings[t], len(columns) == 0); best.Items != nil {
				keep(t, best)
			}
		}
		bound = e.prove(n, g, bound, total, ceilings)
	}
	if e.tracer != nil && e.tellColumns && len(columns) > 0 {
		e.tracer.Emit(trace.Event{Kind: trace.Note, Reason: reasons.Column, LP: e.master.value(), Count: int64(len(columns)),
			Type: starType, Value: int64(1e6 * min(starWorth, 1e6)), Items: e.tracer.Items(n.kinds(star.Items))})
	}
	return columns, bound
}

func afterFixed(n *node, cost int64) int64 {
	if cost == stock.Impossible {
		return scoreboard.NoPacking
	}
	return min(arith.AddCapped(n.fixedCost, cost), scoreboard.PastLimit)
}

// prove raises a bound by what the loaded values show, when a bin of each type holds at most its ceiling.
func (e *Engine) prove(n *node, g goal, bound int64, total arith.Wide, ceilings []int64) int64 {
	cost := n.market(e.stock).Bound(ceilings, total)
	if e.master.counted {
		nodes := 50
		if g.wholeBins {
			nodes = 3000
		}
		cost, _ = n.market(e.stock).Cheapest(ceilings, total, nodes)
	}
	proven := afterFixed(n, cost)
	if proven > bound && g.certify {
		proof := scoreboard.Proof{Kind: reasons.LP, Bound: proven, Duals: slices.Clone(e.values)}
		if value, _ := total.Big().Float64(); !e.master.counted {
			proof.LP = value / float64(ceilings[0])
		}
		e.worker.Raise(proof)
	}
	return max(bound, proven)
}
