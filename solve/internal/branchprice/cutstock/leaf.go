package cutstock

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/knapsack/stock"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/internal/proof/certify"
)

// pricing is the loaded values as a certificate has them, with what a bin of each type holds at most.
func (r *relaxation) pricing(ceilings []int64, scale float64) *certificate.Pricing {
	p := &certificate.Pricing{Prices: slices.Clone(r.values), BinPrices: slices.Clone(ceilings)}
	p.Cuts = r.tolledCuts(r.node)
	if r.master.waste < r.problem.Capacity {
		p.Waste = new(r.master.waste)
	}
	for i, t := range r.node.tiers {
		fee := r.tierFee(i, scale)
		if fee == 0 {
			continue
		}
		if p.LimitPrices == nil {
			p.LimitPrices = make([]int64, len(r.node.limits))
		}
		// A later limit on a tier is the tighter one.
		for at, l := range slices.Backward(r.node.limits) {
			if l.tier && r.stock[l.binType].Capacity == t.capacity && l.atLeast == (fee > 0) {
				p.LimitPrices[at] = max(fee, -fee)
				break
			}
		}
	}
	return p
}

// pricedByWeight prices each item at its weight, and each bin at its capacity.
func (e *Engine) pricedByWeight(n *node) *certificate.Pricing {
	p := &certificate.Pricing{BinPrices: n.market(e.stock).Capacities()}
	for _, it := range n.items {
		p.Prices = append(p.Prices, it.weight)
	}
	return p
}

// measureOf returns the total that a pricing gives a node's items, and what a bin of each type holds of it.
func (e *Engine) measureOf(n *node, p *certificate.Pricing) measure {
	m := measure{holds: slices.Clone(p.BinPrices)}
	for i, demand := range n.demand {
		m.total = m.total.Add(arith.Product(p.Prices[i], demand))
	}
	if p.Odd != nil {
		m.total = m.total.Add(arith.Widen(p.Odd.Bonus))
	}
	owed := n.chargedBy(p.Cuts)
	for at, fee := range p.LimitPrices {
		l := n.limits[at]
		if l.atLeast {
			m.total = m.total.Add(arith.Product(fee, l.bins))
		} else {
			owed, fee = owed.Add(arith.Product(fee, l.bins)), -fee
		}
		for _, t := range e.typesOf(l) {
			m.holds[t] += fee
		}
	}
	for t := range m.holds {
		m.holds[t] = max(0, m.holds[t])
	}
	m.total = m.total.Sub(owed)
	return m
}

// typesOf lists the types whose bins a limit counts.
func (e *Engine) typesOf(l countLimit) (types []int) {
	for t, binType := range e.stock {
		if t == l.binType || l.tier && binType.Capacity >= e.stock[l.binType].Capacity {
			types = append(types, t)
		}
	}
	return types
}

// closes reports whether a pricing shows that a node has no packing within a target.
// It does so by a short search of the mixes, or else by a dynamic program of so many states.
func (e *Engine) closes(n *node, p *certificate.Pricing, target int64, states int) bool {
	m, market := e.measureOf(n, p), n.market(e.stock)
	cost, mix := market.Cheapest(m.holds, m.total, wholeBinNodes)
	if cost <= target && mix == nil && target < stock.Impossible-1 {
		cost, _ = e.mixer.Cheapest(market, m.holds, m.total, target+1, states)
	}
	return afterFixed(n, cost) > target
}

// leaf is the step for a pricing that closes a node.
func (e *Engine) leaf(n *node, p *certificate.Pricing, target int64) certificate.Step {
	closes := func(coarse *certificate.Pricing) bool {
		m := e.measureOf(n, coarse)
		cost, _ := n.market(e.stock).Cheapest(m.holds, m.total, quickNodes)
		return afterFixed(n, cost) > target
	}
	return certificate.Step{Leaf: certify.Coarsen(p, certify.Down, closes)}
}

// treeOf makes a certificate of some steps.
func (e *Engine) treeOf(steps ...certificate.Step) *certificate.Tree {
	tree := &certificate.Tree{Items: certify.Items(e.problem.Weights, e.problem.Demands), Steps: steps}
	if slices.ContainsFunc(steps, func(s certificate.Step) bool { return s.Leaf != nil && s.Leaf.Cuts != nil }) {
		tree.Version = certificate.VersionWithCuts
	}
	return tree
}
