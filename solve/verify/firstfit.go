package verify

import (
	"cmp"
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/binstep/binstep/instances"
)

// firstFitBars returns the cost of the better of two greedy packings, or nil if neither packs every item.
func (v *verifier) firstFitBars() *big.Int {
	var best *big.Int
	for _, prefers := range []func(a, b binGroup) bool{holdsMore, costsLessByWeight} {
		cost := v.cheapestFor(newRemaining(v.items()).pack(v.stock(), v.in.MaxPieces, prefers))
		if cost != nil && (best == nil || cost.Cmp(best) < 0) {
			best = cost
		}
	}
	return best
}

// binGroup is some bins that each hold the same items.
type binGroup struct {
	bins, weight int64
	from         *supply
	// copies is how many items of each remaining row one bin holds.
	copies map[int]int64
}

func holdsMore(a, b binGroup) bool { return a.weight > b.weight }

func costsLessByWeight(a, b binGroup) bool {
	return product(a.from.cost, b.weight).Cmp(product(b.from.cost, a.weight)) < 0
}

// remaining is the items not yet packed, heaviest first.
type remaining struct {
	weights []int64
	counts  []*big.Int
	// next skips the rows that have run out, as in a union-find structure.
	next []int
}

func newRemaining(items multiset) *remaining {
	r := &remaining{weights: descending(items)}
	for row, weight := range r.weights {
		r.counts = append(r.counts, items[weight])
		r.next = append(r.next, row)
	}
	r.next = append(r.next, len(r.weights))
	return r
}

// first returns the first row from one on that has items of at most a weight, or the number of rows.
func (r *remaining) first(from int, most int64) int {
	fitting, _ := slices.BinarySearchFunc(r.weights, most, heavierFirst)
	row := max(from, fitting)
	for r.next[row] != row {
		r.next[row] = r.next[r.next[row]]
		row = r.next[row]
	}
	return row
}

// fill puts the heaviest items that fit into one bin. mostPieces is 0 for no limit.
func (r *remaining) fill(from *supply, mostPieces int64) binGroup {
	group := binGroup{bins: from.left, from: from, copies: map[int]int64{}}
	pieces := cmp.Or(mostPieces, math.MaxInt64)
	for row := r.first(0, from.room); row < len(r.weights) && pieces > 0; row = r.first(row+1, from.room-group.weight) {
		count := atMost(r.counts[row], math.MaxInt64)
		copies := min(count, pieces, (from.room-group.weight)/r.weights[row])
		group.copies[row] = copies
		group.bins = min(group.bins, count/copies)
		group.weight += copies * r.weights[row]
		pieces -= copies
	}
	return group
}

// pack makes one group of bins after another. Each has the preferred type among those that hold the heaviest item
// left. It returns nil if the stock runs out, or after mostFills trials.
func (r *remaining) pack(stock []supply, mostPieces int64, prefers func(a, b binGroup) bool) (groups []binGroup) {
	const mostFills = 5_000_000
	for heaviest := 0; heaviest < len(r.weights); heaviest = r.first(heaviest, math.MaxInt64) {
		var best binGroup
		for t := range stock {
			if stock[t].left == 0 || stock[t].room < r.weights[heaviest] {
				continue
			}
			if group := r.fill(&stock[t], mostPieces); best.from == nil || prefers(group, best) {
				best = group
			}
		}
		if best.from == nil || len(groups)*len(stock) > mostFills {
			return nil
		}
		r.take(best)
		best.from.left -= best.bins
		best.copies = nil
		groups = append(groups, best)
	}
	return groups
}

func (r *remaining) take(group binGroup) {
	for row, copies := range group.copies {
		r.counts[row].Sub(r.counts[row], product(copies, group.bins))
		if r.counts[row].Sign() == 0 {
			r.next[row] = row + 1
		}
	}
}

// cheapestFor gives each group, the heaviest first, the cheapest bins left that hold it. It returns their cost, or nil
// if there are no groups or too few bins.
func (v *verifier) cheapestFor(groups []binGroup) *big.Int {
	if groups == nil {
		return nil
	}
	stock, cost := v.stock(), new(big.Int)
	slices.SortFunc(stock, func(a, b supply) int { return cmp.Compare(a.cost, b.cost) })
	slices.SortFunc(groups, func(a, b binGroup) int { return cmp.Compare(b.weight, a.weight) })
	for _, group := range groups {
		for t := 0; t < len(stock) && group.bins > 0; t++ {
			if stock[t].room >= group.weight {
				bins := min(group.bins, stock[t].left)
				cost.Add(cost, product(bins, stock[t].cost))
				group.bins -= bins
				stock[t].left -= bins
			}
		}
		if group.bins > 0 {
			return nil
		}
	}
	return cost
}

// firstFitScenarios puts each item, the heaviest first, into the first bin that has room in all its scenarios.
func (v *verifier) firstFitScenarios() *big.Int {
	items := slices.Clone(v.in.Items)
	slices.SortStableFunc(items, func(a, b instances.Item) int { return cmp.Compare(b.Weight, a.Weight) })
	var bins []map[int]int64
	used, capacity, work := map[int]int64{}, v.capacity(), firstFitWork
	for _, item := range items {
		weight, bin := item.Weight+v.in.Kerf, 0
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

// firstFitChains cuts whole bins off the long items, and packs the rest uncut. Then it joins the emptiest bins into a
// chain: k of them take k − 1 cuts, less one for each bin that their free room saves.
func (v *verifier) firstFitChains() *big.Int {
	const mostBins = 10_000_000
	capacity, tails, forced := v.capacity(), multiset{}, new(big.Int)
	for _, item := range v.in.Items {
		forced.Add(forced, product(item.Count, (item.Weight-1)/capacity))
		addAt(tails, (item.Weight-1)%capacity+1, big.NewInt(item.Count))
	}
	groups := newRemaining(tails).pack(v.stock(), 0, holdsMore)
	slices.SortFunc(groups, func(a, b binGroup) int { return cmp.Compare(a.weight, b.weight) })
	all := new(big.Int).Set(forced)
	for _, group := range groups {
		all.Add(all, big.NewInt(group.bins))
	}
	if groups == nil || exceeds(all, mostBins) {
		return nil
	}
	// room is the free room of the joined bins, modulo the capacity.
	bins, cuts, room := all.Int64(), forced.Int64()-1, int64(0)
	best := int64(math.MaxInt64)
	for _, group := range groups {
		for range group.bins {
			room += capacity - group.weight
			if room >= capacity {
				bins, room = bins-1, room-capacity
			} else {
				cuts++
			}
			switch {
			case v.in.MaxBins != nil && bins <= *v.in.MaxBins:
				best = min(best, cuts)
			case v.in.MaxFragmentations != nil && cuts <= *v.in.MaxFragmentations:
				best = min(best, bins)
			}
		}
	}
	if best == math.MaxInt64 {
		return nil
	}
	return big.NewInt(best)
}
