package methods

import (
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/exact/bison"
	"github.com/binstep/binstep/solve/internal/exact/branchbound"
	"github.com/binstep/binstep/solve/internal/exact/constraints"
)

// searches are the other methods that can prove more than a formula does.
var searches = []Method{
	{
		Name: "bin-completion", Exact: true, Assumes: pack.Plain, MostItems: branchbound.MostItems,
		run:     primed(branchbound.BinCompletion),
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
		Name: "mtp", Exact: true, Assumes: pack.Plain, MostItems: branchbound.MostItems, run: always(runMTP),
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
		Name: "multiplicity", Assumes: pack.Plain, run: runMultiplicity,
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
		Name: "pair-count", Exact: true, Assumes: pack.Plain, run: runPairCount,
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
		Name: "bison", Exact: true, Assumes: pack.Plain, MostItems: bison.MostItems, run: primed(bison.Solve),
		Summary: "bounds, a tabu search on overloaded bins, and branching bin by bin",
		Plan: "BISON overloads too few bins, and trades items to get rid of the excess. Where that fails, it " +
			"branches bin by bin, on the completions that keep its bound first.",
		Code: `pack by FFD and BFD; bound | start bound incumbent
overload one bin fewer | note:overload
  shift or swap, unless tabu | note:tabu-move
search(local bound):
  fix the dominant bins | fix:dominant
  while local bound < best: | prune
    for each bin that keeps it:
      close the bin; search | fix
      undo | backtrack
    raise the local bound | note:local-bound
out of work: double it; repeat | backtrack:unfinished
the best packing is optimal | bound:search finish`,
	}, {
		Name: "constraints", Exact: true, Assumes: pack.Plain, MostItems: constraints.MostItems,
		run:     primed(constraints.Solve),
		Summary: "Shaw's bin packing constraint: ranges of loads, narrowed by knapsack reasoning",
		Plan: "Constraint programming keeps a range for each bin's load, and the bins that each item may go to. " +
			"Rules narrow those after every choice.",
		Code: `pack; fix the dominant bins | start bound incumbent fix
give each load a range | note:loads
propagate:
  loads add up to the total | note:coherence prune:coherence
  a load is a sum of items | note:no-sum prune:no-sum
  bar or commit items | note:eliminated place:committed place:only-bin prune:no-bin
  L2 allows this many bins | prune:partial-l2
place a dominant item, or | place:exact-fit place:last-item
try the heaviest by best fit | place:tightest
  undo; bar it from like bins | backtrack note:symmetry
out of work: repack a few bins | backtrack:unfinished note:neighbourhood
none fits: bound + 1; repeat | bound:search finish`,
	},
}
