// Package varsize is the variant with several bin types, and the least cost as its objective.
package varsize

import (
	"fmt"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/branchprice/cutstock"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/portfolio"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/rows"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
	"github.com/binstep/binstep/solve/internal/lp/flow"
	"github.com/binstep/binstep/solve/internal/problem/variant"
)

// Variant answers for variable-size bin packing.
var Variant variant.Patterned = answers{}

type answers struct{ variant.Defaults }

func (answers) Problem() instances.Problem { return instances.VariableSize }

func (answers) RaiseBounds(worker *scoreboard.Worker) { worker.Raise(bound.Mix(worker.Problem)) }

func (answers) OfferFirst(worker *scoreboard.Worker) { worker.Offer(fit.Largest(worker.Problem)) }

func (answers) FirstFit(worker *scoreboard.Worker) {
	packing := fit.Largest(worker.Problem)
	worker.Trace.Fix(reasons.FirstFit, packing...)
	worker.Offer(packing)
}

func (answers) Settle(p *pack.Problem, packing pack.Packing) pack.Packing {
	return fit.Downsize(p, packing)
}

func (answers) NewEngine(worker *scoreboard.Worker) *cutstock.Engine {
	return cutstock.NewCounting(worker)
}

func (answers) Costing() flow.Costing { return flow.PerType }

func (a answers) Auto(worker *scoreboard.Worker) {
	a.RaiseBounds(worker)
	// First fit runs even past the deadline, so that there is nearly always a packing.
	worker.Begin("ffd")
	a.OfferFirst(worker)
	portfolio.InTurn(worker, variant.LeastSlackTurn(a, worker))
	variant.Race(a, worker, nil, func(racer *scoreboard.Worker) []portfolio.Task {
		return []portfolio.Task{variant.RepackTask(a, racer)}
	})
}

func (a answers) BranchAndPrice(worker *scoreboard.Worker) error {
	return variant.BranchAndPrice(a, worker)
}

func (a answers) Certify(worker *scoreboard.Worker, proof scoreboard.Proof) (scoreboard.Proof, error) {
	return variant.CertifyByPatterns(a, worker, proof.Bound)
}

func (a answers) Bounds() []variant.Bound {
	return []variant.Bound{variant.Quick(reasons.Mix, bound.Mix), variant.LPBound(a, describeLP)}
}

func (a answers) Models() map[string]variant.Model {
	return map[string]variant.Model{
		"arc-flow": variant.ModelOf(a, flow.PerType.ArcFlow, fit.Largest),
		"reflect":  variant.ModelOf(a, flow.PerType.Reflect, fit.Largest),
	}
}

func (answers) Lay(in *instances.Instance, bins []rows.Bin) []rows.Bin {
	for i := range bins {
		bins[i].Capacity = in.BinTypes[bins[i].Type].Capacity
	}
	return bins
}

func (answers) NamesTypes() bool { return true }

func (answers) CutsBars() bool { return true }

func (answers) Worth(in *instances.Instance, bins []rows.Bin) (cost arith.Wide, _ error) {
	used := make([]int64, len(in.BinTypes))
	for _, bin := range bins {
		binType := in.BinTypes[bin.Type]
		cost = cost.Add(arith.Product(bin.Count, binType.Cost))
		used[bin.Type] = arith.AddCapped(used[bin.Type], bin.Count)
		if binType.Available != instances.Unlimited && used[bin.Type] > binType.Available {
			return cost, fmt.Errorf("it uses more bins of type %d than are available", bin.Type)
		}
	}
	return cost, nil
}
