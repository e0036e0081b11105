package branchprice

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/lp/rational"
	"github.com/binstep/binstep/solve/internal/lp/simplex"
)

// refine bounds a node whose demands are too large for floating point. It fixes all but
// the uncertain part of each pattern's value, until the demands that are left are small. The patterns
// that it fixed are then still in use, so the dual values of that small LP are the node's own.
func (r *Relaxation) refine() {
	small := r.Node
	for small.uncertainty > 0 && !r.Engine.Stopped() {
		next := small.child()
		for _, v := range small.used() {
			next.fix(v.Column, wholePart(v.Value-small.uncertainty))
		}
		if len(next.fixed) == len(small.fixed) {
			break
		}
		small = next
		rest := Relaxation{Engine: r.Engine, Node: small}
		rest.goal = goal{target: scoreboard.PastLimit, tracePricing: r.tracePricing}
		rest.generate()
	}
	r.listItems(r.Node)
	r.priceExactly()
	r.roundSolution(small)
}

// priceExactly bounds the node by the dual values of the LP's last basis, solved in exact rationals. The margin
// that floating-point dual values need costs a few parts in 10^8 of the bound, which with huge demands is many bins.
func (r *Relaxation) priceExactly() {
	m := &r.master
	system := m.dualSystem()
	if system == nil {
		return
	}
	duals := rational.Solve(system, r.Engine.Stopped)
	if duals == nil {
		return
	}
	prices := slices.Clip(duals[:m.firstTypeRow])
	for t, binType := range r.problem.Types {
		price := rational.Of(binType.Cost)
		if m.countsTypes {
			price.Sub(price, duals[m.firstTypeRow+t])
		}
		prices = append(prices, price)
	}
	integers := rational.Integers(prices, 8*BinValue)
	r.formulation.PriceExactly(r, integers[m.firstTypeRow:], func(item int) int64 {
		if m.rowOf[item] < 0 {
			return 0
		}
		return integers[m.rowOf[item]]
	})
}

// dualSystem returns the equations that give each basic column a reduced cost of 0.
// It returns nil if they are too many, if tiers or cuts have rows, or if an item's artificial column is basic.
func (m *master) dualSystem() (system []rational.Equation) {
	rows := len(m.Rows)
	if rows > mostExactRows || rows > m.firstTierRow {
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
	for _, v := range m.Variables {
		if v.Place == simplex.Basic {
			_, entries := m.coefficients(v.Column, nil)
			add(m.stock[v.Type].Cost, entries...)
		}
	}
	if len(system) != rows {
		return nil
	}
	return system
}
