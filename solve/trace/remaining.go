package trace

import (
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/rules"
)

// Remaining returns what is still to be packed, the items set aside included, and what is left to pack it in.
// Of rows that a solver cannot tell apart, the first count as packed first.
func (s *State) Remaining() *instances.Instance {
	in := *s.log.instance
	problem, origin := rules.Prepare(&in)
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
		problem.Rules.Spend(&in, bin.Type, bin.Count)
	}
	return &in
}
