package lesson

import (
	"slices"
	"strings"

	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
)

func aniLesson() []Page {
	in := sample("demo-ani")
	r := runMethod(in, "triplet")
	steps := r.steps(trace.Fix, trace.Forced)
	last := steps[len(steps)-1]
	core, cases := r.state(last).Residual(), narrate.Cases(r.state(last))
	coreBins, coreOptimum := weigh(core)/in.Capacity, solved(r.state(last).Remaining(), "auto").Objective
	summary := cases[len(cases)-1].Figure
	var s script

	s.pageAt(r, last, "The core", beside(r.itemBars(core), r.figure(narrate.Figure{Stacks: summary.Stacks[1:]})))
	s.say(`If bins may be used in fractions, the problem is a linear program, an *LP*. Its value, rounded up, is nearly
		always the optimum. That is the integer round-up property, *IRUP*. An *ANI* (augmented non-IRUP) instance
		lacks this property.`)
	s.say(`An ANI instance starts from a *core*, like these items. They weigh exactly %d bins, and the LP packs them
		by using half of each full bin at the right.`, coreBins)

	s.askCases(r, last, cases[0])

	stuck := find(cases, func(c narrate.Case) bool { return c.Ends })
	s.pageAt(r, last+1, "One case", r.figure(stuck.Figure))
	s.say("%s", strings.Join(stuck.Text, " "))

	s.pageAt(r, last+1, "Every case", r.figure(narrate.Figure{Stacks: summary.Stacks[:1]}))
	s.say("In every case, some item's gap cannot be filled. With spare room, though, the items are easy to pack.")
	s.ask("The core weighs %d bins. How many does it need?", coreBins)
	s.number(coreOptimum, right(nil, "That is one more than the LP says."), func(n int64) Answer {
		if n <= coreBins {
			unfilled := r.figure(narrate.Figure{Gaps: stuck.Figure.Gaps})
			return wrong(unfilled, "With so few bins, every bin would have to be full.")
		}
		return wrong(r.spare(weigh(core), n), "The items also fit into fewer bins.")
	})

	built := r.state(last).Bins()
	slices.Reverse(built)
	for _, added := range []int{1, len(built)} {
		large, pair := built[added-1].Items[0].Weight, built[added-1].Items[1:]
		step := steps[len(steps)-added]
		s.pageAt(r, step, "Building", beside(r.bins(built[:added]...), r.residual(step-1)))
		s.say(`Now hide the core. Add a large item that nothing so far can complete, such as %d: no set of the
			items weighs %d. Then add a pair that does, %s.`, large, in.Capacity-large, sum(pair))
		s.say(`Triplets added so far: %d. Each new pair may give the older large items more completions,
		so that their triplets are no longer forced.`, added)
	}

	s.pageAt(r, steps[0]-1, "Peeling", nil)
	s.say(`The newest triplet had no rival when it was added, and no item was added later. Fixing forced
		triplets, one after another, is called *peeling*. The items are %s.`, join(r.items(), " "))
	s.ask("Which triplet can be fixed now?")
	s.offerTriplets(r, steps[0])

	s.askOptimum(r, "The proof")

	s.pageAt(r, r.end(), "Why it is hard", beside(r.tree(r.end()), r.binLayout(r.end())))
	s.say(`For the whole instance too, the LP's bound is one bin too low. A solver that relies on the LP must search
		until it has ruled out every packing of %d bins.`, lowerBound(in, "lp"))
	s.say("Peeling took %d steps, and its list of triplets is a proof that anyone can recheck.", r.Len())

	s.askOptimum(runMethod(must(generate.New("ani", 27, lastQuestionSeed)), "triplet"), "On your own")
	return s.done()
}

// spare pictures a total weight against the capacity of some bins.
func (r run) spare(weight, bins int64) Picture {
	return compared(amount{name: "the items weigh", more: weight},
		amount{name: "your bins hold", count: bins, size: r.Capacity()})
}

// askCases asks which set does not fill the gap of a core's heaviest item. The right answer only comes close.
func (s *script) askCases(r run, step int, first narrate.Case) {
	item, room := first.Item, r.Capacity()-first.Item
	s.pageAt(r, step, "The cases", nil)
	s.say(`Can whole bins do as well? They would all have to be full. The heaviest item, %d, must be in one of them,
		so each way to fill its gap is a case to look at.`, item)
	s.ask("Which of these sets is not such a case?")
	var near []trace.Entry
	for total := room - 1; near == nil; total-- {
		near = subsetWeighing(without(first.Left, one(item)), total)
	}
	choices := []choice{setChoice(near, right(nil, "It leaves %d free.", room-weigh(near)))}
	for _, full := range first.Figure.Gaps[0].Ways {
		set := full.Bin.Items
		choices = append(choices, setChoice(set, wrong(r.gap(item, way("", set)), "It fills the gap.")))
	}
	s.offerWays(r, byText(choices), gapOf(item))
}

// askOptimum begins a page that asks for the optimum, once a run has peeled an ANI instance down to its core.
func (s *script) askOptimum(r run, title string) {
	steps := r.steps(trace.Fix, trace.Forced)
	last, weight := steps[len(steps)-1], weigh(r.items())
	_, optimum, _ := r.Bounds(r.end())
	s.pageAt(r, last, title, beside(r.binLayout(last), r.residual(last)))
	s.say(`Fixing each triplet makes an older one forced. After %d of them only the core is left, which has no
		perfect packing. The empty bins at the left would hold exactly its weight.`, len(steps))
	s.ask("What is the optimum of the whole instance?")
	proven := right(r.binLayout(r.end()), "Like its core, the whole instance needs one bin more than it weighs.")
	s.number(optimum, proven, func(n int64) Answer {
		switch {
		case n > optimum:
			return wrong(r.spare(weight, n), "The triplets and the core's best bins make a better packing.")
		case n == optimum-1:
			return wrong(r.step(last+1), "That packing would be perfect, but the core has no perfect packing.")
		}
		return wrong(r.spare(weight, n), "So few bins cannot hold the total weight.")
	})
}
