package colgen

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/rational"
	"github.com/binstep/binstep/solve/internal/scoreboard"
	"github.com/binstep/binstep/solve/internal/simplex"
)

// refine bounds a node whose demands are too large for floating point. It fixes
// all but a margin of each pattern's use until what is left is small. The patterns
// fixed are then still in use, so the duals of that small LP are the node's own.
func (e *Engine) refine(n *node, g goal, bound int64) int64 {
	small := n
	for small.doubt > 0 && !e.stopped() {
		next := small.child()
		for _, u := range small.used() {
			next.fix(e.stock, u.column, int64(min(u.value-small.doubt, 9e18)))
		}
		if len(next.fixed) == len(small.fixed) {
			break
		}
		small = next
		e.generate(small, goal{target: scoreboard.NoPacking - 1})
	}
	e.listItems(n)
	bound = e.polish(n, g, bound)
	e.round(small)
	return bound
}

// polish prices, at a node, the duals of the LP's last basis, solved in exact
// rationals. The margin that floating-point duals need costs a few parts in 10^8
// of the bound, which with huge demands is many bins.
func (e *Engine) polish(n *node, g goal, bound int64) int64 {
	const mostRows = 600
	m := &e.master
	if m.rows > mostRows {
		return bound
	}
	var system []rational.Equation
	equation := func(cost int64, entries []simplex.Entry) {
		row := make(rational.Equation, m.rows+1)
		for _, entry := range entries {
			row[entry.Index] = rational.Of(int64(entry.Value))
		}
		row[m.rows], system = rational.Of(cost), append(system, row)
	}
	for row := range m.rows {
		if unit := []simplex.Entry{{Index: int32(row), Value: 1}}; m.lp.RowPlace(row) == simplex.Basic {
			equation(0, unit)
		} else if m.lp.ColumnPlace(row) == simplex.Basic && row >= m.firstTypeRow {
			equation(e.stock[row-m.firstTypeRow].Cost, unit)
		}
	}
	for i, u := range m.node.columns {
		if m.lp.ColumnPlace(m.rows+i) == simplex.Basic {
			equation(e.stock[u.binType].Cost, m.entriesOf(u.column))
		}
	}
	if len(system) != m.rows {
		return bound // An artificial column is basic.
	}
	prices := rational.Solve(system, e.stopped)
	if prices == nil {
		return bound
	}
	exact := prices[:m.firstTypeRow:m.firstTypeRow]
	for t, binType := range e.stock {
		worth := rational.Of(binType.Cost)
		if m.counted {
			worth.Sub(worth, prices[m.firstTypeRow+t])
		}
		exact = append(exact, worth)
	}
	integers := rational.Integers(exact, 8*valueScale)
	total := e.loadKnapsack(n, func(item int) int64 {
		if m.rowOf[item] < 0 {
			return 0
		}
		return integers[m.rowOf[item]]
	})
	ceilings := slices.Clone(integers[m.firstTypeRow:])
	for t, binType := range e.stock {
		_, ceilings[t] = e.pricer.Best(binType.Capacity, ceilings[t], true)
		if m.counted {
			// A type that does not pay holds less than it costs. Taken at its cost, it could make up any total.
			_, held := e.pricer.Best(binType.Capacity, 0, false)
			ceilings[t] = min(ceilings[t], held)
		}
	}
	return e.prove(n, g, bound, total, ceilings)
}
