package varsize

import (
	"fmt"
	"math"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/problem/variant"
)

type words struct{ variant.PlainWords }

func (w words) DescribeBound(in *instances.Instance, proof scoreboard.Proof) string {
	switch cost := in.Cost(proof.Bound); proof.Kind {
	case reasons.BinCounts:
		return fmt.Sprintf("The cheapest bins in stock that are long enough in total, "+
			"for the items of %s or more, cost %s.", in.Size(proof.Threshold-in.Kerf), cost)
	case reasons.LP:
		return fmt.Sprintf("By the LP's integer duals, no bins that cost less than %s can hold the items.", cost)
	case reasons.Search:
		return fmt.Sprintf("An exhaustive search finds no packing that costs less than %s.", cost)
	}
	return w.PlainWords.DescribeBound(in, proof)
}

func (w words) DescribeInfeasible(in *instances.Instance, proof scoreboard.Proof) string {
	if proof.Kind != reasons.BinCounts {
		return w.PlainWords.DescribeInfeasible(in, proof)
	}
	var needed, stocked arith.Wide
	for _, item := range in.Items {
		if item.Weight+in.Kerf >= proof.Threshold {
			needed = needed.Add(arith.Product(item.Weight+in.Kerf, item.Count))
		}
	}
	for _, binType := range in.BinTypes {
		if in.Room(binType.Capacity) >= proof.Threshold {
			stocked = stocked.Add(arith.Product(in.Room(binType.Capacity), binType.Available))
		}
	}
	units := prose.Units{Instance: in}
	total := units.Total(needed.Big())
	if in.Kerf > 0 {
		total += " with their kerfs"
	}
	return fmt.Sprintf("Too little stock: the items of %s or more come to %s, and the bins that can take them "+
		"hold only %s.", in.Size(proof.Threshold-in.Kerf), total, units.Total(stocked.Big()))
}

func describeLP(in *instances.Instance, value float64) string {
	return "The LP over proper patterns has the value " + prose.Precise(value/math.Pow10(in.CostDecimals)) +
		"; the bound is the cost of the cheapest whole bins that its dual values allow."
}

func (w words) Terms(in *instances.Instance) variant.Terms {
	t := w.PlainWords.Terms(in)
	t.Goal = func(string) string {
		return "bins of " + prose.Count(len(in.BinTypes), "type") + ", at the least cost."
	}
	t.Objective = func(value int64) string { return "cost " + in.Cost(value).String() }
	t.LPValue = func(value float64) string { return "cost " + prose.Real(value/math.Pow10(in.CostDecimals)) }
	t.Packed = "with"
	t.Formulas = []string{reasons.BinCounts, reasons.LP, reasons.Facet}
	t.LeafTerms = func(binPrices []int64, target, _ int64) variant.LeafTerms { return leafTerms(in, binPrices, target) }
	t.LeastSlack = "%s opens bin %d. A short search has filled it, " +
		"and it has the cheapest type left that holds its set."
	return t
}

func leafTerms(in *instances.Instance, binPrices []int64, target int64) variant.LeafTerms {
	leaf := variant.LeafTerms{Rule: "Each type of bin has its own bin price.", Bin: slices.Max(binPrices), ByType: true}
	leaf.Most = "the prices of the bins in stock total less, within this case's rules"
	if target < scoreboard.PastLimit {
		leaf.Most = fmt.Sprintf("the prices of any bins that cost %s or less total less, "+
			"within the stock and this case's rules", in.Cost(target))
	}
	return leaf
}
