package itemsets

import (
	"cmp"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/internal/proof/certify"
)

// Refute returns a certificate that no packing costs the target or less, or nil.
// It offers the worker any packing that it meets.
func (e *Engine) Refute(target int64, w *certify.Writer) *certificate.Tree {
	e.tree.Certify(target, w)
	if e.tree.Explore(e.startFor(target)) == colgen.Refuted {
		return e.treeOf(w.Steps...)
	}
	return nil
}

func (e *Engine) treeOf(steps ...certificate.Step) *certificate.Tree {
	tree := e.oracle.Declare()
	tree.Steps = steps
	return tree
}

// numbers gives each item the number that its group has in a certificate, where each join makes a new item.
func (n *node) numbers() []int {
	numbers, lastJoin := n.leaders(), map[int]int{}
	for join, pair := range n.together {
		lastJoin[numbers[pair[0]]] = n.items + join
	}
	for item, leader := range numbers {
		numbers[item] = cmp.Or(lastJoin[leader], item)
	}
	return numbers
}

// pricing is a valuation as a certificate has it. Each group gives up a margin, so that no reduced cost is negative.
func (n *node) pricing(v *valuation, mayBeNegative bool) *certificate.Pricing {
	p := &certificate.Pricing{Prices: make([]int64, n.items+len(n.together)), BinPrices: v.prices}
	numbers := n.numbers()
	for item, value := range v.values {
		p.Prices[numbers[item]] += value
	}
	for _, group := range n.groups() {
		price := &p.Prices[numbers[group.Items[0]]]
		*price -= margin
		if !mayBeNegative {
			*price = max(0, *price)
		}
	}
	return p
}

func (n *node) Leaf() certificate.Step { return n.leaf(n.target) }

// leaf is the step for a node whose last LP has ruled out a target.
func (n *node) leaf(target int64) certificate.Step {
	closes := func(p *certificate.Pricing) bool { return n.excess(p.Prices, p.BinPrices, target).Sign() > 0 }
	p := certify.Coarsen(n.pricing(n.proving, n.shortlist != nil), certify.Up, closes)
	for item, number := range n.numbers() {
		p.Prices[number] += n.oracle.Prepaid(item, p.BinPrices)
	}
	return certificate.Step{Leaf: p}
}

// publish writes the step for a shortlist that is made or shortened under a valuation, if a certificate is wanted.
// It returns the valuation as the step has it, so that the checker's list has no set that the node's lacks.
func (n *node) publish(v *valuation) *valuation {
	if n.tree.Writer == nil {
		return v
	}
	p := certify.Scaled(n.pricing(v, true), 1, grain, certify.Up)
	n.tree.Writer.Shortlist(p)
	rounded := &valuation{values: make([]int64, n.items), priced: v.priced}
	for _, price := range p.BinPrices {
		rounded.prices = append(rounded.prices, grain*price)
	}
	numbers := n.numbers()
	for _, group := range n.groups() {
		rounded.values[group.Items[0]] = grain * p.Prices[numbers[group.Items[0]]]
	}
	return rounded
}
