package lesson

import (
	"fmt"
	"math"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
)

// needsPricing reports whether column generation takes several rounds, and ends at a fractional value that raises the
// bound when it is rounded up.
func needsPricing(in *instances.Instance) bool {
	r := runMethod(in, "branch-and-price")
	proofs, columns := r.steps(trace.Bound, trace.LP), r.steps(trace.Note, trace.Column)
	if len(proofs) == 0 || len(columns) < 2 {
		return false
	}
	part := r.At(proofs[0]).LP - float64(r.At(proofs[0]).Value-1)
	return part > 0.01 && part < 0.99
}

func patternsLesson() []Page {
	in := generated(pageSeed, "uniform", 10, needsPricing)
	r := runMethod(in, "branch-and-price")
	start, columns := r.steps(trace.Incumbent, "")[0], r.steps(trace.Note, trace.Column)
	var s script

	s.pageAt(r, start, "Patterns", r.bins(r.At(start).Packing...))
	s.say(`A *pattern* is one way to fill a bin. First fit packs these items with the %d patterns below, but the
		total weight gives a bound of only %d bins.`, len(r.At(start).Packing), lowerBound(in, "l1"))
	s.say("For a better bound, let patterns be used in fractions. No real packing can beat this LP.")

	prices := *narrate.Show(r.state(columns[0])).Values
	prices.Pattern = nil
	s.pageAt(r, columns[0], "Prices", r.figure(narrate.Figure{Values: &prices}))
	s.say(`Each pattern is a variable, or *column*, of the LP. There are too many to list, so the LP starts with only
		first fit's patterns. This smaller LP is the *restricted master*.`)
	s.say(`Solving it gives each item a *dual price*: the fraction of a bin that the item costs. That need not be
		the item's share of a bin by weight.`)

	s.askPattern(r, "Pricing")

	last := columns[len(columns)-1]
	s.pageAt(r, last, "Column generation", r.figureAt(last+1, narrate.Figure{Rounds: true}))
	s.say("Column generation repeats three steps: solve the restricted master, price, and add the new column.")
	s.ask("When may column generation stop?")
	s.offer("when every pattern is in the LP", wrong(nil, "That would take far too long, and most are of no use."))
	s.offer("when the LP's value stays the same for one round",
		wrong(nil, "The value can stay the same while the prices change, and then fall again."))
	s.offer("when no pattern has a negative reduced cost", right(nil, `Then no pattern, listed or not, can lower
		the LP's value. The search often stops sooner, once the rounded bound cannot change.`))

	proof := r.steps(trace.Bound, trace.LP)[0]
	bound, shown := r.At(proof).Value, math.Floor(r.At(proof).LP*1000)/1000
	s.pageAt(r, proof, "Rounding up", r.figureAt(proof-1, narrate.Figure{Rounds: true}))
	s.say("The prices now show that even fractional patterns need at least %g bins.", shown)
	s.ask("What bound does that give on real packings?")
	s.number(bound, right(r.step(proof), "Bins are whole, so the bound rounds up."), func(n int64) Answer {
		const scale = 1000
		fractions := amount{name: "the LP", count: int64(shown), size: scale, more: int64(shown*scale) % scale}
		against := compared(fractions, amount{name: "your answer", count: n, size: scale})
		if n > bound {
			return wrong(against, "The LP does not rule out one bin fewer than that.")
		}
		return wrong(against, "Even fractional patterns need more bins than that.")
	})

	s.pageAt(r, r.end(), "The proof", over(numberLine(in, bounds(in), "lp"), r.binLayout(r.end())))
	s.say(`The optimum is %d. The prices, scaled to whole numbers, are the proof: binstep verify rechecks
		that no pattern's prices total more than one bin.`, solved(in, "auto").Objective)
	s.say(`The rounded LP is nearly always the optimum. Where it is not, as for ANI, branch-and-price branches on
		whether two items share a bin.`)

	s.askPattern(runMethod(generated(lastQuestionSeed, "uniform", 12, needsPricing), "branch-and-price"), "On your own")
	return s.done()
}

// askPattern begins a page that asks for a run's first new column. The wrong answers are patterns that the LP has.
func (s *script) askPattern(r run, title string) {
	step := r.steps(trace.Note, trace.Column)[0]
	priceOf := map[int64]float64{}
	for _, price := range r.At(step).Shares {
		priceOf[price.Items[0].Weight] = price.Value
	}
	priced := func(items []trace.Entry) (c choice, total float64) {
		var prices []string
		for _, item := range items {
			for range item.Count {
				prices = append(prices, fmt.Sprintf("%.2g", priceOf[item.Weight]))
				total += priceOf[item.Weight]
			}
		}
		c = choice{Way: way("", items), text: sum(items)}
		c.Note = strings.Join(prices, " + ")
		return c, total
	}
	best, price := priced(r.At(step).Items)
	best.answer = right(r.step(step), "Its prices total %.3g, which is over 1, so its reduced cost is negative.", price)
	choices := []choice{best}
	for _, bin := range r.At(r.steps(trace.Incumbent, "")[0]).Packing {
		if c, total := priced(bin.Items); len(choices) < 4 && total <= 1+1e-4 {
			const scale = 1000
			prices := amount{name: "its prices", more: int64(total * scale)}
			against := compared(prices, amount{name: "one bin", more: scale})
			c.answer = wrong(against, "Its prices total only %.3g, so its reduced cost is not negative.", total)
			choices = append(choices, c)
		}
	}
	s.pageAt(r, step, title, nil)
	s.say(`A pattern's *reduced cost* is the cost of its bin, which is 1, minus its items' prices, shown at the
		right. Pricing searches for a pattern with a negative reduced cost, since only that can improve the LP.`)
	s.ask("Which pattern should join the LP?")
	s.offerWays(r, byText(choices), stackOf)
}
