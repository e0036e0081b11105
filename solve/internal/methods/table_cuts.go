package methods

import (
	"github.com/binstep/binstep/solve/internal/branchprice/cuts"
	"github.com/binstep/binstep/solve/internal/problem/variant"
)

var cutting = []Method{
	{
		Name: "branch-and-cut", Exact: true, Suits: plain, run: runBranchAndCut,
		Summary: "branch-and-price with Chvatal-Gomory cuts, after Belov and Scheithauer",
		Plan: "Branch-and-cut solves an LP over bin patterns, and adds cuts: rules that every packing keeps, and " +
			"the LP's fractions break. When cuts stall, it branches on pairs of items.",
		Code: `pack by FFD; bound | start bound
while a pattern is underpriced:
  add it; solve the LP | note:column
bound = LP value, rounded up | bound:lp
while bound < best:
  look for that many bins | note
  while violated cuts pay:
    add them | note:cut
    price; solve the LP | note:relaxed
  dive: round the LP's patterns | fix incumbent
  branch on a pair; cut again | branch
  prune where the LP is over | prune backtrack
  if none is found: bound + 1 | bound:search
the best packing is optimal | finish`,
	},
}

func runBranchAndCut(t *Task) error {
	engine, err := variant.Relaxed(t.patterned(), t.Worker)
	if engine != nil {
		cuts.Search(t.Worker, engine)
	}
	return err
}
