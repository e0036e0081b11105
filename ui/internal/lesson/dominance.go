package lesson

import (
	"fmt"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
)

// companions returns the items left before a step that fit beside its first item, heaviest first.
func companions(r run, step int) (fitting []trace.Entry) {
	item := r.At(step).Items[0].Weight
	for _, other := range r.state(step - 1).Residual() {
		if other.Weight != item && other.Weight+item <= r.Capacity() {
			fitting = append(fitting, one(other.Weight)...)
		}
	}
	return fitting
}

func dominanceLesson() []Page {
	in := generated("uniform", 12, func(in *instances.Instance) bool {
		r := watch(in, "mtrp")
		steps := r.steps(trace.Fix, trace.Dominant)
		if len(steps) < 2 || len(r.state(steps[len(steps)-1]).Residual()) < 5 {
			return false
		}
		first, fitting := r.At(steps[0]), companions(r, steps[0])
		wastefulPair := len(first.Items) == 2 && first.Count == 1 && weigh(first.Items) < in.Capacity
		return wastefulPair && len(fitting) >= 3 && first.Items[0].Weight+weigh(fitting[len(fitting)-2:]) <= in.Capacity
	})
	r := watch(in, "mtrp")
	steps := r.steps(trace.Fix, trace.Dominant)
	first, last := steps[0], steps[len(steps)-1]
	item, partner, fitting := r.At(first).Items[0].Weight, r.At(first).Items[1].Weight, companions(r, first)
	pair, lightest := fitting[len(fitting)-2:], fitting[len(fitting)-1].Weight
	beside := func(items []trace.Entry) trace.Bin { return trace.Bin{Items: slices.Concat(one(item), items)} }
	var s script

	s.pageAt(r, 0, "Deciding without searching", r.left(0))
	s.say("These %d items go into bins of %d. A search would try every bin for every item.", len(in.Items), in.Capacity)
	s.say(`But some bins can be fixed by reasoning alone. One bin dominates another if choosing it can never
		need more bins in the end.`)

	s.pageAt(r, first-1, "The best company", r.bins(beside(one(lightest)), beside(pair), beside(one(partner))))
	s.say("%d leaves %d free. These fit there: %s. Here are three of its possible bins.",
		item, in.Capacity-item, join(fitting, ", "))
	s.ask("Which company for %d dominates the others?", item)
	s.offer(fmt.Sprint(lightest), false, `%d is easy to place anywhere. Using it here leaves the heavier %d
		to find another bin.`, lightest, partner)
	s.offer(sum(pair), false, `Those weigh %d, no more than %d. They would fit wherever %[2]d ends up, but not
		the other way round.`, weigh(pair), partner)
	s.offer(fmt.Sprint(partner), true, "%s", r.story(first))

	s.pageAt(r, first, "The swap", r.bins(beside(pair), beside(one(partner))))
	s.say("Take any optimal packing in which %d has %s beside it, and %d is in some other bin. Now swap them.",
		item, sum(pair), partner)
	s.ask("Can that other bin overflow?")
	s.yesNo(weigh(pair) > partner,
		"It gives up %d and gets %d. So the packing is still optimal, and now it has our bin.", partner, weigh(pair))

	fixed, rest := r.state(last).Bins(), r.state(last).Remaining()
	optimum, restOptimum := solved(in, "auto").Objective, solved(rest, "auto").Objective
	s.pageAt(r, last, "The reduction", stacked(r.bins(fixed...), r.left(last)))
	s.say(`Martello and Toth's reduction tests each item in this way. It fixes these %d bins. What is left
		needs %d more.`, len(fixed), restOptimum)
	s.ask("What is the optimum of the whole instance?")
	s.counts(optimum, optimum, func(int64) string {
		return fmt.Sprintf(`Dominant bins lose nothing, so the optimum is the %d fixed and the %d for the rest.
			The exact solver finds %d too.`, len(fixed), restOptimum, optimum)
	})

	s.pageAt(r, last, "Where it stops", r.left(last))
	s.say(`The test looks only at bins of up to three items, and needs one of them to beat all the others. For
		these items none does, so a search must take over.`)
	s.say("The bound L3 squeezes more out of it: drop the lightest item, reduce again, and repeat. %s",
		lowerBound(bounds(in), "l3").Reason)
	return s.pages
}
