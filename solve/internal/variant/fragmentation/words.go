package fragmentation

import (
	"fmt"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/prose"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/internal/scoreboard"
	"github.com/binstep/binstep/solve/internal/variant"
	"github.com/binstep/binstep/solve/internal/variant/rules"
)

func (a answers) DescribeBound(in *instances.Instance, proof scoreboard.Proof) string {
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
	return a.Defaults.DescribeBound(in, proof)
}

func (answers) DescribeInfeasible(in *instances.Instance, _ scoreboard.Proof) string {
	f := rules.FragmentsOf(in)
	if f.CountsBins {
		return "The items that are longer than a bin need more than " + prose.Count(f.Limit, "fragmentation") + "."
	}
	return "The items weigh more than " + prose.Count(f.Limit, "bin") + " can hold."
}

func (a answers) Terms(in *instances.Instance) variant.Terms {
	t, f := a.Defaults.Terms(in), rules.FragmentsOf(in)
	t.Relaxed, t.Packed = variant.SetLP, "with"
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
	t.Worth = func(value int64) string { return prose.Count(value, "fragmentation") }
	t.Amount = func(value float64) string { return prose.Real(value) + " fragmentations" }
	t.Infeasible = a.DescribeInfeasible(in, scoreboard.Proof{})
	return t
}
