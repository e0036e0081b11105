package variant

import (
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice"
	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/portfolio"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/repack"
)

const (
	// ExactShare is branch-and-price's share of auto's time. The other shares are set in proportion to it.
	ExactShare = 16
	// MinorShare is for a method that only supports branch-and-price.
	MinorShare = ExactShare / 8
	// MajorShare is for a method that has to take its place.
	MajorShare = 8 * ExactShare
	// The LP's time grows about as the cube of the number of kinds. Up to quickKinds it needs no help,
	// and beyond slowKinds the heuristics get most of the time.
	quickKinds, slowKinds = 700, 2500
	// repackDelay lets branch-and-price settle an easy instance before repacking starts.
	repackDelay = 500 * effort.Millisecond
	// setupWork and setupWorkPerKind are charged for building a subproblem, which no meter counts.
	setupWork, setupWorkPerKind = 50_000, 1000
)

// ShareBesideLP returns the share of a heuristic that does without the LP of all weights, or 0 if that LP is quick.
func ShareBesideLP(worker *scoreboard.Worker) int {
	switch kinds := len(worker.Problem.Weights); {
	case kinds <= quickKinds:
		return 0
	case kinds > slowKinds, worker.Number > 0:
		return MajorShare
	case portfolio.Racers(worker) > 1:
		return MinorShare // A second thread does little for one LP, so the first thread concentrates on it.
	}
	return ExactShare
}

// Race is the last stage of auto. Each racer shares its time between branch-and-price and the other tasks, and the
// racers share their columns and trees. forced are bins that some perfect packing has, if there is one.
func (lp *PatternLP) Race(
	worker *scoreboard.Worker, forced pack.Packing, others func(racer *scoreboard.Worker) []portfolio.Task,
) {
	if isOver(worker) {
		return
	}
	portfolio.NoteRefusal(worker, branchprice.Admit(worker.Problem))
	pool := &branchprice.Pool{}
	portfolio.Race(worker, func(racer *scoreboard.Worker) []portfolio.Task {
		return append([]portfolio.Task{lp.ExactTask(racer, forced, pool)}, others(racer)...)
	})
}

// ExactTask is branch-and-price, if it takes the worker's problem. forced is as in Race, and pool may be nil.
func (lp *PatternLP) ExactTask(worker *scoreboard.Worker, forced pack.Packing, pool *branchprice.Pool) portfolio.Task {
	if branchprice.Admit(worker.Problem) != nil {
		return portfolio.Task{}
	}
	return portfolio.Task{Method: "branch-and-price", Share: ExactShare, Exact: true, Run: func() {
		engine := lp.NewEngine(worker)
		engine.Forced = forced
		if pool != nil {
			engine.Join(pool, worker.Number)
		}
		engine.Run()
	}}
}

// LeastSlackTurn is the minimum bin slack heuristic, for auto.
func (lp *PatternLP) LeastSlackTurn(worker *scoreboard.Worker) portfolio.Turn {
	offer := func() { worker.Offer(lp.LeastSlack(worker)) }
	return portfolio.Turn{Method: "mbs", Assumes: pack.CuttingStock, Run: offer}
}

// Repack improves the worker's packing a few bins at a time, by branch-and-price, for so much work.
func (lp *PatternLP) Repack(worker *scoreboard.Worker, work int64) {
	random := worker.Random(7)
	repack.Repack(worker, random, work, func(p *pack.Problem, start pack.Packing, work int64) pack.Packing {
		return SolveWithin(worker, p, random, work, func(inner *scoreboard.Worker) []portfolio.Task {
			lp.RaiseBounds(inner)
			inner.Offer(slices.Clone(start))
			return []portfolio.Task{lp.ExactTask(inner, nil, nil)}
		})
	})
}

// RepackTask is Repack for auto. It gets most of the time where the weights are too many for the LP.
func (lp *PatternLP) RepackTask(worker *scoreboard.Worker) portfolio.Task {
	task := portfolio.Task{Method: "repack", Assumes: pack.CuttingStock, Share: MinorShare, After: repackDelay}
	task.Run = func() { lp.Repack(worker, effort.Endless) }
	if share := ShareBesideLP(worker); share > task.Share {
		task.Share, task.After = share, 0
	}
	return task
}

// SolveWithin returns the best packing that some tasks find for a subproblem, in so much of the worker's work.
func SolveWithin(
	worker *scoreboard.Worker, p *pack.Problem, random *rand.Rand, work int64,
	tasks func(inner *scoreboard.Worker) []portfolio.Task,
) pack.Packing {
	inner, release := scoreboard.New(worker.Context, p, nil, nil)
	defer release()
	inner.Seed = random.Uint64()
	worker.Meter.Spend(setupWork + setupWorkPerKind*len(p.Weights))
	portfolio.While(func() bool { return !worker.Done() }, worker, inner, work, tasks(inner)...)
	return inner.Outcome().Packing
}
