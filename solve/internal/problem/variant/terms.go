package variant

import (
	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

// Terms are the words, in the story of a step, that depend on the problem.
type Terms struct {
	// Must and Goal end the sentence "So many items …", for bins of a capacity.
	Must string
	Goal func(capacity string) string
	// Holding, if set, words the load of a bin that may pass the capacity, in place of its free room.
	// Gauge goes with it, and is the short form for beside a picture.
	Holding, Gauge func(load, capacity int64) string
	// Retold has the methods that go about this problem in a way of their own, by name.
	Retold map[string]Retelling
	// Worth writes an objective value, and Amount that of an LP.
	Worth  func(value int64) string
	Amount func(value float64) string
	// Relaxed gives the paragraphs on a solved LP that uses so many columns.
	Relaxed func(columns int64, amount string) []string
	// Container names what a pattern of a type fills, and gives a clause on its extent.
	Container func(binType int) (noun, extent string)
	// Infeasible says why no packing exists.
	Infeasible string
	// Packed comes before the worth of a whole packing, and Counted after it. FreeIn follows a bin's free room.
	Packed, Counted, FreeIn string
	// Overfull says that a bin's items may together outweigh it, so that there is no picture to scale.
	Overfull bool
	// LeastSlack is the format for an item that opens a bin of minimum bin slack, and the bin's number.
	LeastSlack string
	// Formulas lists the kinds of proof that the checker works out again. It takes any other for the first.
	Formulas []string
	// Plainly, if set, gives the formulas that the checker tries first, whatever a proof with this step says.
	Plainly func(p *pack.Problem, step int64) []scoreboard.Proof
	// LeafTerms reads a leaf's rents, for a packing within a target of which so many bins are set aside.
	// It is nil for a problem that has no tree of its own.
	LeafTerms func(rents []int64, target, paired int64) LeafTerms
	// Reduce, if set, explains an inner proof of so many bins, under a proof with this step or, if it has
	// one, this threshold.
	Reduce func(parameter, bins int64) Reduction
}

// Retelling stands in for the Plan and the Code of a method's row.
type Retelling struct{ Plan, Code string }

// Terms are those of bin packing.
func (Defaults) Terms(*instances.Instance) Terms {
	return Terms{
		Must:       "must go into",
		Goal:       func(capacity string) string { return "as few bins of " + capacity + " as possible." },
		Worth:      func(value int64) string { return prose.Count(value, "bin") },
		Amount:     func(value float64) string { return prose.Real(value) + " bins" },
		Relaxed:    patternLP,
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

func patternLP(patterns int64, amount string) []string {
	return []string{
		"The LP covers the items left with fractions of " + prose.Count(patterns, "pattern") + ". " +
			"With the bins already fixed, that comes to " + amount + ".",
		"More patterns could not lift its bound further, so pricing stops here.",
	}
}

// SetLP is Relaxed for the LP of package cover.
func SetLP(sets int64, amount string) []string {
	return []string{
		"The LP takes fractions of " + prose.Count(sets, "set") + " of items, and comes to " + amount + ". " +
			"It is solved to bound the optimum, and again each time that a set is fixed on the way to a packing.",
	}
}
