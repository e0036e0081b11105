package trace

import (
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/pack"
)

// Remaining returns what is still to be packed, the items set aside included, and what is left to pack it in.
// Of rows that a solver cannot tell apart, the first count as packed first.
func (s *State) Remaining() *instances.Instance {
	in := *s.log.instance
	problem, origin := pack.From(&in)
	left := make([]int64, len(problem.Weights))
	for _, entry := range slices.Concat(s.Residual(), s.aside) {
		if kind, known := s.log.kindOf(entry); known {
			left[kind] += entry.Count
		}
	}
	in.Items = slices.Clone(in.Items)
	for kind, count := range left {
		for _, row := range slices.Backward(origin.Rows(kind)) {
			in.Items[row].Count = min(in.Items[row].Count, count)
			count -= in.Items[row].Count
		}
	}
	in.Items = slices.DeleteFunc(in.Items, func(item instances.Item) bool { return item.Count == 0 })
	in.BinTypes = slices.Clone(in.BinTypes)
	for _, bin := range s.bins {
		spend(&in, bin.Type, bin.Count)
	}
	return &in
}

// spend takes bins of a type out of an instance's stock or limit.
func spend(in *instances.Instance, binType int, bins int64) {
	switch cuts := bins * int64(binType); {
	case in.MaxBins != nil:
		in.MaxBins = new(*in.MaxBins - bins - cuts)
	case in.MaxFragmentations != nil:
		in.MaxFragmentations = new(*in.MaxFragmentations - cuts)
	case in.BinTypes != nil && in.BinTypes[binType].Available != instances.Unlimited:
		in.BinTypes[binType].Available -= bins
	}
}
