package binpacking

import (
	"math"

	"github.com/binstep/binstep/solve/internal/arith"
	"github.com/binstep/binstep/solve/internal/beam"
	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/fit"
	"github.com/binstep/binstep/solve/internal/local"
	"github.com/binstep/binstep/solve/internal/multiplicity"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/portfolio"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/internal/scoreboard"
	"github.com/binstep/binstep/solve/internal/search"
	"github.com/binstep/binstep/solve/internal/steps"
	"github.com/binstep/binstep/solve/internal/triplet"
	"github.com/binstep/binstep/solve/internal/variant"
)

func (a answers) Auto(worker *scoreboard.Worker) {
	p, kinds := worker.Problem, len(worker.Problem.Weights)
	anyPieces := p.MostPieces == 0
	a.RaiseBounds(worker)
	if anyPieces && kinds == 2 && !worker.Stopped() {
		worker.Begin("multiplicity")
		multiplicity.Solve(worker)
		return
	}
	// First fit runs even past the deadline, so that there is always a packing.
	worker.Begin("ffd")
	if packing := fit.FirstDecreasing(p); worker.Trace != nil && packing.Bins() == worker.Lower() {
		a.FirstFit(worker) // Its steps are worth telling only where it settles the matter.
	} else {
		worker.Offer(packing)
	}
	var forced pack.Packing
	perfect := arith.Product(worker.Lower(), p.Capacity) == p.Total()
	portfolio.Round(worker, 0, []portfolio.Turn{
		{
			Method: "triplet", When: portfolio.If(anyPieces && perfect && p.LargeKinds() > 0),
			Run: func(int) { forced = triplet.Solve(worker).Forced },
		}, {
			Method: "multiplicity", When: portfolio.If(anyPieces && kinds <= 10 && p.Items() > local.MostItems),
			Run: func(int) { multiplicity.Solve(worker) },
		}, {
			Method: "bounds", When: func(int) bool { return !worker.Overflowed() },
			Run: func(int) { worker.Raise(bound.DFF(p)) },
		},
		variant.LeastSlackTurn(a, worker),
		{Method: "local-search", When: portfolio.If(anyPieces), Run: func(int) { Improve(worker, 200_000, 0) }},
	}...)
	variant.Race(a, worker, forced, closeGap)
}

// closeGap takes turns between branch-and-price and the searches that complement it.
// Odd racers lead with the latter, and give them more.
func closeGap(racer *scoreboard.Worker, number int, branchAndPrice portfolio.Turn) []portfolio.Turn {
	if racer.Problem.MostPieces > 0 || racer.Problem.Items() > search.MostItems {
		return []portfolio.Turn{branchAndPrice}
	}
	leads, b := number%2 == 1, &beams{racer: racer}
	byItems := func(round int) bool { return round > 0 || leads }
	work := func(round int) int { return 500_000 << (min(round, 28) + 2*(number%2)) }
	return []portfolio.Turn{
		{
			Method: "beam", When: func(round int) bool { return leads && round == 0 && b.ready(round) },
			Run: func(int) { b.widen(math.MaxInt) },
		},
		{Method: "local-search", When: byItems, Run: func(round int) { Improve(racer, work(round), uint64(round+1)) }},
		{Method: "bin-completion", When: byItems, Run: func(round int) { search.BinCompletion(racer, work(round)) }},
		branchAndPrice,
		{Method: "beam", When: b.ready, Run: func(round int) { b.widen(1024 << min(2*round, 20)) }},
	}
}

// beams is a racer's beam search, for a packing into so many bins. It has no search if those leave too many patterns.
type beams struct {
	racer  *scoreboard.Worker
	search *beam.Search
	bins   int64
}

// ready starts anew if the bound has risen, and reports whether there is a search.
func (b *beams) ready(int) bool {
	if lower := b.racer.Lower(); lower != b.bins {
		b.search, b.bins = beam.New(b.racer, lower), lower
	}
	return b.search != nil && !b.racer.Done()
}

// widen runs beams up to a width. Once memory stops their growth it runs one,
// and so leaves the time to the methods that can prove.
func (b *beams) widen(width int) {
	b.search.Widen()
	for b.search.Width() < width && !b.search.AtWidest() && !b.racer.Done() && b.racer.Lower() == b.bins {
		b.search.Widen()
	}
}

// Improve takes bins off the worker's packing by local search, until one takes more than this much work.
func Improve(worker *scoreboard.Worker, work int, stream uint64) {
	random := worker.Random(stream)
	for !worker.Done() && worker.Upper() > 2 && worker.Problem.Items() <= local.MostItems {
		best := worker.Outcome()
		tabu := local.NewTabu(worker.Problem, best.Packing, random)
		worker.Trace.Backtrack(0)
		scoreboard.Tell(worker.Trace, steps.Attempt{Bins: best.Upper - 1, Pool: int64(tabu.Pool())})
		packing := tabu.Search(work, func() bool { return worker.Done() || worker.Upper() < best.Upper })
		if packing == nil {
			return
		}
		fit.Tell(worker, reasons.Swapped, packing)
		worker.Offer(packing)
	}
}
