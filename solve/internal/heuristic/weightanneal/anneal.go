// Package weightanneal is Loh, Golden and Wasil's weight annealing (Delorme, Iori and Martello's survey, section 2.3).
//
// It exchanges items between two bins to raise the sum of the squared loads, which tends to empty a bin. To leave
// local optima, it judges exchanges by distorted weights: the emptier a bin, the heavier its items seem. The
// distortion fades as a temperature falls. The method assumes one bin size, and that only weights decide what fits.
package weightanneal

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/local"
)

// The tuning numbers of weight annealing.
const (
	MostItems       = 10_000   // Keeps a round, which looks at every pair of bins, to a few seconds.
	rounds, cooling = 50, 0.95 // The temperature starts at 1, and falls by 5% in each round of a cycle.
	mostPaired      = 16       // A bin's pairs of items grow quadratically, so a larger bin offers only a sample.
	tracedBins      = 12       // Keeps a step of the trace small.

	// The work charged to the meter, in units of about a nanosecond.
	distortBinWork, offerBinWork = 100, 200 // Distorting a bin, and offering it as part of a packing.
	listSubsetWork               = 50       // Listing and sorting one subset of a bin.
	pairWork, pairSubsetWork     = 20, 12   // Comparing two bins, and each of their subsets.
)

// strengths has the distortion's strength for each cycle in turn. A cycle that stalls is followed by a different one.
var strengths = []float64{0.05, 0.2, 0.01, 0.8}

type bin struct {
	local.Bin
	// factor is how many times heavier the bin's items seem in this round.
	factor float64
	// subsets lists what the bin can give in an exchange, lightest first.
	subsets []subset
}

type annealer struct {
	*pack.Problem
	worker *scoreboard.Worker
	random *rand.Rand
	// workLimit is the reading of the meter at which the search gives up.
	workLimit int64
	bins      []*bin
	// traced says whether this round has traced an exchange that lowers, keeps or raises the true sum of squares.
	traced [3]bool
}

// Run improves the worker's packing until the worker is done, or its meter reaches workLimit.
func Run(worker *scoreboard.Worker, workLimit int64) {
	a := &annealer{Problem: worker.Problem, worker: worker, random: worker.Random(23), workLimit: workLimit}
	for _, start := range local.BinsOf(a.Problem, worker.Outcome().Packing) {
		b := &bin{Bin: start}
		a.listSubsets(b)
		a.bins = append(a.bins, b)
	}
	for cycle := 0; !a.isOver(); cycle++ {
		temperature := 1.0
		for round := 1; round <= rounds && !a.isOver(); round++ {
			a.distort(strengths[cycle%len(strengths)], temperature)
			a.traceDistortion(round, temperature)
			a.sweep()
			temperature *= cooling
		}
	}
}

func (a *annealer) isOver() bool { return a.worker.Done() || a.worker.Meter.Spent() >= a.workLimit }

// distort sets each bin's factor, which is higher for an emptier bin.
func (a *annealer) distort(strength, temperature float64) {
	a.worker.Meter.Spend(distortBinWork * len(a.bins))
	for _, b := range a.bins {
		empty := float64(a.Capacity-b.Load) / float64(a.Capacity)
		b.factor = math.Pow(1+strength*empty, temperature)
	}
}

// sweep makes at most one exchange between each pair of bins, in a random order.
func (a *annealer) sweep() {
	a.random.Shuffle(len(a.bins), func(i, k int) { a.bins[i], a.bins[k] = a.bins[k], a.bins[i] })
	for i, first := range a.bins {
		for _, second := range a.bins[:i] {
			if a.isOver() {
				return
			}
			if first.Load == 0 || second.Load == 0 {
				continue
			}
			if best := a.bestExchange(first, second); best.ties > 0 {
				a.apply(best)
			}
		}
	}
	a.bins = slices.DeleteFunc(a.bins, func(b *bin) bool { return b.Load == 0 })
}

func (a *annealer) apply(t exchange) {
	gives, takes := t.gives.kinds(), t.takes.kinds()
	step := a.stepOf(t)
	t.taker.Remove(a.Problem, gives...)
	t.giver.Remove(a.Problem, takes...)
	if step != nil {
		step.Sample = local.TraceExchange(a.worker.Trace, t.taker.Kinds, gives, t.giver.Kinds, takes)
		scoreboard.Tell(a.worker.Trace, *step)
	}
	t.taker.Add(a.Problem, takes...)
	t.giver.Add(a.Problem, gives...)
	a.listSubsets(t.taker)
	a.listSubsets(t.giver)
	if t.giver.Load == 0 {
		a.worker.Meter.Spend(offerBinWork * len(a.bins))
		bins := make([]local.Bin, len(a.bins))
		for i, b := range a.bins {
			bins[i] = b.Bin
		}
		a.worker.Offer(local.PackingOf(bins))
	}
}
