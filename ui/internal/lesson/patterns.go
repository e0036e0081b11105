package lesson

import (
	"fmt"
	"math"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz"
)

func patternsLesson() []Page {
	in := generated("uniform", 10, func(in *instances.Instance) bool {
		r := watch(in, "branch-and-price")
		proofs := r.steps(trace.Bound, "lp")
		return len(proofs) > 0 && len(r.steps(trace.Note, "column")) >= 2 && r.At(proofs[0]).LP > float64(r.At(proofs[0]).Value)-0.99
	})
	r, estimates := watch(in, "branch-and-price"), bounds(in)
	start, columns, proof := r.steps(trace.Incumbent, "")[0], r.steps(trace.Note, "column"), r.steps(trace.Bound, "lp")[0]
	first, bound := r.At(columns[0]), r.At(proof)
	worth, shown := float64(first.Value)/1e6, math.Floor(bound.LP*1000)/1000
	return []Page{
		r.at(start, Page{Title: "Patterns", Picture: r.bins(r.At(start).Packing...), Text: []string{
			fmt.Sprintf("A pattern is one way to fill a bin. First fit packs these items with the %d patterns below, and the total weight asks for only %d bins.", len(r.At(start).Packing), estimate(estimates, "l1").Value),
			"To close that gap, let patterns be used in fractions. That is a linear program, an LP, and no real packing can beat it.",
		}}),
		r.at(columns[0], Page{Title: "Prices", Picture: r.bins(trace.Bin{Items: first.Items}), Text: []string{
			"There are too many patterns to list, so the LP starts with first fit's. Solving it gives each item a price: the share of a bin that it costs to cover.",
			fmt.Sprintf("A knapsack search then looks for the dearest set of items that fits one bin. It finds this one, priced at %.2f bins.", worth),
		}, Question: "Should this pattern join the LP?",
			Options: yesNo(worth > 1, fmt.Sprintf("It costs one bin and covers items that now cost %.2f, so the LP can save by using it.", worth))}),
		r.at(columns[len(columns)-1], Page{Title: "Column generation", Picture: func(cells int) []viz.Line {
			tree := viz.Tree{Log: r.Log, Cursor: r.Len() - 1, Folds: map[int]bool{columns[0]: false}}
			return tree.Draw(tree.Window(columns[0], columns[0]+2, min(8, len(columns)+2)), -1, cells)
		}, Text: []string{"Each pattern is a column of the LP. Solve, price, add a column, and repeat: that is column generation."},
			Question: "When may it stop?",
			Options: sorted([]Option{
				{"When no pattern is priced over one bin", true, "Then no pattern at all, listed or not, could lower the LP. Often it can stop sooner, once the rounded bound is settled."},
				{"When every pattern is in the LP", false, "That would take for ever. The knapsack search vouches for all the patterns that were never listed."},
				{"When the LP value does not fall for a round", false, "The value can stand still while the prices change, and then fall again."},
			})}),
		r.at(proof, Page{Title: "Rounding up",
			Text:     []string{fmt.Sprintf("The prices now show that even fractional patterns need at least %g bins.", shown)},
			Question: "What bound does that give on real packings?",
			Options: counts(bound.Value-2, bound.Value, func(answer int64) string {
				if answer > bound.Value {
					return fmt.Sprintf("Nothing here rules out %d.", bound.Value)
				}
				return fmt.Sprintf("Bins are whole, and %d is less than %g. So the bound rounds up to %d.", min(answer, bound.Value-1), shown, bound.Value)
			})}),
		r.at(r.Len()-1, Page{Title: "The proof", Picture: func(cells int) []viz.Line {
			return viz.NumberLine{Instance: in, Estimates: estimates, Selected: "lp"}.Draw(cells, 7)
		}, Text: []string{
			fmt.Sprintf("The optimum is %d. The prices, scaled to whole numbers, are the certificate: binstep verify rechecks them with a knapsack of its own.", solved(in, "auto").Objective),
			"The rounded LP is nearly always the optimum. Where it is not, as for ANI, branch-and-price splits on whether two items share a bin.",
		}}),
	}
}
