package bound

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
)

// Partial is L2 on a partial packing: the items left, from a kind on, and one more item for each of some loads.
// It sorts the loads, and works in the scratch problem, which has the same capacity.
func Partial(left *pack.Problem, from int, loads []int64, scratch *pack.Problem) int64 {
	slices.SortFunc(loads, func(a, b int64) int { return cmp.Compare(b, a) })
	r := scratch
	r.Weights, r.Demands = r.Weights[:0], r.Demands[:0]
	for kind := from; kind < len(left.Weights) || len(loads) > 0; {
		if len(loads) > 0 && (kind == len(left.Weights) || loads[0] > left.Weights[kind]) {
			r.Weights, r.Demands = append(r.Weights, loads[0]), append(r.Demands, 1)
			loads = loads[1:]
		} else {
			r.Weights, r.Demands = append(r.Weights, left.Weights[kind]), append(r.Demands, left.Demands[kind])
			kind++
		}
	}
	return L2(r).Bound
}
