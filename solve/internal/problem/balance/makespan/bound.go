// Package makespan has the closed-form bounds and the constructive heuristics for balance, which is makespan scheduling
// on identical machines: minimise the load of the fullest of N bins. N is the stock of the problem's one bin type.
// Everything here assumes that any item may go into any bin.
package makespan

import (
	"sort"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

// The tuning numbers of the bounds and heuristics.
const (
	MostItems                      = 2_000_000 // LPT places the items one by one, so it takes no more than this.
	everyStepUpTo                  = 1000      // Past this, CrowdBound saves time by trying one k for each weight.
	multifitWork, multifitKindWork = 2000, 300 // The work charged for one capacity, and for each weight in it.
)

// Bins returns N, the number of bins.
func Bins(p *pack.Problem) int64 { return p.Types[0].Available }

// ShareBound is the total weight divided by N, rounded up to a multiple of the weights' greatest common divisor.
func ShareBound(p *pack.Problem) scoreboard.Proof {
	unit := p.Unit()
	return scoreboard.Proof{Kind: reasons.Share, Bound: arith.CeilDiv(p.Total().CeilDiv(Bins(p)), unit) * unit}
}

// CrowdBound is the pigeonhole bound. Of the kN + 1 heaviest items, one of the N bins holds k + 1, which weigh at least
// as much as the lightest k + 1 of them. The proof's Step is the best k tried; k = 0 gives the heaviest item.
func CrowdBound(p *pack.Problem) scoreboard.Proof {
	r := newRanking(p)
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

// CrowdBoundAt is CrowdBound for one k.
func CrowdBoundAt(p *pack.Problem, step int64) scoreboard.Proof { return newRanking(p).crowd(step) }

// ranking holds the items heaviest first. ends and sums are the running count and weight at the end of each kind.
type ranking struct {
	weights, ends []int64
	sums          []arith.Wide
	bins          int64
}

// newRanking leaves out the items past the first 2^62, so that sums of counts cannot overflow.
func newRanking(p *pack.Problem) ranking {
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

// weight returns the total weight of the given number of heaviest items.
func (r ranking) weight(items int64) arith.Wide {
	kind := sort.Search(len(r.ends), func(kind int) bool { return r.ends[kind] >= items })
	return r.sums[kind].Sub(arith.Product(r.ends[kind]-items, r.weights[kind]))
}

func (r ranking) mostStep() int64 { return (r.ends[len(r.ends)-1] - 1) / r.bins }

// crowd returns the bound for k = step. The bound is 0 if there are too few items for that k.
func (r ranking) crowd(step int64) scoreboard.Proof {
	proof := scoreboard.Proof{Kind: reasons.Crowd, Step: step}
	if step >= 0 && step <= r.mostStep() {
		last := step*r.bins + 1
		proof.Bound = r.weight(last).Sub(r.weight(last - step - 1)).Capped()
	}
	return proof
}
