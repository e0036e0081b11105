// Package learn has the dialogs for the lessons, the glossary and the tour.
package learn

import (
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/ui/internal/dialog/menu"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/lesson"
	"github.com/binstep/binstep/ui/internal/pane"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

// Course offers the lessons. It belongs to no document, because exploring a lesson's page opens a new document.
type Course struct {
	view.Host
	// paused is the lesson that the user left in order to explore one of its pages.
	paused *dialog
}

// Show resumes the paused lesson, or else lists all the lessons.
func (c *Course) Show() {
	if c.paused == nil {
		c.offer(0)
		return
	}
	c.Push(c.paused)
	c.paused = nil
}

func (c *Course) offer(selected int) {
	var options []menu.Option
	for number, l := range lesson.All() {
		name := fmt.Sprint(number+1, " ", l.Name)
		options = append(options, menu.Option{Name: name, Note: l.Title, Choose: func() { c.Start(number) }})
	}
	options = append(options, menu.Option{Name: "T tour", Note: "One minute on the four panes", Choose: c.Tour})
	menu.Show(c, "Lessons, of about five minutes each", options, selected)
}

// Start opens a lesson, counted from 0.
func (c *Course) Start(number int) {
	l := lesson.All()[number]
	pages := l.Pages()
	attempts := make([]lesson.Attempt, len(pages))
	c.Push(&dialog{course: c, number: number, title: l.Title, pages: pages, attempts: attempts})
}

// Glossary returns the key that opens the glossary.
func (c *Course) Glossary() view.Action {
	text := func(columns int) []viz.Line { return lesson.Glossary(widget.Readable(columns)) }
	return view.Bind("w", "glossary of words", func() { widget.ShowText(c, "Words", "w", text) })
}

// tour introduces the four panes one at a time. It draws a sample, and leaves the user's document alone.
type tour struct {
	view.Host
	stops []lesson.Stop
	at    int
	doc   *document.Document
}

// Tour starts the tour.
func (c *Course) Tour() {
	log, stops := lesson.Tour()
	c.Push(&tour{Host: c, stops: stops, doc: document.Snapshot(log, 0)})
}

func (t *tour) turn(direction int) {
	t.at += direction
	if t.at == len(t.stops) {
		t.Dismiss(t)
		t.Tell(viz.Good, "That was the tour. Press → to step, l for the lessons, or ? for the keys and marks.")
	}
}

func (t *tour) Actions() []view.Action {
	return []view.Action{
		view.Bind("→", "go on", func() { t.turn(1) }, "right", "enter", " ").Hinted("next"),
		view.Bind("←", "go back", func() { t.turn(-1) }, "left").Hinted("previous").When(t.at > 0),
	}
}

func (t *tour) Mouse(event tea.MouseEvent) {
	if event.Button == tea.MouseButtonLeft {
		t.turn(1)
	}
}

func (t *tour) Heading() viz.Line {
	title := fmt.Sprintf("Tour, %d of %d: %s", t.at+1, len(t.stops), t.stops[t.at].Title)
	return viz.Text(viz.Accent, " binstep  ").Add(viz.Strong, title)
}

func (t *tour) Draw(columns, rows int) []viz.Line {
	const captionRows = 3
	stop := t.stops[t.at]
	t.doc.Run.Seek(stop.Step)
	t.doc.Highlight = stop.Highlight
	board := pane.Board{Focus: stop.Pane, Spotlight: true}
	lines := board.Draw(t.doc, columns, rows-captionRows)
	for _, line := range viz.Wrap(viz.Strong, stop.Text, columns-2) {
		lines = append(lines, append(viz.Text(viz.Plain, " "), line...))
	}
	return lines
}
