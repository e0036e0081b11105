package lesson

import (
	"context"

	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/ui/internal/prose"
	"github.com/binstep/binstep/viz"
)

func explained(name string) *solve.Report {
	return must(solve.Explain(context.Background(), sample(name)))
}

func checks(open bool, list ...solve.Check) picture {
	return func(cells int) (lines []viz.Line) {
		for _, check := range list {
			lines = append(lines, prose.Check(check, open, cells)...)
		}
		return lines
	}
}

func eligibilityLesson() []Page {
	var s script
	s.page("Four checks", checks(false, explained("demo-ai").Checks...))
	s.say(`The triplet method undoes one particular construction. Four checks say whether an instance looks
		built that way. This one passes them all.`)

	failing := func(id, question, lead string) {
		r := watch(sample("demo-"+id), "auto")
		check := find(explained("demo-"+id).Checks, func(check solve.Check) bool { return check.ID == id })
		items := r.state(0).Residual()
		s.page("The check "+id, listed("Items:", items))
		s.say("%s The capacity is %d, and the items weigh %d.", lead, r.Capacity(), weigh(items))
		s.ask("%s", question)
		s.yesNo(check.OK, "%s", check.Detail)
		s.pageAt(r, 0, "The evidence for "+id, checks(true, check))
	}
	failing("total-weight", "Does this instance pass the check?",
		"A perfect packing fills every bin, so the total must be a multiple of the capacity.")
	failing("large-items", "Has this instance enough large items?",
		"Every bin outside the core is built on a large item of its own: half a bin or more.")
	failing("triplets", "Will peeling get down to a small residual?",
		"Peeling may set two pieces aside, and no more. In this instance more than one core item was cut.")
	failing("core", "Does that prove that it has no perfect packing?",
		"Peeling reaches the core of this instance after a guess, and the core needs one bin too many.")

	result := solved(sample("demo-triplets"), "auto")
	s.page("Ineligible is not unsolvable", nil)
	s.say(`Ineligible only means that this shortcut does not apply. The instance whose peeling stalled is
		solved by %s, with the result %s. %s`, result.Method, viz.Verdict(result), result.Note)
	s.say(`In the explorer, the Eligibility screen shows these checks, and the key s there leads to the method
		that does solve the instance.`)
	return s.pages
}
