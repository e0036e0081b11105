package rules

import (
	"fmt"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// Fragments is the rules for items that may be cut. A pattern is a chain of Type + 1 bins, with Type cuts.
type Fragments struct {
	pack.Whole
	// CountsBins makes bins the objective and Limit the most cuts; otherwise it is the other way round.
	CountsBins bool
	Limit      int64
}

// FragmentsOf returns the rules of an instance of fragmentation.
func FragmentsOf(in *instances.Instance) Fragments {
	if in.MaxBins != nil {
		return Fragments{Limit: *in.MaxBins}
	}
	return Fragments{CountsBins: true, Limit: *in.MaxFragmentations}
}

func prepareFragments(in *instances.Instance) (*pack.Problem, *pack.Origin) {
	return pack.Under(FragmentsOf(in), in)
}

// Roles returns, of so many bins and cuts, first the one that is minimised and then the one that is limited.
func (f Fragments) Roles(bins, cuts int64) (cost, limited int64) {
	if f.CountsBins {
		return bins, cuts
	}
	return cuts, bins
}

func (f Fragments) spent(chains pack.Packing) (cost, limited int64) {
	var cuts int64
	for _, chain := range chains {
		cuts = arith.AddCapped(cuts, arith.Product(chain.Count, int64(chain.Type)).Capped())
	}
	return f.Roles(arith.AddCapped(cuts, chains.Bins()), cuts)
}

// Cost is the number of bins or of cuts, whichever is minimised.
func (f Fragments) Cost(_ *pack.Problem, chains pack.Packing) int64 {
	cost, _ := f.spent(chains)
	return cost
}

// HasType allows any chain that the items could fill.
func (Fragments) HasType(p *pack.Problem, cuts int) bool {
	return cuts >= 0 && int64(cuts) < min(p.Total().CeilDiv(p.Capacity), 1<<62/p.Capacity)
}

// Room is the capacity of all the chain's bins.
func (Fragments) Room(p *pack.Problem, cuts int) int64 { return p.Capacity * int64(cuts+1) }

// Fits requires that the items fit the chain and reach into its last bin.
func (f Fragments) Fits(p *pack.Problem, chain pack.Pattern) bool {
	return f.Load(p, chain.Items).CeilDiv(p.Capacity) == int64(chain.Type)+1
}

// CheckLimits fails if the chains use too many cuts, or too many bins.
func (f Fragments) CheckLimits(_ *pack.Problem, chains pack.Packing) error {
	if _, limited := f.spent(chains); limited > f.Limit {
		return fmt.Errorf("%d is over the limit %d", limited, f.Limit)
	}
	return nil
}

// Spend lowers the limit by the cuts, or the bins, of some chains.
func (f Fragments) Spend(in *instances.Instance, cuts int, chains int64) {
	if f.CountsBins {
		in.MaxFragmentations = new(*in.MaxFragmentations - chains*int64(cuts))
	} else {
		in.MaxBins = new(*in.MaxBins - chains*int64(cuts+1))
	}
}
