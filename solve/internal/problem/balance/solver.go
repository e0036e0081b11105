// Package balance is the problem of spreading the items over a given number of bins, so that the fullest
// is as light as possible.
package balance

import (
	"errors"
	"fmt"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/branchprice"
	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/portfolio"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/problem/balance/makespan"
	"github.com/binstep/binstep/solve/internal/problem/balance/rebalance"
	"github.com/binstep/binstep/solve/internal/problem/binpacking"
	"github.com/binstep/binstep/solve/internal/problem/variant"
)

// Variant is what the problem supplies.
var Variant = &variant.Variant{Problem: instances.Balance, Solver: solver{}, Layout: layout{}, Words: words{}}

const (
	// Rebalancing gets a head start on the other methods. With manyItems or more in each bin it usually finds the
	// optimum, so the head start is long. With fewer it gains only a little in each of very many rounds.
	manyItems                     = 8
	shortHeadStart, longHeadStart = 10 * effort.Millisecond, 2000 * effort.Millisecond
	// The climb is the exact task, so the roaming search and rebalancing get smaller shares than it does.
	roamShare, rebalanceShare = variant.ExactShare / 2, variant.ExactShare / 4
	// roamDelay lets the climb try the bound first. firstRoamWork is the work for each question of the first bisection.
	roamDelay, firstRoamWork = 50 * effort.Millisecond, 10 * effort.Millisecond
)

type solver struct{ variant.SolverDefaults }

func (solver) RaiseBounds(worker *scoreboard.Worker) {
	worker.Raise(makespan.ShareBound(worker.Problem))
	worker.Raise(makespan.CrowdBound(worker.Problem))
}

func (solver) OfferFirst(worker *scoreboard.Worker) {
	if p := worker.Problem; p.Items() <= makespan.MostItems {
		worker.Offer(makespan.LPT(p, nil))
	} else {
		worker.Offer(makespan.SafeFFD(p))
	}
}

// LPT is the method of that name.
func LPT(worker *scoreboard.Worker) {
	Variant.RaiseBounds(worker)
	worker.Offer(makespan.LPT(worker.Problem, worker.Trace))
}

// Multifit is the method of that name.
func Multifit(worker *scoreboard.Worker) {
	Variant.RaiseBounds(worker)
	worker.Offer(makespan.SafeFFD(worker.Problem))
	makespan.Multifit(worker)
}

// Rebalance is the method of that name, for so much work.
func Rebalance(worker *scoreboard.Worker, work int64) error {
	if err := rebalance.Admit(worker.Problem); err != nil {
		return err
	}
	variant.Prime(Variant, worker)
	rebalance.Run(worker, worker.Random(2), work, false)
	return nil
}

// Bisect is the method bisection.
func Bisect(worker *scoreboard.Worker) error { return bisect(worker, false) }

func (solver) BranchAndPrice(worker *scoreboard.Worker) error { return bisect(worker, true) }

func bisect(worker *scoreboard.Worker, onlyLP bool) error {
	if err := admitSearch(worker); err != nil {
		return err
	}
	variant.Prime(Variant, worker)
	portfolio.Share(worker, searches(worker, onlyLP, worker.Method())...)
	return nil
}

var errTooHeavy = errors.New("it takes loads of up to 2^57")

// admitSearch refuses a problem whose capacities or weights are too large for bin packing to answer exactly.
func admitSearch(worker *scoreboard.Worker) error {
	if p := worker.Problem; p.Rules.Most(p, 0) > binpacking.MostAsked {
		return errTooHeavy
	}
	return branchprice.Admit(worker.Problem)
}

func (s solver) Auto(worker *scoreboard.Worker) {
	p := worker.Problem
	s.RaiseBounds(worker)
	// The first packing is made even past the deadline, so that there is always one.
	if p.Items() <= makespan.MostItems {
		worker.Begin("lpt")
		worker.Offer(makespan.LPT(p, worker.Trace))
	} else {
		worker.Begin("multifit")
		s.OfferFirst(worker)
	}
	mayRebalance := rebalance.Admit(p) == nil
	headStart := int64(longHeadStart)
	if p.Items()/manyItems < makespan.Bins(p) {
		headStart = shortHeadStart
	}
	evenOut := func() { rebalance.Run(worker, worker.Random(2), headStart, true) }
	portfolio.InTurn(worker,
		portfolio.Turn{Method: "rebalance", Skip: !mayRebalance, Run: evenOut},
		portfolio.Turn{Method: "multifit", Run: func() { makespan.Multifit(worker) }})
	if refusal := admitSearch(worker); refusal != nil {
		worker.Obstacle = fmt.Sprint("no exact method takes this job: for bisection, ", refusal)
	}
	portfolio.Race(worker, func(racer *scoreboard.Worker) (tasks []portfolio.Task) {
		if p.Rules.Most(p, 0) <= binpacking.MostAsked {
			tasks = searches(racer, false, "bisection")
		}
		if !mayRebalance {
			return tasks
		}
		persist := func() { rebalance.Run(racer, racer.Random(3), effort.Endless, false) }
		return append(tasks, portfolio.Task{Method: "rebalance", Share: rebalanceShare, Run: persist})
	})
}

// Certify proves, as bin packing, that the items do not fit at the greatest load below the bound.
func (solver) Certify(worker *scoreboard.Worker, proof scoreboard.Proof) (scoreboard.Proof, error) {
	p := worker.Problem
	tooSmall := (proof.Bound - 1) / p.Unit() * p.Unit()
	switch {
	case tooSmall < p.Weights[0]:
		return makespan.CrowdBoundAt(p, 0), nil
	case tooSmall > binpacking.MostAsked:
		return proof, errTooHeavy
	}
	inner := &scoreboard.Inner{Problem: p.InBinsOf(tooSmall), Proof: scoreboard.Proof{Bound: makespan.Bins(p) + 1}}
	proof = scoreboard.Proof{Kind: reasons.TooSmall, Bound: proof.Bound, Threshold: tooSmall, Inner: inner}
	return binpacking.CertifyInner(worker, proof)
}

func (solver) Bounds() []variant.Bound {
	return []variant.Bound{
		variant.Quick(reasons.Share, makespan.ShareBound), variant.Quick(reasons.Crowd, makespan.CrowdBound),
	}
}
