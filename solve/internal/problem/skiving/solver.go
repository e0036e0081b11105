// Package skiving is the problem of filling as many bins as possible to at least the capacity.
package skiving

import (
	"errors"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/branchprice"
	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/portfolio"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/exact/triplet"
	"github.com/binstep/binstep/solve/internal/problem/binpacking"
	"github.com/binstep/binstep/solve/internal/problem/variant"
)

// Variant is what the problem supplies.
var Variant = &variant.Variant{Problem: instances.Skiving, Solver: solver{}, Layout: layout{}, Words: words{}}

// perfectShare is large, because the search for a perfect packing divides it among all the methods of bin packing.
const perfectShare = 4 * variant.ExactShare

var patterns = &variant.PatternLP{Starter: solver{}, NewEngine: newEngine}

type solver struct{ variant.SolverDefaults }

func (solver) Admit(p *pack.Problem) error {
	if p.Rules.Objective(0) >= scoreboard.PastLimit {
		return errors.New("the number of bins would be past the limit of 2^63")
	}
	return nil
}

func (solver) RaiseBounds(worker *scoreboard.Worker) {
	worker.Raise(bound.ByWeight(worker.Problem))
	worker.Raise(byCount(worker.Problem))
}

func (solver) OfferFirst(worker *scoreboard.Worker) { worker.Offer(leastExcess(worker)) }

// leastExcess runs to its end even past the deadline, so that there is always a packing.
func leastExcess(worker *scoreboard.Worker) pack.Packing {
	return greedy{Steps: max(fewestSteps, min(mostSteps, totalSteps/len(worker.Problem.Weights)))}.Pack(worker.Problem)
}

// LeastExcess is the method of that name.
func LeastExcess(worker *scoreboard.Worker) {
	Variant.RaiseBounds(worker)
	packing := leastExcess(worker)
	worker.Trace.Fix(reasons.LeastExcess, packing...)
	worker.Offer(packing)
}

// perfectBins returns the bins that the items fill with nothing to spare, or 0 if their weights rule that out.
func perfectBins(p *pack.Problem) int64 {
	bins, over := p.Total().DivMod(p.Capacity)
	if over > 0 || p.Weights[0] > p.Capacity {
		return 0
	}
	return bins
}

// mayBePerfect reports whether the worker's bound still allows a perfect packing.
func mayBePerfect(worker *scoreboard.Worker) bool {
	return !worker.Done() && worker.Problem.Rules.Objective(worker.Lower()) == perfectBins(worker.Problem)
}

func (s solver) Auto(worker *scoreboard.Worker) {
	p := worker.Problem
	s.RaiseBounds(worker)
	// Where the triplet method applies it is quicker than the first packing, so it goes first.
	portfolio.InTurn(worker, portfolio.Turn{
		Method: "triplet", Assumes: triplet.Assumes, Skip: !mayBePerfect(worker) || p.LargeKinds() == 0,
		Run: func() { triplet.Solve(worker) },
	})
	if worker.Lower() < worker.Upper() {
		worker.Begin("least-excess")
		LeastExcess(worker)
	}
	patterns.Race(worker, nil, func(racer *scoreboard.Worker) []portfolio.Task {
		reshuffle := portfolio.Task{Method: "reshuffle", Share: max(1, variant.ShareBesideLP(racer))}
		reshuffle.Run = func() { Reshuffle(racer, effort.Endless) }
		return []portfolio.Task{reshuffle, perfectTask(racer)}
	})
}

// perfectTask is packPerfectly, where it applies.
func perfectTask(worker *scoreboard.Worker) portfolio.Task {
	if !mayBePerfect(worker) {
		return portfolio.Task{}
	}
	return portfolio.Task{Method: "perfect", Share: perfectShare, Run: func() { packPerfectly(worker) }}
}

// Perfect is the method of that name.
func Perfect(worker *scoreboard.Worker) error {
	if perfectBins(worker.Problem) == 0 {
		return errors.New("it needs items that weigh a whole number of bins, and none that is over the capacity")
	}
	variant.Prime(Variant, worker)
	packPerfectly(worker)
	return nil
}

// packPerfectly asks bin packing: items that weigh exactly so many bins can fill them if and only if they fit them.
func packPerfectly(worker *scoreboard.Worker) {
	if !mayBePerfect(worker) {
		return
	}
	p := worker.Problem
	question := binpacking.Question{Problem: p.InBinsOf(p.Capacity), Bins: perfectBins(p), Seed: worker.Seed}
	open := worker.Lower()
	question.Work = effort.Endless
	question.Wanted = func() bool { return !worker.Done() && worker.Lower() == open }
	switch packing, refutation := question.Answer(worker); {
	case packing != nil:
		worker.Offer(packing)
	case refutation != nil:
		proof := atMost(p, reasons.Unfilled, question.Bins-1)
		proof.Inner = refutation
		worker.Raise(proof)
	}
}

func (solver) BranchAndPrice(worker *scoreboard.Worker) error { return patterns.BranchAndPrice(worker) }

func (solver) Certify(worker *scoreboard.Worker, proof scoreboard.Proof) (scoreboard.Proof, error) {
	if proof.Inner != nil {
		return binpacking.CertifyInner(worker, proof)
	}
	proof, err := patterns.Certify(worker, proof.Bound)
	proof.Kind = reasons.CoverSearch
	return proof, err
}

func (s solver) Bounds() []variant.Bound {
	return []variant.Bound{
		variant.Quick(reasons.Weight, bound.ByWeight),
		variant.Quick(reasons.Fewest, byCount),
		{Name: reasons.LP, Prove: s.boundByLP},
	}
}

func (s solver) boundByLP(worker *scoreboard.Worker, in *instances.Instance) (scoreboard.Proof, string, error) {
	if err := branchprice.Admit(worker.Problem); err != nil {
		return scoreboard.Proof{}, "", err
	}
	worker.Raise(bound.ByWeight(worker.Problem))
	s.OfferFirst(worker)
	value, solved := newEngine(worker).Converge()
	proof := worker.Outcome().Proof
	if !solved {
		return proof, "Time ran out before the LP was solved. " + words{}.DescribeBound(in, proof), nil
	}
	proof.Kind, proof.LP = reasons.CoverLP, value
	return proof, "The LP, which may fill bins in fractions, has the value " + prose.Precise(value) + ".", nil
}
