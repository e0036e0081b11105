// Package lesson builds the lessons. Each runs the real solvers on a small
// generated instance, and takes its numbers, pictures and answers from them.
package lesson

import (
	"slices"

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

// Page is some text, a picture, and perhaps a question. In the text, a term between stars is defined there.
type Page struct {
	Title   string
	Text    []string
	Picture Picture
	// Recalls lists the terms that earlier lessons defined, and that this lesson first uses on this page.
	Recalls  []string
	Question *Question
	// Trace and Step, if set, are the run and the step at which the explorer shows the same situation as the page.
	Trace *trace.File
	Step  int
}

// Picture draws a picture within a size, and marks what the learner has selected in it.
type Picture func(selected viz.Target, cells, rows int) viz.Drawing

// Question is answered by one of its Options or, where it has none, by a number.
type Question struct {
	Text    string
	Options []Answer
	// Number is the right number, and Judge returns the feedback on any number.
	Number int64
	Judge  func(int64) Answer
}

// Answer is a possible answer with its feedback. The feedback on a wrong answer never reveals the right one.
type Answer struct {
	Text  string
	Right bool
	Why   string
	// Target is the part of the page's picture that stands for the answer. An answer without one is listed in words.
	Target viz.Target
	// Picture, if set, illustrates Why.
	Picture Picture
}

// IsAt reports whether a part of the picture stands for the answer.
func (a Answer) IsAt(hit viz.Target) bool {
	switch {
	case a.Target.Way > 0:
		return a.Target.Way == hit.Way
	case a.Target.Weight > 0:
		return a.Target.Weight == hit.Weight
	}
	return a.Target.Step > 0 && a.Target.Step == hit.Step
}

// Solution returns a right answer and its index in Options, which is −1 if the answer is a number.
func (q *Question) Solution() (answer Answer, option int) {
	if q.Options == nil {
		return q.Judge(q.Number), -1
	}
	option = slices.IndexFunc(q.Options, func(a Answer) bool { return a.Right })
	return q.Options[option], option
}

// IsListed reports whether the options are in words, and not on the picture.
func (q *Question) IsListed() bool { return q.Options != nil && q.Options[0].Target == viz.Target{} }
