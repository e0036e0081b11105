package verify

import (
	"maps"
	"math/big"
	"slices"

	"github.com/binstep/binstep/instances"
)

// checkScenariosOrChains returns the objective of a packing with scenarios or with fragmentation.
func (v *verifier) checkScenariosOrChains() (*big.Int, error) {
	in, cutting := v.in, v.in.Kind() == instances.Fragmentation
	used := map[int]*big.Int{}
	cuts, fragments := new(big.Int), make([]multiset, len(in.Items))
	for number, b := range v.result.Bins {
		if fault := v.shapeFault(b); fault != "" {
			return nil, reject("entry %d of the bins %s", number+1, fault)
		}
		loads := map[int]*big.Int{}
		for _, item := range b.Items {
			weight, exact := item.Weight.In(in.Decimals)
			if item.Index < 0 || item.Index >= len(in.Items) || min(item.Count, weight) < 1 || !exact ||
				weight > in.Items[item.Index].Weight || !cutting && weight != in.Items[item.Index].Weight {
				return nil, reject("entry %d of the bins holds something that is not an item of the instance", number+1)
			}
			pieces := product(item.Count, b.Count)
			cuts.Add(cuts, pieces)
			if fragments[item.Index] == nil {
				fragments[item.Index] = multiset{}
			}
			addAt(fragments[item.Index], weight, pieces)
			for _, scenario := range scenariosOf(in.Items[item.Index]) {
				addAt(loads, scenario, product(weight+in.Kerf, item.Count))
			}
		}
		for scenario, load := range loads {
			addAt(used, scenario, big.NewInt(b.Count))
			if exceeds(load, v.capacity()) {
				return nil, reject("entry %d of the bins is overfull", number+1)
			}
		}
	}
	for row, item := range in.Items {
		cuts.Sub(cuts, big.NewInt(item.Count))
		packed := fragments[row].sum(big.NewInt)
		if packed.Cmp(product(item.Weight, item.Count)) != 0 {
			return nil, reject("the item at index %d (weight %s) is not packed as demanded",
				row, in.Size(item.Weight))
		}
	}
	if cutting {
		if err := v.checkFragments(fragments); err != nil {
			return nil, err
		}
	}
	bins := largest(slices.Collect(maps.Values(used))...)
	switch {
	case in.MaxBins != nil && exceeds(bins, *in.MaxBins),
		in.MaxFragmentations != nil && exceeds(cuts, *in.MaxFragmentations):
		return nil, reject("its %s bins and %s fragmentations are over the instance's limit", bins, cuts)
	case in.MaxBins != nil:
		return cuts, nil
	}
	return bins, nil
}

// boundOfScenariosOrChains confirms a bound that follows from the items' weights, or from an inner proof. Any other
// bound is left unchecked if its proof is of a known kind.
func (v *verifier) boundOfScenariosOrChains() (*big.Int, string, error) {
	kinds, p := []string{"scenario", "chains", "model", "search", "backend"}, &v.result.Proof
	proven, how := v.boundByWeights()
	switch {
	case p.Inner != nil:
		return v.boundByInner()
	case v.claimed.Cmp(proven) <= 0:
	case slices.Contains(kinds, p.Kind):
		v.unchecked("%s: it is more than the total weight shows, and has no certificate. %s", v.claim, p.advice())
		return nil, "", nil
	}
	return proven, how, nil
}

// boundByWeights counts the bins that the total weight needs, and the cuts that the items longer than a bin need.
func (v *verifier) boundByWeights() (*big.Int, string) {
	const byTotal, byLength = "the total weight shows it", "the items that are longer than a bin show it"
	totals, cuts, in := map[int]*big.Int{}, new(big.Int), v.in
	for _, item := range in.Items {
		for _, scenario := range scenariosOf(item) {
			addAt(totals, scenario, product(item.Weight+in.Kerf, item.Count))
		}
		cuts.Add(cuts, product((item.Weight-1)/v.capacity(), item.Count))
	}
	bins := ceilDiv(largest(slices.Collect(maps.Values(totals))...), big.NewInt(v.capacity()))
	switch {
	case in.MaxBins != nil && exceeds(bins, *in.MaxBins):
		return v.claimed, byTotal
	case in.MaxBins != nil && cuts.Sign() > 0:
		return cuts, byLength
	case in.MaxBins != nil:
		return cuts, byTotal
	case in.MaxFragmentations != nil && exceeds(cuts, *in.MaxFragmentations):
		return v.claimed, byLength
	}
	return bins, byTotal
}

// scenariosOf puts the items of a problem without scenarios all in one.
func scenariosOf(item instances.Item) []int {
	if len(item.Scenarios) == 0 {
		return []int{0}
	}
	return item.Scenarios
}
