// Package lesson builds the lessons. Each runs the real solvers on a small
// generated instance, and takes its numbers, pictures and answers from them.
package lesson

import (
	"fmt"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz"
)

// Lesson is a name and a way to make its pages.
type Lesson struct {
	Name, Title string
	Pages       func() []Page
}

// All returns the lessons in order.
func All() []Lesson {
	return []Lesson{
		{"bins", "Bins, waste and bounds: where first fit goes wrong", binsLesson},
		{"dominance", "Dominance, and the Martello-Toth reduction", dominanceLesson},
		{"triplets", "Forced triplets, rivals, and why one pair is not enough", tripletsLesson},
		{"ani", "ANI: build one from its core, then peel it", aniLesson},
		{"ai", "AI: the cut, the stall, the guess and the backtrack", aiLesson},
		{"eligibility", "Why an instance is ineligible, one check at a time", eligibilityLesson},
		{"patterns", "Patterns and prices: column generation and rounding up", patternsLesson},
		{"models", "Arc-flow, and folding it into reflect", modelsLesson},
	}
}

// Page is some text, a picture, and perhaps a question.
type Page struct {
	Title   string
	Text    []string
	Picture picture
	// Question is asked if there are Options.
	Question string
	Options  []Option
	// Trace and Step, if set, are where the explorer can show the page.
	Trace *trace.File
	Step  int
}

type picture func(cells int) []viz.Line

// Option is one answer, and why it is right or wrong.
type Option struct {
	Text  string
	Right bool
	Why   string
}

// Draw sets the page in lines, with the feedback for an answer, if that is not −1.
func (p Page) Draw(cells, selected, answer int) (lines []viz.Line) {
	for _, paragraph := range p.Text {
		lines = append(append(lines, viz.Wrap(viz.Plain, paragraph, cells)...), nil)
	}
	if p.Picture != nil {
		lines = append(append(lines, p.Picture(cells)...), nil)
	}
	if len(p.Options) == 0 {
		return lines[:len(lines)-1]
	}
	lines = append(lines, viz.Wrap(viz.Strong, p.Question, cells)...)
	for i, option := range p.Options {
		line := viz.Text(viz.Plain, fmt.Sprintf("  %d) %s", i+1, option.Text))
		if i == selected {
			line = viz.Text(viz.Accent, fmt.Sprintf("▶ %d) %s", i+1, option.Text))
		}
		lines = append(lines, line)
	}
	if answer < 0 {
		return lines
	}
	tone, feedback := viz.Bad, "✗ Not so. "+p.Options[answer].Why+" Try again."
	if p.Options[answer].Right {
		tone, feedback = viz.Good, "✓ Right. "+p.Options[answer].Why
	}
	return append(append(lines, nil), viz.Wrap(tone, feedback, cells)...)
}
