package repack

import (
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
)

// pool splits a packing into the bins whose items are to be packed again, and the bins that are kept.
type pool struct {
	bins, kept pack.Packing
	items      pack.Part
}

// drawPool takes size patterns of a packing: one half those of the lowest value, and the other half at random.
func drawPool(
	worker *scoreboard.Worker, packing pack.Packing, size int, random *rand.Rand, value func(pack.Pattern) int64,
) pool {
	size, packing = min(size, len(packing)), slices.Clone(packing)
	packing.LowestToFront(size/2, value)
	pack.DrawToFront(packing[size/2:], size-size/2, random)
	drawn := pool{bins: packing[:size:size], kept: packing[size:]}
	if !worker.Done() {
		drawn.items = worker.Problem.Without(drawn.kept).AsPart()
		scoreboard.Tell(worker.Trace, steps.Pool{Bins: drawn.bins.Bins(), Items: drawn.items.Items()})
	}
	worker.Meter.Spend(poolPatternWork*len(packing) + scanKindWork*len(worker.Problem.Weights))
	return drawn
}

// Improve returns a packing of a small problem that is no worse than start, within a work budget.
type Improve func(p *pack.Problem, start pack.Packing, work int64) pack.Packing

// Repack has improve pack small pools of the incumbent again, until the worker is done or its meter reaches work. It
// needs no grid, so it handles several bin types and a limit on pieces. The pools grow while they gain nothing.
func Repack(worker *scoreboard.Worker, random *rand.Rand, work int64, improve Improve) {
	p, size := worker.Problem, smallestPool
	for !worker.Done() && worker.Meter.Spent() < work {
		best := worker.Outcome()
		if best.Packing == nil {
			if !worker.Meter.Rest() {
				return
			}
			continue
		}
		// Random noise keeps a bin that cannot be improved from entering every pool.
		drawn := drawPool(worker, best.Packing, size, random, func(bin pack.Pattern) int64 {
			return -random.Int64N(1 + p.Types[bin.Type].Capacity - p.Load(bin.Items))
		})
		if worker.Done() {
			return
		}
		packed := improve(drawn.items.Problem, drawn.items.FromWhole(drawn.bins), int64(size)*workPerPattern)
		worker.Offer(slices.Concat(drawn.kept, drawn.items.InWhole(packed)))
		if worker.Upper() < best.Upper {
			continue
		}
		size += 1 + size/growthDivisor
		if size > largestPool {
			size = smallestPool
		}
	}
}
