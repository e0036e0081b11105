package bound

import (
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

// DFF is Fekete and Schepers' bound. A dual feasible function maps weights to values so that the items of a bin
// never have more value than the capacity has. Their function of step k rounds a weight down to (k+1)ths of a
// bin and counts those as kths. DFF applies it after L2's threshold function, with every useful threshold.
func DFF(p *pack.Problem) scoreboard.Proof {
	return DFFUpTo(p, int64(max(fewestDFFSteps, min(mostDFFSteps, dffEvaluations/len(p.Weights)))))
}

// DFFUpTo is DFF with the steps from 1 to the given one.
func DFFUpTo(p *pack.Problem, steps int64) scoreboard.Proof {
	best := scoreboard.Proof{Kind: reasons.DFF, Step: 1}
	values := make([]int64, len(p.Weights))
	for step := int64(1); step <= steps; step++ {
		for kind, weight := range p.Weights {
			values[kind] = Stepped(weight, p.Capacity, step)
		}
		if bins, threshold := bestThreshold(p, values, step*p.Capacity); bins > best.Bound {
			best.Bound, best.Threshold, best.Step = bins, threshold, step
		}
	}
	return best
}

// Stepped is the value that the function of a step gives a weight. A full bin has the value step × capacity.
func Stepped(weight, capacity, step int64) int64 {
	if parts := (step + 1) * weight; parts%capacity != 0 {
		return parts / capacity * capacity
	}
	return step * weight
}

// bestThreshold tries each weight up to half the capacity as a threshold t, since no other threshold does
// better. An item over capacity − t counts as a whole bin, since nothing of weight t or more can join it,
// and an item under t counts as nothing.
func bestThreshold(p *pack.Problem, values []int64, wholeBin int64) (bins, threshold int64) {
	counted := arith.Dot(values, p.Demands)
	bins = counted.CeilDiv(wholeBin)
	small, raised := p.FirstAtMost(p.Capacity/2), 0
	for kind := len(values) - 1; kind >= small; kind-- {
		if p.Demands[kind] == 0 {
			continue
		}
		for ; raised < small && p.Weights[raised] > p.Capacity-p.Weights[kind]; raised++ {
			counted = counted.Add(arith.Product(wholeBin-values[raised], p.Demands[raised]))
		}
		if arith.Product(bins, wholeBin).Less(counted) {
			bins, threshold = counted.CeilDiv(wholeBin), p.Weights[kind]
		}
		counted = counted.Sub(arith.Product(values[kind], p.Demands[kind]))
	}
	return min(bins, scoreboard.PastLimit), threshold
}
