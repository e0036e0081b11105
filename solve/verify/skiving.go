package verify

import (
	"fmt"
	"math"
	"math/big"
	"slices"
)

// checkFilled returns the bins that a packing for skiving fills.
func (v *verifier) checkFilled() (*big.Int, error) {
	filled := new(big.Int)
	packed, err := v.weighBins(func(b bin, load, _ *big.Int) string {
		if !exceeds(load, v.in.Capacity-1) {
			const short = "is not filled: it holds %s, and the capacity is %s"
			return fmt.Sprintf(short, v.in.WrittenTotal(load), v.in.Written(v.in.Capacity))
		}
		filled.Add(filled, big.NewInt(b.Count))
		return ""
	})
	if err != nil {
		return nil, err
	}
	for row, item := range v.in.Items {
		if exceeds(&packed[row], item.Count) {
			return nil, reject("the item at index %d (weight %s) is packed %s times, and there are only %d",
				row, v.in.Stated(item.Weight), &packed[row], item.Count)
		}
	}
	if v.result.Unpacked == nil {
		return filled, nil
	}
	if _, _, fault := v.weigh(v.result.Unpacked, 1, packed); fault != "" {
		return nil, reject(`its "unpacked" %s`, fault)
	}
	if v.checkCounts(packed) != nil {
		return nil, reject(`its "unpacked" is not just what the bins leave`)
	}
	return filled, nil
}

// skivingBound rechecks an upper bound on the filled bins.
func (v *verifier) skivingBound() (*big.Int, string, error) {
	items, p, capacity := v.items(), &v.result.Proof, v.in.Capacity
	useful := items.sum(func(weight int64) *big.Int { return big.NewInt(min(weight, capacity)) })
	proven, over := new(big.Int).DivMod(useful, big.NewInt(capacity), new(big.Int))
	how, plain := "the total weight fills no more", v.inBinsOf(capacity)
	mayBePerfect, oneFewer := over.Sign() == 0 && plain != nil, new(big.Int).Sub(proven, big.NewInt(1))
	switch byCount := v.filledByCount(items); {
	case !v.isBetter(proven, v.claimed):
	case !v.isBetter(byCount, v.claimed):
		return byCount, "no more bins can each have the fewest items that fill one", nil
	case p.Inner != nil && mayBePerfect:
		needed, how, err := v.recheckInner(plain)
		if how == "" {
			return nil, "", err
		} else if big.NewInt(needed).Cmp(proven) > 0 {
			return oneFewer, fmt.Sprintf("the items weigh exactly %s bins, and do not fit them (%s)", proven, how), nil
		}
	case p.Kind == "triplets" && mayBePerfect:
		if needed, err := v.boundByTriplets(items); needed == nil {
			return nil, "", err
		}
		return oneFewer, fmt.Sprintf(byTriplets, len(p.Triplets)), nil
	case p.Kind == "cover-search":
		v.unchecked("%s: it rests on an exhaustive search, and has no certificate. %s", v.claim, p.advice())
		return nil, "", nil
	}
	return proven, how, nil
}

// filledByCount gives a bin to each item that fills one alone. It divides the number of the other items by the fewest
// of them that fill a bin.
func (v *verifier) filledByCount(items multiset) *big.Int {
	alone, others := new(big.Int), new(big.Int)
	fewest, need := int64(0), v.in.Capacity
	for _, weight := range descending(items) {
		if weight >= v.in.Capacity {
			alone.Add(alone, items[weight])
			continue
		}
		others.Add(others, items[weight])
		if need > 0 {
			copies := atMost(items[weight], (need+weight-1)/weight)
			fewest, need = fewest+copies, need-copies*weight
		}
	}
	if need > 0 {
		return alone
	}
	return alone.Add(alone, others.Div(others, big.NewInt(fewest)))
}

// firstFitFilled starts each bin with the heaviest item left, and tops it up with the lightest.
func (v *verifier) firstFitFilled() *big.Int {
	items, filled := v.items(), new(big.Int)
	for weights := descending(items); len(weights) > 0; {
		copies, need := map[int64]int64{weights[0]: 1}, v.in.Capacity-weights[0]
		for at := len(weights) - 1; at >= 0 && need > 0; at-- {
			weight := weights[at]
			more := min(atMost(items[weight], math.MaxInt64)-copies[weight], (need+weight-1)/weight)
			copies[weight] += more
			need -= more * weight
		}
		if need > 0 {
			break
		}
		bins := int64(math.MaxInt64)
		for weight, count := range copies {
			bins = min(bins, atMost(items[weight], math.MaxInt64)/count)
		}
		for weight, count := range copies {
			items[weight].Sub(items[weight], product(bins, count))
		}
		filled.Add(filled, big.NewInt(bins))
		weights = withoutExhausted(weights, items, len(copies))
	}
	return filled
}

// withoutExhausted drops the weights that have run out. Each is the first weight, or is among so many of the last.
func withoutExhausted(weights []int64, items multiset, last int) []int64 {
	isExhausted := func(weight int64) bool { return items[weight].Sign() == 0 }
	kept := max(0, len(weights)-last)
	weights = weights[:kept+len(slices.DeleteFunc(weights[kept:], isExhausted))]
	if len(weights) > 0 && isExhausted(weights[0]) {
		return weights[1:]
	}
	return weights
}
