package rules

import (
	"math"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
)

// Covering is the rules of skiving: each bin is filled to at least the capacity, and items may be left out.
// The solvers minimise, so a packing's cost is the number of bins by which it falls short of a ceiling.
type Covering struct {
	pack.Whole
	// byWeight is the number of bins that the total weight could fill.
	byWeight int64
}

// CoveringOf returns the rules of an instance of skiving.
func CoveringOf(in *instances.Instance) Covering {
	var useful arith.Wide // An item's weight beyond the capacity helps to fill no other bin.
	for _, item := range in.Items {
		useful = useful.Add(arith.Product(min(item.Weight, in.Capacity), item.Count))
	}
	return Covering{byWeight: useful.Div(in.Capacity)}
}

func prepareCovering(in *instances.Instance) (*pack.Problem, *pack.Origin) {
	return pack.Under(CoveringOf(in), in)
}

// Cost is the number of bins by which the packing falls short of the ceiling.
func (c Covering) Cost(_ *pack.Problem, packing pack.Packing) int64 {
	return c.Objective(packing.Bins())
}

// Objective is the number of filled bins. The ceiling is one bin more than the weight could fill,
// so that even the bound by weight improves on the cost 0 from which every search starts.
func (c Covering) Objective(cost int64) int64 { return arith.AddCapped(c.byWeight, 1) - cost }

// LeavesItems is true, since the items that fill no further bin are left over.
func (Covering) LeavesItems() bool { return true }

// Most only keeps a load from overflowing, since a bin may be filled past its capacity by any amount.
func (Covering) Most(*pack.Problem, int) int64 { return math.MaxInt64 / 4 }

// Fits requires a load of at least the capacity.
func (c Covering) Fits(p *pack.Problem, pattern pack.Pattern) bool {
	load := c.Load(p, pattern.Items).Capped()
	return load >= p.Capacity && load <= c.Most(p, 0)
}

// ByWeight is the total weight over the capacity, rounded down.
func (c Covering) ByWeight(*pack.Problem) (int64, string) { return c.byWeight, reasons.Weight }
