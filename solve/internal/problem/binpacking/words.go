package binpacking

import (
	"fmt"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/problem/variant"
)

type words struct{ variant.PlainWords }

func (w words) DescribeBound(in *instances.Instance, proof scoreboard.Proof) string {
	bins, fewer := prose.Count(proof.Bound, "bin"), proof.Bound-1
	switch proof.Kind {
	case reasons.Pieces:
		return fmt.Sprintf("At %s in each, the items need %s.", prose.Count(in.MaxPieces, "piece"), bins)
	case reasons.Facet:
		return fmt.Sprintf("Even fractions of the patterns on the facet that the demands cross "+
			"need more than %d bins.", fewer)
	case reasons.L1:
		return fmt.Sprintf("The total weight alone needs %s.", bins)
	case reasons.L2:
		if proof.Threshold == 0 {
			return fmt.Sprintf("The items over half the capacity need %s, one each.", bins)
		}
		return fmt.Sprintf("Items of %s or more cannot use the room beside the heaviest ones, "+
			"so they need %s (bound L2).", in.Size(proof.Threshold), bins)
	case reasons.L3:
		return fmt.Sprintf("The dominant bins, and the bound L2 on what they leave, come to %s (bound L3).", bins)
	case reasons.DFF:
		return fmt.Sprintf("With each weight rounded by the dual feasible function of step %d, the items need %s.",
			proof.Step, bins)
	case reasons.LP:
		return fmt.Sprintf("Even fractional patterns need %s bins, by the LP's integer duals, so whole ones need %d.",
			prose.AtLeast(proof.LP, fewer), proof.Bound)
	case reasons.Grid:
		return fmt.Sprintf("With the weights priced on a grid, even fractional patterns need %s bins, "+
			"so whole ones need %d.", prose.AtLeast(proof.LP, fewer), proof.Bound)
	case reasons.NoPerfectPacking:
		return fmt.Sprintf("After %s, what is left has no perfect packing, so the items do not fit %s.",
			prose.Count(len(proof.Triplets), "forced triplet"), prose.Count(fewer, "bin"))
	}
	return w.PlainWords.DescribeBound(in, proof)
}

func describeLP(_ *instances.Instance, value float64) string {
	return "The LP over proper patterns, which hold no more copies than are demanded, has the value " +
		prose.Precise(value) + "."
}
