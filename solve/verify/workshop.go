package verify

import (
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/binstep/binstep/instances"
)

// The functions in this file expect a packing that has been checked.

// offcut is what is left of a bar after the cut that follows its last piece.
func (v *verifier) offcut(b bin) int64 {
	left := v.binTypes()[b.Type].Capacity - v.in.Trim
	for _, item := range b.Items {
		left -= (v.in.Items[item.Index].Weight + v.in.Kerf) * item.Count
	}
	return max(0, left)
}

func (v *verifier) taken(problem int) (taken []instances.Taken) {
	for i := 0; i < len(v.result.Bins) && v.problem.cutsBars; i++ {
		b := v.result.Bins[i]
		taken = append(taken, instances.Taken{Problem: problem, Type: b.Type, Count: b.Count, Offcut: v.offcut(b)})
	}
	return taken
}

func (v *verifier) checkOffcuts() error {
	listed := v.result.Offcuts
	if v.in.Keep == 0 {
		if len(listed) > 0 {
			v.unchecked("The offcuts to keep: give Instance.Keep, as when solving.")
		}
		return nil
	}
	kept := multiset{}
	for _, b := range v.result.Bins {
		if offcut := v.offcut(b); offcut >= v.in.Keep {
			addAt(kept, offcut, big.NewInt(b.Count))
		}
	}
	isSame := func(length int64, b bin) bool {
		return b.Capacity != nil && v.isSize(*b.Capacity, length) && kept[length].Cmp(big.NewInt(b.Count)) == 0
	}
	if !slices.EqualFunc(descending(kept), listed, isSame) {
		return reject("its list of offcuts is not what the packing leaves of %s or more", v.in.Written(v.in.Keep))
	}
	v.confirm("The offcuts to keep: %s of %s or more.", kept.count(), v.in.Written(v.in.Keep))
	return nil
}

// checkPatterns counts the different patterns. Bins of one type that hold the same weights have the same pattern.
func (v *verifier) checkPatterns() error {
	claim := v.result.Patterns
	if claim == nil {
		return nil
	}
	patterns, weights := map[string]bool{}, multiset{}
	for _, b := range v.result.Bins {
		held := map[int64]int64{}
		for _, item := range b.Items {
			weight := v.in.Items[item.Index].Weight + v.in.Kerf
			held[weight] += item.Count
			weights[weight] = big.NewInt(1)
		}
		patterns[fmt.Sprint(b.Type, held)] = true // fmt sorts a map's keys.
	}
	switch count := int64(len(patterns)); {
	case claim.Count != count || claim.Bound > count:
		return reject("it claims %d patterns and a bound of %d on them, but it has %d", claim.Count, claim.Bound, count)
	case exceeds(v.leastPatterns(weights), claim.Bound-1):
		v.confirm("The number of patterns, %d; to hold one item of each weight takes %d.", count, claim.Bound)
	default:
		v.confirm("The number of patterns, %d.", count)
		v.unchecked("That no plan of this cost has fewer than %d patterns: it rests on an exhaustive search, "+
			"which leaves no certificate.", claim.Bound)
	}
	return nil
}

// leastPatterns bounds the bins for one item of each weight, by L2 and by the limit on pieces.
func (v *verifier) leastPatterns(weights multiset) *big.Int {
	const mostThresholds = 2000
	least := new(big.Int)
	if v.in.MaxPieces > 0 {
		least = ceilDiv(weights.count(), big.NewInt(v.in.MaxPieces))
	}
	thresholds := append([]int64{0}, slices.Sorted(maps.Keys(weights))...)
	if len(thresholds) > mostThresholds {
		thresholds = thresholds[:1]
	}
	for _, threshold := range thresholds {
		if bound, err := v.boundL2(weights, v.in.Size(threshold)); err == nil {
			least = largest(least, bound)
		}
	}
	return least
}
