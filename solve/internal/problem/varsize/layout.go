package varsize

import (
	"fmt"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/rows"
)

type layout struct{ rows.Plain }

// Lay gives each bin the capacity of its type.
func (layout) Lay(in *instances.Instance, bins []rows.Bin) []rows.Bin {
	for i := range bins {
		bins[i].Capacity = in.BinTypes[bins[i].Type].Capacity
	}
	return bins
}

func (layout) Objective(in *instances.Instance, bins []rows.Bin) (cost arith.Wide, _ error) {
	used := make([]int64, len(in.BinTypes))
	for _, bin := range bins {
		binType := in.BinTypes[bin.Type]
		cost = cost.Add(arith.Product(bin.Count, binType.Cost))
		used[bin.Type] = arith.AddCapped(used[bin.Type], bin.Count)
		if binType.Available != instances.Unlimited && used[bin.Type] > binType.Available {
			return cost, fmt.Errorf("it uses more bins of type %d than are available", bin.Type)
		}
	}
	return cost, nil
}
