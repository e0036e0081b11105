package verify

import (
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/binstep/binstep/instances"
)

// The functions of this file take a packing that has been checked.

// offcut is what is left of a bar after the cut behind its last piece.
func (c *checker) offcut(b bin) int64 {
	left := c.binTypes()[b.Type].Capacity - c.in.Trim
	for _, item := range b.Items {
		left -= (c.in.Items[item.Index].Weight + c.in.Kerf) * item.Count
	}
	return max(0, left)
}

func (c *checker) taken(problem int) (taken []instances.Taken) {
	cutsBars := c.in.Kind() == instances.BinPacking || c.in.Kind() == instances.VariableSize
	for i := 0; i < len(c.result.Bins) && cutsBars; i++ {
		b := c.result.Bins[i]
		taken = append(taken, instances.Taken{Problem: problem, Type: b.Type, Count: b.Count, Offcut: c.offcut(b)})
	}
	return taken
}

func (c *checker) checkOffcuts() error {
	listed := c.result.Offcuts
	if c.in.Keep == 0 {
		if len(listed) > 0 {
			c.leave("The offcuts to keep: give --keep as it was given to solve.")
		}
		return nil
	}
	kept := multiset{}
	for _, b := range c.result.Bins {
		if offcut := c.offcut(b); offcut >= c.in.Keep {
			addAt(kept, offcut, big.NewInt(b.Count))
		}
	}
	isSame := func(length int64, b bin) bool {
		return b.Capacity != nil && c.isSize(*b.Capacity, length) && kept[length].Cmp(big.NewInt(b.Count)) == 0
	}
	if !slices.EqualFunc(descending(kept), listed, isSame) {
		return reject("its list of offcuts is not what the packing leaves of %s or more", c.in.Written(c.in.Keep))
	}
	c.confirm("The offcuts to keep: %s of %s or more.", kept.count(), c.in.Written(c.in.Keep))
	return nil
}

// checkPatterns counts the different patterns. Bins of one type that hold the same weights are one.
func (c *checker) checkPatterns() error {
	claim := c.result.Patterns
	if claim == nil {
		return nil
	}
	patterns, weights := map[string]bool{}, multiset{}
	for _, b := range c.result.Bins {
		held := map[int64]int64{}
		for _, item := range b.Items {
			weight := c.in.Items[item.Index].Weight + c.in.Kerf
			held[weight] += item.Count
			weights[weight] = big.NewInt(1)
		}
		patterns[fmt.Sprint(b.Type, held)] = true // fmt sorts a map's keys.
	}
	switch count := int64(len(patterns)); {
	case claim.Count != count || claim.Bound > count:
		return reject("it claims %d patterns and a bound of %d on them, but it has %d", claim.Count, claim.Bound, count)
	case exceeds(c.leastPatterns(weights), claim.Bound-1):
		c.confirm("The number of patterns, %d; to hold one item of each weight takes %d.", count, claim.Bound)
	default:
		c.confirm("The number of patterns, %d.", count)
		c.leave("That no plan of this cost has fewer than %d patterns: it rests on an exhaustive search, "+
			"which leaves no certificate.", claim.Bound)
	}
	return nil
}

// leastPatterns bounds the bins for one item of each weight, by L2 and by the limit on pieces.
func (c *checker) leastPatterns(weights multiset) *big.Int {
	const mostThresholds = 2000
	least := new(big.Int)
	if c.in.MaxPieces > 0 {
		least = ceilDiv(weights.count(), big.NewInt(c.in.MaxPieces))
	}
	thresholds := append([]int64{0}, slices.Sorted(maps.Keys(weights))...)
	if len(thresholds) > mostThresholds {
		thresholds = thresholds[:1]
	}
	for _, threshold := range thresholds {
		claim := &result{}
		claim.Proof.Threshold = new(c.in.Size(threshold))
		if bound, err := c.on(c.in, claim).boundL2(weights); err == nil {
			least = largest(least, bound)
		}
	}
	return least
}
