package spread

import (
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
)

// Loosely is first fit decreasing at a capacity at which it cannot fail: it leaves no bin under the even share.
func Loosely(p *pack.Problem) pack.Packing {
	return fit.FirstDecreasing(p.InBinsOf(p.Rules.Most(p, 0)))
}

// Multifit is Coffman, Garey and Johnson's heuristic. Between the worker's bound and its packing,
// it bisects for the least capacity at which first fit decreasing keeps to the bins.
func Multifit(worker *scoreboard.Worker) {
	p := worker.Problem
	unit := p.Unit()
	for low := worker.Lower(); low < worker.Upper() && !worker.Done(); {
		capacity := low + (worker.Upper()-unit-low)/unit/2*unit
		packing := fit.FirstDecreasing(p.InBinsOf(capacity))
		scoreboard.Tell(worker.Trace, steps.Multifit{Capacity: capacity, Bins: packing.Bins()})
		if packing.Bins() <= Bins(p) {
			worker.Offer(packing)
		}
		if worker.Upper() > capacity {
			low = capacity + unit
		}
		worker.Meter.Spend(2000 + 300*len(p.Weights))
	}
}
