// Package local has a tabu search that removes one bin at a time from a packing (Delorme, Iori and Martello's
// survey, section 2.3), and the item-by-item Bin that other local searches share. The search assumes one bin size,
// no limit on pieces, and that only weights decide what fits.
package local

import (
	"math/rand/v2"

	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
)

// Run repeats Improve with a growing budget, until the worker is done or a budget of most has failed.
func Run(worker *scoreboard.Worker, most int) {
	random := worker.Random(6)
	for budget := min(most, firstBudget); improvable(worker); {
		Improve(worker, budget, random)
		if budget == most {
			return
		}
		budget += min(1+budget/budgetDivisor, most-budget)
	}
}

func improvable(worker *scoreboard.Worker) bool {
	return !worker.Done() && worker.Upper() > poolBins && worker.Upper() != scoreboard.NoPacking
}

// Improve removes bins from the worker's packing, until a search for one fewer uses up its budget of subsets.
func Improve(worker *scoreboard.Worker, budget int, random *rand.Rand) {
	for improvable(worker) {
		best := worker.Outcome()
		s := drawSample(worker.Problem, best.Packing, random)
		worker.Meter.Spend(sampleWork + patternWork*len(best.Packing))
		overtaken := func() bool { return worker.Done() || worker.Upper() < best.Upper }
		if !s.shrink(worker, budget, random, overtaken) {
			if !overtaken() {
				return
			}
			continue
		}
		packing := s.wholePacking()
		fit.Tell(worker, reasons.Swapped, packing)
		worker.Offer(packing)
	}
}

// shrink removes a bin from the sample, and reports whether it could. If the sample is only a part of the packing, it
// removes as many as it can, because rejoining the packing costs more than the search does.
func (s *sample) shrink(worker *scoreboard.Worker, budget int, random *rand.Rand, stopped func() bool) (shrunk bool) {
	for s.bins.Bins() > poolBins && (!shrunk || len(s.kept) > 0) {
		tabu := newTabuSearch(worker.Problem, s.bins, random)
		worker.Meter.Spend(patternWork * len(s.bins))
		if !shrunk {
			worker.Trace.Backtrack(0)
			scoreboard.Tell(worker.Trace, steps.Attempt{Bins: worker.Upper() - s.times, Pool: int64(len(tabu.pool))})
		}
		packed := tabu.run(budget, worker.Meter, stopped)
		if packed == nil {
			break
		}
		s.bins, shrunk = packed, true
	}
	return shrunk
}
