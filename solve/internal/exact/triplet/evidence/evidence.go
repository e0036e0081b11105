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

// IsQuick reports whether a subset-sum up to a target is cheap enough to run for each frame.
func (r Residual) IsQuick(target int64) bool {
	usable := r.Items[r.firstAtMost(target):]
	return target/commonFactor(usable, target) <= mostQuickSums(usable)
}

func commonFactor(items []trace.Entry, factor int64) int64 {
	for _, item := range items {
		if factor == 1 {
			break
		}
		factor = arith.GCD(item.Weight, factor)
	}
	return max(1, factor)
}

// Sums says which totals near a target are subset sums: reached[i] is for target + (i − radius) × unit. No sum lies
// between two of those totals. reached is nil if the numbers are too large to tell quickly.
func (r Residual) Sums(target int64, radius int) (reached []bool, unit int64) {
	unit = commonFactor(r.Items, target)
	limit := target/unit + int64(radius)
	if limit > quickWork {
		return nil, unit
	}
	usable := r.Items[r.firstAtMost(arith.Product(limit, unit).Capped()):]
	if limit > mostQuickSums(usable) {
		return nil, unit
	}
	var set subsetsum.Set
	set.Reset(limit)
	// The light items go first, which keeps the set short for longest.
	for _, item := range slices.Backward(usable) {
		set.AddCopies(item.Weight/unit, item.Count)
	}
	reached = make([]bool, 2*radius+1)
	for i := range reached {
		sum := target/unit + int64(i-radius)
		reached[i] = sum >= 0 && set.Has(sum)
	}
	return reached, unit
}

// Weighing returns a set of the items that weighs exactly a positive total, or nil.
func (r Residual) Weighing(total int64) []trace.Entry {
	r.Capacity = total
	set, _ := r.Completion(0)
	return set
}

// Completions returns up to most different sets that fill a large item's bin. It need not find all that there are.
func (r Residual) Completions(large int64, most int) (sets [][]trace.Entry) {
	first, _ := r.Completion(large)
	if first == nil {
		return nil
	}
	sets = append(sets, first)
	for _, item := range first[:min(len(first), most)] {
		other, _ := r.With([]trace.Entry{{Weight: item.Weight, Count: 1}}, -1).Completion(large)
		isKnown := func(set []trace.Entry) bool { return slices.Equal(set, other) }
		if other != nil && len(sets) < most && !slices.ContainsFunc(sets, isKnown) {
			sets = append(sets, other)
		}
	}
	return sets
}

// mostQuickSums is the length of a subset-sum table of some items that can still be built within quickWork.
func mostQuickSums(items []trace.Entry) int64 {
	const setupItems = 16 // Making the table costs about as much as adding this many items to it.
	return quickWork / int64(setupItems+len(items))
}
