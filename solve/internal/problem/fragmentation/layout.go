package fragmentation

import (
	"fmt"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/rows"
	"github.com/binstep/binstep/solve/internal/core/rules"
)

type layout struct{ rows.Plain }

// Lay puts each chain's items end to end, and cuts them where a bin ends.
func (layout) Lay(_ *instances.Instance, chains []rows.Bin) (bins []rows.Bin) {
	for _, chain := range chains {
		var room int64
		for _, item := range chain.Items {
			for range item.Count {
				parts := int(arith.CeilDiv(max(0, item.Weight-room), chain.Capacity) + min(room, 1))
				for part, left := 1, item.Weight; left > 0; part++ {
					if room == 0 {
						bins = append(bins, rows.Bin{Count: chain.Count, Capacity: chain.Capacity})
						room = chain.Capacity
					}
					piece := rows.Item{Index: item.Index, Weight: min(left, room), Count: 1}
					if parts > 1 {
						piece.Part, piece.Parts = part, parts
					}
					bins[len(bins)-1].Items = append(bins[len(bins)-1].Items, piece)
					left -= piece.Weight
					room -= piece.Weight
				}
			}
		}
	}
	return bins
}

func (layout) Objective(in *instances.Instance, bins []rows.Bin) (arith.Wide, error) {
	var count, cuts int64
	for _, bin := range bins {
		count = arith.AddCapped(count, bin.Count)
		for _, item := range bin.Items {
			if item.Part > 1 {
				cuts += bin.Count
			}
		}
	}
	f := rules.FragmentsOf(in)
	cost, limited := f.Roles(count, cuts)
	if limited > f.Limit {
		return arith.Wide{}, fmt.Errorf("its %d bins and %d cuts are over the limit", count, cuts)
	}
	return arith.Widen(cost), nil
}
