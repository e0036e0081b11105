package itemsets

import (
	"math/big"

	"github.com/binstep/binstep/solve/internal/lp/simplex"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/internal/proof/certify"
)

// Refute returns a certificate that no packing is worth the target or less, or nil.
// It offers the worker any packing that it meets.
func (e *Engine) Refute(target int64, w *certify.Writer) *certificate.Tree {
	e.writer = w
	e.root.target = target
	e.root.relax(0, simplex.Inf) // The choice of branches needs the LP's own optimum.
	if e.root.child().refute() {
		return e.treeOf(w.Steps...)
	}
	return nil
}

func (n *node) refute() bool {
	if n.isOverTarget() {
		n.writer.Add(n.leaf(n.target))
		return true
	}
	n.round(n.used()) // A bound that is wrong would otherwise be searched for ever.
	if n.worker.Done() || n.worker.Upper() <= n.target {
		return false
	}
	pair, found := n.choosePair()
	if !found {
		return false
	}
	numbers := n.numbers()
	split := certificate.Step{Pair: []int{numbers[pair.Items[0]], numbers[pair.Items[1]]}}
	together := func() bool { return n.joined(pair).refute() }
	return n.writer.Split(split, together, func() bool { return n.parted(pair).refute() })
}

func (e *Engine) treeOf(steps ...certificate.Step) *certificate.Tree {
	tree := e.oracle.Declare()
	tree.Steps = steps
	return tree
}

// numbers gives each item the number that its group has in a certificate, where each join makes a new item.
func (n *node) numbers() []int {
	numbers := make([]int, n.items)
	for item := range numbers {
		numbers[item] = item
	}
	for join, pair := range n.together {
		a, b := numbers[pair[0]], numbers[pair[1]]
		for item, number := range numbers {
			if number == a || number == b {
				numbers[item] = n.items + join
			}
		}
	}
	return numbers
}

// pricing is a valuation by a certificate's numbers. Each group gives up a margin, so that no set passes its price.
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

// leaf is the step for a node whose last LP has ruled out a target.
func (n *node) leaf(target int64) certificate.Step {
	closes := func(p *certificate.Pricing) bool {
		owed := new(big.Int)
		for _, price := range p.Prices {
			addProduct(owed, price, 1)
		}
		for resource, rent := range p.BinPrices {
			addProduct(owed, -rent, n.left(resource, target))
		}
		return owed.Sign() > 0
	}
	p := certify.Coarsen(n.pricing(n.proving, n.shortlist != nil), certify.Up, closes)
	for item, number := range n.numbers() {
		p.Prices[number] += n.oracle.Prepaid(item, p.BinPrices)
	}
	return certificate.Step{Leaf: p}
}

// publish writes the step for a shortlist that is made or shortened under a valuation, if a certificate is wanted.
// It returns the valuation as the step has it, so that the checker's list has no set that the node's lacks.
func (n *node) publish(v *valuation) *valuation {
	const grain = 1 << 13
	if n.writer == nil {
		return v
	}
	p := certify.Scaled(n.pricing(v, true), 1, grain, certify.Up)
	n.writer.Shortlist(p)
	rounded := &valuation{values: make([]int64, n.items), priced: v.priced}
	for _, rent := range p.BinPrices {
		rounded.prices = append(rounded.prices, grain*rent)
	}
	numbers := n.numbers()
	for _, group := range n.groups() {
		rounded.values[group.Items[0]] = grain * p.Prices[numbers[group.Items[0]]]
	}
	return rounded
}
