// Package learn is the dialogs of the lessons and of their glossary.
package learn

import (
	"fmt"

	"github.com/binstep/binstep/ui/internal/dialog/menu"
	"github.com/binstep/binstep/ui/internal/lesson"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

// Course offers the lessons. It outlasts a document, since exploring a lesson's page opens one.
type Course struct {
	view.Host
	// paused is the lesson that the user stepped out of, to explore.
	paused *dialog
}

// Show resumes the lesson that the user stepped out of, or lists them all.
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

// Glossary binds the key that lays the glossary over whatever shows.
func (c *Course) Glossary() view.Action {
	text := func(columns int) []viz.Line { return lesson.Glossary(widget.Readable(columns)) }
	return view.Bind("w", "words: a glossary", func() { widget.ShowText(c, "Words", "w", text) })
}
