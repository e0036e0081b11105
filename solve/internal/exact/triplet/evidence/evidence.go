// Package evidence finds the pairs and rivals that an explanation quotes. It
// works on one residual at a time, and keeps nothing between calls.
package evidence

import (
	"cmp"
	"slices"
	"sort"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/knapsack/subsetsum"
	"github.com/binstep/binstep/solve/trace"
)

// These limits keep an explanation quick, since most are worked out between two frames of the explorer.
const (
	largesWork     = 400_000 // Large items times small items, for counting pairs.
	mostTabled     = 1 << 19 // The largest capacity at which pairs are counted with a table.
	fewestTabled   = 64      // With fewer weights than this, the table is not worth filling.
	completionWork = 1 << 34 // Bits shifted, for a subset sum that a sentence or a verdict needs.
	quickWork      = 1 << 26 // Bits shifted, for a subset sum that is only for a picture: under a millisecond.
)

// Residual is a list of items, heaviest first, and the capacity.
type Residual struct {
	Capacity int64
	Items    []trace.Entry
}

// At returns a state's residual, which leaves out what is set aside.
func At(state *trace.State) Residual {
	return Residual{Capacity: state.Log().Capacity(), Items: state.Residual()}
}

// Count returns the number of items, or the largest int64 if there are more.
func (r Residual) Count() int64 { return r.All().Capped() }

// All returns the number of items, however many.
func (r Residual) All() (count arith.Wide) {
	for _, item := range r.Items {
		count = count.Add(arith.Widen(item.Count))
	}
	return count
}

func (r Residual) firstAtMost(limit int64) int {
	return sort.Search(len(r.Items), func(at int) bool { return r.Items[at].Weight <= limit })
}

// Has reports whether an item of this weight is left.
func (r Residual) Has(weight int64) bool { return r.Copies(weight) > 0 }

// Copies returns how many items of this weight are left.
func (r Residual) Copies(weight int64) int64 {
	if at := r.firstAtMost(weight); at < len(r.Items) && r.Items[at].Weight == weight {
		return r.Items[at].Count
	}
	return 0
}

// Below returns the items that are lighter than a weight.
func (r Residual) Below(weight int64) Residual {
	r.Items = r.Items[r.firstAtMost(weight-1):]
	return r
}

// With returns a copy with the items added so many times. With times −1, it takes them out.
func (r Residual) With(items []trace.Entry, times int64) Residual {
	r.Items = slices.Clone(r.Items)
	for _, item := range items {
		at := r.firstAtMost(item.Weight)
		if at == len(r.Items) || r.Items[at].Weight != item.Weight {
			r.Items = slices.Insert(r.Items, at, trace.Entry{Weight: item.Weight})
		}
		r.Items[at].Count += times * item.Count
		if r.Items[at].Count <= 0 {
			r.Items = slices.Delete(r.Items, at, at+1)
		}
	}
	return r
}

// Pairs returns every pair of items that completes a large one.
func (r Residual) Pairs(large int64) [][]trace.Entry {
	var pairs [][]trace.Entry
	r.eachPair(large, func(heavy, light int64) {
		if heavy == light {
			pairs = append(pairs, []trace.Entry{{Weight: heavy, Count: 2}})
		} else {
			pairs = append(pairs, []trace.Entry{{Weight: heavy, Count: 1}, {Weight: light, Count: 1}})
		}
	})
	return pairs
}

func (r Residual) eachPair(large int64, visit func(heavy, light int64)) {
	remainder := r.Capacity - large
	for heavy, light := r.firstAtMost(remainder-1), len(r.Items)-1; heavy <= light; {
		sum := r.Items[heavy].Weight + r.Items[light].Weight
		if sum == remainder && (heavy < light || r.Items[heavy].Count > 1) {
			visit(r.Items[heavy].Weight, r.Items[light].Weight)
		}
		if sum >= remainder {
			heavy++
		} else {
			light--
		}
	}
}

// Large is a large item and how many pairs complete it.
type Large struct {
	trace.Entry
	Pairs int
}

// Larges returns the large items, those with the fewest pairs first and those with none last. In a very large
// residual, it examines only the heaviest.
func (r Residual) Larges() []Large {
	all := r.Items[:r.firstAtMost((r.Capacity-1)/2)]
	examined := all[:min(len(all), 1+largesWork/(1+len(r.Items)-len(all)))]
	larges := make([]Large, len(examined))
	pairsOf := r.pairCounter()
	for i, item := range examined {
		larges[i] = Large{item, pairsOf(item.Weight)}
	}
	slices.SortFunc(larges, func(a, b Large) int {
		// As an unsigned number, 0 − 1 is the greatest, so the items with no pair come last.
		return cmp.Or(cmp.Compare(uint(a.Pairs-1), uint(b.Pairs-1)), cmp.Compare(b.Weight, a.Weight))
	})
	return larges
}

// pairCounter returns a way to count a large item's pairs. Where the capacity allows, it looks each
// light item's partner up in a table, which is several times as fast as walking from both ends.
func (r Residual) pairCounter() func(large int64) int {
	if r.Capacity > mostTabled || len(r.Items) < fewestTabled {
		return func(large int64) (pairs int) {
			r.eachPair(large, func(int64, int64) { pairs++ })
			return pairs
		}
	}
	first := r.firstAtMost(r.Capacity / 2)
	small, isLeft := make([]int32, len(r.Items)-first), make([]uint8, r.Capacity/2+1)
	for i, item := range r.Items[first:] {
		small[i], isLeft[item.Weight] = int32(item.Weight), 1
	}
	return func(large int64) (pairs int) {
		gap := r.Capacity - large
		if gap <= 0 {
			return 0
		}
		lighter := r.firstAtMost((gap - 1) / 2)
		for _, light := range small[lighter-first:] {
			pairs += int(isLeft[int32(gap)-light])
		}
		if lighter > 0 && 2*r.Items[lighter-1].Weight == gap && r.Items[lighter-1].Count > 1 {
			pairs++
		}
		return pairs
	}
}

// Completion returns a set of the items that fills a large one's bin, or nil.
// decided is false when the numbers are too large to tell.
func (r Residual) Completion(large int64) (set []trace.Entry, decided bool) {
	target := r.Capacity - large
	usable := r.Items[r.firstAtMost(target):]
	if len(usable) == 0 {
		return nil, true
	}
	if usable[0].Weight == target {
		return []trace.Entry{{Weight: target, Count: 1}}, true
	}
	if pairs := r.Pairs(large); len(pairs) > 0 {
		return pairs[0], true
	}
	factor := commonFactor(usable, target)
	if target/factor > min(subsetsum.MaxSum, completionWork/int64(len(usable))) {
		return nil, false
	}
	// Heavy items first make for a completion of few items.
	weights, counts := make([]int64, len(usable)), make([]int64, len(usable))
	for i, item := range usable {
		weights[i], counts[i] = item.Weight/factor, item.Count
	}
	found, _ := new(subsetsum.Set).Find(weights, counts, target/factor, nil)
	for _, entry := range pack.Entries(found...) {
		set = append(set, trace.Entry{Weight: usable[entry.Kind].Weight, Count: entry.Count})
	}
	return set, true
}

// Rival returns a rival of the triplet made of a large item and one of its pairs.
func (r Residual) Rival(large int64, pair []trace.Entry) (rival []trace.Entry, decided bool) {
	return r.With(append([]trace.Entry{{Weight: large, Count: 1}}, pair...), -1).Completion(large)
}
