// Package bound computes lower bounds that need no search (survey, section 2.2).
package bound

import (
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

// L2 is Martello and Toth's bound: the best threshold on the weights themselves,
// and at least one bin for each item over half the capacity.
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

// AfterFixing is the bins that a reduction has fixed, and L2 on the rest.
func AfterFixing(fixed int64, rest *pack.Problem) int64 {
	return min(arith.AddCapped(fixed, L2(rest).Bound), scoreboard.PastLimit)
}

// L3 is Martello and Toth's iterated bound: reduce, take L2 of the rest, drop
// the lightest item, and repeat. On a large problem it stops after a fixed amount
// of work, with a bound that is still true.
func L3(p *pack.Problem, stopped func() bool) scoreboard.Proof {
	best := scoreboard.Proof{Kind: reasons.L3}
	rest := p.Without(nil)
	var fixed int64
	for work, lightest := 0, len(p.Weights)-1; lightest >= 0 && work < 50_000_000 && !stopped(); {
		reduced := reduce.Dominant(rest, stopped)
		rest = rest.Without(reduced)
		fixed = arith.AddCapped(fixed, reduced.Bins())
		best.Bound = max(best.Bound, AfterFixing(fixed, rest))
		for lightest >= 0 && rest.Demands[lightest] == 0 {
			lightest--
		}
		if lightest >= 0 {
			// Many copies go by halves, so that the rounds do not grow with the demand.
			rest.Demands[lightest] -= max(1, rest.Demands[lightest]/2-8)
		}
		work += len(p.Weights) * (10 + len(p.Weights)/8)
	}
	return best
}
