package lesson

import (
	"fmt"
	"slices"
	"strings"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz"
)

// Attempt is how far a learner has got with a page's question.
type Attempt struct {
	// Selected is an option, and Typed the digits of a number.
	Selected int
	Typed    string
	Misses   int
	// Missed is the wrong answer whose reason is on show, if any is.
	Missed *Answer
	// Settled is the right answer, once it is found or given away; Found says which.
	Settled *Answer
	Found   bool
}

// Give takes an answer. A second miss settles the question.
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

// GiveUp settles the question.
func (a *Attempt) GiveUp(q *Question) {
	solution, option := q.Solution()
	a.Settled, a.Selected = &solution, max(0, option)
}

// Sheet is a page as it is drawn. Its Picture starts at the line PictureAt, and can be picked in if IsOwn.
type Sheet struct {
	Lines     []viz.Line
	Picture   viz.Drawing
	PictureAt int
	IsOwn     bool
}

// paragraph sets text in lines, with the terms that it defines standing out.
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

// The rows that a picture is always given, those from which two are shown, and the cells that prose may take.
const (
	leastPicture = 7
	twoPictures  = 18
	readable     = 110
)

func (p Page) lead(cells int, withRecalls bool) (lines []viz.Line) {
	for _, text := range p.Text {
		lines = append(lines, paragraph(text, min(cells, readable))...)
	}
	for _, entry := range glossary {
		if withRecalls && slices.Contains(p.Recalls, entry.Word) {
			lines = append(lines, define(entry, cells)...)
		}
	}
	return append(lines, nil)
}

// Draw sets the page in a size. Where the rows are few, the reason for an answer takes the place of the text.
func (p Page) Draw(a Attempt, cells, rows int) Sheet {
	lead, asked := p.lead(cells, rows >= 30), p.asked(a, min(cells, readable))
	if len(lead)+leastPicture+len(asked) > rows && (a.Missed != nil || a.Settled != nil) {
		lead = nil
	}
	high := max(leastPicture, rows-len(lead)-len(asked))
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
	sheet := Sheet{PictureAt: len(lead), IsOwn: reason == nil || high >= twoPictures}
	var under []viz.Line
	switch {
	case reason == nil:
		sheet.Picture = p.Picture(selected, cells, high)
	case sheet.IsOwn:
		sheet.Picture = p.Picture(selected, cells, high/2)
		under = append([]viz.Line{nil}, reason(viz.Target{}, cells, high-high/2-1).Lines...)
	default:
		sheet.Picture = reason(viz.Target{}, cells, high)
	}
	sheet.Lines = slices.Concat(lead, sheet.Picture.Lines, under, asked)
	return sheet
}

// asked sets the question, the means to answer it, and what has come of that.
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
			line := viz.Text(viz.Plain, fmt.Sprintf("  %d) %s", i+1, option.Text))
			if i == a.Selected {
				line = viz.Text(viz.Accent, fmt.Sprintf("▶ %d) %s", i+1, option.Text))
			}
			lines = append(lines, line)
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

// Handout sets the page for print, with its answer.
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
