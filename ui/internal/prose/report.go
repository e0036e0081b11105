// Package prose sets the paragraphs and tables that screens, lessons and commands share. None holds
// a picture: those are in package viz.
package prose

import (
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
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

// Check sets one check in lines, with its evidence if open.
func Check(check solve.Check, open bool, cells int) []viz.Line {
	head := viz.Text(viz.Good, "✓ ")
	if !check.OK {
		head = viz.Text(viz.Bad, "✗ ")
	}
	lines := Hang(head.Add(viz.Strong, check.ID).Fit(16), check.Detail, cells)
	if open {
		for _, evidence := range check.Evidence {
			lines = append(lines, Hang(viz.Text(viz.Dim, "    • "), evidence, cells)...)
		}
	}
	return lines
}

// Hang wraps text beside a heading.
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
