package verify

import (
	"cmp"
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/binstep/binstep/instances"
)

// quickScenarios puts each item, the heaviest first, into the first bin that has room in all its scenarios.
func (c *checker) quickScenarios() *big.Int {
	items := slices.Clone(c.in.Items)
	slices.SortStableFunc(items, func(a, b instances.Item) int { return cmp.Compare(b.Weight, a.Weight) })
	var bins []map[int]int64
	used, capacity, work := map[int]int64{}, c.capacity(), 50_000_000
	for _, item := range items {
		weight, bin := item.Weight+c.in.Kerf, 0
		for left := item.Count; left > 0; bin++ {
			if bin == len(bins) {
				bins = append(bins, map[int]int64{})
				work -= 100 * len(item.Scenarios) // This keeps the memory small too.
			}
			copies := left
			for _, scenario := range item.Scenarios {
				copies = min(copies, (capacity-bins[bin][scenario])/weight)
			}
			for i := 0; copies > 0 && i < len(item.Scenarios); i++ {
				scenario := item.Scenarios[i]
				if bins[bin][scenario] == 0 {
					used[scenario]++
				}
				bins[bin][scenario] += copies * weight
			}
			left -= copies
			work -= len(item.Scenarios)
			if work < 0 {
				return nil
			}
		}
	}
	return big.NewInt(slices.Max(slices.Collect(maps.Values(used))))
}

// quickChains cuts whole bins off the long items, and packs what is left uncut. Then it lays
// the emptiest bins end to end: k of them take k − 1 cuts, less one for each bin that their room saves.
func (c *checker) quickChains() *big.Int {
	const mostBins = 10_000_000
	capacity, tails, forced := c.capacity(), multiset{}, new(big.Int)
	for _, item := range c.in.Items {
		forced.Add(forced, product(item.Count, (item.Weight-1)/capacity))
		addAt(tails, (item.Weight-1)%capacity+1, big.NewInt(item.Count))
	}
	loads := newHeap(tails).pack(c.stock(), 0, holdsMore)
	slices.SortFunc(loads, func(a, b load) int { return cmp.Compare(a.weight, b.weight) })
	all := new(big.Int).Set(forced)
	for _, l := range loads {
		all.Add(all, big.NewInt(l.bins))
	}
	if loads == nil || exceeds(all, mostBins) {
		return nil
	}
	// room is what the joined bins have free, short of a whole one.
	bins, cuts, room := all.Int64(), forced.Int64()-1, int64(0)
	best := int64(math.MaxInt64)
	for _, l := range loads {
		for range l.bins {
			room += capacity - l.weight
			if room >= capacity {
				bins, room = bins-1, room-capacity
			} else {
				cuts++
			}
			switch {
			case c.in.MaxBins != nil && bins <= *c.in.MaxBins:
				best = min(best, cuts)
			case c.in.MaxFragmentations != nil && cuts <= *c.in.MaxFragmentations:
				best = min(best, bins)
			}
		}
	}
	if best == math.MaxInt64 {
		return nil
	}
	return big.NewInt(best)
}
