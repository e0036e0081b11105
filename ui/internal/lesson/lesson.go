// Package lesson builds the lessons. Each runs the real solvers on a small
// generated instance, and takes its numbers, pictures and answers from them.
package lesson

import (
	"fmt"
	"slices"
	"strings"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/widget"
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

// Attempt is how far a learner has got with a page's question.
type Attempt struct {
	// Selected is the index of the selected option, and Typed holds the digits that have been typed.
	Selected int
	Typed    string
	Misses   int
	// Missed is the wrong answer whose feedback is shown, or nil.
	Missed *Answer
	// Settled is the right answer, once the learner has found it or been told it. Found says that the learner found it.
	Settled *Answer
	Found   bool
}

// Give submits an answer. After a second wrong answer, the right one is revealed.
func (a *Attempt) Give(q *Question, answer Answer) {
	a.Typed = ""
	if answer.Right {
		a.Missed, a.Settled, a.Found = nil, &answer, true
		return
	}
	a.Missed = &answer
	a.Misses++
	if a.Misses > 1 {
		a.GiveUp(q)
	}
}

// GiveUp reveals the right answer.
func (a *Attempt) GiveUp(q *Question) {
	solution, option := q.Solution()
	a.Settled, a.Selected = &solution, max(0, option)
}

// Sheet is a drawn page. Picture starts at the line PictureAt. IsOwn says that the picture is the page's own, in which
// answers can be clicked, and not the feedback on an answer.
type Sheet struct {
	Lines     []viz.Line
	Picture   viz.Drawing
	PictureAt int
	IsOwn     bool
}

// paragraph wraps text, and highlights the terms that stand between stars.
func paragraph(text string, cells int) []viz.Line {
	lines, isTerm := viz.Wrap(viz.Plain, text, cells), false
	for row, line := range lines {
		lines[row] = nil
		for i, part := range strings.Split(line.String(), "*") {
			isTerm = isTerm != (i > 0)
			tone := viz.Plain
			if isTerm {
				tone = viz.Accent
			}
			lines[row] = lines[row].Add(tone, part)
		}
	}
	return lines
}

const (
	minPictureRows = 7  // A picture never gets fewer rows than this.
	twoPictureRows = 18 // From this height, the feedback's picture goes under the page's own.
	recallRows     = 30 // From this height, a page repeats the definitions from earlier lessons.
)

func (p Page) lead(cells int, withRecalls bool) (lines []viz.Line) {
	for _, text := range p.Text {
		lines = append(lines, paragraph(text, min(cells, widget.ReadableCells))...)
	}
	for _, entry := range glossary {
		if withRecalls && slices.Contains(p.Recalls, entry.Word) {
			lines = append(lines, define(entry, cells)...)
		}
	}
	return append(lines, nil)
}

// Draw draws the page. If the rows are too few for both, the feedback on an answer replaces the page's text.
func (p Page) Draw(a Attempt, cells, rows int) Sheet {
	lead, asked := p.lead(cells, rows >= recallRows), p.asked(a, min(cells, widget.ReadableCells))
	if len(lead)+minPictureRows+len(asked) > rows && (a.Missed != nil || a.Settled != nil) {
		lead = nil
	}
	height := max(minPictureRows, rows-len(lead)-len(asked))
	selected := viz.Target{Step: trace.None}
	if p.Question != nil && p.Question.Options != nil {
		selected = p.Question.Options[a.Selected].Target
	}
	var reason Picture
	if a.Settled != nil {
		reason = a.Settled.Picture
	} else if a.Missed != nil {
		reason = a.Missed.Picture
	}
	sheet := Sheet{PictureAt: len(lead), IsOwn: reason == nil || height >= twoPictureRows}
	var under []viz.Line
	switch {
	case reason == nil:
		sheet.Picture = p.Picture(selected, cells, height)
	case sheet.IsOwn:
		sheet.Picture = p.Picture(selected, cells, height/2)
		under = append([]viz.Line{nil}, reason(viz.Target{}, cells, height-height/2-1).Lines...)
	default:
		sheet.Picture = reason(viz.Target{}, cells, height)
	}
	sheet.Lines = slices.Concat(lead, sheet.Picture.Lines, under, asked)
	return sheet
}

// asked draws the question, the options or the field for the answer, and any feedback.
func (p Page) asked(a Attempt, cells int) []viz.Line {
	q := p.Question
	if q == nil {
		return nil
	}
	lines := append([]viz.Line{nil}, viz.Wrap(viz.Strong, q.Text, cells)...)
	switch {
	case a.Settled != nil:
	case q.Options == nil:
		lines = append(lines, viz.Text(viz.Accent, "Type a number: "+a.Typed+"▏"))
	case q.IsListed():
		for i, option := range q.Options {
			tone, mark := viz.Plain, " "
			if i == a.Selected {
				tone, mark = viz.Accent, "▶"
			}
			lines = append(lines, viz.Text(tone, fmt.Sprintf("%s %d) %s", mark, i+1, option.Text)))
		}
	default:
		pick := viz.Text(viz.Accent, "Your pick: "+q.Options[a.Selected].Text)
		lines = append(lines, pick.Add(viz.Dim, "  (↑↓ or click, then enter)").Fit(cells))
	}
	switch {
	case a.Found:
		return append(lines, viz.Wrap(viz.Good, "✓ Right: "+a.Settled.Text+". "+a.Settled.Why, cells)...)
	case a.Settled != nil:
		return append(lines, viz.Wrap(viz.Warn, "The answer is "+a.Settled.Text+". "+a.Settled.Why, cells)...)
	case a.Missed != nil:
		return append(lines, viz.Wrap(viz.Bad, "✗ Not "+a.Missed.Text+". "+a.Missed.Why+" Try again.", cells)...)
	}
	return lines
}

// Handout draws the page for printing, with the answer to its question.
func (p Page) Handout(cells int) []viz.Line {
	const rows = 13
	lines := append(p.lead(cells, true), p.Picture(viz.Target{Step: trace.None}, cells, rows).Lines...)
	if p.Question == nil {
		return lines
	}
	var answered Attempt
	answered.GiveUp(p.Question)
	return append(lines, p.asked(answered, cells)...)
}
