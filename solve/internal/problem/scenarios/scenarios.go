// Package scenarios is the variant in which one packing serves several scenarios,
// with the bins of the worst as its objective.
package scenarios

import (
	"fmt"
	"maps"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/rows"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/problem/binpacking"
	"github.com/binstep/binstep/solve/internal/problem/scenarios/scenario"
	"github.com/binstep/binstep/solve/internal/problem/variant"
)

// Variant answers for bin packing with scenarios.
var Variant variant.Variant = answers{}

type answers struct{ variant.Defaults }

func (answers) Problem() instances.Problem { return instances.Scenarios }

func (answers) Admit(p *pack.Problem) error {
	// mostCells bounds items times scenarios, the size of a table of loads.
	const mostItems, mostCells = 20_000, 4_000_000
	if count := scenario.Count(p); p.Items() > mostItems || p.Items()*int64(count) > mostCells {
		return fmt.Errorf("%d items in %s are past the limit of 20,000 items, or of %d items times scenarios",
			p.AllItems().Big(), prose.Count(count, "scenario"), mostCells)
	}
	return nil
}

func (answers) RaiseBounds(worker *scoreboard.Worker) { worker.Raise(quickBound(worker)) }

func (answers) OfferFirst(worker *scoreboard.Worker) { scenario.New(worker).Complete(nil) }

func (answers) Bounds() []variant.Bound {
	return []variant.Bound{
		variant.Slow("continuous", continuousBound),
		variant.Slow(reasons.DFF, quickBound),
		variant.Slow(reasons.Scenario, optimumBound),
	}
}

func continuousBound(worker *scoreboard.Worker) scoreboard.Proof {
	return scenario.Bound(worker, bound.L1)
}

func quickBound(worker *scoreboard.Worker) scoreboard.Proof {
	return scenario.Bound(worker, binpacking.QuickProof)
}

func optimumBound(worker *scoreboard.Worker) scoreboard.Proof {
	return scenario.Bound(worker, func(p *pack.Problem) scoreboard.Proof {
		return binpacking.SolveBriefly(worker.Context, p, 4).Proof
	})
}

func (answers) Load(in *instances.Instance, items []rows.Item) int64 {
	return slices.Max(slices.Collect(maps.Values(rows.Loads(in, items))))
}

func (answers) Worth(in *instances.Instance, bins []rows.Bin) (arith.Wide, error) {
	var worst int64
	used := map[int]int64{}
	for _, bin := range bins {
		for number := range rows.Loads(in, bin.Items) {
			used[number] += bin.Count
			worst = max(worst, used[number])
		}
	}
	return arith.Widen(worst), nil
}

func (a answers) DescribeBound(in *instances.Instance, proof scoreboard.Proof) string {
	if proof.Kind == reasons.Scenario {
		return fmt.Sprintf("Scenario %d alone needs %s.", proof.Step, prose.Count(proof.Bound, "bin"))
	}
	return a.Defaults.DescribeBound(in, proof)
}

func (a answers) Terms(in *instances.Instance) variant.Terms {
	t := a.Defaults.Terms(in)
	t.Goal = func(capacity string) string {
		return "bins of " + capacity + ", so that the worst scenario uses as few as possible."
	}
	t.Packed, t.Counted, t.FreeIn = "with", " in the worst scenario", " in the fullest scenario"
	t.Relaxed, t.Overfull = variant.SetLP, true
	t.Formulas, t.LeafTerms = []string{reasons.Scenario}, rentOf
	t.Reduce = func(number, bins int64) variant.Reduction {
		isIn := func(item instances.Item) bool { return slices.Contains(item.Scenarios, int(number)) }
		return variant.Reduction{
			Plain: variant.PlainOf(in, isIn), Label: fmt.Sprint("scenario ", number, " alone"),
			Text: fmt.Sprintf("Look only at the items of scenario %d. The bins that it uses are a plain packing "+
				"of those, so it is enough to show that they need %s.", number, prose.Count(bins, "bin")),
		}
	}
	return t
}

func rentOf(rents []int64, target, _ int64) variant.LeafTerms {
	rent, charging := variant.LeafTerms{TargetIsBins: true}, 0
	for _, own := range rents {
		rent.Bin += own
		charging += int(min(1, own))
	}
	rent.Rule = fmt.Sprintf("A bin pays a rent to each scenario that it is used in; %s %s %d in all.",
		prose.Count(charging, "scenario"), prose.Verb(charging, "charges", "charge"), rent.Bin)
	rent.Most = fmt.Sprintf("%s in each scenario can pay only %s",
		prose.Count(target, "bin"), variant.Times(target, rent.Bin))
	return rent
}
