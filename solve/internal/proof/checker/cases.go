package checker

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// item is one of the certificate's items, or several items that branches have joined into one.
type item struct {
	weight, count int64
	// pieces is the number of items that were joined, and first is the index of one of them, which shortlists use.
	pieces int64
	first  int
	// loads is its weight in each scenario.
	loads []int64
}

// limit says that the bins of some types together are at most so many, or at least so many.
type limit struct {
	types   []int
	bins    int64
	atLeast bool
}

// proofCase is a node of the tree: what the branches on its path say about a packing. The tree is walked
// depth first, so a case may append to its parent's lists.
type proofCase struct {
	// items have their original counts. joined lists an item once for each copy that a branch has taken from it.
	items  []item
	joined []int
	// apart lists the items that never share a bin. An item may be apart from its own copies.
	apart  [][2]int
	limits []limit
	// leastCost and mostCost bound the packing's cost. mostCost is unlimited until a branch limits it.
	leastCost, mostCost int64
	// listed has every bin that a packing within the target can use. It counts only once hasList is set.
	listed  []*listedBin
	hasList bool
}

// counts returns the copies that are left of each item.
func (r proofCase) counts() []int64 {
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
func (r proofCase) has(a, b int) bool {
	if min(a, b) < 0 || max(a, b) >= len(r.items) {
		return false
	}
	counts := r.counts()
	counts[a]--
	counts[b]--
	return counts[a] >= 0 && counts[b] >= 0
}

// conflicts lists, for each item, those that it stays apart from.
func (r proofCase) conflicts() [][]int {
	lists := make([][]int, len(r.items))
	for _, pair := range r.apart {
		lists[pair[0]] = append(lists[pair[0]], pair[1])
		lists[pair[1]] = append(lists[pair[1]], pair[0])
	}
	return lists
}

// together is the case in which some bin holds a and b. One copy of each becomes a new, last item,
// which stays apart from whatever either did.
func (r proofCase) together(a, b int) (proofCase, error) {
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
	if len(r.apart) > mostApart || both.weight > mostValue {
		return r, fmt.Errorf("the case is past the limit of %d pairs apart, or of 2^60 in an item's weight", mostApart)
	}
	r.items, r.joined = append(r.items, both), append(r.joined, a, b)
	r.listed = keep(r.listed, func(bin *listedBin) bool { return bin.holds(first) == bin.holds(second) })
	return r, nil
}

// parted is the case in which no bin holds a and b.
func (r proofCase) parted(a, b int) proofCase {
	r.apart = append(r.apart, [2]int{a, b})
	r.listed = keep(r.listed, func(bin *listedBin) bool { return !bin.holds(r.items[a]) || !bin.holds(r.items[b]) })
	return r
}

// limited is the case under one more limit.
func (r proofCase) limited(l limit) proofCase {
	r.limits = append(r.limits, l)
	return r
}

// total sums a number for each item over all the copies.
func (r proofCase) total(each []int64) *big.Int {
	sum, own, copies := new(big.Int), new(big.Int), new(big.Int)
	for i, count := range r.counts() {
		sum.Add(sum, own.Mul(own.SetInt64(each[i]), copies.SetInt64(count)))
	}
	return sum
}

// weight is the total weight of the items, each of which counts for no more than most.
func (r proofCase) weight(most int64) *big.Int {
	weights := make([]int64, len(r.items))
	for i := range r.items {
		weights[i] = min(r.items[i].weight, most)
	}
	return r.total(weights)
}

// remaining counts the instance's items that a certificate has not taken yet.
type remaining map[itemKey]*big.Int

// itemKey identifies interchangeable items by weight plus kerf and, for scenarios, also by row.
type itemKey struct {
	weight int64
	row    int
}

const anyRow = -1

func allItems(in *instances.Instance) remaining {
	s := remaining{}
	for row, item := range in.Items {
		l := itemKey{item.Weight + in.Kerf, anyRow}
		if in.Kind() == instances.Scenarios {
			l.row = row
		}
		if s[l] == nil {
			s[l] = new(big.Int)
		}
		s[l].Add(s[l], big.NewInt(item.Count))
	}
	return s
}

// take removes so many items, and reports whether they were there.
func (s remaining) take(l itemKey, count int64) bool {
	return s[l] != nil && count > 0 && s[l].Sub(s[l], big.NewInt(count)).Sign() >= 0
}

func (s remaining) isEmpty() bool {
	for _, count := range s {
		if count.Sign() > 0 {
			return false
		}
	}
	return true
}

// declaredItems returns a certificate's items. They may be any subset of the instance's, since a lower bound for some
// items holds for all of them. Skiving has an upper bound, so there they must be all of the items.
func declaredItems(in *instances.Instance, tree *certificate.Tree) ([]item, error) {
	numbers := in.ScenarioNumbers()
	if len(tree.Items) == 0 || len(tree.Items) > certificate.MostItems || len(tree.Items)*len(numbers) > mostCells/4 {
		return nil, fmt.Errorf("it has %d items, but must have 1 to %d, and items × scenarios at most %d",
			len(tree.Items), certificate.MostItems, mostCells/4)
	}
	singles := in.Kind() == instances.Scenarios || in.Kind() == instances.Fragmentation
	left, sizes := allItems(in), scale{from: tree.Decimals, to: in.Decimals}
	items := make([]item, len(tree.Items))
	for i, given := range tree.Items {
		weight, err := sizes.of(given.Weight)
		l := itemKey{weight, anyRow}
		if given.Index != nil {
			l.row = *given.Index
		}
		if err != nil || !left.take(l, given.Count) {
			return nil, fmt.Errorf("its item %d is not in the instance, or not so many times", i)
		}
		if singles && given.Count > 1 {
			return nil, fmt.Errorf("its item %d has a count of %d; in this problem each must be 1", i, given.Count)
		}
		items[i] = item{weight: weight, count: given.Count, pieces: 1, first: i, loads: make([]int64, len(numbers))}
		if l.row != anyRow {
			for _, number := range in.Items[l.row].Scenarios {
				scenario, _ := slices.BinarySearch(numbers, number)
				items[i].loads[scenario] = weight
			}
		}
	}
	if in.Kind() == instances.Skiving && !left.isEmpty() {
		return nil, errors.New("it leaves out some of the instance's items, which could fill bins too")
	}
	return items, takePaired(in, tree.Paired, left, sizes)
}

// takePaired removes each paired item, and the item that fills the rest of its bin.
func takePaired(in *instances.Instance, paired []certificate.Item, left remaining, sizes scale) error {
	if len(paired) > 0 && in.Kind() != instances.Fragmentation {
		return errors.New("items are paired only with fragmentation")
	}
	for i, given := range paired {
		weight, err := sizes.of(given.Weight)
		own, other := itemKey{weight, anyRow}, itemKey{in.Capacity - weight, anyRow}
		if err != nil || !left.take(own, given.Count) || !left.take(other, given.Count) {
			return fmt.Errorf("its paired item %d, or the one that fills its bin, is not left in the instance", i)
		}
	}
	return nil
}
