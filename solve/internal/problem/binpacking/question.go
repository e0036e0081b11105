package binpacking

import (
	"github.com/binstep/binstep/solve/internal/branchprice/cutstock"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/portfolio"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/beam"
	"github.com/binstep/binstep/solve/internal/problem/variant"
)

// MostAsked is the largest capacity of a Question. Past it, the rounded weights of some bounds would pass 63 bits.
const MostAsked = 1 << 57

// Question is what another problem asks of bin packing: will so many Bins hold the items of a Problem?
type Question struct {
	Problem *pack.Problem
	Bins    int64
	// Work is the most that the answer may take. The search also ends once it is no longer Wanted.
	Work   int64
	Wanted func() bool
	Seed   uint64
	// OnlyLP leaves it to branch-and-price, in place of all of auto.
	OnlyLP bool
}

// Answer works on the question as a part of a worker's work. It returns a packing into so many bins
// or fewer, or a proof that there is none, or neither.
func (q Question) Answer(outer *scoreboard.Worker) (pack.Packing, *scoreboard.Inner) {
	worker, release := scoreboard.New(outer.Context, q.Problem, nil, nil)
	defer release()
	worker.Seed = q.Seed
	worker.Ask(q.Bins)
	tasks := q.prepare(worker)
	outer.Meter.Spend(20_000 + 500*len(q.Problem.Weights) + int(worker.Meter.Spent()))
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
		return []portfolio.Task{variant.ExactTask(Variant, worker, nil)}
	}
	forced, settled := answers{}.tryQuickly(worker)
	if settled {
		return nil
	}
	exact := variant.ExactTask(Variant, worker, func(engine *cutstock.Engine) { engine.Forced = forced })
	return append(append([]portfolio.Task{exact}, searches(worker, &beam.Team{})...), gridTask(worker))
}
