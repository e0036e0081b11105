// Package bound computes the combinatorial lower bounds of Delorme, Iori and Martello's survey, section 2.2. They look
// only at weights and at one capacity, except for the two in stock.go, which allow for bin types and piece limits.
package bound

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/bound/reduce"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

// L1 is the total weight over the capacity, rounded up.
func L1(p *pack.Problem) scoreboard.Proof {
	return scoreboard.Proof{Kind: reasons.L1, Bound: min(p.Total().CeilDiv(p.Capacity), scoreboard.PastLimit)}
}

// ByWeight is the bound that the total weight gives under the problem's rules.
func ByWeight(p *pack.Problem) scoreboard.Proof {
	bins, reason := p.Rules.ByWeight(p)
	return scoreboard.Proof{Kind: reason, Bound: min(p.Rules.Objective(bins), scoreboard.PastLimit)}
}

// L2 is Martello and Toth's bound, at the best threshold. It is at least the number of items over half the capacity.
func L2(p *pack.Problem) scoreboard.Proof {
	best := scoreboard.Proof{Kind: reasons.L2}
	for _, demand := range p.Demands[:p.FirstAtMost(p.Capacity/2)] {
		best.Bound = arith.AddCapped(best.Bound, demand)
	}
	if bins, threshold := bestThreshold(p, p.Weights, p.Capacity); bins > best.Bound {
		best.Bound, best.Threshold = bins, threshold
		if threshold == 0 {
			best.Kind = reasons.L1 // No threshold adds to the total weight.
		}
	}
	best.Bound = min(best.Bound, scoreboard.PastLimit)
	return best
}

// Partial is L2 for a partial packing: the items left, from the kind from on, plus one item for the load of
// each open bin. It sorts the loads, and overwrites the scratch problem, which must have the same capacity.
func Partial(left *pack.Problem, from int, loads []int64, scratch *pack.Problem) int64 {
	slices.SortFunc(loads, func(a, b int64) int { return cmp.Compare(b, a) })
	scratch.Weights, scratch.Demands = scratch.Weights[:0], scratch.Demands[:0]
	for kind := from; kind < len(left.Weights) || len(loads) > 0; {
		if len(loads) > 0 && (kind == len(left.Weights) || loads[0] > left.Weights[kind]) {
			scratch.Add(loads[0], 1)
			loads = loads[1:]
		} else {
			scratch.Add(left.Weights[kind], left.Demands[kind])
			kind++
		}
	}
	return L2(scratch).Bound
}

// AfterFixing returns the number of bins that a reduction has fixed, plus L2 of the remaining items.
func AfterFixing(fixed int64, rest *pack.Problem) int64 {
	return min(arith.AddCapped(fixed, L2(rest).Bound), scoreboard.PastLimit)
}

// L3 is Martello and Toth's iterated bound: reduce, take L2 of the rest, drop the lightest item, and
// repeat. On a large problem it stops after a fixed amount of work, with a bound that is still valid.
func L3(p *pack.Problem, stopped func() bool) scoreboard.Proof {
	best := scoreboard.Proof{Kind: reasons.L3}
	rest := p.Without(nil)
	var fixed int64
	for work, lightest := 0, len(p.Weights)-1; lightest >= 0 && work < l3Work && !stopped(); {
		reduced := reduce.Dominant(rest, stopped)
		rest = rest.Without(reduced)
		fixed = arith.AddCapped(fixed, reduced.Bins())
		best.Bound = max(best.Bound, AfterFixing(fixed, rest))
		for lightest >= 0 && rest.Demands[lightest] == 0 {
			lightest--
		}
		if lightest >= 0 {
			// A large demand is nearly halved, so that the number of rounds grows only with its logarithm.
			rest.Demands[lightest] -= max(1, rest.Demands[lightest]/2-l3SingleDrops)
		}
		work += len(p.Weights) * (l3WorkPerKind + len(p.Weights)/l3PairsPerWork)
	}
	return best
}
