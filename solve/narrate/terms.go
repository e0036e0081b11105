package narrate

import (
	"fmt"
	"math"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/prose"
)

// terms are the words that depend on which problem it is.
type terms struct {
	// goal ends the sentence "The items must go into …", for bins of a capacity.
	goal func(in *instances.Instance, capacity string) string
	// worth writes an objective value, and amount that of an LP.
	worth  func(in *instances.Instance, value int64) string
	amount func(in *instances.Instance, value float64) string
	// infeasible says why no packing exists.
	infeasible func(in *instances.Instance) string
	// relaxed gives the paragraphs on a solved LP that uses so many columns.
	relaxed func(columns int64, amount string) []string
	// container names what a pattern of a type fills, and gives a clause on its extent.
	container func(binType int) (noun, extent string)
	// packed comes before the worth of a whole packing, and counted after it.
	packed, counted string
	// freeIn follows the room that a bin has free.
	freeIn string
	// overfull says that a bin's items may together outweigh it, so that there is no picture to scale.
	overfull bool
	// leastSlack is the format for an item that opens a bin of minimum bin slack, and the bin's number.
	leastSlack string
}

func termsFor(in *instances.Instance) *terms {
	switch in.Kind() {
	case instances.VariableSize:
		return &variableSize
	case instances.Scenarios:
		return &scenarios
	case instances.Fragmentation:
		return &fragmentation
	default:
		return &binPacking
	}
}

var binPacking = terms{
	goal: fewestBins, worth: wholeBins, amount: partBins, infeasible: tooLittleStock,
	relaxed: patternLP, container: oneBin, packed: "in", leastSlack: heaviestOpens,
}

var variableSize = terms{
	goal: func(in *instances.Instance, _ string) string {
		return fmt.Sprintf("bins of %s, at the least cost.", prose.Count(len(in.BinTypes), "type"))
	},
	worth: func(in *instances.Instance, value int64) string { return "cost " + in.Cost(value).String() },
	amount: func(in *instances.Instance, value float64) string {
		return "cost " + prose.Real(value/math.Pow10(in.CostDecimals))
	},
	infeasible: tooLittleStock, relaxed: patternLP, container: oneBin, packed: "with",
	leastSlack: "%s opens bin %d. A short search has filled it, and it has the cheapest type left that holds its set.",
}

var scenarios = terms{
	goal: func(_ *instances.Instance, capacity string) string {
		return fmt.Sprintf("bins of %s, so that the worst scenario uses as few as possible.", capacity)
	},
	worth: wholeBins, amount: partBins, infeasible: tooLittleStock, relaxed: setLP, container: oneBin,
	packed: "with", counted: " in the worst scenario", freeIn: " in the fullest scenario",
	overfull: true, leastSlack: heaviestOpens,
}

var fragmentation = terms{
	goal: func(in *instances.Instance, capacity string) string {
		if in.MaxBins != nil {
			return fmt.Sprintf("%s of %s, with as few cuts as possible.", prose.Count(*in.MaxBins, "bin"), capacity)
		}
		return fewestBins(in, capacity) + " Up to " + prose.Count(*in.MaxFragmentations, "cut") + " may be made."
	},
	worth: func(in *instances.Instance, value int64) string { return prose.Count(value, minimised(in)) },
	amount: func(in *instances.Instance, value float64) string {
		return prose.Real(value) + " " + minimised(in) + "s"
	},
	infeasible: func(in *instances.Instance) string {
		if in.MaxBins != nil {
			return "The items weigh more than " + prose.Count(*in.MaxBins, "bin") + " can hold."
		}
		return "The items that are longer than a bin need more than " + prose.Count(*in.MaxFragmentations, "cut") + "."
	},
	container: func(cuts int) (noun, extent string) {
		if cuts > 0 {
			return "chain", ", cut across " + prose.Count(cuts+1, "bin")
		}
		return oneBin(0)
	},
	relaxed: setLP, packed: "with", leastSlack: heaviestOpens,
}

// minimised names the objective of fragmentation: whichever of cuts and bins is not limited.
func minimised(in *instances.Instance) string {
	if in.MaxBins != nil {
		return "fragmentation"
	}
	return "bin"
}

// The words below serve several problems.

const heaviestOpens = "%s is the heaviest item left, so it opens bin %d. " +
	"A short search looks for the set that fills it best."

func wholeBins(_ *instances.Instance, value int64) string  { return prose.Count(value, "bin") }
func partBins(_ *instances.Instance, value float64) string { return prose.Real(value) + " bins" }
func oneBin(int) (noun, extent string)                     { return "bin", "" }

func fewestBins(_ *instances.Instance, capacity string) string {
	return "as few bins of " + capacity + " as possible."
}

func tooLittleStock(*instances.Instance) string {
	return "The bins in stock cannot hold the items, however they are cut."
}

func patternLP(patterns int64, amount string) []string {
	return []string{
		"The LP covers the items left with fractions of " + prose.Count(patterns, "pattern") + ". " +
			"With the bins already fixed, that comes to " + amount + ".",
		"More patterns could not lift its bound further, so pricing stops here.",
	}
}

func setLP(sets int64, amount string) []string {
	return []string{
		"The LP takes fractions of " + prose.Count(sets, "set") + " of items, and comes to " + amount + ". " +
			"It is solved to bound the optimum, and again each time that a set is fixed on the way to a packing.",
	}
}
