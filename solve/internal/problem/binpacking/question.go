package binpacking

import (
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/portfolio"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/beam"
	"github.com/binstep/binstep/solve/internal/problem/variant"
)

const (
	// MostAsked is the largest capacity of a Question. Past it, the rounded weights of some bounds would overflow.
	MostAsked = 1 << 57
	// setupWork and setupWorkPerKind are charged for the quick methods, whose work is not all counted by a meter.
	setupWork, setupWorkPerKind = 20_000, 500
)

// Question is what another problem asks of bin packing: can so many Bins hold the items of a Problem?
type Question struct {
	Problem *pack.Problem
	Bins    int64
	// Work is the most that the answer may take. The search also ends once it is no longer Wanted.
	Work   int64
	Wanted func() bool
	Seed   uint64
	// OnlyLP uses branch-and-price alone, instead of all the methods of auto.
	OnlyLP bool
}

// Answer works on the question, and charges the work to the outer worker. It returns a packing into so many bins
// or fewer, or a proof that there is none, or neither.
func (q Question) Answer(outer *scoreboard.Worker) (pack.Packing, *scoreboard.Inner) {
	worker, release := scoreboard.New(outer.Context, q.Problem, nil, nil)
	defer release()
	worker.Seed = q.Seed
	worker.Ask(q.Bins)
	tasks := q.prepare(worker)
	outer.Meter.Spend(setupWork + setupWorkPerKind*len(q.Problem.Weights) + int(worker.Meter.Spent()))
	if !worker.Done() && q.Wanted() {
		portfolio.While(q.Wanted, outer, worker, q.Work, tasks...)
	}
	switch outcome := worker.Outcome(); {
	case outcome.Upper <= q.Bins:
		return outcome.Packing, nil
	case outcome.Proof.Bound > q.Bins:
		return nil, &scoreboard.Inner{Proof: outcome.Proof, Problem: q.Problem}
	}
	return nil, nil
}

// prepare runs the quick methods, and returns the long ones.
func (q Question) prepare(worker *scoreboard.Worker) []portfolio.Task {
	if q.OnlyLP {
		variant.Prime(Variant, worker)
		return []portfolio.Task{patterns.ExactTask(worker, nil, nil)}
	}
	forced, settled := tryQuickly(worker)
	if settled {
		return nil
	}
	tasks := append([]portfolio.Task{patterns.ExactTask(worker, forced, nil)}, searches(worker, &beam.Team{})...)
	return append(tasks, gridTask(worker))
}
