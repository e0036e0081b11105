package verify

import (
	"math/big"
	"slices"
)

const byTriplets = "each of the %d triplets is forced, and what they leave has no perfect packing"

// boundByTriplets rechecks the proof that no perfect packing exists. If that would take too long, it says so in the
// report and returns nil.
func (v *verifier) boundByTriplets(items multiset) (*big.Int, error) {
	capacity := v.capacity()
	bins, over := new(big.Int).DivMod(items.sum(big.NewInt), big.NewInt(capacity), new(big.Int))
	if over.Sign() != 0 {
		return nil, reject("the proof is about perfect packings, but the total weight is no multiple of the capacity")
	}
	triplets, err := v.takeTriplets(items)
	if err != nil {
		return nil, err
	}
	residual, small := items.expand()
	if !small {
		v.unchecked("The proof by triplets: its residual is too large to search.")
		return nil, nil
	}
	rivalled, decided := v.firstWithRival(capacity, residual, triplets)
	if rivalled >= 0 {
		return nil, reject("triplet %d, %v, is not forced: other items complete its large item too",
			rivalled+1, v.result.Proof.Triplets[rivalled])
	}
	used := make([]bool, len(residual))
	search := perfectSearch{capacity: capacity, weights: residual, used: used, steps: perfectSteps}
	if search.fill(0, 0) {
		return nil, reject("what the triplets leave does have a perfect packing")
	}
	if !decided || search.steps <= 0 {
		v.giveUp("The proof by triplets", "it is too large to recheck")
		return nil, nil
	}
	return bins.Add(bins, big.NewInt(1)), nil
}

// takeTriplets removes the proof's triplets from the items.
func (v *verifier) takeTriplets(items multiset) ([][3]int64, error) {
	triplets := make([][3]int64, len(v.result.Proof.Triplets))
	for i, given := range v.result.Proof.Triplets {
		if len(given) != 3 {
			return nil, reject("triplet %d has %d items", i+1, len(given))
		}
		for k, size := range given {
			weight, _ := size.In(v.in.Decimals)
			count := items[weight]
			if count == nil || count.Sign() == 0 {
				return nil, reject("triplet %d uses an item of weight %s, and there is none left", i+1, size)
			}
			count.Sub(count, big.NewInt(1))
			triplets[i][k] = weight
		}
		if t := triplets[i]; t[0]+t[1]+t[2] != v.capacity() {
			return nil, reject("triplet %d, %v, does not fill a bin", i+1, given)
		}
	}
	return triplets, nil
}

// expand lists every item, heaviest first, unless there are too many.
func (m multiset) expand() (weights []int64, ok bool) {
	const most = 100_000
	for _, weight := range descending(m) {
		if exceeds(m[weight], int64(most-len(weights))) {
			return nil, false
		}
		weights = append(weights, slices.Repeat([]int64{weight}, int(m[weight].Int64()))...)
	}
	return weights, true
}

// firstWithRival returns the first triplet that is not forced, or −1. It starts from the residual's subset sums, and
// walks the list backwards. The room beside a triplet's first item must not be a sum yet, and the triplet's items are
// then added to the sums.
func (v *verifier) firstWithRival(capacity int64, residual []int64, triplets [][3]int64) (index int, decided bool) {
	unit, limit := big.NewInt(capacity), int64(0)
	all := slices.Clone(residual)
	for _, t := range triplets {
		all = append(all, t[:]...)
		limit = max(limit, capacity-t[0])
	}
	for _, weight := range all {
		unit.GCD(nil, nil, unit, big.NewInt(weight))
	}
	limit /= unit.Int64()
	if limit > mostSubsetSum {
		return -1, false
	}
	sums, shifted := big.NewInt(1), new(big.Int)
	mask := new(big.Int).Lsh(big.NewInt(1), uint(limit+1))
	mask.Sub(mask, big.NewInt(1))
	add := func(weights []int64) {
		for _, weight := range weights {
			if units := weight / unit.Int64(); units <= limit {
				sums.Or(sums, shifted.And(shifted.Lsh(sums, uint(units)), mask))
			}
		}
	}
	add(residual)
	index = -1
	for i, t := range slices.Backward(triplets) {
		if v.ctx.Err() != nil {
			return -1, false
		}
		if sums.Bit(int((capacity-t[0])/unit.Int64())) == 1 {
			index = i
		}
		add(t[:])
	}
	return index, true
}

// perfectSearch tries every way to fill bins exactly, until its steps run out.
type perfectSearch struct {
	capacity int64
	weights  []int64
	used     []bool
	steps    int
}

// fill completes a bin that has free room left, from the item at start on.
func (s *perfectSearch) fill(start int, free int64) bool {
	opening := free == 0
	if opening {
		start, free = slices.Index(s.used, false), s.capacity
		if start < 0 {
			return true
		}
	}
	var tried int64
	for i := start; i < len(s.weights) && s.steps > 0; i++ {
		s.steps--
		if s.used[i] || s.weights[i] > free || s.weights[i] == tried {
			continue
		}
		s.used[i] = true
		tried = s.weights[i]
		if s.fill(i+1, free-s.weights[i]) {
			return true
		}
		s.used[i] = false
		if opening {
			break // The heaviest item left is in some bin; let it be this one.
		}
	}
	return false
}
