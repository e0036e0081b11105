package lesson

import (
	"context"
	"fmt"
	"slices"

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
	pages := []Page{{Title: "Four checks", Picture: checks(false, explained("demo-ai").Checks...), Text: []string{
		"The triplet method undoes one particular construction. Four checks say whether an instance looks built that way. This one passes them all.",
	}}}
	for _, c := range []struct{ id, lead, question string }{
		{"total-weight", "A perfect packing fills every bin, so the total must be a multiple of the capacity.", "Does this instance pass the check?"},
		{"large-items", "Every bin outside the core is built on a large item of its own: half a bin or more.", "Has this instance enough large items?"},
		{"triplets", "Peeling may set two pieces aside, and no more. In this instance more than one core item was cut.", "Will peeling get down to a small residual?"},
		{"core", "Peeling reaches the core of this instance after a guess, and the core needs one bin too many.", "Does that prove that it has no perfect packing?"},
	} {
		in, report := sample("demo-"+c.id), explained("demo-"+c.id)
		check := report.Checks[slices.IndexFunc(report.Checks, func(check solve.Check) bool { return check.ID == c.id })]
		r := watch(in, "auto")
		items := r.state(0).Residual()
		pages = append(pages,
			Page{Title: "The check " + c.id, Picture: listed("Items:", items),
				Text:     []string{fmt.Sprintf("%s The capacity is %d, and the items weigh %d.", c.lead, in.Capacity, weigh(items))},
				Question: c.question, Options: yesNo(check.OK, check.Detail)},
			r.at(0, Page{Title: "The evidence for " + c.id, Picture: checks(true, check)}))
	}
	result := solved(sample("demo-triplets"), "auto")
	return append(pages, Page{Title: "Ineligible is not unsolvable", Text: []string{
		fmt.Sprintf("Ineligible only means that this shortcut does not apply. The instance whose peeling stalled is solved by %s, with the result %s. %s", result.Method, viz.Verdict(result), result.Note),
		"In the explorer, the Eligibility screen shows these checks, and the key s there leads to the method that does solve the instance.",
	}})
}
