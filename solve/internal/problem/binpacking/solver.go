// Package binpacking is the problem of packing every item into as few bins of one size as possible.
package binpacking

import (
	"context"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/branchprice"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/rows"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
	"github.com/binstep/binstep/solve/internal/lp/flow"
	"github.com/binstep/binstep/solve/internal/problem/variant"
)

// Variant is what the problem supplies.
var Variant = &variant.Variant{
	Problem: instances.BinPacking, Solver: solver{}, Layout: rows.Plain{}, Words: words{}, Patterns: patterns,
}

var patterns = &variant.PatternLP{
	Starter: solver{}, NewEngine: branchprice.New, Costing: flow.PerBin, FirstFit: fit.FirstDecreasing,
	TraceFirstFit: func(worker *scoreboard.Worker) { fit.Run(worker, fit.First, fit.Decreasing(worker.Problem)) },
	ChooseTypes:   func(_ *pack.Problem, packing pack.Packing) pack.Packing { return packing },
}

type solver struct{ variant.SolverDefaults }

func (solver) RaiseBounds(worker *scoreboard.Worker) {
	worker.Raise(bound.L1(worker.Problem))
	worker.Raise(bound.L2(worker.Problem))
	if worker.Problem.MostPieces > 0 {
		worker.Raise(bound.Pieces(worker.Problem))
	}
}

func (solver) OfferFirst(worker *scoreboard.Worker) {
	worker.Offer(fit.FirstDecreasing(worker.Problem))
}

func (solver) BranchAndPrice(worker *scoreboard.Worker) error { return patterns.BranchAndPrice(worker) }

func (solver) Certify(worker *scoreboard.Worker, proof scoreboard.Proof) (scoreboard.Proof, error) {
	for _, quick := range []scoreboard.Proof{QuickProof(worker.Problem), bound.Pieces(worker.Problem)} {
		if quick.Bound >= proof.Bound {
			return quick, nil
		}
	}
	return patterns.Certify(worker, proof.Bound)
}

// CertifyInner is Certify for another problem's proof that rests on an Inner one for plain bin packing.
func CertifyInner(outer *scoreboard.Worker, proof scoreboard.Proof) (_ scoreboard.Proof, err error) {
	inner := *proof.Inner
	worker, release := scoreboard.New(outer.Context, inner.Problem, nil, nil)
	defer release()
	Variant.OfferFirst(worker)
	inner.Proof, err = Variant.Certify(worker, inner.Proof)
	proof.Inner = &inner
	return proof, err
}

func (solver) Bounds() []variant.Bound {
	l3 := func(worker *scoreboard.Worker) scoreboard.Proof { return bound.L3(worker.Problem, worker.Stopped) }
	return []variant.Bound{
		variant.Quick(reasons.L1, bound.L1),
		variant.Quick(reasons.L2, bound.L2),
		variant.Slow(reasons.L3, l3),
		variant.Quick(reasons.DFF, bound.DFF),
		patterns.Bound(words{}, describeLP),
	}
}

func (solver) Models() map[string]variant.Model {
	return map[string]variant.Model{
		"assignment":     patterns.Model(flow.Assignment),
		"gilmore-gomory": patterns.Model(flow.GilmoreGomory),
		"proper":         patterns.Model(flow.Proper),
		"one-cut":        patterns.Model(flow.OneCut),
		"arc-flow":       patterns.Model(flow.PerBin.ArcFlow),
		"dp-flow":        patterns.Model(flow.DPFlow),
		"reflect":        patterns.Model(flow.PerBin.Reflect),
	}
}

// QuickProof is the best bound that needs no search.
func QuickProof(p *pack.Problem) scoreboard.Proof {
	byThreshold, byRounding := bound.L2(p), bound.DFF(p)
	if byRounding.Bound > byThreshold.Bound {
		return byRounding
	}
	return byThreshold
}

// SolveBriefly gives a subproblem a few rounds of branch-and-price, which nearly always settle it.
func SolveBriefly(ctx context.Context, p *pack.Problem, rounds int) scoreboard.Outcome {
	worker, release := scoreboard.New(ctx, p, nil, nil)
	defer release()
	worker.Raise(QuickProof(p))
	worker.Offer(fit.FirstDecreasing(p))
	if !worker.Done() && branchprice.Admit(p) == nil {
		engine := patterns.NewEngine(worker)
		engine.Relax()
		for round := 0; round < rounds && !worker.Done(); round++ {
			engine.Round(round)
		}
	}
	return worker.Outcome()
}
