package verify

import (
	"maps"
	"math/big"
	"slices"

	"github.com/binstep/binstep/instances"
)

// checkVariant returns what a packing under scenarios or fragmentation is worth.
func (c *checker) checkVariant() (*big.Int, error) {
	in, cutting := c.in, c.in.Kind() == instances.Fragmentation
	used := map[int]*big.Int{}
	cuts, fragments := new(big.Int), make([]multiset, len(in.Items))
	for number, b := range c.result.Bins {
		if fault := c.shapeFault(b); fault != "" {
			return nil, reject("entry %d of the bins %s", number+1, fault)
		}
		loads := map[int]*big.Int{}
		for _, item := range b.Items {
			weight, exact := item.Weight.In(in.Decimals)
			if item.Index < 0 || item.Index >= len(in.Items) || min(item.Count, weight) < 1 || !exact ||
				weight > in.Items[item.Index].Weight || !cutting && weight != in.Items[item.Index].Weight {
				return nil, reject("entry %d of the bins holds something that is no item of the instance", number+1)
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
			if exceeds(load, c.capacity()) {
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
		if err := c.checkFragments(fragments); err != nil {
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

// variantBound confirms a claim that the total weight shows. Any other rests on the solver, if the proof names a kind.
func (c *checker) variantBound(claim string) (*big.Int, string, error) {
	totals, in := map[int]*big.Int{}, c.in
	for _, item := range in.Items {
		for _, scenario := range scenariosOf(item) {
			addAt(totals, scenario, product(item.Weight+in.Kerf, item.Count))
		}
	}
	proven := ceilDiv(largest(slices.Collect(maps.Values(totals))...), big.NewInt(c.capacity()))
	if in.MaxBins != nil && exceeds(proven, *in.MaxBins) {
		proven = c.claimed
	} else if in.MaxBins != nil {
		proven = new(big.Int)
	}
	kinds := []string{"scenario", "chains", "model", "search", "backend"}
	if c.claimed.Cmp(proven) > 0 && slices.Contains(kinds, c.result.Proof.Kind) {
		c.leave("%s: it is more than the total weight shows, and its proof leaves no certificate.", claim)
		return nil, "", nil
	}
	return proven, "the total weight shows it", nil
}

// scenariosOf puts the items of a problem without scenarios all in one.
func scenariosOf(item instances.Item) []int {
	if len(item.Scenarios) == 0 {
		return []int{0}
	}
	return item.Scenarios
}
