package ui

import (
	"fmt"
	"slices"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/ui/internal/layout"
	"github.com/binstep/binstep/ui/internal/lesson"
	"github.com/binstep/binstep/viz"
)

// lessonView shows one lesson, a page at a time. It has the whole window but the footer.
type lessonView struct {
	scroller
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

// offerLessons resumes the lesson that the user stepped out of, or lists them all.
func (m *model) offerLessons() {
	if m.lesson != nil {
		m.dialog, m.lesson = m.lesson, nil
		return
	}
	menu := &menuView{title: "Lessons, of about five minutes each"}
	for number, l := range lesson.All() {
		menu.options = append(menu.options, option{fmt.Sprint(number+1, " ", l.Name), l.Title, func(m *model) tea.Cmd {
			m.startLesson(number)
			return nil
		}})
	}
	m.dialog = menu
}

func (m *model) startLesson(number int) {
	l := lesson.All()[number]
	pages := l.Pages()
	m.dialog = &lessonView{number: number, title: l.Title, pages: pages, answers: slices.Repeat([]int{-1}, len(pages))}
}

// settled reports whether the page's question, if it has one, is answered rightly.
func (v *lessonView) settled() bool {
	options := v.pages[v.page].Options
	return len(options) == 0 || v.answers[v.page] >= 0 && options[v.answers[v.page]].Right
}

func (v *lessonView) answer(option int) {
	if v.answers[v.page] < 0 && v.pages[v.page].Options[option].Right {
		v.firstTry++
	}
	v.selected, v.answers[v.page], v.reveal = option, option, true
}

func (v *lessonView) turn(m *model, direction int) {
	if v.page+direction < len(v.pages) {
		v.page, v.selected, v.top = max(0, v.page+direction), 0, 0
		return
	}
	questions := 0
	for _, page := range v.pages {
		questions += min(1, len(page.Options))
	}
	m.lesson = nil
	m.offerLessons()
	m.dialog.(*menuView).list.selected = v.number + 1
	m.tell(viz.Good, fmt.Sprintf("✓ Lesson %d is done. You had %d of %d right at the first try.", v.number+1, v.firstTry, questions))
}

func (v *lessonView) actions(*model) []action {
	page, settled := v.pages[v.page], v.settled()
	numbers := []string{"0"}
	for i := range page.Options {
		numbers = append(numbers, strconv.Itoa(i+1))
	}
	return []action{
		vertical("select", func(_ *model, rows int) { v.selected = clamp(v.selected+rows, 0, len(page.Options)-1) }).hinted("select").when(!settled),
		v.scrollAction().hinted(""),
		bind("enter", "answer", do(func(*model) { v.answer(v.selected) })).hinted("answer").when(!settled),
		bind("1–9", "answer by number", func(_ *model, pressed string) tea.Cmd {
			v.answer(slices.Index(numbers, pressed) - 1)
			return nil
		}, numbers[1:]...).when(!settled),
		bind("→", "next page", do(func(m *model) { v.turn(m, 1) }), "right", "enter", " ").hinted("next").when(settled),
		bind("←", "previous page", do(func(m *model) { v.turn(m, -1) }), "left").hinted("previous").when(v.page > 0),
		bind("e", "open this in the explorer", func(m *model, _ string) tea.Cmd {
			cmd := m.replay(page.Trace)
			m.run().seek(page.Step)
			m.lesson = v
			m.tell(viz.Plain, "Step around as you like. Press l to go back to the lesson.")
			return cmd
		}).hinted("explore").when(page.Trace != nil && settled),
		glossary().hinted("words"),
	}
}

func (v *lessonView) heading() viz.Line {
	return viz.Text(viz.Accent, " binstep  ").Add(viz.Strong, fmt.Sprintf("Lesson %d: %s", v.number+1, v.title))
}

func (v *lessonView) draw(_ *model, columns, rows int) []viz.Line {
	page := v.pages[v.page]
	lines := page.Draw(min(columns-4, readableWidth), v.selected, v.answers[v.page])
	if v.reveal {
		v.top, v.reveal = len(lines), false
	}
	return scrolled(layout.Box{Title: page.Title, Note: fmt.Sprintf("page %d of %d", v.page+1, len(v.pages))}, lines, &v.top, columns, rows)
}

func glossary() action {
	return bind("w", "words: a glossary", do(func(m *model) { m.dialog = &glossaryView{beneath: m.dialog} }))
}

type glossaryView struct {
	scroller
	// beneath is the dialog to go back to, if any.
	beneath view
}

func (v *glossaryView) actions(*model) []action {
	return []action{v.scrollAction(), bind("esc", "go back", do(func(m *model) { m.dialog = v.beneath }), "esc", "w")}
}

func (v *glossaryView) draw(_ *model, columns, rows int) []viz.Line {
	return scrolled(layout.Box{Title: "Words", Focused: true}, lesson.Glossary(min(columns-4, readableWidth)), &v.top, columns, rows)
}
