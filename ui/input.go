package ui

import (
	tea "github.com/charmbracelet/bubbletea"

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
		m.mayTurn = false
		view.Press(msg, m.actions(), m.focus(), max(1, m.frame().BodyRows()/2))
	}
}

func (m *model) click(event tea.MouseEvent) {
	f := m.frame()
	if event.Action != tea.MouseActionPress || f.Prompt != nil || f.TooSmall() {
		return
	}
	m.notice = viz.Span{}
	m.mayTurn = false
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
