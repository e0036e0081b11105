package methods

import (
	"github.com/binstep/binstep/solve/internal/fit"
	"github.com/binstep/binstep/solve/internal/search"
	"github.com/binstep/binstep/solve/internal/variant"
	"github.com/binstep/binstep/solve/internal/variant/binpacking"
	"github.com/binstep/binstep/solve/internal/variant/fragmentation"
	"github.com/binstep/binstep/solve/internal/variant/scenarios"
)

// Table lists every method, auto first.
var Table = []Method{
	{
		Name: "auto", Exact: true, Suits: anyProblem, CountsPieces: true, run: always(runAuto),
		Summary: "the cheapest methods first, until the bounds meet",
		Plan:    "Auto tries the cheapest methods first, and stops when a packing meets a proven bound.",
		Code: `bound by L1 and L2 | start bound
pack by first fit decreasing
try the triplet method
try dual feasible functions
try the local searches
share the time among the searches
stop when the bounds meet | finish`,
	}, {
		Name: "triplet", Exact: true, Suits: plain, run: runTriplet,
		Summary: "peel forced triplets, guess the pieces, solve the core; for the AI and ANI classes",
		Why:     "the weight fills whole bins, and some items are large",
		Plan: "The triplet method looks for a perfect packing, with every bin exactly full. It takes a large item, " +
			"half a bin or more, and asks what can complete it.",
		Code: `D = total weight / capacity | start bound:l1
search(residual):
  while a triplet has no rival:
    fix it | fix:forced fix:after-guess fix:chosen
  if the residual is small:
    put the pieces back | branch
    pack it exactly | fix:core fix:rest note:core-too-big prune:core-too-big
    return the packing | bound incumbent finish
  stall: find likely pieces | note
  for each guess of pieces:
    set them aside; search | guess leave
    undo | backtrack
  dead end | prune`,
	}, {
		Name: "branch-and-price", Exact: true, Suits: anyProblem, CountsPieces: true, run: runBranchAndPrice,
		Summary: "column generation, diving, and branching on pairs of items",
		Why:     "the gap is still open, and it can close it from both sides",
		Plan: "Branch-and-price solves an LP over bin patterns, adding patterns as their prices call for them. " +
			"Then it rounds, and branches on pairs of items.",
		Code: `pack by FFD; bound | start bound
while a pattern is underpriced:
  add it; solve the LP | note:column
bound = LP value, rounded up | bound:lp note:relaxed
while bound < best:
  look for that many bins | note fix:forced
  dive: round the LP's patterns | fix incumbent
  branch: bins of a type | branch:at-most branch:at-least
    or of a length and up | branch:tier-at-most branch:tier-at-least
  branch: two items together | branch:together
    or apart | branch
  prune where the LP is over | prune backtrack
  if none is found: bound + 1 | bound:search
the best packing is optimal | finish`,
	}, {
		Name: "bin-completion", Exact: true, Suits: plain, MostItems: search.MostItems, run: always(runBinCompletion),
		Summary: "Korf's branch-and-bound: one bin at a time, with dominance and nogoods",
		Why:     "a search bin by bin may settle what the LP has not",
		Plan: "Bin completion fills one bin at a time. It tries each undominated way to complete the heaviest item " +
			"left, fullest first.",
		Code: `pack by FFD; bound | start bound incumbent
fix the dominant bins | fix:dominant
search():
  if bound ≥ best: return | prune:no-gain
  list undominated completions
    of the heaviest item | prune
  for each, fullest first:
    skip it if it holds a nogood | prune:nogood
    close the bin; search | fix
    undo | backtrack
the best packing is optimal | bound:search finish`,
	}, {
		Name: "mtp", Exact: true, Suits: plain, MostItems: search.MostItems, run: always(runMTP),
		Summary: "Martello and Toth's branch-and-bound: one item at a time",
		Plan: "MTP fixes the dominant bins, then tries each item, heaviest first, in every bin with room. It " +
			"backtracks when a bound shows that it cannot beat the best packing.",
		Code: `pack by FFD and BFD; bound | start bound incumbent
fix the dominant bins | fix
search():
  if bound ≥ best: return | prune
  take the heaviest item left
  if it fills a bin: put it there | place:exact-fit
  for each open bin, then a new:
    place it; search | place
    undo | backtrack
the best packing is optimal | bound:search finish`,
	}, {
		Name: "multiplicity", Suits: plain, run: runMultiplicity,
		Summary: "for huge counts of few weights: exact for two, within C − 2 bins for C",
		Why:     "there are few different weights",
		Plan: "With few weights, a pattern is a point: so many of each. The method finds the patterns that lie " +
			"farthest out in the direction of the demands, and repeats them.",
		Code: `find the hull of the patterns | start note:hull
take the facet on the demand ray | note
bound = the ray's length, up | bound
use its patterns, rounded down | fix:facet
pack what is left | fix
return the packing | incumbent finish`,
	}, {
		Name: "pair-count", Exact: true, Suits: plain, run: runPairCount,
		Summary: "backtracking on pair counts alone, to compare with triplet",
		Plan: "This search looks for a perfect packing with no rival test. It takes the large item with the fewest " +
			"pairs, and tries each.",
		Code: `D = total weight / capacity | start bound
search(residual):
  if three bins are left:
    pack them exactly | fix:core incumbent finish
  a = large item, fewest pairs
  for each pair of a:
    fix the triplet; search | fix
    undo | backtrack
  leave a to the core; search | leave
  dead end | prune`,
	}, {
		Name: "grid", Suits: plain, run: always(runGrid),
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
		Name: "repack", Suits: patterned, CountsPieces: true, run: always(runRepack),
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
		Name: "local-search", Suits: plain, run: always(runLocalSearch),
		Summary: "a tabu search that empties one bin at a time",
		Why:     "a few swaps may empty a bin",
		Plan:    "The local search starts from the best packing, and tries to do without one of its bins.",
		Code: `start from the best packing | start bound
repeat:
  tip three bins into a pool | note backtrack
  swap items with the other bins
  if the pool fits two bins:
    keep the packing | place fix incumbent
return the best | finish`,
	}, {
		Name: "beam", Suits: plain, run: runBeam,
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
		Name: "mbs", Suits: patterned, CountsPieces: true, run: always(runLeastSlack),
		Summary: "minimum bin slack: make each bin as full as a short search can",
		Why:     "filling each bin well often beats first fit",
		Plan: "Minimum bin slack fills one bin at a time: the heaviest item left, and whatever a short search " +
			"finds that fills it best.",
		Code: `while items are left: | start bound
  open a bin with the heaviest
  add the set of least slack | place fix
return the packing | incumbent finish`,
	}, {
		Name: "mtrp", Suits: plain, run: always(runReduction),
		Summary: "Martello and Toth's reduction, then first fit on the rest",
		Plan: "Martello and Toth's reduction fixes each bin that dominates all others for its heaviest item. First " +
			"fit packs the rest.",
		Code: `for each item, heaviest first: | start bound
  if one bin dominates: fix it | fix:dominant
pack the rest by first fit | fix
return the packing | incumbent finish`,
	}, {
		Name: "ffd", Suits: patterned, CountsPieces: true, run: always(runFirstFitDecreasing),
		Summary: "first fit, heaviest item first",
		Why:     "it is the quickest way to a first packing",
		Plan:    "First fit decreasing takes the items heaviest first, and puts each in the first bin with room.",
		Code:    fitCode("heaviest first", "the first bin with room"),
	}, {
		Name: "bfd", Suits: plain, run: fitting(fit.Best, decreasing),
		Summary: "best fit, heaviest item first",
		Plan:    "Best fit decreasing takes the items heaviest first, and puts each in the fullest bin with room.",
		Code:    fitCode("heaviest first", "the fullest bin with room"),
	}, {
		Name: "nfd", Suits: plain, run: fitting(fit.Next, decreasing),
		Summary: "next fit, heaviest item first",
		Plan:    "Next fit decreasing takes the items heaviest first, and keeps only one bin open.",
		Code:    fitCode("heaviest first", "the last bin, if it fits"),
	}, {
		Name: "ff", Suits: plain, CountsPieces: true, run: fitting(fit.First, asGiven),
		Summary: "first fit, in the input's order",
		Plan:    "First fit takes the items as they come, and puts each in the first bin with room.",
		Code:    fitCode("as given", "the first bin with room"),
	}, {
		Name: "bf", Suits: plain, run: fitting(fit.Best, asGiven),
		Summary: "best fit, in the input's order",
		Plan:    "Best fit takes the items as they come, and puts each in the fullest bin with room.",
		Code:    fitCode("as given", "the fullest bin with room"),
	}, {
		Name: "nf", Suits: plain, run: fitting(fit.Next, asGiven),
		Summary: "next fit, in the input's order",
		Plan:    "Next fit takes the items as they come, and keeps only one bin open.",
		Code:    fitCode("as given", "the last bin, if it fits"),
	}, {
		Name: "annealing", Suits: only(scenarios.Variant), run: always(runAnnealing),
		Summary: "scenarios: annealing that weighs the worst scenarios most",
		Why:     "moving items about may save a bin",
		Plan:    "Annealing moves and swaps items between bins, and weighs most the scenarios that need too many.",
		Code: `start from a packing | start bound
repeat:
  move an item, or swap two
  keep the change if it pays
  weigh the worst scenarios more
  keep a better packing | incumbent
return the best | finish`,
	}, {
		Name: "vns", Suits: only(scenarios.Variant), run: always(func(t *Task) { scenarios.VNS(t.Worker) }),
		Summary: "scenarios: variable neighbourhood search",
		Plan:    "Variable neighbourhood search shakes the packing with four kinds of move, and descends after each.",
		Code: `start from a packing | start bound
for each of four kinds of move:
  make one at random; descend
  if better: keep it, start over | incumbent
return the best | finish`,
	}, {
		Name: "aptas", Suits: only(scenarios.Variant), run: runAPTAS,
		Summary: "scenarios: the approximation scheme, for up to five of them",
		Plan: "The approximation scheme rounds the large items up to a few sizes, packs those exactly, and adds " +
			"the small ones.",
		Code: `bound by each scenario alone | start bound
bundle the small items
round each group of weights up
pack the rounded items exactly
return the packing | incumbent finish`,
	}, {
		Name: "approximation", Suits: only(scenarios.Variant), run: always((*Task).prime),
		Summary: "scenarios: vector packing, then merging bins",
		Why:     "it is the quickest way to a first packing",
		Plan: "Each item is a vector with one size for each scenario. First fit packs the vectors, and bins are " +
			"merged while any two fit together.",
		Code: `bound by each scenario alone | start bound
for each item, heaviest first:
  take the first bin with room
    in all of its scenarios
merge bins while two fit together
return the packing | incumbent finish`,
	}, {
		Name: "chains", Suits: only(fragmentation.Variant), run: always((*Task).prime),
		Summary: "fragmentation: pack whole items, then join the most wasteful bins",
		Why:     "it is the quickest way to a packing with few cuts",
		Plan: "Whole items are packed first. Then wasteful bins are joined into chains, each join at the price of " +
			"one cut.",
		Code: `bound the bins and the cuts | start bound
pack the items whole
join the most wasteful bins,
  at one cut for each join
return the packing | incumbent finish`,
	},
	formulation("assignment", "the textbook model: which items go in which bin"),
	formulation("gilmore-gomory", "a model with a variable for each pattern"),
	formulation("proper", "the same, with no more copies in a pattern than are demanded"),
	formulation("one-cut", "a model in which each cut takes one item off a piece"),
	formulation("arc-flow", "a model in which a bin is a path from 0 to the capacity"),
	formulation("dp-flow", "arc-flow with a layer for each item"),
	formulation("reflect", "arc-flow folded in half: a bin is two paths that meet"),
	{
		Name: "reflect+", Exact: true, Suits: patterned, Model: "reflect", Code: modelCode, run: runReflectPlus,
		Summary: "column generation, then reflect on ever more of its arcs",
	},
}

// formulation is the row of a method that solves the model of its own name, for every problem that has one.
func formulation(name, summary string) Method {
	return Method{
		Name: name, Summary: summary, Exact: true, Model: name, Code: modelCode,
		Suits: func(v variant.Variant) bool { return v.Models()[name].Build != nil },
		run:   func(t *Task) error { return t.modelSolver(name).Solve() },
	}
}

const modelCode = `build the integer program | start
search():
  solve its LP; round it | note incumbent bound
  if bound ≥ best: return | prune
  take a fractional variable
  round it up; search | branch:variable-up
  round it down; search | branch
  undo | backtrack
the best packing is optimal | bound:search finish`

func fitCode(order, bin string) string {
	return "for each item, " + order + `: | start bound
  put it in ` + bin + ` | place fix
  or else in a new bin
return the packing | incumbent finish`
}

func anyProblem(variant.Variant) bool { return true }

func patterned(v variant.Variant) bool {
	_, is := v.(variant.Patterned)
	return is
}

func only(own variant.Variant) func(variant.Variant) bool {
	return func(v variant.Variant) bool { return v == own }
}

var plain = only(binpacking.Variant)

// always is the run of a method that never refuses.
func always(run func(*Task)) func(*Task) error {
	return func(t *Task) error {
		run(t)
		return nil
	}
}
