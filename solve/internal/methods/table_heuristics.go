package methods

import (
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
	"github.com/binstep/binstep/solve/internal/heuristic/genetic"
	"github.com/binstep/binstep/solve/internal/heuristic/weightanneal"
)

// heuristics only look for packings.
var heuristics = []Method{
	{
		Name: "grid", Assumes: pack.Plain, run: always(runGrid),
		Summary: "for thousands of weights: an LP on a grid says which shapes of bin to fill",
		Why:     "there are many different weights",
		Plan: "The grid method shares each weight between two of a few hundred points, and solves their LP. " +
			"Its shapes are filled with real items, and the worst bins are packed again.",
		Code: `solve the grid's LP; bound | start bound
while many weights are left:
  fill a share of its shapes
  solve it for the rest
pack the last few exactly | incumbent
repeat:
  empty some bins into a pool | note
  pack the pool in the same way
return the best | finish`,
	}, {
		Name: "repack", Assumes: pack.CuttingStock, run: always(runRepack),
		Summary: "packs a few bins at a time again, exactly",
		Why:     "a few bins at a time are quick to solve",
		Plan:    "Repacking empties some of the best packing's bins, and packs their items by branch-and-price.",
		Code: `start from the best packing | start bound
repeat:
  empty some bins into a pool | note
  pack the pool exactly
  keep a better packing | incumbent
return the best | finish`,
	}, {
		Name: "local-search", Assumes: pack.Plain, run: always(runLocalSearch),
		Summary: "a tabu search that empties one bin at a time",
		Why:     "a few swaps may empty a bin",
		Plan:    "The local search starts from the best packing, and tries to do without one of its bins.",
		Code: `start from the best packing | start bound
repeat:
  empty three bins into a pool | note backtrack
  swap items with the other bins
  if the pool fits two bins:
    keep the packing | place fix incumbent
return the best | finish`,
	}, {
		Name: "genetic", Assumes: pack.Plain, MostItems: genetic.MostItems, run: improving(genetic.Evolve),
		Summary: "a grouping genetic algorithm: packings pass on their fullest bins",
		Plan: "The genetic algorithm keeps a population of packings. Children inherit their parents' fullest bins, " +
			"and mutation packs the emptiest again.",
		Code: `pack by FFD; bound | start bound
make 100 random packings
for each generation: | note:population
  cross fit ones with others: | note:crossover
    inherit the fullest bins
  mutate the fittest: | note:mutation
    empty bins; swap by pairs
  replace repeats and the worst
  keep a better packing | fix incumbent
return the best | finish`,
	}, {
		Name: "weight-annealing", Assumes: pack.Plain, MostItems: weightanneal.MostItems,
		run:     improving(weightanneal.Run),
		Summary: "swaps items between bins, under distorted weights that cool to the true ones",
		Plan: "Weight annealing swaps items to make full bins fuller. The items of an emptier bin seem heavier " +
			"than they are, and less so as it cools.",
		Code: `pack by FFD; bound | start bound
for each round, ever cooler:
  distort each bin's weights | note:distortion
  for every two bins:
    swap up to two items each, | note:exchange
    if that seems to lose nothing
  if a bin is empty: keep that | fix incumbent
heat up again, or return | finish`,
	}, {
		Name: "beam", Assumes: pack.Plain, run: runBeam,
		Summary: "a beam search, guided by belief propagation, for a packing with almost no waste",
		Why:     "the bound leaves almost no room to waste",
		Plan: "Beam search lists the few patterns that waste little enough. A pattern is likely where its items " +
			"have few other chances, and the likely ones are tried first.",
		Code: `list the fullest patterns | start bound
for each width, growing: | note
  for each bin:
    extend each partial packing
    keep the most promising
  if one is whole: return it | fix incumbent finish`,
	}, {
		Name: "mbs", Assumes: pack.CuttingStock, run: always(runLeastSlack),
		Summary: "minimum bin slack: make each bin as full as a short search can",
		Why:     "filling each bin well often beats first fit",
		Plan: "Minimum bin slack fills one bin at a time: the heaviest item left, and whatever a short search " +
			"finds that fills it best.",
		Code: `while items are left: | start bound
  open a bin with the heaviest
  add the set of least slack | place fix
return the packing | incumbent finish`,
	}, {
		Name: "mtrp", Assumes: pack.Plain, run: always(runReduction),
		Summary: "Martello and Toth's reduction, then first fit on the rest",
		Plan: "Martello and Toth's reduction fixes each bin that dominates all others for its heaviest item. First " +
			"fit packs the rest.",
		Code: `for each item, heaviest first: | start bound
  if one bin dominates: fix it | fix:dominant
pack the rest by first fit | fix
return the packing | incumbent finish`,
	}, {
		Name: "ffd", Assumes: pack.CuttingStock, run: always(runFirstFitDecreasing),
		Summary: "first fit, heaviest item first",
		Why:     "it is the quickest way to a first packing",
		Plan:    "First fit decreasing takes the items heaviest first, and puts each in the first bin with room.",
		Code:    fitCode("heaviest first", "the first bin with room"),
	}, {
		Name: "bfd", Assumes: pack.Plain, run: fitting(fit.Best, decreasing),
		Summary: "best fit, heaviest item first",
		Plan:    "Best fit decreasing takes the items heaviest first, and puts each in the fullest bin with room.",
		Code:    fitCode("heaviest first", "the fullest bin with room"),
	}, {
		Name: "nfd", Assumes: pack.Plain, run: fitting(fit.Next, decreasing),
		Summary: "next fit, heaviest item first",
		Plan:    "Next fit decreasing takes the items heaviest first, and keeps only one bin open.",
		Code:    fitCode("heaviest first", "the last bin, if it fits"),
	}, {
		Name: "ff", Assumes: pack.Plain &^ pack.NoPieceLimit, run: fitting(fit.First, asGiven),
		Summary: "first fit, in the input's order",
		Plan:    "First fit takes the items as they come, and puts each in the first bin with room.",
		Code:    fitCode("as given", "the first bin with room"),
	}, {
		Name: "bf", Assumes: pack.Plain, run: fitting(fit.Best, asGiven),
		Summary: "best fit, in the input's order",
		Plan:    "Best fit takes the items as they come, and puts each in the fullest bin with room.",
		Code:    fitCode("as given", "the fullest bin with room"),
	}, {
		Name: "nf", Assumes: pack.Plain, run: fitting(fit.Next, asGiven),
		Summary: "next fit, in the input's order",
		Plan:    "Next fit takes the items as they come, and keeps only one bin open.",
		Code:    fitCode("as given", "the last bin, if it fits"),
	},
}

func fitCode(order, bin string) string {
	return "for each item, " + order + `: | start bound
  put it in ` + bin + ` | place fix
  or else in a new bin
return the packing | incumbent finish`
}
