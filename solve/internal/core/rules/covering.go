package rules

import (
	"math"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// Covering is the rules of skiving: each bin is filled to at least the capacity, and items may be left out.
// The solvers minimise, so a packing's cost is the number of bins by which it falls short of a ceiling.
type Covering struct {
	pack.Whole
	// Ceiling is one bin more than the weight can fill, so that even the bound by weight is a gain.
	Ceiling int64
}

// CoveringOf returns the rules of an instance of skiving.
func CoveringOf(in *instances.Instance) Covering {
	var useful arith.Wide
	for _, item := range in.Items {
		useful = useful.Add(arith.Product(min(item.Weight, in.Capacity), item.Count))
	}
	bins, _ := useful.DivMod(in.Capacity)
	return Covering{Ceiling: arith.AddCapped(bins, 1)}
}

func prepareCovering(in *instances.Instance) (*pack.Problem, *pack.Origin) {
	p, origin := pack.From(in)
	p.Rules = CoveringOf(in)
	return p, origin
}

// Cost is the shortfall.
func (c Covering) Cost(_ *pack.Problem, packing pack.Packing) int64 {
	return c.Ceiling - packing.Bins()
}

// Objective is the bins that are filled.
func (c Covering) Objective(cost int64) int64 { return c.Ceiling - cost }

// LeavesItems says yes.
func (Covering) LeavesItems() bool { return true }

// Most only keeps a load from overflowing.
func (Covering) Most(*pack.Problem, int) int64 { return math.MaxInt64 / 4 }

// Fits asks for at least the capacity.
func (c Covering) Fits(p *pack.Problem, pattern pack.Pattern) bool {
	load := c.Load(p, pattern.Items).Capped()
	return load >= p.Capacity && load <= c.Most(p, 0)
}
