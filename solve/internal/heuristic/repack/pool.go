package repack

import (
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
)

// pool is some bins of a packing, whose items are to be packed again, and the others, which are kept.
type pool struct {
	bins, kept pack.Packing
	items      pack.Part
}

// drawPool takes so many patterns of a packing: half of the lowest value, and half at random.
func drawPool(
	worker *scoreboard.Worker, packing pack.Packing, size int, random *rand.Rand, value func(pack.Pattern) int64,
) pool {
	size, packing = min(size, len(packing)), slices.Clone(packing)
	packing.LowestToFront(size/2, value)
	packing[size/2:].DrawToFront(size-size/2, random)
	drawn := pool{bins: packing[:size:size], kept: packing[size:]}
	if !worker.Done() {
		drawn.items = worker.Problem.Without(drawn.kept).AsPart()
		scoreboard.Tell(worker.Trace, steps.Pool{Bins: drawn.bins.Bins(), Items: drawn.items.Items()})
	}
	worker.Meter.Spend(100*len(packing) + 30*len(worker.Problem.Weights))
	return drawn
}

// Improve returns a packing of a small problem that is no worse than start, within so much work.
type Improve func(p *pack.Problem, start pack.Packing, work int64) pack.Packing

// Repack has small pools of the worker's best packing packed again, until it is done or has spent so much.
// It needs no grid, so it keeps any stock and any limit on pieces. The pools grow while they gain nothing.
func Repack(worker *scoreboard.Worker, random *rand.Rand, work int64, improve Improve) {
	const smallest, largest = 12, 150
	p, size := worker.Problem, smallest
	for !worker.Done() && worker.Meter.Spent() < work {
		best := worker.Outcome()
		if best.Packing == nil {
			if !worker.Meter.Rest() {
				return
			}
			continue
		}
		// Noise keeps a bin that cannot be bettered from taking a place in every pool.
		drawn := drawPool(worker, best.Packing, size, random, func(bin pack.Pattern) int64 {
			return -random.Int64N(1 + p.Types[bin.Type].Capacity - p.Load(bin.Items))
		})
		if worker.Done() {
			return
		}
		packed := improve(drawn.items.Problem, drawn.items.FromWhole(drawn.bins), int64(size)*2*effort.Millisecond)
		worker.Offer(slices.Concat(drawn.kept, drawn.items.InWhole(packed)))
		if worker.Upper() < best.Upper {
			continue
		}
		size += 1 + size/8
		if size > largest {
			size = smallest
		}
	}
}
