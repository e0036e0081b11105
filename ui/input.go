package ui

import (
	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"
)

// focus returns the view that keys go to.
func (m *model) focus() view {
	switch {
	case m.prompt != nil:
		return m.prompt
	case m.dialog != nil:
		return m.dialog
	}
	return m.screens[m.screen].view
}

func (m *model) press(msg tea.KeyMsg) tea.Cmd {
	if msg.Type == tea.KeyCtrlC {
		return tea.Quit
	}
	// Fast typing arrives as one message of several runes.
	if msg.Type == tea.KeyRunes && len(msg.Runes) > 1 && !msg.Paste {
		cmds := make([]tea.Cmd, len(msg.Runes))
		for i, r := range msg.Runes {
			cmds[i] = m.press(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
		}
		return tea.Batch(cmds...)
	}
	m.notice, m.navigated = nil, true
	for _, a := range m.actions() {
		if key.Matches(msg, a.Binding) {
			return a.act(m, msg.String())
		}
	}
	if t, ok := m.focus().(typist); ok {
		return t.typed(m, msg)
	}
	return nil
}

func (m *model) click(event tea.MouseEvent) tea.Cmd {
	if event.Action != tea.MouseActionPress || m.prompt != nil || m.tooSmall() {
		return nil
	}
	m.notice, m.navigated = nil, true
	switch {
	case m.inLesson():
		return m.focus().mouse(m, event)
	case event.Y == tabsRow && event.Button == tea.MouseButtonLeft:
		return m.clickTab(event.X)
	case event.Y == m.rows-footerRows && event.Button == tea.MouseButtonLeft && m.dialog == nil:
		m.clickTimeline(event.X)
	case event.Y >= headerRows && event.Y < m.rows-footerRows:
		event.Y -= headerRows
		return m.focus().mouse(m, event)
	}
	return nil
}

func (m *model) inLesson() bool {
	_, ok := m.dialog.(*lessonView)
	return ok
}

// wheel returns the rows that a mouse event scrolls by.
func wheel(event tea.MouseEvent) int {
	switch event.Button {
	case tea.MouseButtonWheelUp:
		return -3
	case tea.MouseButtonWheelDown:
		return 3
	default:
		return 0
	}
}
