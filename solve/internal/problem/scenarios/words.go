package scenarios

import (
	"fmt"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/problem/variant"
)

type words struct{ variant.PlainWords }

func (w words) DescribeBound(in *instances.Instance, proof scoreboard.Proof) string {
	if proof.Kind == reasons.Scenario {
		return fmt.Sprintf("Scenario %d alone needs %s.", proof.Step, prose.Count(proof.Bound, "bin"))
	}
	return w.PlainWords.DescribeBound(in, proof)
}

func (w words) Terms(in *instances.Instance) variant.Terms {
	t := w.PlainWords.Terms(in)
	t.Goal = func(capacity string) string {
		return "bins of " + capacity + ", so that the worst scenario uses as few as possible."
	}
	t.Packed, t.Counted, t.FreeIn = "with", " in the worst scenario", " in the fullest scenario"
	t.Relaxed, t.Overfull = variant.DescribeSetLP, true
	t.Formulas, t.LeafTerms = []string{reasons.Scenario}, leafTerms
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

func leafTerms(binPrices []int64, target, _ int64) variant.LeafTerms {
	leaf, priced := variant.LeafTerms{TargetIsBins: true}, 0
	for _, own := range binPrices {
		leaf.Bin += own
		priced += int(min(1, own))
	}
	leaf.Rule = fmt.Sprintf("Each scenario that uses a bin adds to its bin price; %s %s %d in all.",
		prose.Count(priced, "scenario"), prose.Verb(priced, "adds", "add"), leaf.Bin)
	leaf.Most = fmt.Sprintf("the prices of %s in each scenario total only %s",
		prose.Count(target, "bin"), variant.Times(target, leaf.Bin))
	return leaf
}
