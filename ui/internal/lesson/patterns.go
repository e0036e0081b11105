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
		proofs, columns := r.steps(trace.Bound, trace.LP), r.steps(trace.Note, trace.Column)
		return len(proofs) > 0 && len(columns) >= 2 && r.At(proofs[0]).LP > float64(r.At(proofs[0]).Value)-0.99
	})
	r, estimates := watch(in, "branch-and-price"), bounds(in)
	start, columns := r.steps(trace.Incumbent, "")[0], r.steps(trace.Note, trace.Column)
	var s script

	s.pageAt(r, start, "Patterns", r.bins(r.At(start).Packing...))
	s.say(`A pattern is one way to fill a bin. First fit packs these items with the %d patterns below, and the
		total weight asks for only %d bins.`, len(r.At(start).Packing), lowerBound(estimates, "l1").Value)
	s.say(`To close that gap, let patterns be used in fractions. That is a linear program, an LP, and no real
		packing can beat it.`)

	worth := float64(r.At(columns[0]).Value) / 1e6
	s.pageAt(r, columns[0], "Prices", r.bins(trace.Bin{Items: r.At(columns[0]).Items}))
	s.say(`There are too many patterns to list, so the LP starts with first fit's. Solving it gives each item a
		price: the share of a bin that it costs to cover.`)
	s.say(`A knapsack search then looks for the dearest set of items that fits one bin. It finds this one,
		priced at %.2f bins.`, worth)
	s.ask("Should this pattern join the LP?")
	s.yesNo(worth > 1, "It costs one bin and covers items that now cost %.2f, so the LP can save by using it.", worth)

	s.pageAt(r, columns[len(columns)-1], "Column generation", func(cells int) []viz.Line {
		tree := viz.Tree{Log: r.Log, Cursor: r.end(), Folds: map[int]bool{columns[0]: false}}
		return tree.Draw(tree.Window(columns[0], columns[0]+2, min(8, len(columns)+2)), -1, cells)
	})
	s.say("Each pattern is a column of the LP. Solve, price, add a column, and repeat: that is column generation.")
	s.ask("When may it stop?")
	s.offer("When every pattern is in the LP", false,
		"That would take for ever. The knapsack search vouches for all the patterns that were never listed.")
	s.offer("When no pattern is priced over one bin", true, `Then no pattern at all, listed or not, could lower
		the LP. Often it can stop sooner, once the rounded bound is settled.`)
	s.offer("When the LP value does not fall for a round", false,
		"The value can stand still while the prices change, and then fall again.")

	proof := r.steps(trace.Bound, trace.LP)[0]
	bound, shown := r.At(proof).Value, math.Floor(r.At(proof).LP*1000)/1000
	s.pageAt(r, proof, "Rounding up", nil)
	s.say("The prices now show that even fractional patterns need at least %g bins.", shown)
	s.ask("What bound does that give on real packings?")
	s.counts(bound-2, bound, func(answer int64) string {
		return fmt.Sprintf("Bins are whole, and %d is less than %g. So the bound rounds up to %d.",
			min(answer, bound-1), shown, bound)
	})

	s.pageAt(r, r.end(), "The proof", numberLine(in, estimates, "lp"))
	s.say(`The optimum is %d. The prices, scaled to whole numbers, are the certificate: binstep verify rechecks
		them with a knapsack of its own.`, solved(in, "auto").Objective)
	s.say(`The rounded LP is nearly always the optimum. Where it is not, as for ANI, branch-and-price splits on
		whether two items share a bin.`)
	return s.pages
}
