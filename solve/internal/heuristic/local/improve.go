package local

import (
	"math/rand/v2"

	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
)

// firstPatience is the work that Persist first gives to one bin.
const firstPatience = 1_000_000

// Persist is Improve with ever more patience, until the worker is done or a bin has taken the most work.
func Persist(worker *scoreboard.Worker, most int) {
	random := worker.Random(6)
	for patience := min(most, firstPatience); improvable(worker); {
		Improve(worker, patience, random)
		if patience == most {
			return
		}
		patience += min(1+patience/4, most-patience)
	}
}

func improvable(worker *scoreboard.Worker) bool {
	return !worker.Done() && worker.Upper() > spareBins && worker.Upper() != scoreboard.NoPacking
}

// Improve takes bins off the worker's packing, until one takes more than so much work.
func Improve(worker *scoreboard.Worker, patience int, random *rand.Rand) {
	for improvable(worker) {
		best := worker.Outcome()
		s := drawSample(worker.Problem, best.Packing, random)
		worker.Meter.Spend(20_000 + 300*len(best.Packing))
		overtaken := func() bool { return worker.Done() || worker.Upper() < best.Upper }
		if !s.shrink(worker, patience, random, overtaken) {
			if !overtaken() {
				return
			}
			continue
		}
		packing := s.rejoined()
		fit.Tell(worker, reasons.Swapped, packing)
		worker.Offer(packing)
	}
}

// shrink takes a bin off the sample, and reports whether it could. A sample that is only a part
// of the packing loses as many as it can, since putting the whole together again costs more than the search.
func (s *sample) shrink(worker *scoreboard.Worker, patience int, random *rand.Rand, stopped func() bool) (shrunk bool) {
	for s.bins.Bins() > spareBins && (!shrunk || len(s.kept) > 0) {
		tabu := NewTabu(worker.Problem, s.bins, random)
		tabu.Meter = worker.Meter
		worker.Meter.Spend(300 * len(s.bins))
		if !shrunk {
			worker.Trace.Backtrack(0)
			scoreboard.Tell(worker.Trace, steps.Attempt{Bins: worker.Upper() - s.times, Pool: int64(tabu.Pool())})
		}
		packed := tabu.Search(patience, stopped)
		if packed == nil {
			break
		}
		s.bins, shrunk = packed, true
	}
	return shrunk
}
