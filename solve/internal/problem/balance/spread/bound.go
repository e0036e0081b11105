// Package spread holds what balance can do without a search: its bounds by formula, and its first packings.
// The number of bins is the stock of the problem's one type.
package spread

import (
	"sort"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

// Bins returns how many there are to spread the items over.
func Bins(p *pack.Problem) int64 { return p.Types[0].Available }

// ByShare is the total weight over the bins, rounded up to a load that the weights' common divisor allows.
func ByShare(p *pack.Problem) scoreboard.Proof {
	unit := p.Unit()
	return scoreboard.Proof{Kind: reasons.Share, Bound: arith.CeilDiv(p.Total().CeilDiv(Bins(p)), unit) * unit}
}

// ByCrowd takes the kN + 1 heaviest items, of which one of N bins holds k + 1. Those weigh at least as much
// as the lightest k + 1 among them. The proof's Step is the best k that was tried; at 0, it is the heaviest item.
func ByCrowd(p *pack.Problem) scoreboard.Proof {
	const everyStepUpTo = 1000
	r := rank(p)
	best := r.crowd(0)
	try := func(step int64) {
		if proof := r.crowd(step); proof.Bound > best.Bound {
			best = proof
		}
	}
	for step := range min(r.mostStep(), everyStepUpTo) {
		try(step + 1)
	}
	for _, end := range r.ends {
		if end > everyStepUpTo*r.bins {
			try((end - 1) / r.bins)
		}
	}
	return best
}

// ByCrowdOf is ByCrowd for one k.
func ByCrowdOf(p *pack.Problem, step int64) scoreboard.Proof { return rank(p).crowd(step) }

// ranking holds the items heaviest first. ends counts those up to each kind, and sums weighs them.
type ranking struct {
	weights, ends []int64
	sums          []arith.Wide
	bins          int64
}

// rank leaves out the items past a count that is safe to add to.
func rank(p *pack.Problem) ranking {
	const most = 1 << 62
	r := ranking{weights: p.Weights, bins: Bins(p)}
	var count int64
	var sum arith.Wide
	for kind := 0; kind < len(p.Weights) && count < most; kind++ {
		copies := min(p.Demands[kind], most-count)
		count += copies
		sum = sum.Add(arith.Product(copies, p.Weights[kind]))
		r.ends, r.sums = append(r.ends, count), append(r.sums, sum)
	}
	return r
}

// weight is that of so many of the heaviest items.
func (r ranking) weight(items int64) arith.Wide {
	kind := sort.Search(len(r.ends), func(kind int) bool { return r.ends[kind] >= items })
	return r.sums[kind].Sub(arith.Product(r.ends[kind]-items, r.weights[kind]))
}

func (r ranking) mostStep() int64 { return (r.ends[len(r.ends)-1] - 1) / r.bins }

// crowd proves nothing where the items are too few for the step.
func (r ranking) crowd(step int64) scoreboard.Proof {
	proof := scoreboard.Proof{Kind: reasons.Crowd, Step: step}
	if step >= 0 && step <= r.mostStep() {
		last := step*r.bins + 1
		proof.Bound = r.weight(last).Sub(r.weight(last - step - 1)).Capped()
	}
	return proof
}
