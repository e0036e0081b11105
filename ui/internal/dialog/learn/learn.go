// Package learn is the dialogs of the lessons and of their glossary.
package learn

import (
	"fmt"
	"slices"

	"github.com/binstep/binstep/ui/internal/dialog/menu"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/layout"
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
	menu.Show(c, "Lessons, of about five minutes each", options, selected)
}

// Start opens a lesson, counted from 0.
func (c *Course) Start(number int) {
	l := lesson.All()[number]
	pages := l.Pages()
	unanswered := slices.Repeat([]int{-1}, len(pages))
	c.Push(&dialog{course: c, number: number, title: l.Title, pages: pages, answers: unanswered})
}

// dialog shows one lesson, a page at a time.
type dialog struct {
	widget.Scroller
	course *Course
	number int
	title  string
	pages  []lesson.Page
	page   int
	// selected is the option under the selection, and answers what was last chosen on each page, or −1.
	selected int
	answers  []int
	// firstTry counts the questions answered rightly at once.
	firstTry int
	// reveal scrolls to the feedback on the next frame.
	reveal bool
}

func (d *dialog) Actions() []view.Action {
	page, answer := d.pages[d.page], d.answers[d.page]
	settled := len(page.Options) == 0 || answer >= 0 && page.Options[answer].Right
	move := func(rows int) { d.selected = widget.Clamp(d.selected+rows, 0, len(page.Options)-1) }
	return []view.Action{
		view.Vertical("select", move).Hinted("select").When(!settled),
		d.Scroll(),
		view.Bind("enter", "answer", func() { d.answer(d.selected) }).Hinted("answer").When(!settled),
		view.Numbers(len(page.Options), "answer by number", d.answer).When(!settled),
		view.Bind("→", "next page", func() { d.turn(1) }, "right", "enter", " ").Hinted("next").When(settled),
		view.Bind("←", "previous page", func() { d.turn(-1) }, "left").Hinted("previous").When(d.page > 0),
		view.Bind("e", "open this in the explorer", d.explore).Hinted("explore").When(page.Trace != nil && settled),
		d.course.Glossary().Hinted("words"),
	}
}

func (d *dialog) answer(option int) {
	if d.answers[d.page] < 0 && d.pages[d.page].Options[option].Right {
		d.firstTry++
	}
	d.selected, d.answers[d.page] = option, option
	d.reveal = true
}

func (d *dialog) turn(direction int) {
	if d.page+direction < len(d.pages) {
		d.page += direction
		d.selected, d.Top = 0, 0
		return
	}
	questions := 0
	for _, page := range d.pages {
		questions += min(1, len(page.Options))
	}
	const done = "✓ Lesson %d is done. You had %d of %d right at the first try."
	d.course.Dismiss(d)
	d.course.offer(d.number + 1)
	d.course.Tell(viz.Good, fmt.Sprintf(done, d.number+1, d.firstTry, questions))
}

func (d *dialog) explore() {
	doc := document.Replay(d.pages[d.page].Trace)
	doc.Jump(d.pages[d.page].Step)
	d.course.Open(doc)
	d.course.paused = d
	d.course.Tell(viz.Plain, "Step around as you like. Press l to go back to the lesson.")
}

func (d *dialog) Heading() viz.Line {
	return viz.Text(viz.Accent, " binstep  ").Add(viz.Strong, fmt.Sprintf("Lesson %d: %s", d.number+1, d.title))
}

func (d *dialog) Draw(columns, rows int) []viz.Line {
	page := d.pages[d.page]
	lines := page.Draw(widget.Readable(columns), d.selected, d.answers[d.page])
	if d.reveal {
		d.Top = len(lines)
		d.reveal = false
	}
	box := layout.Box{Title: page.Title, Note: fmt.Sprintf("page %d of %d", d.page+1, len(d.pages))}
	return d.Frame(box, lines, columns, rows)
}

// Glossary binds the key that lays the glossary over whatever shows.
func (c *Course) Glossary() view.Action {
	return view.Bind("w", "words: a glossary", func() { c.Push(&glossary{Host: c}) })
}

type glossary struct {
	view.Host
	widget.Scroller
}

func (g *glossary) Actions() []view.Action {
	return []view.Action{g.Scroll().Hinted("scroll"), view.Bind("w", "go back", func() { g.Dismiss(g) })}
}

func (g *glossary) Draw(columns, rows int) []viz.Line {
	return g.Frame(layout.Box{Title: "Words", Focused: true}, lesson.Glossary(widget.Readable(columns)), columns, rows)
}
