package learn

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/lesson"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

// dialog shows one lesson, a page at a time.
type dialog struct {
	widget.Scroller
	course   *Course
	number   int
	title    string
	pages    []lesson.Page
	attempts []lesson.Attempt
	page     int
	// sheet is the page as it was last drawn, for the mouse.
	sheet lesson.Sheet
	// showFeedback makes the next frame scroll down to the feedback on an answer.
	showFeedback bool
}

// maxDigits keeps a typed number small enough that no calculation with it overflows.
const maxDigits = 6

func (d *dialog) Actions() []view.Action {
	page, attempt := d.pages[d.page], &d.attempts[d.page]
	q := page.Question
	open := q != nil && attempt.Settled == nil
	picks, types := open && q.Options != nil, open && q.Options == nil
	numbered := 0
	if picks && (q.IsListed() || q.Options[0].Target.Way > 0) {
		numbered = len(q.Options)
	}
	digit := func(digit int) { d.typed(attempt.Typed + strconv.Itoa(digit)) }
	erase := func() { d.typed(attempt.Typed[:max(0, len(attempt.Typed)-1)]) }
	giveUp := func() {
		attempt.GiveUp(q)
		d.showFeedback = true
	}
	return []view.Action{
		view.Vertical("select", func(rows int) { d.choose(attempt.Selected + rows) }).Hinted("pick").When(picks),
		d.Scroll(),
		view.Choose("0–9", "type the number", digit, strings.Split("0123456789", "")...).Hinted("type").When(types),
		view.Bind("backspace", "erase a digit", erase).When(types),
		view.Bind("enter", "answer", d.answer).Hinted("answer").When(open),
		view.Numbers(numbered, "answer by number", d.answerWith).When(numbered > 0),
		view.Bind("a", "show the answer", giveUp).Hinted("tell me").When(open),
		view.Bind("→", "next page", func() { d.turn(1) }, "right", "enter", " ").Hinted("next").When(!open),
		view.Bind("←", "previous page", func() { d.turn(-1) }, "left").Hinted("previous").When(d.page > 0),
		view.Bind("e", "open this in the explorer", d.explore).Hinted("explore").When(page.Trace != nil && !open),
		d.course.Glossary().Hinted("words"),
	}
}

// choose selects an option. Like typing, this replaces the picture of a wrong answer with the page's own.
func (d *dialog) choose(option int) {
	attempt := &d.attempts[d.page]
	attempt.Selected, attempt.Missed = widget.Clamp(option, 0, len(d.pages[d.page].Question.Options)-1), nil
}

func (d *dialog) typed(digits string) {
	attempt := &d.attempts[d.page]
	attempt.Typed, attempt.Missed = digits[:min(len(digits), maxDigits)], nil
}

func (d *dialog) answerWith(option int) {
	d.choose(option)
	d.answer()
}

func (d *dialog) answer() {
	q, attempt := d.pages[d.page].Question, &d.attempts[d.page]
	number, err := strconv.ParseInt(attempt.Typed, 10, 64)
	switch {
	case attempt.Missed != nil:
		attempt.Missed = nil // Submitting the same answer again would only count as a second miss.
	case q.Options != nil:
		attempt.Give(q, q.Options[attempt.Selected])
	case err == nil:
		attempt.Give(q, q.Judge(number))
	}
	d.showFeedback = true
}

// Mouse selects the answer that is clicked in the picture. A second click submits the answer.
func (d *dialog) Mouse(event tea.MouseEvent) {
	d.Scroller.Mouse(event)
	q, attempt := d.pages[d.page].Question, d.attempts[d.page]
	if event.Button != tea.MouseButtonLeft || q == nil || attempt.Settled != nil || !d.sheet.IsOwn {
		return
	}
	// The event's row counts from inside the frame already, because a view.Page has a header of one row and not two.
	hit, ok := d.sheet.Picture.At(event.X-2, event.Y+d.Top-d.sheet.PictureAt)
	option := slices.IndexFunc(q.Options, func(a lesson.Answer) bool { return a.IsAt(hit) })
	switch {
	case !ok || option < 0:
	case option == attempt.Selected && attempt.Missed == nil:
		d.answer()
	default:
		d.choose(option)
	}
}

func (d *dialog) turn(direction int) {
	if d.page+direction < len(d.pages) {
		d.page += direction
		d.Top = 0
		return
	}
	questions, firstTry := 0, 0
	for _, attempt := range d.attempts {
		if attempt.Settled != nil {
			questions++
		}
		if attempt.Found && attempt.Misses == 0 {
			firstTry++
		}
	}
	const done = "✓ Lesson %d is done. You had %d of %d right at the first try."
	d.course.Dismiss(d)
	d.course.offer(d.number + 1)
	d.course.Tell(viz.Good, fmt.Sprintf(done, d.number+1, firstTry, questions))
}

func (d *dialog) explore() {
	doc := document.Replay(d.pages[d.page].Trace)
	doc.Jump(d.pages[d.page].Step)
	d.course.Open(doc)
	d.course.paused = d
	d.course.Tell(viz.Plain, "Press → or ← to step. Press l to go back to the lesson.")
}

func (d *dialog) Heading() viz.Line {
	return viz.Text(viz.Accent, " binstep  ").Add(viz.Strong, fmt.Sprintf("Lesson %d: %s", d.number+1, d.title))
}

func (d *dialog) Draw(columns, rows int) []viz.Line {
	page := d.pages[d.page]
	d.sheet = page.Draw(d.attempts[d.page], columns-4, rows-2)
	if d.showFeedback {
		d.Top = len(d.sheet.Lines)
		d.showFeedback = false
	}
	box := widget.Box{Title: page.Title, Note: fmt.Sprintf("page %d of %d", d.page+1, len(d.pages))}
	return d.Frame(box, d.sheet.Lines, columns, rows)
}
