package balance

import (
	"fmt"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/problem/balance/makespan"
	"github.com/binstep/binstep/solve/internal/problem/binpacking"
	"github.com/binstep/binstep/solve/internal/problem/variant"
)

type words struct{ variant.PlainWords }

func (w words) DescribeBound(in *instances.Instance, proof scoreboard.Proof) string {
	load, bins := in.Written(proof.Bound), prose.Count(in.Bins, "bin")
	switch {
	case proof.Kind == reasons.Share:
		return fmt.Sprintf("Even if %s shared the total weight as evenly as can be, one would hold %s.", bins, load)
	case proof.Kind == reasons.Crowd && proof.Step == 0:
		return fmt.Sprintf("The heaviest item alone weighs %s.", load)
	case proof.Kind == reasons.Crowd:
		return fmt.Sprintf("Some bin holds %d of the %d heaviest items, and any %[1]d of those weigh at least %[3]s.",
			proof.Step+1, proof.Step*in.Bins+1, load)
	case proof.Kind == reasons.TooSmall:
		return fmt.Sprintf("The items do not fit %s of %s. %s", bins, in.Written(proof.Threshold),
			binpacking.Variant.DescribeBound(in, proof.Inner.Proof))
	}
	return w.PlainWords.DescribeBound(in, proof)
}

func (w words) Terms(in *instances.Instance) variant.Terms {
	t, bins := w.PlainWords.Terms(in), prose.Count(in.Bins, "bin")
	t.Goal = func(share string) string {
		return bins + ", with the fullest as light as possible. An even share of the weight is " + share + "."
	}
	t.Objective = func(load int64) string { return "load " + in.Size(load).String() }
	t.Packed, t.Counted = "with", " in the fullest bin"
	t.Holding = func(load, _ int64) string { return "a load of " + in.Size(load).String() }
	t.Gauge = func(load, _ int64) string { return "load " + in.Size(load).String() }
	t.Retold = retold
	t.Formulas = []string{reasons.Share, reasons.Crowd}
	t.QuickProofs = func(p *pack.Problem, step int64) []scoreboard.Proof {
		return []scoreboard.Proof{makespan.ShareBound(p), makespan.CrowdBoundAt(p, 0), makespan.CrowdBoundAt(p, step)}
	}
	t.LeafTerms = nil
	t.Reduce = func(tooSmall, needed int64) variant.Reduction {
		plain := variant.PlainOf(in, func(item instances.Item) bool { return item.Weight > 0 })
		plain.Capacity = tooSmall
		return variant.Reduction{
			Plain: plain, Label: "in bins of " + in.Size(tooSmall).String(),
			Text: fmt.Sprintf("No load lies between %s and the bound, so a better packing would fit %s of %[1]s. "+
				"It is enough to show that at that capacity, the items need %[3]d.", in.Size(tooSmall), bins, needed),
		}
	}
	return t
}

var retold = map[string]variant.Retelling{
	"auto": {
		Plan: variant.AutoPlan,
		Code: `bound by share and by crowd | start bound
pack by LPT
rebalance pairs of bins
try multifit
search on the capacity
stop when the bounds meet | finish`,
	},
	"branch-and-price": {
		Plan: "The search picks a capacity between the bound and the best packing, and branch-and-price " +
			"finds whether the items fit. Either answer narrows the gap.",
		Code: SearchCode,
	},
}

// SearchCode is the pseudocode of the search on the capacity.
const SearchCode = `pack by LPT; bound | start bound:share bound:crowd
while bound < best:
  pick a capacity between them
  do the items fit at that? | note
  if so: keep the packing | fix incumbent
  if not: raise the bound past it | bound
the best packing is optimal | finish`
