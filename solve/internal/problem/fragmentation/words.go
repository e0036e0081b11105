package fragmentation

import (
	"fmt"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/problem/variant"
)

type words struct{ variant.PlainWords }

func (w words) DescribeBound(in *instances.Instance, proof scoreboard.Proof) string {
	f, cuts := rules.FragmentsOf(in), prose.Count(proof.Bound, "fragmentation")
	switch {
	case proof.Kind == reasons.Chains && f.CountsBins:
		return fmt.Sprintf("By the total weight, or since each cut saves at most one of the bins that "+
			"whole items need, it takes %s.", prose.Count(proof.Bound, "bin"))
	case proof.Kind == reasons.Chains:
		return fmt.Sprintf("By the items' lengths, and since each cut saves at most one bin, %s need at least %s.",
			prose.Count(f.Limit, "bin"), cuts)
	case proof.Kind == reasons.Search && !f.CountsBins:
		return fmt.Sprintf("An exhaustive search finds no packing of fewer than %s.", cuts)
	}
	return w.PlainWords.DescribeBound(in, proof)
}

func (words) DescribeInfeasible(in *instances.Instance, _ scoreboard.Proof) string {
	f := rules.FragmentsOf(in)
	if f.CountsBins {
		return "The items that are longer than a bin need more than " + prose.Count(f.Limit, "fragmentation") + "."
	}
	return "The items weigh more than " + prose.Count(f.Limit, "bin") + " can hold."
}

func (w words) Terms(in *instances.Instance) variant.Terms {
	t, f := w.PlainWords.Terms(in), rules.FragmentsOf(in)
	t.Relaxed, t.Packed = variant.DescribeSetLP, "with"
	t.Formulas = []string{reasons.Chains}
	t.LeafTerms = func(binPrices []int64, target, paired int64) variant.LeafTerms {
		return leafTerms(f, binPrices, target, paired)
	}
	t.Reduce = func(_, bins int64) variant.Reduction {
		isWhole := func(item instances.Item) bool { return item.Weight <= in.Capacity }
		return variant.Reduction{
			Plain: variant.PlainOf(in, isWhole), Label: "the items uncut",
			Text: "Giving each item that is cut a bin of its own leaves a packing with no cuts. So bins and cuts " +
				"together are at least what whole items need, and it is enough to show that this is " +
				prose.Count(bins, "bin") + ".",
		}
	}
	t.Container = func(cuts int) (noun, extent string) {
		if cuts > 0 {
			return "chain", ", cut across " + prose.Count(cuts+1, "bin")
		}
		return "bin", ""
	}
	if f.CountsBins {
		fewestBins, limit := t.Goal, prose.Count(f.Limit, "cut")
		t.Goal = func(capacity string) string { return fewestBins(capacity) + " Up to " + limit + " may be made." }
		t.Infeasible = "The items that are longer than a bin need more than " + limit + "."
		return t
	}
	limit := prose.Count(f.Limit, "bin")
	t.Goal = func(capacity string) string { return limit + " of " + capacity + ", with as few cuts as possible." }
	t.Objective = func(value int64) string { return prose.Count(value, "fragmentation") }
	t.LPValue = func(value float64) string { return prose.Real(value) + " fragmentations" }
	t.Infeasible = w.DescribeInfeasible(in, scoreboard.Proof{})
	return t
}

func leafTerms(f rules.Fragments, binPrices []int64, target, paired int64) variant.LeafTerms {
	bins, cuts := f.Roles(target, f.Limit)
	bins -= paired
	leaf := variant.LeafTerms{Bin: binPrices[0] + binPrices[1]}
	leaf.Rule = fmt.Sprintf("Bins linked by cuts count as one, whose bin price is %d for each bin "+
		"and %d for each cut.", binPrices[0], binPrices[1])
	most := variant.Times(bins, binPrices[0])
	leaf.Most = fmt.Sprintf("the prices of %s and %s total only %s",
		prose.Count(bins, "bin"), prose.Count(cuts, "cut"), most.Add(most, variant.Times(cuts, binPrices[1])))
	if binPrices[0] < 0 {
		leaf.Most = "the prices of the fewest bins that hold them, with " + prose.Count(cuts, "cut") + ", total less"
	}
	return leaf
}
