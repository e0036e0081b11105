package methods

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/exact/triplet"
	"github.com/binstep/binstep/solve/internal/problem/variant"
)

// Table lists every method, auto first. Among the heuristics, the strongest come first.
var Table = slices.Concat(leading, searches, heuristics, specialists, formulations)

var leading = []Method{
	{
		Name: "auto", Exact: true, run: always(func(t *Task) { t.Variant.Auto(t.Worker) }),
		Summary: "the cheapest methods first, until the bounds meet",
		Plan:    variant.AutoPlan,
		Code: `bound by L1 and L2 | start bound
pack by first fit decreasing
try the triplet method
try dual feasible functions
try the local searches
share the time among the searches
stop when the bounds meet | finish`,
	}, {
		Name: "triplet", Exact: true, Assumes: triplet.Assumes, run: runTriplet,
		Summary: "peel forced triplets, guess the pieces, solve the core; for the AI and ANI classes",
		Why:     "the weight fills whole bins, and some items are large",
		Plan: "The triplet method looks for a perfect packing, with every bin exactly full. It takes a large item, " +
			"half a bin or more, and asks what can complete it.",
		Code: `D = total weight / capacity | start bound:l1 bound:weight
if the capacity is huge:
  only pairs count as rivals | branch:hypothesis
search(residual):
  while a triplet has no rival:
    fix it | fix:forced fix:after-guess fix:one-pair fix:chosen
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
		Name: "branch-and-price", Exact: true, run: func(t *Task) error { return t.Variant.BranchAndPrice(t.Worker) },
		Summary: "column generation, diving, and branching on pairs of items",
		Why:     "the gap is still open, and it improves both the bound and the packing",
		Plan: "Branch-and-price solves an LP over bin patterns, adding those of negative reduced cost. " +
			"Then it rounds, and branches on pairs of items.",
		Code: `pack by FFD; bound | start bound
while a reduced cost is negative:
  add it; solve the LP | note:column
bound = LP value, rounded up | bound:lp note:relaxed
while bound < best:
  look for that many bins | note fix:forced
  dive: round the LP's patterns | fix incumbent
  branch: bins of a type | branch:at-most branch:at-least
    or of a length and up | branch:tier-at-most branch:tier-at-least
  branch: two items together | branch:together
    or apart | branch
  prune where the LP needs more | prune backtrack
  if none is found: bound + 1 | bound:search
the best packing is optimal | finish`,
	}, {
		Name: "branch-and-cut", Exact: true, Assumes: pack.Plain, run: runBranchAndCut,
		Summary: "branch-and-price with Chvatal-Gomory cuts, after Belov and Scheithauer",
		Plan: "Branch-and-cut solves an LP over bin patterns, and adds cuts: inequalities that every packing " +
			"satisfies and the LP's solution violates. When cuts stall, it branches on pairs of items.",
		Code: `pack by FFD; bound | start bound
while a reduced cost is negative:
  add it; solve the LP | note:column
bound = LP value, rounded up | bound:lp
while bound < best:
  look for that many bins | note
  while cuts raise the LP:
    add them | note:cut
    price; solve the LP | note:relaxed
  dive: round the LP's patterns | fix incumbent
  branch on a pair; cut again | branch
  prune where the LP needs more | prune backtrack
  if none is found: bound + 1 | bound:search
the best packing is optimal | finish`,
	},
}
