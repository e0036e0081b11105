package variant

import (
	"fmt"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

// DescribeBound words the proofs that any problem can have, as bounds on a number of bins.
func (Defaults) DescribeBound(in *instances.Instance, proof scoreboard.Proof) string {
	switch cost := in.Cost(proof.Bound); proof.Kind {
	case "":
		return "No packing is worth less than 0."
	case reasons.Backend:
		return fmt.Sprintf("The bound %s rests on the word of an outside solver, in floating point; "+
			"the packing was rechecked.", cost)
	case reasons.Model:
		return fmt.Sprintf("The model's LP, with its duals rounded to integers and priced exactly, "+
			"shows the bound %s.", cost)
	case reasons.Search:
		return fmt.Sprintf("An exhaustive search finds no packing of fewer than %s.", prose.Count(proof.Bound, "bin"))
	}
	return ""
}

// DescribeInfeasible blames the stock.
func (Defaults) DescribeInfeasible(_ *instances.Instance, proof scoreboard.Proof) string {
	if proof.Kind == reasons.Backend {
		return "Too little stock, on the word of an outside solver."
	}
	return "Too little stock: no way of cutting the bins yields every item."
}
