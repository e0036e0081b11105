package triplet

import (
	"math/bits"
	"slices"

	"github.com/binstep/binstep/solve/internal/knapsack/subsetsum"
)

// rivalFinder finds completions of large items, and caches them. A cached rival counts whenever all of its
// items are in the residual.
type rivalFinder struct {
	*residual
	sums subsetsum.Set
	// known holds the latest completions of each large kind, as sorted kinds.
	known [][][]int32
	// pairsOnly makes other pairs the only rivals, so that no subset-sum table is needed.
	pairsOnly bool
	// tests counts the subset-sum tests so far.
	tests int

	weights, counts []int64
	kinds           []int32
	found           []int
}

// knownRival returns a cached rival, or nil. The triplet's own items must be out of the counts.
func (f *rivalFinder) knownRival(large int32) []int32 {
	for _, rival := range f.known[large] {
		if f.hasAll(rival) {
			return rival
		}
	}
	return nil
}

func (f *rivalFinder) hasAll(sorted []int32) bool {
	var needed int64
	for i, kind := range sorted {
		if i == 0 || kind != sorted[i-1] {
			needed = 0
		}
		needed++
		if f.count[kind] < needed {
			return false
		}
	}
	return true
}

// rival returns a completion of the large kind, or nil when there is none. The
// triplet's own items must be out of the counts.
func (f *rivalFinder) rival(large int32) []int32 {
	rival := f.knownRival(large)
	if rival != nil {
		return rival
	}
	if at := f.nextPair(large, 0); at >= 0 {
		rival = []int32{f.triplets[at].heavy, f.triplets[at].light}
	} else if !f.pairsOnly {
		rival = f.search(f.remainder(large))
	}
	if rival == nil || f.pairsOnly {
		return rival
	}
	if len(f.known[large]) == rememberedRivals {
		f.known[large] = f.known[large][1:]
	}
	f.known[large] = append(f.known[large], rival)
	return rival
}

func (f *rivalFinder) search(target int64) []int32 {
	f.tests++
	twos := f.gather(target)
	if bits.TrailingZeros64(uint64(target)) < twos {
		return nil
	}
	var ok bool
	f.found, ok = f.sums.Find(f.weights, f.counts, target>>twos, f.found[:0])
	if !ok {
		return nil
	}
	rival := make([]int32, len(f.found))
	for i, index := range f.found {
		rival[i] = f.kinds[index]
	}
	slices.Sort(rival)
	return rival
}

// gather lists the items that weigh at most limit, divided by their common power of two, whose exponent it returns.
func (f *rivalFinder) gather(limit int64) (twos int) {
	f.weights, f.counts, f.kinds = f.weights[:0], f.counts[:0], f.kinds[:0]
	var union int64
	weights := f.problem.Weights
	for kind := len(weights) - 1; kind >= 0 && weights[kind] <= limit; kind-- {
		if f.count[kind] > 0 {
			f.kinds = append(f.kinds, int32(kind))
			f.weights, f.counts = append(f.weights, weights[kind]), append(f.counts, f.count[kind])
			union |= weights[kind]
		}
	}
	twos = bits.TrailingZeros64(uint64(union))
	for i := range f.weights {
		f.weights[i] >>= twos
	}
	return twos
}

// forcedPrefix returns how many triplets at the start of a run were forced when they were fixed. The run's items must
// be out of the counts. One pass is enough: it starts from the residual's sums and adds the run back in reverse.
func (f *rivalFinder) forcedPrefix(run []triplet) int {
	f.tests++
	var limit int64
	for _, t := range run {
		limit = max(limit, f.remainder(t.large))
	}
	weights := f.problem.Weights
	twos := f.gather(limit)
	for _, t := range run {
		twos = min(twos, bits.TrailingZeros64(uint64(weights[t.heavy]|weights[t.light])))
	}
	f.sums.Reset(limit >> twos)
	for i, kind := range f.kinds {
		f.sums.AddCopies(weights[kind]>>twos, f.counts[i])
	}
	forced := len(run)
	for i, t := range slices.Backward(run) {
		if f.sums.Has(f.remainder(t.large) >> twos) {
			forced = i
		}
		f.sums.Add(weights[t.large] >> twos)
		f.sums.Add(weights[t.heavy] >> twos)
		f.sums.Add(weights[t.light] >> twos)
	}
	return forced
}
