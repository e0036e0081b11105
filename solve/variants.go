package solve

import (
	"fmt"

	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/cutstock"
	"github.com/binstep/binstep/solve/internal/fit"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/prose"
	"github.com/binstep/binstep/solve/internal/scenario"
	"github.com/binstep/binstep/solve/internal/scoreboard"
)

// needTables turns away scenarios or fragmentation on more items than their tables, or their plans, can hold.
func (t *task) needTables() error {
	const mostChained = 1_000_000
	switch p := t.Problem; {
	case p.Scenarios != nil && (p.Items() > 20_000 || p.Items()*int64(p.ScenarioCount) > scenario.MostCells):
		return fmt.Errorf("%d items in %s are past the limit of 20,000 items, or of %d items times scenarios", p.AllItems().Big(), prose.Count(int64(p.ScenarioCount), "scenario"), scenario.MostCells)
	case p.Fragments != nil && (max(p.Items(), bound.L1(p).Bound) > mostChained || p.Total().Capped() > 1<<61):
		return fmt.Errorf("with fragmentation, %d items are past the limit of 10^6 items or bins, or of 2^61 in total weight", p.AllItems().Big())
	}
	return nil
}

func runFirstPacking(t *task) error {
	t.prime()
	return nil
}

// solveBriefly gives a plain problem a few rounds of branch-and-price, which nearly always settle it.
func (t *task) solveBriefly(p *pack.Problem, rounds int) scoreboard.Outcome {
	worker, release := scoreboard.New(t.Context, p, nil, nil)
	defer release()
	worker.Raise(scoreboard.Proof{Bound: dffBound(p)})
	if worker.Offer(fit.Largest(p)); !worker.Done() && len(p.Weights) <= cutstock.MostKinds {
		engine := cutstock.New(worker)
		engine.Relax()
		for round := 0; round < rounds && !worker.Done(); round++ {
			engine.Round(round)
		}
	}
	return worker.Outcome()
}
