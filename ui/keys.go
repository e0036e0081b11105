package ui

import (
	"slices"
	"strconv"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"
)

// action is a key binding and what it does. The footer and the help are built
// from the same list that acts, so neither can drift.
type action struct {
	key.Binding
	// hint is the footer's word for the action; without one it is only in the help.
	hint string
	act  func(m *model, pressed string) tea.Cmd
}

// bind makes an action. label is how the keys are shown.
func bind(label, help string, act func(m *model, pressed string) tea.Cmd, keys ...string) action {
	if len(keys) == 0 {
		keys = []string{label}
	}
	return action{Binding: key.NewBinding(key.WithKeys(keys...), key.WithHelp(label, help)), act: act}
}

// do adapts a change that needs no command.
func do(change func(m *model)) func(*model, string) tea.Cmd {
	return func(m *model, _ string) tea.Cmd {
		change(m)
		return nil
	}
}

// pair binds two keys that do one thing in opposite directions, forwards first.
func pair(forward, backward, help string, move func(m *model, direction int)) action {
	return bind(forward+" "+backward, help, func(m *model, pressed string) tea.Cmd {
		if pressed == forward {
			move(m, 1)
		} else {
			move(m, -1)
		}
		return nil
	}, forward, backward)
}

// vertical binds the keys that move a selection by a row, or by a page.
func vertical(help string, move func(m *model, rows int)) action {
	return bind("↑↓", help+" (or j k, pgup pgdn)", func(m *model, pressed string) tea.Cmd {
		page := max(1, m.bodyRows()/2)
		move(m, map[string]int{"up": -1, "k": -1, "down": 1, "j": 1, "pgup": -page, "pgdown": page}[pressed])
		return nil
	}, "up", "k", "down", "j", "pgup", "pgdown")
}

func (a action) hinted(hint string) action {
	a.hint = hint
	return a
}

func either(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

func (a action) when(enabled bool) action {
	a.SetEnabled(enabled)
	return a
}

// actions returns every key that acts now, the most specific first.
func (m *model) actions() []action {
	own := m.focus().actions(m)
	if _, typing := m.focus().(typist); typing {
		return append(own, suspend())
	}
	if m.dialog != nil {
		// The tabs stay in view over a dialog, so their keys must act; a lesson hides them.
		return append(own, m.screenKeys().when(!m.inLesson()), suspend(), closeDialog(), quit())
	}
	return slices.Concat(own, m.steppingActions(), m.debuggerActions(), m.generalActions())
}

func closeDialog() action {
	return bind("esc", "go back", do(func(m *model) { m.dialog = nil })).hinted("back")
}

func quit() action {
	return bind("q", "quit (or ctrl+c)", func(*model, string) tea.Cmd { return tea.Quit }).hinted("quit")
}

func (m *model) screenKeys() action {
	numbers := make([]string, len(m.screens))
	for i := range numbers {
		numbers[i] = strconv.Itoa(i + 1)
	}
	return bind("1–"+numbers[len(numbers)-1], "switch screen", func(m *model, pressed string) tea.Cmd {
		return m.show(slices.Index(numbers, pressed))
	}, numbers...)
}

// suspend acts everywhere, even while text is being typed.
func suspend() action {
	return bind("ctrl+z", "suspend; fg resumes", func(m *model, _ string) tea.Cmd { return m.jobs.suspend() }).when(canSuspend)
}

func (m *model) generalActions() []action {
	return []action{
		m.screenKeys(),
		bind("t", "your turn: make the next move yourself", do((*model).takeTurn)).when(!m.run().empty()),
		bind("e", "what if: edit the instance", do(func(m *model) { m.dialog = &whatIfView{} })).hinted(either(len(m.document.suspects) > 0, "what if", "")),
		bind("l", "lessons", do((*model).offerLessons)).hinted("learn"),
		glossary(),
		bind("S", "save the tree, bins, residual or trace", do((*model).offerExports)).when(!m.run().empty()),
		bind("o", "open a file or sample", do(func(m *model) { m.dialog = newOpenView(".") })),
		bind("esc", "clear the search, or go to screen 1", do((*model).back)),
		suspend(),
		bind("?", "this help", do(func(m *model) { m.dialog = &helpView{} })).hinted("help"),
		quit(),
	}
}

func (m *model) show(screen int) tea.Cmd {
	m.screen, m.dialog = screen, nil
	if lazy, ok := m.screens[screen].view.(lazyView); ok {
		return lazy.opened(m)
	}
	return nil
}

func (m *model) back() {
	if m.found == 0 {
		m.screen = searchScreen
	}
	m.found = 0
}
