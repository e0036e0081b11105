package methods

import "github.com/binstep/binstep/solve/internal/core/pack"

// formulations solve an integer program.
var formulations = []Method{
	formulation("assignment", "the textbook model: which items go in which bin", modelCode),
	formulation("gilmore-gomory", "a variable for each pattern, however many copies of an item it holds", modelCode),
	formulation("proper", "the same, with no more copies in a pattern than are demanded", modelCode),
	formulation("one-cut", "a model in which each cut takes one item off a piece", modelCode),
	formulation("arc-flow", "a model in which a bin is a path from 0 to the capacity", modelCode),
	formulation("dp-flow", "arc-flow with a layer for each item", modelCode),
	formulation("reflect", "arc-flow folded in half: a bin is two paths that meet", reflectCode),
	{
		Name: "reflect+", Exact: true, Assumes: pack.Plain &^ pack.OneBinSize, Model: "reflect",
		Code: reflectPlusCode, run: func(t *Task) error { return t.modelSolver("reflect").ReflectPlus() },
		Summary: "column generation, then reflect on ever more of its arcs",
		Plan: "Column generation gives a bound and some patterns. Then reflect is solved on ever more of its arcs, " +
			"since a small model often holds a packing that meets the bound.",
	},
}

// formulation is the row of a method that solves the model of its own name, for every problem that has one.
func formulation(name, summary, code string) Method {
	return Method{
		Name: name, Summary: summary, Exact: true, Assumes: pack.NoBinRules, Model: name, Code: code,
		run: func(t *Task) error { return t.modelSolver(name).Solve() },
	}
}

const modelCode = `build the integer program | start
search():
  solve its LP; round it | note incumbent bound
` + branchingCode

const reflectCode = `build a folded integer program | start
  for cuts, fold at bin ends too | note:folded
search():
  solve its LP | note bound
  join paths into bins; round | note:walks incumbent
` + branchingCode

const branchingCode = `  if bound ≥ best: return | prune
  take a fractional variable
  round it up; search | branch:variable-up
  round it down; search | branch
  undo | backtrack
the best packing is optimal | bound:search finish`

const reflectPlusCode = `price, then integer programs: | start note bound
search(arcs of used patterns) | note:used-arcs
search(arcs of all patterns) | note:priced-arcs
search(the full LP's vertices) | note:active-arcs
  again; a may split into b + c | note:splits note:split
search(arcs of low reduced cost) | note:cheap-arcs
search(all arcs) | note:all-arcs
search(arcs): solve reflect's LP | note:model
  prune, or branch and undo | prune branch backtrack
  if no needed arc was left out:
    raise the bound | bound:model bound:search
keep the best; stop at the bound | incumbent finish`
