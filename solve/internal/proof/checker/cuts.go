package checker

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"

	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// cutPrices charges a bin the dual prices of a leaf's cuts.
type cutPrices struct {
	cuts []certificate.Cut
	// terms lists, for each item, the cuts that name it.
	terms [][]term
	// sums has, for each cut, the sum of the multipliers in the bin that is being built.
	sums []int64
}

type term struct {
	cut        int
	multiplier int64
}

// deriveCuts returns a leaf's cut prices, and the most that all the bins of a packing can be charged. The bins hold
// exactly the items, so their rounded sums add up to no more than the rounded sum of all the items.
func deriveCuts(r *proofCase, cuts []certificate.Cut) (cutPrices, *big.Int, error) {
	t := cutPrices{cuts: cuts, terms: make([][]term, len(r.items)), sums: make([]int64, len(cuts))}
	counts, most := r.counts(), new(big.Int)
	for c, cut := range cuts {
		limit, err := limitOf(cut, counts)
		if err != nil {
			return t, nil, fmt.Errorf("in cut %d, %w", c, err)
		}
		most.Add(most, product(cut.Price, limit))
		for at, item := range cut.Items {
			t.terms[item] = append(t.terms[item], term{c, cut.Multipliers[at]})
		}
	}
	if isOver(most, mostValue) {
		return t, nil, errors.New("the cuts' prices times their limits add up to more than 2^60")
	}
	return t, most, nil
}

// limitOf returns a cut's right-hand side: the most that all the bins of a packing count in it.
func limitOf(cut certificate.Cut, counts []int64) (int64, error) {
	if cut.Denominator < 2 || len(cut.Items) == 0 {
		return 0, errors.New("there must be an item, and a denominator of at least 2")
	}
	err := cmp.Or(
		expect("multipliers", cut.Multipliers, len(cut.Items), 1, cut.Denominator-1),
		expect(`cut prices ("toll")`, []int64{cut.Price}, 1, 0, mostValue))
	if err != nil {
		return 0, err
	}
	sum, previous := new(big.Int), -1
	for at, item := range cut.Items {
		if item <= previous || item >= len(counts) {
			return 0, fmt.Errorf("the items must ascend, and be from 0 to %d", len(counts)-1)
		}
		sum.Add(sum, product(counts[item], cut.Multipliers[at]))
		previous = item
	}
	if isOver(sum, mostValue) {
		return 0, errors.New("the multipliers of all the items add up to more than 2^60")
	}
	return sum.Int64() / cut.Denominator, nil
}

// add puts copies of an item into the bin or, if negative, takes them out. It returns how much the charge rises.
func (t *cutPrices) add(item int, copies int64) (rise int64) {
	for _, own := range t.terms[item] {
		cut, before := &t.cuts[own.cut], t.sums[own.cut]
		t.sums[own.cut] += copies * own.multiplier
		rise += cut.Price * (t.sums[own.cut]/cut.Denominator - before/cut.Denominator)
	}
	return rise
}

// checkCutsAllowed fails if a step has cuts where none may be.
func (c *checker) checkCutsAllowed(step certificate.Step) error {
	_, isStock := c.problem.(*stock)
	switch pricing := cmp.Or(step.Leaf, step.Shortlist); {
	case pricing == nil || len(pricing.Cuts) == 0:
		return nil
	case !isStock:
		return errors.New("cuts are only for bin packing of one or several types")
	case c.version < certificate.VersionWithCuts:
		return fmt.Errorf("there are cuts, which take version %d", certificate.VersionWithCuts)
	}
	return nil
}
