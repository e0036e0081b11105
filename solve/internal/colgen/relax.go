package colgen

import (
	"cmp"
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/bpp"
	"github.com/binstep/binstep/solve/internal/job"
	"github.com/binstep/binstep/solve/internal/pricing"
	"github.com/binstep/binstep/solve/internal/simplex"
	"github.com/binstep/binstep/solve/internal/stock"
	"github.com/binstep/binstep/solve/internal/why"
	"github.com/binstep/binstep/solve/trace"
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
	// certify hands each better bound to the job. The node must be the whole problem.
	certify bool
	// wholeBins raises each bound to a cost that whole bins can have, by a search.
	wholeBins bool
}

// relax solves a node's LP, and returns a proven bound on its cost.
func (e *Engine) relax(n *node, g goal) int64 {
	bound := e.generate(n, g)
	if n.doubt > 0 && !g.limitWaste && bound <= g.target {
		return e.refine(n, g, bound)
	}
	return bound
}

// generate adds columns to a node's LP until its goal is met.
//
// The duals are smoothed toward the node's centre (in-out separation). A pattern
// that violates the blend violates the LP's duals too; if there is none, the
// blend becomes the centre and the next one leans further toward the LP.
func (e *Engine) generate(n *node, g goal) (bound int64) {
	e.nodes++
	waste, possible := e.wasteLimit(n, g)
	if !possible {
		n.value = math.Inf(1)
		return g.target + 1
	}
	m := &e.master
	m.load(n, waste)
	defer m.save()
	e.listItems(n)
	bound = max(g.known, n.fixedCost)
	for bound <= g.target && !e.stopped() {
		if m.lp.Solve(e.stopped) != simplex.Optimal {
			break
		}
		m.read(&e.outer)
		var columns []*column
		for round := 0; len(columns) == 0; round++ {
			if g.eager && !m.short() && e.cannotRise(n, bound, g) || bound > g.target || e.stopped() {
				return bound
			}
			lean := max(0, smoothing-float64(round*round)*0.15)
			e.blend(n.centre, lean)
			if columns, bound = e.price(n, g, bound); len(columns) > 0 {
				break
			}
			copy(n.centre.items, e.blended.items)
			copy(n.centre.types, e.blended.types)
			if lean == 0 {
				break
			}
		}
		if len(columns) == 0 && !(m.short() && m.raisePenalty()) {
			if m.scale == 1 && m.rest() > 1e5 && !e.stopped() && !e.cannotRise(n, bound, goal{}) {
				bound = e.polish(n, g, bound)
			}
			break
		}
		if m.crowded() {
			m.thin()
		}
		for _, c := range columns {
			m.add(use{column: c})
		}
	}
	return bound
}

const (
	// smoothing is the centre's share in the first blend of a round.
	smoothing = 0.7
	// columnsPerRound is how many patterns pricing looks for.
	columnsPerRound = 40
)

// cannotRise reports whether an LP value rules out a better bound than the one in hand.
func (e *Engine) cannotRise(n *node, bound int64, g goal) bool {
	if g.limitWaste {
		bound = g.target
	}
	return e.master.scale == 1 && e.master.rest() <= float64(bound-n.fixedCost)+1e-7*e.master.unit
}

// wasteLimit returns the room that a packing within the target has to spare, up to a whole bin.
func (e *Engine) wasteLimit(n *node, g goal) (waste int64, possible bool) {
	if !g.limitWaste {
		return e.problem.Capacity, true
	}
	room, weight := n.market(e.stock).Room(g.target-n.fixedCost), n.weight()
	return min(room.Sub(weight).Capped(), e.problem.Capacity), !room.Less(weight) && n.fixedCost <= g.target
}

func (e *Engine) blend(centre duals, lean float64) {
	mix := func(into, inner, outer []float64) []float64 {
		into = into[:0]
		for i := range outer {
			into = append(into, lean*inner[i]+(1-lean)*outer[i])
		}
		return into
	}
	e.blended = duals{mix(e.blended.items, centre.items, e.outer.items), mix(e.blended.types, centre.types, e.outer.types)}
}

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
func (e *Engine) loadKnapsack(n *node, value func(item int) int64) (total bpp.Wide) {
	m, k := &e.master, &e.knapsack
	*k = pricing.Knapsack{Items: k.Items[:0], Capacity: e.problem.Capacity, Waste: m.waste, Pieces: e.problem.PieceLimit()}
	e.values, e.priced = append(e.values[:0], make([]int64, len(n.items))...), e.priced[:0]
	for _, i := range e.byWeight {
		weight := n.items[i].weight
		e.values[i] = pricing.Affordable(value(i), weight, k.Capacity)
		total = total.Add(bpp.Product(e.values[i], n.demand[i]))
		// An item of no value matters only for filling a bin to the waste limit.
		if e.values[i] > 0 || k.Waste < k.Capacity {
			limit := min(n.demand[i], k.Capacity/weight)
			k.Items = append(k.Items, pricing.Item{Weight: weight, Value: e.values[i], Limit: limit, Pieces: bpp.Pieces(n.items[i].parts)})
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
	total := e.loadKnapsack(n, func(item int) int64 { return int64(min(scale*e.blended.items[item], pricing.ValueLimit)) })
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
		ceilings[t] = int64(scale*e.blended.types[t]*margin) + valueScale>>28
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
		e.tracer.Emit(trace.Event{Kind: trace.Note, Reason: why.Column, LP: e.master.value(), Count: int64(len(columns)),
			Type: starType, Value: int64(1e6 * min(starWorth, 1e6)), Items: e.tracer.Items(n.kinds(star.Items))})
	}
	return columns, bound
}

func afterFixed(n *node, cost int64) int64 {
	if cost == stock.Impossible {
		return job.NoPacking
	}
	return min(bpp.AddCapped(n.fixedCost, cost), job.NoPacking-1)
}

// prove raises a bound by what the loaded values show, when a bin of each type holds at most its ceiling.
func (e *Engine) prove(n *node, g goal, bound int64, total bpp.Wide, ceilings []int64) int64 {
	cost := n.market(e.stock).Bound(ceilings, total)
	if e.master.counted {
		cost, _ = n.market(e.stock).Cheapest(ceilings, total, map[bool]int{false: 50, true: 3000}[g.wholeBins])
	}
	proven := afterFixed(n, cost)
	if proven > bound && g.certify {
		proof := job.Proof{Kind: why.LP, Bound: proven, Duals: slices.Clone(e.values)}
		if value, _ := total.Big().Float64(); !e.master.counted {
			proof.LP = value / float64(ceilings[0])
		}
		e.job.Raise(proof)
	}
	return max(bound, proven)
}
