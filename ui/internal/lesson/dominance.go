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
		steps := r.steps(trace.Fix, "dominant")
		if len(steps) < 2 || len(r.state(steps[len(steps)-1]).Residual()) < 5 {
			return false
		}
		first, fitting := r.At(steps[0]), companions(r, steps[0])
		return len(first.Items) == 2 && first.Count == 1 && len(fitting) >= 3 && weigh(first.Items) < in.Capacity &&
			first.Items[0].Weight+weigh(fitting[len(fitting)-2:]) <= in.Capacity
	})
	r := watch(in, "mtrp")
	steps := r.steps(trace.Fix, "dominant")
	first, last := steps[0], steps[len(steps)-1]
	item, partner, fitting := r.At(first).Items[0].Weight, r.At(first).Items[1].Weight, companions(r, first)
	pair, lightest := fitting[len(fitting)-2:], fitting[len(fitting)-1].Weight
	beside := func(items []trace.Entry) trace.Bin { return trace.Bin{Items: slices.Concat(one(item), items)} }
	fixed, rest := r.state(last).Bins(), r.state(last).Residual()
	optimum, restOptimum := solved(in, "auto").Objective, solved(instanceOf(in.Capacity, rest), "auto").Objective
	return []Page{
		r.at(0, Page{Title: "Deciding without searching", Picture: r.left(0), Text: []string{
			fmt.Sprintf("These %d items go into bins of %d. A search would try every bin for every item.", len(in.Items), in.Capacity),
			"But some bins can be fixed by reasoning alone. One bin dominates another if choosing it can never need more bins in the end.",
		}}),
		r.at(first-1, Page{Title: "The best company", Picture: r.bins(beside(one(lightest)), beside(pair), beside(one(partner))),
			Text:     []string{fmt.Sprintf("%d leaves %d free. These fit there: %s. Here are three of its possible bins.", item, in.Capacity-item, join(fitting, ", "))},
			Question: fmt.Sprintf("Which company for %d dominates the others?", item),
			Options: []Option{
				{fmt.Sprint(lightest), false, fmt.Sprintf("%d is easy to place anywhere. Using it here leaves the heavier %d to find another bin.", lightest, partner)},
				{sum(pair), false, fmt.Sprintf("Those weigh %d, no more than %d. They would fit wherever %[2]d ends up, but not the other way round.", weigh(pair), partner)},
				{fmt.Sprint(partner), true, r.story(first)},
			}}),
		r.at(first, Page{Title: "The swap", Picture: r.bins(beside(pair), beside(one(partner))),
			Text:     []string{fmt.Sprintf("Take any optimal packing in which %d has %s beside it, and %d is in some other bin. Now swap them.", item, sum(pair), partner)},
			Question: "Can that other bin overflow?",
			Options:  yesNo(weigh(pair) > partner, fmt.Sprintf("It gives up %d and gets %d. So the packing is still optimal, and now it has our bin.", partner, weigh(pair)))}),
		r.at(last, Page{Title: "The reduction", Picture: stacked(r.bins(fixed...), r.left(last)),
			Text:     []string{fmt.Sprintf("Martello and Toth's reduction tests each item in this way. It fixes these %d bins. What is left needs %d more.", len(fixed), restOptimum)},
			Question: "What is the optimum of the whole instance?",
			Options: counts(optimum, optimum, func(int64) string {
				return fmt.Sprintf("Dominant bins lose nothing, so the optimum is the %d fixed and the %d for the rest. The exact solver finds %d too.", len(fixed), restOptimum, optimum)
			})}),
		r.at(last, Page{Title: "Where it stops", Picture: r.left(last), Text: []string{
			"The test looks only at bins of up to three items, and needs one of them to beat all the others. For these items none does, so a search must take over.",
			"The bound L3 squeezes more out of it: drop the lightest item, reduce again, and repeat. " + estimate(bounds(in), "l3").Reason,
		}}),
	}
}
