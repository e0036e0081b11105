package skiving

import (
	"fmt"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/problem/binpacking"
	"github.com/binstep/binstep/solve/internal/problem/variant"
)

type words struct{ variant.PlainWords }

func (words) DescribeBound(in *instances.Instance, proof scoreboard.Proof) string {
	most := rules.CoveringOf(in).Objective(proof.Bound)
	bins, oneMore := prose.Count(most, "bin"), prose.Count(most+1, "bin")
	switch proof.Kind {
	case reasons.Fewest:
		return fmt.Sprintf("A bin takes at least %s, unless one fills it alone, so they fill no more than %s.",
			prose.Count(proof.Step, "item"), bins)
	case reasons.CoverLP:
		return fmt.Sprintf("Even fractional patterns fill fewer than %s, by the LP's integer duals.", oneMore)
	case reasons.CoverSearch:
		return fmt.Sprintf("An exhaustive search finds no way to fill %s.", oneMore)
	case reasons.NoPerfectPacking:
		return fmt.Sprintf("After %s, what is left has no perfect packing, so %s cannot be filled.",
			prose.Count(len(proof.Triplets), "forced triplet"), oneMore)
	case reasons.Unfilled:
		return fmt.Sprintf("The items weigh exactly %s, so to fill those they would have to fit them. %s",
			oneMore, binpacking.Variant.DescribeBound(in, proof.Inner.Proof))
	}
	return fmt.Sprintf("The total weight alone fills no more than %s.", bins)
}

func (w words) Terms(in *instances.Instance) variant.Terms {
	t := w.PlainWords.Terms(in)
	t.Must, t.Counted, t.Covers = "are to fill", " filled", true
	t.Goal = func(capacity string) string {
		return "as many bins as possible to at least " + capacity + ". Some items may be left over."
	}
	t.Holding = func(load, capacity int64) string {
		if load == capacity {
			return "no excess"
		}
		return "an excess of " + in.Size(load-capacity).String()
	}
	t.Gauge = func(load, capacity int64) string {
		if load == capacity {
			return "exact"
		}
		return in.Size(load-capacity).String() + " over"
	}
	t.Retold = retold
	t.Formulas = []string{reasons.Weight, reasons.Fewest, reasons.NoPerfectPacking}
	t.QuickProofs = func(p *pack.Problem, _ int64) []scoreboard.Proof {
		return []scoreboard.Proof{bound.ByWeight(p), byCount(p)}
	}
	t.LeafTerms = func(binPrices []int64, target, _ int64) variant.LeafTerms {
		return variant.LeafTerms{
			Rule: fmt.Sprintf("The bin price is %d.", binPrices[0]),
			Most: fmt.Sprintf("to fill %s takes %s", prose.Count(target, "bin"), variant.Times(target, binPrices[0])),
			Bin:  binPrices[0], TargetIsBins: true,
		}
	}
	t.Reduce = func(_, bins int64) variant.Reduction {
		return variant.Reduction{
			Plain: variant.PlainOf(in, func(instances.Item) bool { return true }), Label: "as bin packing",
			Text: "The items weigh a whole number of bins. To fill so many, each would have to be exactly full. " +
				"So it is enough to show that to hold the items takes " + prose.Count(bins, "bin") + ".",
		}
	}
	return t
}

var retold = map[string]variant.Retelling{
	"auto": {
		Plan: variant.AutoPlan,
		Code: `bound by weight and by count | start bound
try the triplet method
fill bins by least excess
share the time among the searches
stop when the bounds meet | finish`,
	},
	"branch-and-price": {
		Plan: "Branch-and-price solves an LP over the patterns that fill a bin, adding those whose items' " +
			"prices total less than the bin price. Then it rounds, and branches on pairs of items.",
		Code: `fill by least excess; bound | start bound
while a pattern improves the LP:
  add it; solve the LP | note:cover-column
bound = LP value, rounded down | bound:cover-lp note:cover-lp
while bound > best:
  try to fill that many bins | note
  dive: round the LP's patterns | fix incumbent
  branch: two items together | branch:together
    or apart | branch
  prune where the LP has too few | prune backtrack
  if none is found: bound − 1 | bound:cover-search
the best packing is optimal | finish`,
	},
}
