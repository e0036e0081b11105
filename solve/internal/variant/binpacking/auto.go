package binpacking

import (
	"math"

	"github.com/binstep/binstep/solve/internal/arith"
	"github.com/binstep/binstep/solve/internal/beam"
	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/cutstock"
	"github.com/binstep/binstep/solve/internal/effort"
	"github.com/binstep/binstep/solve/internal/fit"
	"github.com/binstep/binstep/solve/internal/local"
	"github.com/binstep/binstep/solve/internal/multiplicity"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/portfolio"
	"github.com/binstep/binstep/solve/internal/refill"
	"github.com/binstep/binstep/solve/internal/scoreboard"
	"github.com/binstep/binstep/solve/internal/search"
	"github.com/binstep/binstep/solve/internal/triplet"
	"github.com/binstep/binstep/solve/internal/variant"
)

func (a answers) Auto(worker *scoreboard.Worker) {
	p, kinds := worker.Problem, len(worker.Problem.Weights)
	limited := p.MostPieces > 0
	a.RaiseBounds(worker)
	if !limited && kinds == 2 && !worker.Stopped() {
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
	portfolio.InTurn(worker, []portfolio.Turn{
		{Method: "bounds", Skip: worker.Overflowed(), Run: func() { worker.Raise(bound.DFF(p)) }},
		leastSlack,
		{
			Method: "local-search", Skip: limited || p.Items() > local.MostItems,
			Run: func() { local.Improve(worker, 200_000, worker.Random(0)) },
		},
	}...)
	team := &beam.Team{}
	variant.Race(a, worker, forced, func(racer *scoreboard.Worker, _ int, exact portfolio.Task) []portfolio.Task {
		return closeGap(racer, exact, team)
	})
}

// closeGap lists the long methods.
func closeGap(racer *scoreboard.Worker, branchAndPrice portfolio.Task, team *beam.Team) []portfolio.Task {
	p := racer.Problem
	if p.MostPieces > 0 {
		return []portfolio.Task{branchAndPrice}
	}
	byGrid := portfolio.Task{Method: "grid", Run: func() { Refill(racer, math.MaxInt64) }}
	// The LP with a row for each weight takes about the cube of their number.
	switch kinds := len(p.Weights); {
	case kinds > 2500:
		byGrid.Share = 8 * variant.ExactShare
	case kinds > 700:
		byGrid.Share = variant.ExactShare
	case kinds > 200:
		byGrid.Share, byGrid.After = variant.ExactShare/8, 300*effort.Millisecond
	}
	return append([]portfolio.Task{byGrid}, searches(racer, branchAndPrice, team)...)
}

// searches lists branch-and-price, and the methods that complement it.
func searches(worker *scoreboard.Worker, branchAndPrice portfolio.Task, team *beam.Team) []portfolio.Task {
	const later = 10 * effort.Millisecond
	completion := portfolio.Task{Method: "bin-completion", Share: 1, After: later}
	completion.Run = func() { search.BinCompletion(worker) }
	if worker.Problem.Items() > search.MostItems {
		completion.Share = 0
	}
	return []portfolio.Task{
		branchAndPrice,
		{Method: "beam", Share: 96, After: later, Run: func() { beam.Run(worker, beam.Few, team) }},
		{Method: "beam", Share: 12, After: 400 * effort.Millisecond, Run: func() { beam.Run(worker, beam.Many, team) }},
		{Method: "local-search", Share: 1, After: later, Run: func() { local.Persist(worker, math.MaxInt) }},
		completion,
	}
}

// Refill is the method grid, for so much work. It leaves the last few weights to auto's searches.
func Refill(worker *scoreboard.Worker, work int64) {
	random := worker.Random(4)
	finish := func(p *pack.Problem, enough, work int64) pack.Packing {
		inner, release := scoreboard.New(worker.Context, p, nil, nil)
		defer release()
		inner.Seed = random.Uint64()
		inner.Offer(fit.FirstDecreasing(p))
		// This bound is only a place to stop. Nothing of the inner board but its packing gets out.
		inner.Raise(scoreboard.Proof{Bound: min(inner.Upper(), max(enough, QuickBound(p)))})
		exact := portfolio.Task{Share: variant.ExactShare, Run: func() { cutstock.New(inner).Run() }}
		if cutstock.Admit(p) != nil {
			exact.Share = 0
		}
		portfolio.Within(worker, inner, work, searches(inner, exact, &beam.Team{})...)
		return inner.Outcome().Packing
	}
	refill.Run(worker, finish, work)
}
