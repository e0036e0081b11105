package colgen

import (
	"math"

	"github.com/binstep/binstep/solve/internal/simplex"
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
			lean := max(0, e.smoothing-float64(round*round)*0.15)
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
		if e.pool != nil && n == e.root {
			columns = e.trade(columns)
		}
		for _, c := range columns {
			m.add(use{column: c})
		}
	}
	return bound
}

const (
	usualSmoothing = 0.7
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
