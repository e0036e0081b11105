// Package binpacking is the variant with one size of bin, and the fewest bins as its objective.
package binpacking

import (
	"context"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/branchprice/cutstock"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
	"github.com/binstep/binstep/solve/internal/lp/flow"
	"github.com/binstep/binstep/solve/internal/problem/variant"
)

// Variant answers for bin packing.
var Variant variant.Patterned = answers{}

type answers struct{ variant.Defaults }

func (answers) Problem() instances.Problem { return instances.BinPacking }

func (answers) RaiseBounds(worker *scoreboard.Worker) {
	worker.Raise(bound.L1(worker.Problem))
	worker.Raise(bound.L2(worker.Problem))
	if worker.Problem.MostPieces > 0 {
		worker.Raise(bound.Pieces(worker.Problem))
	}
}

func (answers) OfferFirst(worker *scoreboard.Worker) {
	worker.Offer(fit.FirstDecreasing(worker.Problem))
}

func (answers) FirstFit(worker *scoreboard.Worker) {
	fit.Run(worker, fit.First, fit.Decreasing(worker.Problem))
}

func (answers) Settle(_ *pack.Problem, packing pack.Packing) pack.Packing { return packing }

func (answers) NewEngine(worker *scoreboard.Worker) *cutstock.Engine { return cutstock.New(worker) }

func (answers) Costing() flow.Costing { return flow.PerBin }

func (a answers) BranchAndPrice(worker *scoreboard.Worker) error {
	return variant.BranchAndPrice(a, worker)
}

func (a answers) Certify(worker *scoreboard.Worker, proof scoreboard.Proof) (scoreboard.Proof, error) {
	return variant.CertifyByPatterns(a, worker, proof.Bound, QuickProof(worker.Problem), bound.Pieces(worker.Problem))
}

// CertifyInner is Certify for a proof that rests on one for plain bin packing.
func CertifyInner(outer *scoreboard.Worker, proof scoreboard.Proof) (_ scoreboard.Proof, err error) {
	inner := *proof.Inner
	worker, release := scoreboard.New(outer.Context, inner.Problem, nil, nil)
	defer release()
	Variant.OfferFirst(worker)
	inner.Proof, err = Variant.Certify(worker, inner.Proof)
	proof.Inner = &inner
	return proof, err
}

func (a answers) Bounds() []variant.Bound {
	l3 := func(worker *scoreboard.Worker) scoreboard.Proof { return bound.L3(worker.Problem, worker.Stopped) }
	return []variant.Bound{
		variant.Quick(reasons.L1, bound.L1),
		variant.Quick(reasons.L2, bound.L2),
		variant.Slow(reasons.L3, l3),
		variant.Quick(reasons.DFF, bound.DFF),
		variant.LPBound(a, describeLP),
	}
}

func (a answers) Models() map[string]variant.Model {
	model := func(build flow.Builder) variant.Model { return variant.ModelOf(a, build, fit.FirstDecreasing) }
	return map[string]variant.Model{
		"assignment":     model(flow.Assignment),
		"gilmore-gomory": model(flow.GilmoreGomory),
		"proper":         model(flow.Proper),
		"one-cut":        model(flow.OneCut),
		"arc-flow":       model(flow.PerBin.ArcFlow),
		"dp-flow":        model(flow.DPFlow),
		"reflect":        model(flow.PerBin.Reflect),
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

// SolveBriefly gives a problem within another a few rounds of branch-and-price, which nearly always settle it.
func SolveBriefly(ctx context.Context, p *pack.Problem, rounds int) scoreboard.Outcome {
	worker, release := scoreboard.New(ctx, p, nil, nil)
	defer release()
	worker.Raise(QuickProof(p))
	worker.Offer(fit.FirstDecreasing(p))
	if !worker.Done() && cutstock.Admit(p) == nil {
		engine := cutstock.New(worker)
		engine.Relax()
		for round := 0; round < rounds && !worker.Done(); round++ {
			engine.Round(round)
		}
	}
	return worker.Outcome()
}

func (answers) CutsBars() bool { return true }
