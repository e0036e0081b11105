// Package prose formats the paragraphs and tables that screens, lessons and commands share. Pictures are in viz.
package prose

import (
	"fmt"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz"
)

// Eligibility returns a report's verdict in a few words.
func Eligibility(report *solve.Report) viz.Line {
	switch {
	case report.Undecided:
		return viz.Text(viz.Warn, "undecided")
	case !report.Eligible:
		return viz.Text(viz.Warn, "ineligible")
	case report.Class == "none":
		return viz.Text(viz.Good, "eligible")
	}
	return viz.Text(viz.Good, "eligible: "+report.Class)
}

// Check formats one eligibility check, followed by its evidence if withEvidence is set.
func Check(check solve.Check, withEvidence bool, cells int) []viz.Line {
	head := viz.Text(viz.Good, "✓ ")
	if !check.OK {
		head = viz.Text(viz.Bad, "✗ ")
	}
	lines := Hang(head.Add(viz.Strong, check.ID).Fit(16), check.Detail, cells)
	if withEvidence {
		for _, evidence := range check.Evidence {
			lines = append(lines, Hang(viz.Text(viz.Dim, "    • "), evidence, cells)...)
		}
	}
	return lines
}

// Hang wraps text to the right of a heading, with a hanging indent.
func Hang(head viz.Line, text string, cells int) []viz.Line {
	lines := viz.Wrap(viz.Plain, text, cells-head.Width())
	for i := range lines {
		lines[i] = slices.Concat(head, lines[i])
		head = viz.Line{}.Fit(head.Width())
	}
	return lines
}

// Conclusion says what a report means for solving the instance.
func Conclusion(in *instances.Instance, report *solve.Report) string {
	switch report.Class {
	case "AI":
		return "Class AI: the triplet method finds a perfect packing, which is optimal."
	case "ANI":
		const imperfect = "Class ANI: the triplet method proves that no packing is perfect, and "
		if in.Maximises() {
			return imperfect + "fills one bin fewer."
		}
		return imperfect + "packs one bin more."
	}
	if report.Undecided {
		return "A limit stopped the triplet method before it could decide, so the instance may still be of class " +
			"AI or ANI. Other methods solve it."
	}
	for _, check := range report.Checks {
		if check.ID == "problem" {
			return "The triplet shortcut does not apply to this kind of problem. The method auto solves it."
		} else if !check.OK {
			return "The triplet shortcut does not apply: the check " + check.ID + " fails. " +
				"The instance still gets solved, by other methods."
		}
	}
	return "The triplet method settles this instance, but it is of neither class, AI or ANI."
}

// EstimateRows returns a line for each estimate, the lower ones first. The last span of a line is the reason.
func EstimateRows(in *instances.Instance, estimates *solve.Estimates) []viz.Line {
	all, valueWidth := slices.Concat(estimates.Lower, estimates.Upper), 0
	for _, estimate := range all {
		valueWidth = max(valueWidth, len(in.Cost(estimate.Value).String()))
	}
	rows := make([]viz.Line, len(all))
	for i, estimate := range all {
		sign, value, tone := "≤", in.Cost(estimate.Value).String(), viz.Good
		if !estimate.Known {
			sign, value, tone = " ", "-", viz.Dim
		} else if i < len(estimates.Lower) {
			sign = "≥"
		}
		if isBound := (i < len(estimates.Lower)) != in.Maximises(); isBound && estimate.Known {
			tone = viz.Accent
		}
		row := viz.Text(viz.Strong, estimate.Name).Fit(17).Add(tone, fmt.Sprintf("%s %*s", sign, valueWidth, value))
		rows[i] = row.Add(viz.Plain, "  "+estimate.Reason)
	}
	return rows
}

// Pseudocode returns the pseudocode of a step's method, scrolled so that the marked current line is within rows.
func Pseudocode(log *trace.Log, step, rows int) (lines []viz.Line) {
	listing, current := narrate.Pseudocode(log, step)
	for i, text := range listing {
		lines = append(lines, viz.Text(viz.Plain, "  "+text))
		if i == current {
			lines[i] = viz.Text(viz.Accent, "▶ ").Add(viz.Changed, text)
		}
	}
	return lines[max(0, min(current-rows/2, len(lines)-rows)):]
}

// Column lists facts under a title.
func Column(title string, facts []string) []viz.Line {
	lines := []viz.Line{viz.Text(viz.Accent, viz.Clean(title))}
	for _, fact := range facts {
		lines = append(lines, viz.Text(viz.Plain, viz.Clean(fact)))
	}
	return lines
}
