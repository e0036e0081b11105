// Package bound computes lower bounds that need no search (survey, section 4.1).
package bound

import (
	"github.com/binstep/binstep/solve/internal/bpp"
	"github.com/binstep/binstep/solve/internal/job"
	"github.com/binstep/binstep/solve/internal/why"
)

// L1 is the total weight over the capacity, rounded up.
func L1(p *bpp.Problem) job.Proof {
	return job.Proof{Kind: why.L1, Bound: p.Total().CeilDiv(p.Capacity)}
}

// L2 is Martello and Toth's bound. For a threshold t up to half a bin, an item
// over W − t counts as a whole bin, since nothing of weight t or more can join
// it, and an item under t counts as nothing. The items over half a bin need one
// each in any case. Only weights matter as thresholds, so one sweep tries them all.
func L2(p *bpp.Problem) job.Proof {
	small := p.FirstAtMost(p.Capacity / 2)
	best := job.Proof{Kind: why.L2}
	for _, demand := range p.Demands[:small] {
		best.Bound = bpp.AddCapped(best.Bound, demand)
	}
	counted, raised := p.Total(), 0
	for kind := len(p.Weights) - 1; kind >= small; kind-- {
		threshold := p.Weights[kind]
		for ; raised < small && p.Weights[raised] > p.Capacity-threshold; raised++ {
			counted = counted.Add(bpp.Product(p.Capacity-p.Weights[raised], p.Demands[raised]))
		}
		if bins := counted.CeilDiv(p.Capacity); bins > best.Bound {
			best.Bound, best.Threshold = bins, threshold
		}
		counted = counted.Sub(bpp.Product(threshold, p.Demands[kind]))
	}
	return best
}
