package branchprice

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/knapsack/stock"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/internal/proof/certify"
)

// Leaf coarsens the prices for as long as a short search of the bin counts still confirms them.
func (*packing) Leaf(n *Node, p *certificate.Pricing, target int64) certificate.Step {
	closes := func(coarse *certificate.Pricing) bool {
		v := n.valuationOf(coarse)
		cost, _ := n.stockLimits().Cheapest(v.perBin, v.total, quickCountNodes)
		return n.withFixed(cost) > target
	}
	return certificate.Step{Leaf: certify.Coarsen(p, certify.Down, closes)}
}

// closes reports whether a node's Pricing shows that it has no packing within a target.
// It searches the bin counts, and if that runs out of nodes, it tries a dynamic program of so many states.
func (e *Engine) closes(n *Node, target int64, states int) bool {
	v, limits := n.valuationOf(n.Pricing), n.stockLimits()
	cost, counts := limits.Cheapest(v.perBin, v.total, fullCountNodes)
	if cost <= target && counts == nil && target < stock.Impossible-1 {
		cost, _ = e.countDP.Cheapest(limits, v.perBin, v.total, target+1, states)
	}
	return n.withFixed(cost) > target
}

// limitPrices returns the tiers' dual values as a certificate has them, one for each branch on a count; or nil.
func (r *Relaxation) limitPrices(scale float64) (prices []int64) {
	for i, t := range r.Node.tiers {
		price := r.tierPrice(i, scale)
		if price == 0 {
			continue
		}
		if prices == nil {
			prices = make([]int64, len(r.Node.limits))
		}
		// A later limit on a tier is the tighter one.
		for at, l := range slices.Backward(r.Node.limits) {
			if l.tier && r.problem.Types[l.binType].Capacity == t.capacity && l.atLeast == (price > 0) {
				prices[at] = max(price, -price)
				break
			}
		}
	}
	return prices
}

// valuationOf reads a certificate's prices as the checker does.
func (n *Node) valuationOf(p *certificate.Pricing) valuation {
	v := valuation{slices.Clone(p.BinPrices), n.Total(func(item int) int64 { return p.Prices[item] })}
	if p.Odd != nil {
		v.total = v.total.Add(arith.Widen(p.Odd.Bonus))
	}
	charged := n.chargedBy(p.Cuts)
	for at, price := range p.LimitPrices {
		l := n.limits[at]
		if l.atLeast {
			v.total = v.total.Add(arith.Product(price, l.bins))
		} else {
			charged, price = charged.Add(arith.Product(price, l.bins)), -price
		}
		for _, t := range n.typesOf(l) {
			v.perBin[t] += price
		}
	}
	for t := range v.perBin {
		v.perBin[t] = max(0, v.perBin[t])
	}
	v.total = v.total.Sub(charged)
	return v
}

// typesOf lists the types whose bins a limit counts.
func (n *Node) typesOf(l countLimit) (types []int) {
	for t, binType := range n.problem.Types {
		if t == l.binType || l.tier && binType.Capacity >= n.problem.Types[l.binType].Capacity {
			types = append(types, t)
		}
	}
	return types
}
