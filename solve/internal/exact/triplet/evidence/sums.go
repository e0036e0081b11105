package evidence

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/knapsack/subsetsum"
	"github.com/binstep/binstep/solve/trace"
)

// IsQuick reports whether a subset-sum up to a target is cheap enough to run for each frame.
func (r Residual) IsQuick(target int64) bool {
	usable := r.Items[r.firstAtMost(target):]
	return target/commonFactor(usable, target) <= quickWork/int64(16+len(usable))
}

func commonFactor(items []trace.Entry, factor int64) int64 {
	for _, item := range items {
		if factor == 1 {
			break
		}
		if factor == 0 || item.Weight%factor != 0 {
			factor = arith.GCD(item.Weight, factor)
		}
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
	if limit > quickWork/int64(16+len(usable)) {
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
