package solve

import (
	"fmt"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/arith"
	"github.com/binstep/binstep/solve/internal/prose"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/internal/scoreboard"
)

// describeProof says in one sentence what a bound rests on.
func describeProof(in *instances.Instance, proof scoreboard.Proof) string {
	bins := prose.Count(proof.Bound, "bin")
	switch cost := in.Cost(proof.Bound); proof.Kind {
	case reasons.Backend:
		return fmt.Sprintf("The bound %s rests on the word of an outside solver, in floating point; the packing was rechecked.", cost)
	case reasons.Scenario:
		return fmt.Sprintf("Scenario %d alone needs %s.", proof.Step, bins)
	case "":
		return "No packing is worth less than 0."
	case reasons.Chains:
		if in.MaxBins != nil {
			return fmt.Sprintf("By the items' lengths, and since each cut saves at most one bin, %s need at least %s.", prose.Count(*in.MaxBins, "bin"), prose.Count(proof.Bound, "fragmentation"))
		}
		return fmt.Sprintf("By the total weight, or since each cut saves at most one of the bins that whole items need, it takes %s.", bins)
	case reasons.Search:
		if in.MaxBins != nil {
			bins = prose.Count(proof.Bound, "fragmentation")
		}
		if in.Kind() != instances.VariableSize {
			return fmt.Sprintf("An exhaustive search finds no packing of fewer than %s.", bins)
		}
	case reasons.Model:
		return fmt.Sprintf("The model's LP, with its duals rounded to integers and priced exactly, shows the bound %s.", cost)
	}
	if in.Kind() == instances.VariableSize {
		return describeCost(in, proof)
	}
	switch proof.Kind {
	case reasons.Pieces:
		return fmt.Sprintf("At %s in each, the items need %s.", prose.Count(in.MaxPieces, "piece"), bins)
	case reasons.Facet:
		return fmt.Sprintf("Even fractions of the patterns on the facet that the demands cross need more than %d bins.", proof.Bound-1)
	case reasons.L1:
		return fmt.Sprintf("The total weight alone needs %s.", bins)
	case reasons.L2:
		if proof.Threshold == 0 {
			return fmt.Sprintf("The items over half the capacity need %s, one each.", bins)
		}
		return fmt.Sprintf("Items of %s or more cannot use the room beside the heaviest ones, so they need %s (bound L2).", in.Size(proof.Threshold), bins)
	case reasons.L3:
		return fmt.Sprintf("The dominant bins, and the bound L2 on what they leave, come to %s (bound L3).", bins)
	case reasons.DFF:
		return fmt.Sprintf("With each weight rounded by the dual feasible function of step %d, the items need %s.", proof.Step, bins)
	case reasons.LP:
		return fmt.Sprintf("Even fractional patterns need %s bins, by the LP's integer duals, so whole ones need %d.", prose.AtLeast(proof.LP, proof.Bound-1), proof.Bound)
	case reasons.NoPerfectPacking:
		return fmt.Sprintf("After %s, what is left has no perfect packing, so %s will not do.",
			prose.Count(len(proof.Triplets), "forced triplet"), prose.Count(proof.Bound-1, "bin"))
	}
	return ""
}

func describeCost(in *instances.Instance, proof scoreboard.Proof) string {
	switch cost := in.Cost(proof.Bound); proof.Kind {
	case reasons.Mix:
		return fmt.Sprintf("The cheapest bins in stock that are long enough in total, for the items of %s or more, cost %s.", in.Size(proof.Threshold-in.Kerf), cost)
	case reasons.LP:
		return fmt.Sprintf("By the LP's integer duals, no bins that cost less than %s can hold the items.", cost)
	default:
		return fmt.Sprintf("An exhaustive search finds no packing that costs less than %s.", cost)
	}
}

// describeInfeasible says why the stock is too little.
func describeInfeasible(in *instances.Instance, proof scoreboard.Proof) string {
	switch {
	case in.MaxBins != nil:
		return fmt.Sprintf("The items weigh more than %s can hold.", prose.Count(*in.MaxBins, "bin"))
	case in.MaxFragmentations != nil:
		return fmt.Sprintf("The items that are longer than a bin need more than %s.", prose.Count(*in.MaxFragmentations, "fragmentation"))
	case proof.Kind == reasons.Backend:
		return "Too little stock, on the word of an outside solver."
	case proof.Kind != reasons.Mix:
		return "Too little stock: no way of cutting the bins yields every item."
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
	u, kerfs := prose.Units{Instance: in}, ""
	if in.Kerf > 0 {
		kerfs = " with their kerfs"
	}
	return fmt.Sprintf("Too little stock: the items of %s or more come to %s%s, and the bins that can take them hold only %s.",
		in.Size(proof.Threshold-in.Kerf), u.Total(needed.Big()), kerfs, u.Total(stocked.Big()))
}

// jsonProof is the "proof" of docs/formats.md. Sizes in it include one kerf.
type jsonProof struct {
	Kind      string                 `json:"kind,omitempty"`
	Bound     instances.Decimal      `json:"bound"`
	Threshold *instances.Decimal     `json:"threshold,omitempty"`
	Triplets  [][3]instances.Decimal `json:"triplets,omitempty"`
	Step      int64                  `json:"step,omitempty"`
	Duals     []jsonDual             `json:"duals,omitempty"`
}

type jsonDual struct {
	Weight instances.Decimal `json:"weight"`
	Value  int64             `json:"value"`
}

func newJSONProof(in *instances.Instance, weights []int64, proof scoreboard.Proof) jsonProof {
	wire := jsonProof{Kind: proof.Kind, Bound: in.Cost(proof.Bound % scoreboard.NoPacking), Step: proof.Step}
	for kind, value := range proof.Duals {
		if value > 0 {
			wire.Duals = append(wire.Duals, jsonDual{in.Size(weights[kind]), value})
		}
	}
	if proof.Kind == reasons.L2 || proof.Kind == reasons.DFF || proof.Kind == reasons.Mix {
		threshold := in.Size(proof.Threshold)
		wire.Threshold = &threshold
	}
	for _, t := range proof.Triplets {
		wire.Triplets = append(wire.Triplets, [3]instances.Decimal{in.Size(t[0]), in.Size(t[1]), in.Size(t[2])})
	}
	return wire
}
