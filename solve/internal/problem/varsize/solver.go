// Package varsize is the problem with several bin types, and the least cost as its objective.
package varsize

import (
	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/branchprice"
	"github.com/binstep/binstep/solve/internal/core/portfolio"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
	"github.com/binstep/binstep/solve/internal/lp/flow"
	"github.com/binstep/binstep/solve/internal/problem/variant"
)

// Variant is what the problem supplies.
var Variant = &variant.Variant{
	Problem: instances.VariableSize, Solver: solver{}, Layout: layout{}, Words: words{},
	Patterns: patterns, NamesTypes: true,
}

var patterns = &variant.PatternLP{
	Starter: solver{}, NewEngine: branchprice.NewCounting, Costing: flow.PerType,
	FirstFit: fit.Largest, TraceFirstFit: traceFirstFit, ChooseTypes: fit.Downsize,
}

type solver struct{ variant.SolverDefaults }

func (solver) RaiseBounds(worker *scoreboard.Worker) {
	worker.Raise(bound.CheapestStock(worker.Problem))
}

func (solver) OfferFirst(worker *scoreboard.Worker) { worker.Offer(fit.Largest(worker.Problem)) }

func traceFirstFit(worker *scoreboard.Worker) {
	packing := fit.Largest(worker.Problem)
	worker.Trace.Fix(reasons.FirstFit, packing...)
	worker.Offer(packing)
}

func (s solver) Auto(worker *scoreboard.Worker) {
	s.RaiseBounds(worker)
	// First fit runs even past the deadline, so that there is nearly always a packing.
	worker.Begin("ffd")
	s.OfferFirst(worker)
	portfolio.InTurn(worker, patterns.LeastSlackTurn(worker))
	patterns.Race(worker, nil, func(racer *scoreboard.Worker) []portfolio.Task {
		return []portfolio.Task{patterns.RepackTask(racer)}
	})
}

func (solver) BranchAndPrice(worker *scoreboard.Worker) error { return patterns.BranchAndPrice(worker) }

func (solver) Certify(worker *scoreboard.Worker, proof scoreboard.Proof) (scoreboard.Proof, error) {
	return patterns.Certify(worker, proof.Bound)
}

func (solver) Bounds() []variant.Bound {
	return []variant.Bound{variant.Quick(reasons.BinCounts, bound.CheapestStock), patterns.Bound(words{}, describeLP)}
}

func (solver) Models() map[string]variant.Model {
	return map[string]variant.Model{
		"arc-flow": patterns.Model(flow.PerType.ArcFlow),
		"reflect":  patterns.Model(flow.PerType.Reflect),
	}
}
