package balance

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/rows"
)

type layout struct{ rows.Plain }

// Lay sorts the bins, fullest first, and gives each that one's load as its capacity.
// The items of no weight, which the solvers never saw, go into one of the lightest.
func (l layout) Lay(in *instances.Instance, bins []rows.Bin) []rows.Bin {
	for i := range bins {
		bins[i].Capacity = l.Load(in, bins[i].Items)
	}
	slices.SortStableFunc(bins, func(x, y rows.Bin) int { return cmp.Compare(y.Capacity, x.Capacity) })
	for i := range bins {
		bins[i].Capacity = bins[0].Capacity
	}
	var weightless []rows.Item
	for row, item := range in.Items {
		if item.Weight == 0 {
			weightless = append(weightless, rows.Item{Index: row, Count: item.Count})
		}
	}
	if weightless == nil {
		return bins
	}
	lightest := bins[len(bins)-1]
	bins[len(bins)-1].Count--
	if lightest.Count == 1 {
		bins = bins[:len(bins)-1]
	}
	lightest.Count, lightest.Items = 1, slices.Concat(lightest.Items, weightless)
	return append(bins, lightest)
}

func (l layout) Objective(in *instances.Instance, bins []rows.Bin) (arith.Wide, error) {
	var count, fullest int64
	for _, bin := range bins {
		count = arith.AddCapped(count, bin.Count)
		fullest = max(fullest, l.Load(in, bin.Items))
	}
	if count > in.Bins {
		return arith.Wide{}, fmt.Errorf("it uses %d bins, and there are %d", count, in.Bins)
	}
	return arith.Widen(fullest), nil
}
