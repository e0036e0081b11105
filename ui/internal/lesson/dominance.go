package lesson

import (
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
)

// partners returns the unpacked items that fit in a bin with a step's first item, heaviest first.
func partners(r run, step int) (fitting []trace.Entry) {
	item := r.At(step).Items[0].Weight
	for _, other := range r.state(step - 1).Residual() {
		if other.Weight != item && other.Weight+item <= r.Capacity() {
			fitting = append(fitting, one(other.Weight)...)
		}
	}
	return fitting
}

// showsDominance reports whether the reduction first fixes a bin of two items that is not full, and whose lighter item
// outweighs the two lightest items that could take its place. A residual must be left for the later pages.
func showsDominance(in *instances.Instance) bool {
	r := runMethod(in, "mtrp")
	steps := r.steps(trace.Fix, trace.Dominant)
	if len(steps) < 2 || len(r.state(steps[len(steps)-1]).Residual()) < 5 {
		return false
	}
	first, fitting := r.At(steps[0]), partners(r, steps[0])
	wasteful := len(first.Items) == 2 && first.Count == 1 && weigh(first.Items) < in.Capacity
	return wasteful && len(fitting) >= 3 && weigh(fitting[len(fitting)-2:]) < first.Items[1].Weight
}

func dominanceLesson() []Page {
	in := generated(pageSeed, "uniform", 12, showsDominance)
	r := runMethod(in, "mtrp")
	steps := r.steps(trace.Fix, trace.Dominant)
	first, last := steps[0], steps[len(steps)-1]
	item, partner, fitting := r.At(first).Items[0].Weight, r.At(first).Items[1].Weight, partners(r, first)
	two, lightest := fitting[len(fitting)-2:], fitting[len(fitting)-1:]
	var s script

	s.pageAt(r, 0, "Deciding without searching", r.residual(0))
	s.say("These %d items go into bins of %d. A search would try every bin for every item.", len(in.Items), in.Capacity)
	s.say(`But some bins can be fixed by reasoning alone. One bin *dominates* another if choosing it can never
		need more bins in the end.`)

	s.pageAt(r, first-1, "The best partner", nil)
	s.say(`The room that an item leaves in its bin is its *gap*: for %d, it is %d. Here are three ways to use that gap.
		Any item that does not go into the gap must go into another bin.`, item, in.Capacity-item)
	s.ask("Which way to fill the gap of %d dominates the others?", item)
	outdone := func(items []trace.Entry) choice {
		const why = "That leaves %d free, and a heavier item that would fit must find another bin."
		miss := wrong(r.gap(item, way("your pick", items)), why, in.Capacity-item-weigh(items))
		return setChoice(items, miss)
	}
	best := setChoice(one(partner), right(nil, "%s", r.story(first)))
	s.offerWays(r, []choice{best, outdone(two), outdone(lightest)}, gapOf(item))

	both := func(title string, beside, elsewhere []trace.Entry) narrate.Stack {
		own := narrate.Way{Name: "its bin", Bin: trace.Bin{Items: one(item)}, Held: beside}
		return narrate.Stack{Title: title, Ways: []narrate.Way{own, {Name: "another", Held: elsewhere}}}
	}
	swap := []narrate.Stack{both("Before", two, one(partner)), both("After", one(partner), two)}
	s.pageAt(r, first, "The swap", r.figure(narrate.Figure{Stacks: swap}))
	s.say("Take any optimal packing in which %d shares its bin with %s, and %d is in another bin. "+
		"Now swap %[2]s with %[3]d.",
		item, sum(two), partner)
	s.ask("How much lighter does the other bin get?")
	kept := right(nil, "So that bin still fits, and this optimal packing has the bin that we chose.")
	s.number(partner-weigh(two), kept, func(n int64) Answer {
		gets := amount{name: "gets, plus yours", count: 1, size: weigh(two), more: n}
		return wrong(compared(amount{name: "it gives up", more: partner}, gets),
			"It loses %d and gains %s. Take the difference between those.", partner, sum(two))
	})

	fixed, rest := int64(len(r.state(last).Bins())), solved(r.state(last).Remaining(), "auto").Objective
	s.pageAt(r, last, "The reduction", beside(r.binLayout(last), r.residual(last)))
	s.say(`A *reduction* fixes bins without a search. The Martello-Toth reduction tests each item in this way, and
		fixes the bins at the left. The unpacked items, at the right, are the *residual*. They need %d bins.`, rest)
	s.ask("What is the optimum of the whole instance?")
	sums := right(nil, "Dominant bins keep the optimum, so add the %d fixed to the %d for the rest.", fixed, rest)
	s.number(solved(in, "auto").Objective, sums, func(n int64) Answer {
		parts := compared(amount{name: "fixed", count: fixed, size: 1}, amount{name: "residual", count: rest, size: 1},
			amount{name: "your answer", count: n, size: 1})
		return wrong(parts, "Some optimal packing has all the fixed bins, and packs the residual as well as it can.")
	})

	s.pageAt(r, last, "Where it stops", r.residual(last))
	s.say(`The test looks only at bins of up to three items, and one of those bins must dominate all the others.
		For these items none does, so a search must take over.`)
	s.say(`The bound L3 takes the reduction further: it drops the lightest item, reduces again, and repeats. Here
		L3 is %d.`, lowerBound(in, "l3"))

	s.askPartner(runMethod(generated(lastQuestionSeed, "uniform", 12, showsDominance), "mtrp"))
	return s.done()
}

func (s *script) askPartner(r run) {
	step := r.steps(trace.Fix, trace.Dominant)[0]
	item, partner, items := r.At(step).Items[0].Weight, r.At(step).Items[1].Weight, r.items()
	s.pageAt(r, 0, "On your own", r.itemBars(items))
	s.say("Here are other items, for bins of %d. One of them is the dominant partner for %d.", r.Capacity(), item)
	s.ask("Pick that partner.")
	for _, other := range slices.DeleteFunc(slices.Clone(items), func(e trace.Entry) bool { return e.Weight == item }) {
		tried := r.gap(item, way("your pick", one(other.Weight)))
		switch {
		case other.Weight == partner:
			s.offerItem(partner, right(r.step(step), "%s", r.story(step)))
		case other.Weight > partner:
			s.offerItem(other.Weight, wrong(tried, "It does not fit the gap."))
		default:
			s.offerItem(other.Weight, wrong(tried, "It fits, but so does a heavier one."))
		}
	}
}
