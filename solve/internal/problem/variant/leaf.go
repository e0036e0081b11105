package variant

import (
	"fmt"
	"math/big"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/prose"
)

// LeafTerms is what the rents of a certificate's leaf mean.
type LeafTerms struct {
	// Rule is a sentence on what a bin pays.
	Rule string
	// Most ends the sentence "The items are worth so much, but …", for a packing within the target.
	Most string
	// Bin is about what a bin of the largest capacity pays. TargetIsBins says that the target counts such bins.
	Bin          int64
	TargetIsBins bool
	// ByType says that each rent is that of a bin type, and that there are several.
	ByType bool
}

// Reduction leads from a problem to the plain bin packing that an inner proof is for.
type Reduction struct {
	Plain       *instances.Instance
	Label, Text string
}

// Times writes a product that may pass 64 bits.
func Times(a, b int64) *big.Int { return new(big.Int).Mul(big.NewInt(a), big.NewInt(b)) }

// PlainOf returns the items of an instance that are wanted, as plain bin packing.
func PlainOf(in *instances.Instance, wanted func(instances.Item) bool) *instances.Instance {
	plain := &instances.Instance{Capacity: in.Capacity, Kerf: in.Kerf, Trim: in.Trim, Decimals: in.Decimals}
	for _, item := range in.Items {
		if wanted(item) {
			plain.Items = append(plain.Items, instances.Item{Weight: item.Weight, Count: item.Count})
		}
	}
	return plain
}

func plainLeafTerms(rents []int64, target, _ int64) LeafTerms {
	return LeafTerms{
		Rule: fmt.Sprintf("Each bin pays a rent of %d.", rents[0]),
		Most: fmt.Sprintf("%s can pay only %s", prose.Count(target, "bin"), Times(target, rents[0])),
		Bin:  rents[0], TargetIsBins: true,
	}
}
