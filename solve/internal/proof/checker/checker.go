// Package checker rechecks a certificate, as docs/certificates.md defines one. It imports no solver, solves no LP, and
// uses only whole numbers.
//
// A certificate is a branch-and-bound tree that claims that no packing reaches a target. Each leaf has an integer dual
// solution: a price for each item and for each bin. The checker confirms that no bin's value, which is the sum of its
// items' prices, is over its bin price, and that the dual objective then rules the target out.
//
// This file walks the tree. The leaves are checked in stock.go, scenarios.go, chains.go or covers.go, by problem. Each
// search answers true only once it has seen every possibility, so a search that is cut short confirms nothing.
package checker

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// ErrUndecided is wrapped by the error for a certificate that may be right, but takes too much work to check. Any
// other error is a flaw in the certificate.
var ErrUndecided = errors.New("the checker gave up")

// problem is the part of the check that differs from one problem to the next.
type problem interface {
	// checkLeaf confirms that a leaf leaves its case no packing within the target.
	checkLeaf(c *proofCase, leaf *certificate.Pricing) error
}

type checker struct {
	version int
	steps   []certificate.Step
	// read counts the steps so far.
	read     int
	problem  problem
	costs    scale
	meter    *meter
	progress func(steps int)
}

// Check confirms that no packing of a valid instance has an objective as good as the target. It calls progress at each
// step.
func Check(
	ctx context.Context, in *instances.Instance, tree *certificate.Tree, target *big.Int, progress func(steps int),
) error {
	if tree.Version != certificate.Version && tree.Version != certificate.VersionWithCuts {
		return fmt.Errorf("its version is %d, and this binstep reads versions 1 and 2", tree.Version)
	}
	if err := checkShape(tree.Steps); err != nil {
		return err
	}
	items, err := declaredItems(in, tree)
	if err != nil {
		return err
	}
	c := &checker{version: tree.Version, steps: tree.Steps, meter: &meter{ctx: ctx}, progress: progress}
	c.costs = scale{from: tree.CostDecimals, to: in.CostDecimals}
	sizes := scale{from: tree.Decimals, to: in.Decimals}
	switch in.Kind() {
	case instances.Scenarios:
		c.problem = newScenarios(in, target, c.meter)
	case instances.Fragmentation:
		c.problem = newChains(in, tree, target, sizes, c.meter)
	case instances.Skiving:
		search := bundleSearch{capacity: in.Capacity, meter: c.meter}
		c.problem = &covers{bundleSearch: search, target: target, sizes: sizes}
	case instances.Balance:
		return errors.New("even bins are proved by a certificate for bin packing, in the key inner")
	default:
		c.problem = newStock(in, items, target, sizes, c.meter)
	}
	if err := c.subtree(proofCase{items: items, mostCost: unlimited}, 0); err != nil {
		return fmt.Errorf("at step %d of %d, %w", c.read, len(c.steps), err)
	}
	return nil
}

// checkShape fails unless the steps are one whole tree: a split opens one more case, and a leaf closes one.
func checkShape(steps []certificate.Step) error {
	open := 1
	for i, step := range steps {
		fields := []bool{step.Pair != nil, step.Count != nil, step.Cost != nil, step.Shortlist != nil, step.Leaf != nil}
		switch {
		case open == 0:
			return fmt.Errorf("its tree ends at step %d of %d", i, len(steps))
		case len(slices.DeleteFunc(fields, func(isSet bool) bool { return !isSet })) != 1:
			return fmt.Errorf(`step %d must have just one of "pair", "count", "cost", "shortlist" and "leaf"`, i+1)
		case step.Leaf != nil:
			open--
		case step.Shortlist == nil:
			open++
		}
	}
	if open > 0 {
		return fmt.Errorf("its steps end, and no leaf has closed %d of its cases", open)
	}
	return nil
}

// subtree confirms a case by the steps that come next. A certificate never states a split's second case. The checker
// takes it to be all that the first case leaves, so the two cannot miss a packing.
func (c *checker) subtree(r proofCase, depth int) error {
	step := c.steps[c.read]
	c.read++
	c.progress(c.read)
	c.meter.spent = 0 // The limit on work is for each step.
	if err := c.checkCutsAllowed(step); err != nil {
		return err
	}
	switch {
	case depth == certificate.MostDepth:
		return fmt.Errorf("the tree is past the limit of %d steps on a path", certificate.MostDepth)
	case !c.meter.spend(len(r.items) + len(r.apart)):
		return c.meter.cause
	case step.Pair != nil:
		return c.splitPair(r, step.Pair, depth+1)
	case step.Count != nil:
		return c.splitCount(r, step.Count, depth+1)
	case step.Cost != nil:
		return c.splitCost(r, *step.Cost, depth+1)
	case step.Shortlist != nil:
		return c.shortlist(r, step.Shortlist, depth+1)
	}
	return c.meter.verdict(c.problem.checkLeaf(&r, step.Leaf))
}

func (c *checker) splitPair(r proofCase, pair []int, depth int) error {
	if len(pair) != 2 || !r.has(pair[0], pair[1]) {
		return fmt.Errorf("the pair is not two of the case's %d items that are left", len(r.items))
	}
	a, b := pair[0], pair[1]
	joined, err := r.together(a, b)
	if err == nil {
		err = c.subtree(joined, depth)
	}
	if err != nil {
		return err
	}
	return c.subtree(r.parted(a, b), depth)
}

func (c *checker) splitCount(r proofCase, count *certificate.Count, depth int) error {
	s, isStock := c.problem.(*stock)
	if !isStock {
		return errors.New("bins are counted only in bin packing of one or several types")
	}
	if err := s.checkCount(count); err != nil {
		return err
	}
	if err := c.subtree(r.limited(limit{types: count.Types, bins: count.AtMost}), depth); err != nil {
		return err
	}
	return c.subtree(r.limited(limit{types: count.Types, bins: count.AtMost + 1, atLeast: true}), depth)
}

func (c *checker) splitCost(r proofCase, given int64, depth int) error {
	cost, err := c.costs.of(given)
	if _, hasCosts := c.problem.(*stock); !hasCosts || err != nil || cost == unlimited {
		return errors.New("a split on cost is only for bin packing of one or several types, at a cost that it can have")
	}
	cheaper, costlier := r, r
	cheaper.mostCost, costlier.leastCost = min(r.mostCost, cost), max(r.leastCost, cost+1)
	if err := c.subtree(cheaper, depth); err != nil {
		return err
	}
	return c.subtree(costlier, depth)
}

func (c *checker) shortlist(r proofCase, pricing *certificate.Pricing, depth int) error {
	s, isScenarios := c.problem.(*scenarios)
	if !isScenarios {
		return errors.New("a shortlist is only for scenarios")
	}
	if err := c.meter.verdict(s.shortlist(&r, pricing)); err != nil {
		return err
	}
	return c.subtree(r, depth)
}
