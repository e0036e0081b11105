package binpacking

import (
	"math"

	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/portfolio"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/exact/branchbound"
	"github.com/binstep/binstep/solve/internal/exact/multiplicity"
	"github.com/binstep/binstep/solve/internal/exact/triplet"
	"github.com/binstep/binstep/solve/internal/heuristic/beam"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
	"github.com/binstep/binstep/solve/internal/heuristic/local"
	"github.com/binstep/binstep/solve/internal/heuristic/repack"
	"github.com/binstep/binstep/solve/internal/problem/variant"
)

func (a answers) Auto(worker *scoreboard.Worker) {
	forced, settled := a.tryQuickly(worker)
	if settled {
		return
	}
	team := &beam.Team{}
	variant.Race(a, worker, forced, func(racer *scoreboard.Worker) []portfolio.Task {
		if worker.Problem.MostPieces > 0 {
			return []portfolio.Task{variant.RepackTask(a, racer)}
		}
		return append(searches(racer, team), gridTask(racer))
	})
}

// tryQuickly runs the methods that end soon. forced are bins that some perfect packing has, if there is one.
// settled says that no search can add anything.
func (a answers) tryQuickly(worker *scoreboard.Worker) (forced pack.Packing, settled bool) {
	p, kinds := worker.Problem, len(worker.Problem.Weights)
	limited := p.MostPieces > 0
	a.RaiseBounds(worker)
	if !limited && kinds == 2 && !worker.Stopped() {
		worker.Begin("multiplicity")
		multiplicity.Solve(worker)
		return nil, true
	}
	// First fit runs even past the deadline, so that there is always a packing.
	worker.Begin("ffd")
	if packing := fit.FirstDecreasing(p); worker.Trace != nil && packing.Bins() == worker.Lower() {
		a.FirstFit(worker) // Its steps are worth telling only where it settles the matter.
	} else {
		worker.Offer(packing)
	}
	perfect := arith.Product(worker.Lower(), p.Capacity) == p.Total()
	leastSlack := variant.LeastSlackTurn(a, worker)
	leastSlack.Skip = !limited && kinds > local.MostItems // The grid is both quicker and better.
	portfolio.InTurn(worker, []portfolio.Turn{
		{
			Method: "triplet", Skip: limited || !perfect || p.LargeKinds() == 0,
			Run: func() { forced = triplet.Solve(worker).Forced },
		}, {
			Method: "multiplicity", Skip: limited || kinds > 10 || p.Items() <= local.MostItems,
			Run: func() { multiplicity.Solve(worker) },
		},
	}...)
	// Those may have found that the count of bins is past the limit.
	portfolio.InTurn(worker, []portfolio.Turn{
		{Method: "bounds", Skip: worker.Overflowed(), Run: func() { worker.Raise(bound.DFF(p)) }},
		leastSlack,
		{
			Method: "local-search", Skip: limited || p.Items() > local.MostItems,
			Run: func() { local.Improve(worker, 200_000, worker.Random(0)) },
		},
	}...)
	return forced, false
}

// gridTask is the method grid, for as long as the weights are many enough for it to matter.
func gridTask(worker *scoreboard.Worker) portfolio.Task {
	task := portfolio.Task{Method: "grid", Share: variant.ShareBeside(worker)}
	task.Run = func() { Refill(worker, effort.Endless) }
	if task.Share == 0 && len(worker.Problem.Weights) > 200 {
		task.Share, task.After = variant.ExactShare/8, 300*effort.Millisecond
	}
	return task
}

// searches lists the methods that complement branch-and-price. A beam takes its share only where it applies.
func searches(worker *scoreboard.Worker, team *beam.Team) []portfolio.Task {
	const soon, later = 10 * effort.Millisecond, 700 * effort.Millisecond
	beamOf := func(reach beam.Reach) func() { return func() { beam.Run(worker, reach, team) } }
	many := portfolio.Task{Method: "beam", Share: 2 * variant.ExactShare, After: later, Run: beamOf(beam.Many)}
	if worker.Number > 0 {
		// The first racer gives the other methods their chance, so a rival need not wait for them.
		many.Share, many.After = 8*variant.ExactShare, later/8
	}
	tasks := []portfolio.Task{
		{Method: "beam", Share: 6 * variant.ExactShare, After: soon, Run: beamOf(beam.Few)},
		many,
		{Method: "local-search", Share: 1, After: soon, Run: func() { local.Persist(worker, math.MaxInt) }},
	}
	if worker.Problem.Items() > branchbound.MostItems {
		return tasks
	}
	complete := func() { branchbound.BinCompletion(worker) }
	return append(tasks, portfolio.Task{Method: "bin-completion", Share: 1, Exact: true, After: soon, Run: complete})
}

// Refill is the method grid, for so much work. It leaves the last few weights to auto's searches.
func Refill(worker *scoreboard.Worker, work int64) {
	random := worker.Random(4)
	repack.Run(worker, work, func(p *pack.Problem, enough, work int64) pack.Packing {
		return variant.SolveWithin(worker, p, random, work, func(inner *scoreboard.Worker) []portfolio.Task {
			Variant.OfferFirst(inner)
			// This bound is only a place to stop. Nothing of the inner board but its packing gets out.
			inner.Raise(scoreboard.Proof{Bound: min(inner.Upper(), max(enough, QuickProof(p).Bound))})
			return append([]portfolio.Task{variant.ExactTask(Variant, inner, nil)}, searches(inner, &beam.Team{})...)
		})
	})
}
