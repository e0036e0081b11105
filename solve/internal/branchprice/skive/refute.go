package skive

import (
	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/internal/proof/certify"
)

// Refute writes why no packing is within a cost. It returns nil if it cannot.
func (e *Engine) Refute(cost int64, w *certify.Writer) *certificate.Tree {
	e.tree.FewBinsFirst = true // This search never starts again, so it keeps one rule.
	if !e.refute(e.root.child(), e.problem.Rules.Objective(cost), w) {
		return nil
	}
	return e.treeOf(w.Steps...)
}

// refute splits on pairs until prices close each case.
func (e *Engine) refute(n *node, target int64, w *certify.Writer) bool {
	verdict := e.evaluate(n, target, false)
	if verdict == colgen.Refuted {
		w.Add(leaf(n, target))
		return !w.TooLarge
	}
	pair, found := subproblem{Engine: e, node: n}.choosePair()
	if verdict == colgen.Found || !found || e.stopped() {
		return false
	}
	side := func(child func() *node) func() bool {
		return func() bool {
			before := len(w.Steps)
			closed := e.refute(child(), target, w)
			if len(w.Steps) == before+1 {
				e.tree.Refutations[n.weightsOf(pair)]++
			}
			return closed
		}
	}
	a, b := pair.Items[0], pair.Items[1]
	together := side(func() *node { return n.merged(a, b, e.problem.Capacity) })
	apart := side(func() *node { return n.separated(a, b) })
	return w.Split(certificate.Step{Pair: []int{a, b}}, together, apart)
}

// leaf is the step for a node whose pricing rules a target out, in numbers as small as still do.
// Prices that are rounded up leave no bin under its rent.
func leaf(n *node, target int64) certificate.Step {
	rent := n.pricing.BinPrices[0]
	for unit := int64(12); unit < rent/10; unit *= 10 {
		coarse := &certificate.Pricing{BinPrices: []int64{unit}, Waste: n.pricing.Waste}
		for _, price := range n.pricing.Prices {
			coarse.Prices = append(coarse.Prices, min(unit, arith.Product(price, unit).CeilDiv(rent)))
		}
		if n.total(func(item int) int64 { return coarse.Prices[item] }).Less(arith.Product(target, unit)) {
			return certificate.Step{Leaf: coarse}
		}
	}
	return certificate.Step{Leaf: n.pricing}
}

func (e *Engine) treeOf(steps ...certificate.Step) *certificate.Tree {
	return &certificate.Tree{Items: certify.Items(e.problem.Weights, e.problem.Demands), Steps: steps}
}
