package lesson

import (
	"context"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/solve/tutor"
	"github.com/binstep/binstep/ui/internal/prose"
	"github.com/binstep/binstep/viz"
)

// The eligibility checks, in order.
const (
	totalWeightCheck = iota
	largeItemsCheck
	tripletsCheck
	coreCheck
)

// checkOf returns the evidence for one check, the run that the evidence comes from, and the check's result.
func checkOf(in *instances.Instance, which int) (narrate.EligibilityCheck, run, solve.Check) {
	ctx := context.Background()
	g := narrate.EligibilityChecks(ctx, in)[which]
	return g, runOf(g.State.Log(), "triplet"), must(solve.Classify(ctx, in)).Checks[which]
}

func evidence(g narrate.EligibilityCheck) Picture {
	return func(_ viz.Target, cells, rows int) viz.Drawing {
		return viz.EligibilityCheck{EligibilityCheck: g}.Draw(cells, rows)
	}
}

func eligibilityLesson() []Page {
	var s script
	passing := sample("demo-ai")
	report := must(solve.Classify(context.Background(), passing))
	peeled, _, _ := checkOf(passing, tripletsCheck)
	s.page("Four checks", over(lines(func(cells int) (drawn []viz.Line) {
		for _, check := range report.Checks {
			drawn = append(drawn, prose.Check(check, false, cells)...)
		}
		return drawn
	}), evidence(peeled)))
	s.say(`The triplet method is made for AI and ANI instances. Four checks say whether an instance has their
		structure. One that passes them all, like this one, is *eligible*.`)

	s.askShortfall(sample("demo-total-weight"), "The check total-weight")

	g, r, check := checkOf(sample("demo-large-items"), largeItemsCheck)
	bins := weigh(g.State.Residual()) / r.Capacity()
	s.page("The check large-items", r.residual(0))
	s.say(`Every bin except the core's three must hold a large item, and no two of those may weigh the same. These
		items weigh exactly %d bins.`, bins)
	s.ask("How many more large weights would this instance need?")
	s.number(g.Needs-g.Has, right(evidence(g), "%s", check.Detail), func(n int64) Answer {
		built := amount{name: "large, and yours", count: g.Has + n, size: 1}
		return wrong(compared(amount{name: "bins", count: bins, size: 1}, built),
			"Count the items that reach the half line. The core's bins need no large item.")
	})

	g, r, check = checkOf(sample("demo-triplets"), tripletsCheck)
	s.pageAt(r, g.State.Step(), "The check triplets", nil)
	blocked := find(withRivals(judged(r, g.State.Step())), func(move tutor.Move) bool {
		return subsetWeighing(without(g.State.Residual(), move.Event.Items), r.Capacity()-largeOf(move)) != nil
	})
	blocked.Rival = subsetWeighing(without(g.State.Residual(), blocked.Event.Items), r.Capacity()-largeOf(blocked))
	s.say("Peeling may set two pieces aside, and no more. Here more than one core item was cut. %s", check.Detail)
	s.ask("Which set keeps %s from being forced?", sum(blocked.Event.Items))
	s.offerRivals(r, g.State.Residual(), blocked, right(evidence(g), "Every triplet here has such a rival."))

	g, r, _ = checkOf(sample("demo-core"), coreCheck)
	putBack := r.steps(trace.Branch, trace.PutBack)[0]
	s.pageAt(r, putBack+1, "The check core", r.tree(putBack+1))
	s.say("Peeling reaches the core of this instance, and the core needs one bin too many. Yet that proves nothing.")
	s.ask("Pick the step that may have caused the extra bin.")
	s.offerStep(r, r.Fork(putBack), right(evidence(g), "This guess may be wrong, and all later steps depend on it."))
	s.offerStep(r, putBack-1, wrong(r.step(putBack-1), "Those steps were forced by the decisions before them."))
	s.offerStep(r, putBack+1, wrong(r.step(putBack+1), "That search tried every packing of the items that were left."))

	r = runMethod(sample("demo-triplets"), "auto")
	s.pageAt(r, r.end(), "Ineligible is not unsolvable", r.binLayout(r.end()))
	s.say(`Ineligible only means that the triplet method does not apply. Other methods solve the instance
		whose peeling stalled, with the result %s.`, viz.Verdict(solved(r.Instance(), "auto")))
	s.say(`In the explorer, the Eligibility screen shows these checks, and the key s there leads to the method
		that does solve the instance.`)

	s.askShortfall(generated(lastQuestionSeed, "uniform", 14, func(in *instances.Instance) bool {
		_, _, check := checkOf(in, totalWeightCheck)
		return !check.OK
	}), "On your own")
	return s.done()
}

func (s *script) askShortfall(in *instances.Instance, title string) {
	g, r, check := checkOf(in, totalWeightCheck)
	total := weigh(g.State.Residual())
	s.page(title, r.residual(0))
	s.say(`A perfect packing fills every bin, so the total must be a multiple of the capacity. These items weigh %d,
		and the capacity is %d.`, total, in.Capacity)
	s.ask("What is the least weight to add, to make the total such a multiple?")
	s.number(g.Needs-g.Has, right(evidence(g), "%s", check.Detail), func(n int64) Answer {
		with := amount{name: "with yours", count: (total + n) / in.Capacity, size: in.Capacity}
		with.more = (total + n) % in.Capacity
		whole := amount{name: "whole bins", count: (total + n + in.Capacity - 1) / in.Capacity, size: in.Capacity}
		if with.more == 0 {
			return wrong(compared(with, amount{name: "now", more: total}), "That makes a multiple, but so does less.")
		}
		return wrong(compared(with, whole), "That makes %d, which is not a multiple of %d.", total+n, in.Capacity)
	})
}
