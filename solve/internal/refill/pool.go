package refill

import (
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/effort"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/scoreboard"
	"github.com/binstep/binstep/solve/internal/steps"
)

// drawPool splits a packing, whose worst bins come first, into so many patterns and the rest.
// Half of those are the worst, and half are drawn at random.
func drawPool(worker *scoreboard.Worker, sorted pack.Packing, size int, random *rand.Rand) (pool, kept pack.Packing) {
	worker.Meter.Spend(200 * len(sorted))
	size = min(size, len(sorted))
	sorted[size/2:].DrawToFront(size-size/2, random)
	pool, kept = sorted[:size:size], sorted[size:]
	if worker.Trace != nil && !worker.Done() {
		scoreboard.Tell(worker.Trace, steps.Pool{Bins: pool.Bins(), Items: pack.Pieces(pool.Contents())})
	}
	return pool, kept
}

// Improve returns a packing of a small problem that is no worse than start, within so much work.
type Improve func(p *pack.Problem, start pack.Packing, work int64) pack.Packing

// Repack has small pools of the worker's best packing packed again, until it is done or has spent so much.
// It needs no grid, so it keeps any stock and any limit on pieces. The pools grow while they gain nothing.
func Repack(worker *scoreboard.Worker, random *rand.Rand, work int64, improve Improve) {
	const smallest, largest = 12, 150
	p, size := worker.Problem, smallest
	free := func(bin pack.Pattern) int64 { return p.Types[bin.Type].Capacity - p.Load(bin.Items) }
	for !worker.Done() && worker.Meter.Spent() < work {
		best := worker.Outcome()
		if best.Packing == nil {
			if !worker.Meter.Rest() {
				return
			}
			continue
		}
		// Noise keeps a bin that cannot be bettered from taking a place in every pool.
		worstFirst := best.Packing.SortedBy(func(bin pack.Pattern) int64 { return -random.Int64N(1 + free(bin)) })
		pool, kept := drawPool(worker, worstFirst, size, random)
		part := p.Without(kept).AsPart()
		packed := improve(part.Problem, part.FromWhole(pool), int64(size)*2*effort.Millisecond)
		worker.Offer(slices.Concat(kept, part.InWhole(packed)))
		if worker.Upper() < best.Upper {
			continue
		}
		size += 1 + size/8
		if size > largest {
			size = smallest
		}
	}
}
