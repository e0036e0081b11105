package scenarios

import (
	"maps"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/rows"
)

type layout struct{ rows.Plain }

// Load is the weight in the fullest scenario.
func (layout) Load(in *instances.Instance, items []rows.Item) int64 {
	return slices.Max(slices.Collect(maps.Values(rows.Loads(in, items))))
}

func (layout) Objective(in *instances.Instance, bins []rows.Bin) (arith.Wide, error) {
	var worst int64
	used := map[int]int64{}
	for _, bin := range bins {
		for number := range rows.Loads(in, bin.Items) {
			used[number] += bin.Count
			worst = max(worst, used[number])
		}
	}
	return arith.Widen(worst), nil
}
