package ui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/ui/internal/control"
	"github.com/binstep/binstep/ui/internal/dialog/certificate"
	"github.com/binstep/binstep/ui/internal/dialog/keyhelp"
	"github.com/binstep/binstep/ui/internal/dialog/open"
	"github.com/binstep/binstep/ui/internal/dialog/save"
	"github.com/binstep/binstep/ui/internal/dialog/turn"
	"github.com/binstep/binstep/ui/internal/dialog/typein"
	"github.com/binstep/binstep/ui/internal/dialog/whatif"
	"github.com/binstep/binstep/ui/internal/frame"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/viz"
)

// focus returns the view that keys go to.
func (m *model) focus() view.View {
	if len(m.dialogs) > 0 {
		return m.dialogs[len(m.dialogs)-1]
	}
	return m.screens.showing()
}

func (m *model) press(msg tea.KeyMsg) {
	switch {
	case msg.Type == tea.KeyCtrlC:
		m.run(tea.Quit)
	case msg.Type == tea.KeyRunes && len(msg.Runes) > 1 && !msg.Paste:
		// Fast typing arrives as one message of several runes.
		for _, r := range msg.Runes {
			m.press(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
		}
	default:
		m.notice = viz.Span{}
		m.maySwitchScreen = false
		view.Press(msg, m.actions(), m.focus(), max(1, m.frame().BodyRows()/2))
	}
}

func (m *model) click(event tea.MouseEvent) {
	f := m.frame()
	if event.Action != tea.MouseActionPress || f.Prompt != nil || f.TooSmall() {
		return
	}
	m.notice = viz.Span{}
	m.maySwitchScreen = false
	_, fillsWindow := f.Body.(view.Page)
	timelineRow := m.rows - frame.FooterRows
	switch {
	case fillsWindow || event.Y >= frame.HeaderRows && event.Y < timelineRow:
		event.Y -= frame.HeaderRows
		f.Body.Mouse(event)
	case event.Button != tea.MouseButtonLeft:
	case event.Y == frame.TabsRow:
		if screen, ok := f.TabAt(event.X); ok {
			m.show(screen)
		}
	case event.Y == timelineRow && !f.Covered:
		if step, ok := f.StepAt(event.X); ok {
			m.doc.Jump(step)
		}
	}
}

// actions returns every key that is available, the most specific first.
func (m *model) actions() []view.Action {
	focus := m.focus()
	if len(m.dialogs) == 0 {
		stepping, debugging := m.cursorKeys()
		return slices.Concat(m.groupKeys(), focus.Actions(), stepping, debugging, m.generalKeys())
	}
	_, typing := focus.(view.Typist)
	_, hidesTabs := focus.(view.Page)
	numbers, suspend, quit := m.commonKeys()
	back := view.Bind("esc", "go back", func() { m.Dismiss(focus) }).Hinted("back")
	return append(focus.Actions(), numbers.When(!typing && !hidesTabs), suspend, back, quit.When(!typing))
}

// commonKeys returns the keys that also work while a dialog is open.
func (m *model) commonKeys() (numbers, suspend, quit view.Action) {
	return view.Numbers(len(screenTable), "switch screen", m.show),
		view.Bind("ctrl+z", "suspend; fg resumes", func() { m.run(m.jobs.suspend()) }).When(canSuspend),
		view.Bind("q", "quit (or ctrl+c)", func() { m.run(tea.Quit) }).Hinted("quit")
}

func (m *model) cursorKeys() (stepping, debugging []view.Action) {
	keys := control.Keys{Env: m.env(), Player: m.player, Screen: m.screens.showing()}
	return keys.Stepping(m.columns > 90), keys.Debugging()
}

func (m *model) generalKeys() []view.Action {
	env, hasSteps := m.env(), !m.doc.Run.Empty()
	numbers, suspend, quit := m.commonKeys()
	saveAny := func() { save.Show(env, m.screens.exports(), m.film(m.screenshot())) }
	edit := env.Opens("e", "what if: edit the instance", whatif.Show)
	return []view.Action{
		numbers,
		env.Opens("t", "your turn: make the next move yourself", turn.Show).When(hasSteps),
		edit.Hinted(view.Either(m.doc.Repair() != nil, "what if", "")),
		env.Opens("P", "step through the proof of the optimum", certificate.Show),
		view.Bind("l", "lessons", m.course.Show).Hinted("learn"),
		view.Bind("T", "a one-minute tour of the four panes", m.course.Tour),
		m.course.Glossary(),
		view.Bind("L", "legend: the colours and marks", func() { keyhelp.Legend(m) }),
		view.Bind("S", "save a page, picture, residual or trace", saveAny).When(hasSteps),
		env.Opens("ctrl+n", "new instance: type its capacity and weights", typein.Show).Hinted("new"),
		env.Opens("o", "open a file or sample", open.Show),
		view.Bind("esc", "clear the selection, or go to screen 1", m.back),
		suspend,
		view.Bind("?", "this help", func() { keyhelp.Show(m, m.keyGroups) }).Hinted("help"),
		quit,
	}
}

func (m *model) keyGroups() []keyhelp.Group {
	stepping, debugging := m.cursorKeys()
	return []keyhelp.Group{
		{Title: "Stepping", Actions: stepping},
		{Title: "On this screen: " + m.screens.titles[m.screens.current], Actions: m.screens.showing().Actions()},
		{Title: "Everywhere", Actions: append(m.groupKeys(), m.generalKeys()...)},
		{Title: "Debugging", Actions: debugging},
	}
}

// groupKeys move between the materials of a cut list. They come first, so that even a narrow footer shows them.
func (m *model) groupKeys() []view.Action {
	_, groups := m.doc.Group()
	next := view.Bind("}", "the next group of the cut list", func() { m.moveGroup(1) }).Hinted("next group")
	previous := view.Bind("{", "the previous group", func() { m.moveGroup(-1) })
	return []view.Action{next.When(groups > 1), previous.When(groups > 1)}
}

// moveGroup opens another material of the cut list, and stays on the same screen.
func (m *model) moveGroup(by int) {
	screen := m.screens.current
	m.Open(m.doc.Neighbour(by))
	m.show(screen)
	m.maySwitchScreen = false
}

func (m *model) back() {
	if m.doc.Highlight == 0 {
		m.Home()
	}
	m.doc.Highlight = 0
}
