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

const (
	// multiplicityKinds is the most weights for which auto looks for the facet of the method multiplicity.
	multiplicityKinds = 10
	// quickSearchWork is what the local search may spend on one bin before the long methods get their turn.
	quickSearchWork = 200_000
	// Above gridKinds weights, the grid method gets a minor share after gridDelay, even where the LP is quick.
	gridKinds, gridDelay = 200, 300 * effort.Millisecond
	// The searches wait for searchDelay, in which branch-and-price settles most instances. The beam over many
	// patterns is expensive to set up, so it waits longer.
	searchDelay, wideBeamDelay = 10 * effort.Millisecond, 700 * effort.Millisecond
	// The first racer gives the other methods their chance, so its peers need not wait so long for them.
	peerBeamDelay = wideBeamDelay / 8
	// A beam ends at once where it does not apply, so it can have a large share where it does.
	narrowBeamShare, wideBeamShare = 6 * variant.ExactShare, 2 * variant.ExactShare
)

func (solver) Auto(worker *scoreboard.Worker) {
	forced, settled := tryQuickly(worker)
	if settled {
		return
	}
	team := &beam.Team{}
	patterns.Race(worker, forced, func(racer *scoreboard.Worker) []portfolio.Task {
		tasks := append(searches(racer, team), gridTask(racer))
		if !worker.Problem.Meets(pack.Plain) {
			tasks = append(tasks, patterns.RepackTask(racer)) // Repacking takes the place of the grid method.
		}
		return tasks
	})
}

// tryQuickly runs the methods that end soon. forced are bins that some perfect packing has, if there is one.
// settled says that no search can add anything.
func tryQuickly(worker *scoreboard.Worker) (forced pack.Packing, settled bool) {
	p, kinds := worker.Problem, len(worker.Problem.Weights)
	solver{}.RaiseBounds(worker)
	if p.Meets(pack.Plain) && kinds == 2 && !worker.Stopped() {
		worker.Begin("multiplicity") // It is exact for two weights.
		multiplicity.Solve(worker)
		return nil, true
	}
	// First fit runs even past the deadline, so that there is always a packing.
	worker.Begin("ffd")
	if packing := fit.FirstDecreasing(p); worker.Trace != nil && packing.Bins() == worker.Lower() {
		patterns.TraceFirstFit(worker) // Its steps are traced only where it finds the optimum.
	} else {
		worker.Offer(packing)
	}
	perfect := arith.Product(worker.Lower(), p.Capacity) == p.Total()
	portfolio.InTurn(worker, portfolio.Turn{
		Method: "triplet", Assumes: triplet.Assumes, Skip: !perfect || p.LargeKinds() == 0,
		Run: func() { forced = triplet.Solve(worker).Forced },
	}, portfolio.Turn{
		Method: "multiplicity", Assumes: pack.Plain, Skip: kinds > multiplicityKinds || p.Items() <= local.MostItems,
		Run: func() { multiplicity.Solve(worker) },
	})
	leastSlack := patterns.LeastSlackTurn(worker)
	leastSlack.Skip = p.Meets(pack.Plain) && kinds > local.MostItems // The grid method is both quicker and better.
	portfolio.InTurn(worker, portfolio.Turn{
		// The methods above may have found that the number of bins is past the limit.
		Method: "bounds", Skip: worker.Overflowed(), Run: func() { worker.Raise(bound.DFF(p)) },
	}, leastSlack, portfolio.Turn{
		Method: "local-search", Assumes: pack.Plain, Skip: p.Items() > local.MostItems,
		Run: func() { local.Improve(worker, quickSearchWork, worker.Random(0)) },
	})
	return forced, false
}

// gridTask is the method grid. It gets no share where the weights are too few for it to matter.
func gridTask(worker *scoreboard.Worker) portfolio.Task {
	task := portfolio.Task{Method: "grid", Assumes: pack.Plain, Share: variant.ShareBesideLP(worker)}
	task.Run = func() { Grid(worker, effort.Endless) }
	if task.Share == 0 && len(worker.Problem.Weights) > gridKinds {
		task.Share, task.After = variant.MinorShare, gridDelay
	}
	return task
}

// searches lists the methods that complement branch-and-price.
func searches(worker *scoreboard.Worker, team *beam.Team) []portfolio.Task {
	task := func(method string, share int, run func()) portfolio.Task {
		return portfolio.Task{Method: method, Assumes: pack.Plain, Share: share, After: searchDelay, Run: run}
	}
	narrow := task("beam", narrowBeamShare, func() { beam.Run(worker, beam.Few, team) })
	wide := task("beam", wideBeamShare, func() { beam.Run(worker, beam.Many, team) })
	wide.After = wideBeamDelay
	if worker.Number > 0 {
		wide.Share, wide.After = variant.MajorShare, peerBeamDelay
	}
	tasks := []portfolio.Task{narrow, wide, task("local-search", 1, func() { local.Run(worker, math.MaxInt) })}
	if worker.Problem.Items() > branchbound.MostItems {
		return tasks
	}
	completion := task("bin-completion", 1, func() { branchbound.BinCompletion(worker) })
	completion.Exact = true
	return append(tasks, completion)
}

// Grid is the method grid, for so much work. It leaves the last few weights to auto's searches.
func Grid(worker *scoreboard.Worker, work int64) {
	random := worker.Random(4)
	repack.Run(worker, work, func(p *pack.Problem, enough, work int64) pack.Packing {
		return variant.SolveWithin(worker, p, random, work, func(inner *scoreboard.Worker) []portfolio.Task {
			patterns.OfferFirst(inner)
			// This bound need not be true: it only stops the search, and only the inner worker's packing is used.
			inner.Raise(scoreboard.Proof{Bound: min(inner.Upper(), max(enough, QuickProof(p).Bound))})
			return append([]portfolio.Task{patterns.ExactTask(inner, nil, nil)}, searches(inner, &beam.Team{})...)
		})
	})
}
