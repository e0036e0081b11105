package checker

import (
	"fmt"
	"math/big"
	"slices"
)

// item is one of the certificate's items, or several that splits have joined.
type item struct {
	weight, count int64
	// pieces is how many were joined, and first the number of one of them.
	pieces int64
	first  int
	// loads is its weight in each scenario.
	loads []int64
}

// limit holds the bins of some types, together, to at most so many or at least.
type limit struct {
	types   []int
	bins    int64
	atLeast bool
}

// rules is a case: what the splits on a path say about a packing.
// The tree is walked depth first, so a case may append to its parent's lists.
type rules struct {
	// items have the counts that they began with. joined lists the items that have lost a copy, once for each.
	items  []item
	joined []int
	// apart lists the items that never share a bin. An item may be apart from its own copies.
	apart  [][2]int
	limits []limit
	// leastCost and mostCost bound the packing's. The latter is endless where no split has.
	leastCost, mostCost int64
	// listed, once there is a shortlist, holds every bin that a packing within the target can have.
	listed  []*listedBin
	hasList bool
}

// counts returns the copies that are left of each item.
func (r rules) counts() []int64 {
	counts := make([]int64, len(r.items))
	for i := range r.items {
		counts[i] = r.items[i].count
	}
	for _, i := range r.joined {
		counts[i]--
	}
	return counts
}

// has reports whether a copy of each of two items is left.
func (r rules) has(a, b int) bool {
	if min(a, b) < 0 || max(a, b) >= len(r.items) {
		return false
	}
	counts := r.counts()
	counts[a]--
	counts[b]--
	return counts[a] >= 0 && counts[b] >= 0
}

// conflicts lists, for each item, those that it stays apart from.
func (r rules) conflicts() [][]int {
	lists := make([][]int, len(r.items))
	for _, pair := range r.apart {
		lists[pair[0]] = append(lists[pair[0]], pair[1])
		lists[pair[1]] = append(lists[pair[1]], pair[0])
	}
	return lists
}

// together is the case in which some bin holds a and b. One copy of each becomes a new, last item,
// which stays apart from whatever either did.
func (r rules) together(a, b int) (rules, error) {
	const mostApart = 1_000_000
	first, second := r.items[a], r.items[b]
	both := item{weight: first.weight + second.weight, count: 1, pieces: first.pieces + second.pieces}
	both.first, both.loads = first.first, slices.Clone(first.loads)
	for scenario, load := range second.loads {
		both.loads[scenario] += load
	}
	conflicts := r.conflicts()
	inherited := slices.Concat(conflicts[a], conflicts[b])
	slices.Sort(inherited)
	for _, other := range slices.Compact(inherited) {
		r.apart = append(r.apart, [2]int{len(r.items), other})
	}
	if len(r.apart) > mostApart || both.weight > mostWorth {
		return r, fmt.Errorf("the case is past the limit of %d pairs apart, or of 2^60 in an item's weight", mostApart)
	}
	r.items, r.joined = append(r.items, both), append(r.joined, a, b)
	r.listed = keep(r.listed, func(bin *listedBin) bool { return bin.holds(first) == bin.holds(second) })
	return r, nil
}

// parted is the case in which no bin holds a and b.
func (r rules) parted(a, b int) rules {
	r.apart = append(r.apart, [2]int{a, b})
	r.listed = keep(r.listed, func(bin *listedBin) bool { return !bin.holds(r.items[a]) || !bin.holds(r.items[b]) })
	return r
}

// limited is the case under one more limit.
func (r rules) limited(l limit) rules {
	r.limits = append(r.limits, l)
	return r
}

// total sums a number for each item over all the copies.
func (r rules) total(each []int64) *big.Int {
	sum, own, copies := new(big.Int), new(big.Int), new(big.Int)
	for i, count := range r.counts() {
		sum.Add(sum, own.Mul(own.SetInt64(each[i]), copies.SetInt64(count)))
	}
	return sum
}

// weight is that of all the items.
func (r rules) weight() *big.Int {
	weights := make([]int64, len(r.items))
	for i := range r.items {
		weights[i] = r.items[i].weight
	}
	return r.total(weights)
}

// blocks counts, for each item, the items in a bin that it must stay apart from.
type blocks struct {
	conflicts [][]int
	count     []int
}

func (r rules) newBlocks() blocks { return blocks{r.conflicts(), make([]int, len(r.items))} }

// add notes that an item goes into the bin or, with −1, comes out.
func (b blocks) add(item, by int) {
	for _, other := range b.conflicts[item] {
		b.count[other] += by
	}
}

// passingBin is the flaw of a leaf under whose prices a bin of these items is worth more than its rent.
func passingBin(items []int) error {
	const mostNamed = 20
	slices.Sort(items)
	return fmt.Errorf("a bin with the items %v is worth more than its rent", items[:min(len(items), mostNamed)])
}

// affordable is the flaw of a leaf whose items a packing may be able to pay for.
func affordable(total *big.Int) error {
	return fmt.Errorf("the items are worth %s, and a packing under the bound can pay that much rent", total)
}
