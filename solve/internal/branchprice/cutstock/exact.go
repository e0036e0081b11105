package cutstock

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/lp/rational"
	"github.com/binstep/binstep/solve/internal/lp/simplex"
)

// refine bounds a node whose demands are too large for floating point. It fixes
// all but a margin of each pattern's use until what is left is small. The patterns
// fixed are then still in use, so the duals of that small LP are the node's own.
func (r *relaxation) refine() {
	small := r.node
	for small.doubt > 0 && !r.stopped() {
		next := small.child()
		for _, u := range small.used() {
			next.fix(r.stock, u.Column, wholePart(u.Value-small.doubt))
		}
		if len(next.fixed) == len(small.fixed) {
			break
		}
		small = next
		rest := relaxation{Engine: r.Engine, node: small}
		rest.goal = goal{target: scoreboard.PastLimit, tellColumns: r.tellColumns}
		rest.generate()
	}
	r.listItems(r.node)
	r.polish()
	r.round(small)
}

// polish prices, at the node, the duals of the LP's last basis, solved in exact
// rationals. The margin that floating-point duals need costs a few parts in 10^8
// of the bound, which with huge demands is many bins.
func (r *relaxation) polish() {
	m := &r.master
	system := m.dualSystem()
	if system == nil {
		return
	}
	duals := rational.Solve(system, r.stopped)
	if duals == nil {
		return
	}
	prices := slices.Clip(duals[:m.firstTypeRow])
	for t, binType := range r.stock {
		worth := rational.Of(binType.Cost)
		if m.counted {
			worth.Sub(worth, duals[m.firstTypeRow+t])
		}
		prices = append(prices, worth)
	}
	integers := rational.Integers(prices, 8*valueScale)
	total := r.loadKnapsack(r.node, func(item int) int64 {
		if m.rowOf[item] < 0 {
			return 0
		}
		return integers[m.rowOf[item]]
	})
	ceilings := slices.Clone(integers[m.firstTypeRow:])
	for t, binType := range r.stock {
		_, ceilings[t] = r.pricer.Best(binType.Capacity, ceilings[t], true)
		if m.counted {
			// A type that does not pay holds less than it costs. Taken at its cost, it could make up any total.
			_, held := r.pricer.Best(binType.Capacity, 0, false)
			ceilings[t] = min(ceilings[t], held)
		}
	}
	r.prove(measure{ceilings, total}, 0)
}

// dualSystem returns the equations that give each basic column a reduced cost of 0.
// It returns nil if they are too many, if tiers or cuts have rows, or if an item's artificial column is basic.
func (m *master) dualSystem() (system []rational.Equation) {
	const mostRows = 600
	rows := len(m.Rows)
	if rows > mostRows || rows > m.firstTierRow {
		return nil
	}
	add := func(cost int64, entries ...simplex.Entry) {
		equation := make(rational.Equation, rows+1)
		for _, entry := range entries {
			equation[entry.Index] = rational.Of(int64(entry.Value))
		}
		equation[rows] = rational.Of(cost)
		system = append(system, equation)
	}
	for i, row := range m.Rows {
		if unit := (simplex.Entry{Index: int32(i), Value: 1}); row.Place == simplex.Basic {
			add(0, unit)
		} else if row.Artificial == simplex.Basic && i >= m.firstTypeRow {
			add(m.stock[i-m.firstTypeRow].Cost, unit)
		}
	}
	for _, u := range m.Uses {
		if u.Place == simplex.Basic {
			_, entries := m.coefficients(u.Column, nil)
			add(m.stock[u.Type].Cost, entries...)
		}
	}
	if len(system) != rows {
		return nil
	}
	return system
}
