package solve

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/fit"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/internal/scenario"
	"github.com/binstep/binstep/solve/internal/scoreboard"
)

// scenarioBound is the best that some bound gives on any one scenario. Those that first fit packs within it are passed over.
func (t *task) scenarioBound(prove func(*pack.Problem) int64) scoreboard.Proof {
	type alone struct {
		problem *pack.Problem
		number  int
		upper   int64
	}
	var all []alone
	for k, number := range t.instance.ScenarioNumbers() {
		if k == 0 || !t.Stopped() {
			p := scenario.Alone(t.Problem, k)
			all = append(all, alone{p, number, fit.Largest(p).Bins()})
		}
	}
	slices.SortStableFunc(all, func(a, b alone) int { return cmp.Compare(b.upper, a.upper) })
	best := scoreboard.Proof{Kind: reasons.Scenario}
	for _, a := range all {
		if a.upper <= best.Bound {
			break
		}
		if bins := prove(a.problem); bins > best.Bound {
			best.Bound, best.Step = bins, int64(a.number)
		}
	}
	return best
}

func continuousBound(p *pack.Problem) int64 { return bound.L1(p).Bound }

func dffBound(p *pack.Problem) int64 { return max(bound.L2(p).Bound, bound.DFF(p).Bound) }

func (t *task) optimumBound(p *pack.Problem) int64 { return t.solveBriefly(p, 4).Proof.Bound }

func runVNS(t *task) error {
	t.prime()
	scenario.New(t.Worker).VNS(500, t.Random(0))
	return nil
}

func runAnnealing(t *task) error {
	t.prime()
	t.Raise(t.scenarioBound(t.optimumBound))
	items := int(t.Problem.Items())
	scenario.New(t.Worker).Anneal(min(1000*items*items, 40_000*items), t.Random(0))
	return nil
}

func runAPTAS(t *task) error {
	if d := t.Problem.ScenarioCount; d > scenario.MostAPTASScenarios {
		return fmt.Errorf("its work and its additive error grow as 2^d, so it takes up to %d scenarios, and there are %d", scenario.MostAPTASScenarios, d)
	}
	t.Raise(t.scenarioBound(dffBound))
	scenario.New(t.Worker).APTAS(cmp.Or(t.options.Epsilon, 0.5), func(p *pack.Problem) pack.Packing {
		worker, release := scoreboard.New(t.Context, p, nil, nil)
		defer release()
		scenario.New(worker).Complete(nil)
		coverScenarios(worker, 0, true)
		return worker.Outcome().Packing
	})
	return nil
}
