package vectorpack

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
)

// singleScenario is one scenario as plain bin packing, and the bins that first fit decreasing needs for it.
type singleScenario struct {
	problem *pack.Problem
	number  int
	upper   int64
}

func newSingleScenario(p *pack.Problem, scenario int) singleScenario {
	var weights []int64
	for kind, weight := range p.Weights {
		if slices.Contains(rulesOf(p).Of[kind], int32(scenario)) {
			weights = append(weights, slices.Repeat([]int64{weight}, int(p.Demands[kind]))...)
		}
	}
	plain := pack.New(p.Capacity, weights...)
	return singleScenario{plain, rulesOf(p).Numbers[scenario], fit.FirstDecreasing(plain).Bins()}
}

// Bound returns the best bound that prove gives on one scenario. It skips those that first fit packs within that.
func Bound(worker *scoreboard.Worker, prove func(*pack.Problem) scoreboard.Proof) scoreboard.Proof {
	var all []singleScenario
	for k := range Count(worker.Problem) {
		if k == 0 || !worker.Stopped() {
			all = append(all, newSingleScenario(worker.Problem, k))
		}
	}
	slices.SortStableFunc(all, func(a, b singleScenario) int { return cmp.Compare(b.upper, a.upper) })
	best := scoreboard.Proof{Kind: reasons.Scenario}
	for _, a := range all {
		if a.upper <= best.Bound {
			break
		}
		if proof := prove(a.problem); proof.Bound > best.Bound {
			best.Bound, best.Step = proof.Bound, int64(a.number)
			best.Inner = &scoreboard.Inner{Proof: proof, Problem: a.problem}
		}
	}
	return best
}
