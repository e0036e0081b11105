package variant

import (
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/cutstock"
	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/portfolio"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/repack"
)

// Repack improves the worker's packing a few bins at a time, by branch-and-price, for so much work.
func Repack(v Patterned, worker *scoreboard.Worker, work int64) {
	random := worker.Random(7)
	repack.Repack(worker, random, work, func(p *pack.Problem, start pack.Packing, work int64) pack.Packing {
		return SolveWithin(worker, p, random, work, func(inner *scoreboard.Worker) []portfolio.Task {
			v.RaiseBounds(inner)
			inner.Offer(slices.Clone(start))
			return []portfolio.Task{ExactTask(v, inner, nil)}
		})
	})
}

// RepackTask is Repack for auto. It has most of the time where the weights are too many for the LP.
func RepackTask(v Patterned, worker *scoreboard.Worker) portfolio.Task {
	task := portfolio.Task{Method: "repack", Share: ExactShare / 8, After: 500 * effort.Millisecond}
	task.Run = func() { Repack(v, worker, effort.Endless) }
	if share := ShareBeside(worker); share > task.Share {
		task.Share, task.After = share, 0
	}
	return task
}

// ShareBeside returns the share of a method that does without the LP of all weights, whose time
// grows about as the cube of their number. It is 0 where that LP is quick.
func ShareBeside(worker *scoreboard.Worker) int {
	switch kinds := len(worker.Problem.Weights); {
	case kinds <= 700:
		return 0
	case kinds > 2500, worker.Number > 0:
		return 8 * ExactShare
	case portfolio.Racers(worker) > 1:
		return ExactShare / 8 // A second thread does little for one LP, so the first is left to it.
	}
	return ExactShare
}

// ExactShare is branch-and-price's share of the time.
const ExactShare = 16

// ExactTask is branch-and-price, if it takes the worker's problem. prepare, which may be nil, gets the engine first.
func ExactTask(v Patterned, worker *scoreboard.Worker, prepare func(*cutstock.Engine)) portfolio.Task {
	if cutstock.Admit(worker.Problem) != nil {
		return portfolio.Task{}
	}
	return portfolio.Task{Method: "branch-and-price", Share: ExactShare, Exact: true, Run: func() {
		engine := v.NewEngine(worker)
		if prepare != nil {
			prepare(engine)
		}
		engine.Run()
	}}
}

// SolveWithin returns the best packing that some tasks find for a part of a worker's problem, in so much of its work.
func SolveWithin(
	worker *scoreboard.Worker, p *pack.Problem, random *rand.Rand, work int64,
	tasks func(inner *scoreboard.Worker) []portfolio.Task,
) pack.Packing {
	inner, release := scoreboard.New(worker.Context, p, nil, nil)
	defer release()
	inner.Seed = random.Uint64()
	worker.Meter.Spend(50_000 + 1000*len(p.Weights))
	portfolio.Within(worker, inner, work, tasks(inner)...)
	return inner.Outcome().Packing
}
