package variant

import (
	"fmt"
	"math/big"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

// Words is the English that depends on the problem.
type Words interface {
	// DescribeBound says in a sentence what a bound rests on, and DescribeInfeasible why there is no packing.
	DescribeBound(in *instances.Instance, proof scoreboard.Proof) string
	DescribeInfeasible(in *instances.Instance, proof scoreboard.Proof) string
	Terms(in *instances.Instance) Terms
}

// Terms are the phrases that package narrate puts into its explanations of steps and certificates.
type Terms struct {
	// Must and Goal complete the sentence "12 items [must go into] [as few bins of 100 as possible.]"
	Must string
	Goal func(capacity string) string
	// Holding, if set, describes the load of a bin that may exceed the capacity, in place of its free room.
	// Gauge is then set too, and is the short form for a picture's caption.
	Holding, Gauge func(load, capacity int64) string
	// Covers says that bins are to be filled to at least the capacity, and that items may be left over.
	Covers bool
	// Retold has the methods that work differently on this problem, by name.
	Retold map[string]Retelling
	// Objective writes an objective value, as in "3 bins", and LPValue the value of an LP, as in "2.5 bins".
	Objective func(value int64) string
	LPValue   func(value float64) string
	// Relaxed gives the paragraphs on a solved LP that uses so many columns.
	Relaxed func(columns int64, amount string) []string
	// Container names what a pattern of a type fills, and gives a clause on how many bins that spans.
	Container func(binType int) (noun, extent string)
	// Infeasible says why no packing exists.
	Infeasible string
	// Packed and Counted stand before and after a packing's objective value: "[with] 3 bins[ in the worst scenario]".
	// FreeIn follows a bin's free room.
	Packed, Counted, FreeIn string
	// Overfull says that a bin's items may together outweigh it, so that they cannot be drawn to scale.
	Overfull bool
	// LeastSlack is the format for an item that opens a bin of minimum bin slack, and the bin's number.
	LeastSlack string
	// Formulas lists the kinds of proof that the checker recomputes. For any other kind, it tries the first of these.
	Formulas []string
	// QuickProofs, if set, gives the bounds that the checker tries before it reads a proof that has this Step.
	QuickProofs func(p *pack.Problem, step int64) []scoreboard.Proof
	// LeafTerms explains a leaf's bin prices, for a packing within a target of which paired bins are set aside.
	// It is nil for a problem that has no certificate tree of its own.
	LeafTerms func(binPrices []int64, target, paired int64) LeafTerms
	// Reduce, if set, explains an inner proof of so many bins. The parameter is the outer proof's threshold or,
	// if it has none, its step.
	Reduce func(parameter, bins int64) Reduction
}

// Retelling replaces the Plan and the Code of a method's row in the table.
type Retelling struct{ Plan, Code string }

// AutoPlan is the Plan of the method auto, for every problem.
const AutoPlan = "Auto tries the cheapest methods first, and stops when a packing meets a proven bound."

// LeafTerms explains the bin prices in a leaf of a certificate.
type LeafTerms struct {
	// Rule is a sentence that states the price of a bin.
	Rule string
	// Most follows the items' total price and "but". It says what the bins of a packing within the target come to.
	Most string
	// Bin is roughly the price of a bin of the largest capacity. TargetIsBins says that the target counts such bins.
	Bin          int64
	TargetIsBins bool
	// ByType says that there are several bin types, each with its own price.
	ByType bool
}

// Reduction leads from a problem to the plain bin packing that an inner proof is for.
type Reduction struct {
	Plain       *instances.Instance
	Label, Text string
}

// PlainWords is the Words that most problems share, with the number of bins as the objective.
type PlainWords struct{}

// DescribeBound describes the kinds of proof that any problem can have.
func (PlainWords) DescribeBound(in *instances.Instance, proof scoreboard.Proof) string {
	switch cost := in.Cost(proof.Bound); proof.Kind {
	case "":
		return "No packing has an objective value below 0."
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

// DescribeInfeasible says that there is too little stock.
func (PlainWords) DescribeInfeasible(_ *instances.Instance, proof scoreboard.Proof) string {
	if proof.Kind == reasons.Backend {
		return "Too little stock, on the word of an outside solver."
	}
	return "Too little stock: no way of cutting the bins yields every item."
}

// Terms returns those of bin packing.
func (PlainWords) Terms(*instances.Instance) Terms {
	return Terms{
		Must:       "must go into",
		Goal:       func(capacity string) string { return "as few bins of " + capacity + " as possible." },
		Objective:  func(value int64) string { return prose.Count(value, "bin") },
		LPValue:    func(value float64) string { return prose.Real(value) + " bins" },
		Relaxed:    describePatternLP,
		Container:  func(int) (noun, extent string) { return "bin", "" },
		Infeasible: "The bins in stock cannot hold the items, however they are cut.",
		Packed:     "in",
		LeastSlack: "%s is the heaviest item left, so it opens bin %d. " +
			"A short search looks for the set that fills it best.",
		Formulas: []string{
			reasons.L1, reasons.L2, reasons.DFF, reasons.Pieces, reasons.Grid,
			reasons.LP, reasons.Facet, reasons.NoPerfectPacking,
		},
		LeafTerms: plainLeafTerms,
	}
}

func plainLeafTerms(binPrices []int64, target, _ int64) LeafTerms {
	return LeafTerms{
		Rule: fmt.Sprintf("The bin price is %d.", binPrices[0]),
		Most: fmt.Sprintf("the prices of %s total only %s", prose.Count(target, "bin"), Times(target, binPrices[0])),
		Bin:  binPrices[0], TargetIsBins: true,
	}
}

func describePatternLP(patterns int64, amount string) []string {
	return []string{
		"The LP covers the items left with fractions of " + prose.Count(patterns, "pattern") + ". " +
			"With the bins already fixed, that comes to " + amount + ".",
		"More patterns could not raise its bound, so pricing stops here.",
	}
}

// DescribeSetLP is Terms.Relaxed for the LP of package itemsets.
func DescribeSetLP(sets int64, amount string) []string {
	return []string{
		"The LP takes fractions of " + prose.Count(sets, "set") + " of items, and comes to " + amount + ". " +
			"It is solved to bound the optimum, and again each time that a set is fixed on the way to a packing.",
	}
}

// Times returns a product that may exceed 64 bits.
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
