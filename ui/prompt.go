package ui

import (
	"strings"

	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/viz"
)

// field is one line of text being typed.
type field struct{ textinput.Model }

func newField(text string) field {
	f := field{textinput.New()}
	f.CharLimit = 1000
	f.Cursor.SetMode(cursor.CursorStatic)
	f.KeyMap.Paste.SetEnabled(false) // It would run a clipboard program; the terminal's own paste works.
	f.SetValue(text)
	f.Focus()
	return f
}

func (f *field) take(msg tea.KeyMsg) { f.Model, _ = f.Update(msg) }

// line draws the cursor as a glyph, which shows without colour, and keeps it in view.
func (f *field) line(cells int) viz.Line {
	text := []rune(f.Value())
	before, after := text[:f.Position()], text[f.Position():]
	for len(before) > 0 && viz.Text(viz.Plain, string(before)).Width() >= cells {
		before = before[1:]
	}
	return viz.Text(viz.Plain, viz.Clean(string(before))).Add(viz.Accent, "▏").Add(viz.Plain, viz.Clean(string(after)))
}

// prompt asks for one answer in the footer.
type prompt struct {
	question string
	field    field
	submit   func(m *model, answer string) tea.Cmd
}

func newPrompt(question, suggestion string, submit func(*model, string) tea.Cmd) *prompt {
	return &prompt{viz.Clean(question), newField(suggestion), submit}
}

func (p *prompt) actions(*model) []action {
	return []action{
		bind("enter", "confirm", func(m *model, _ string) tea.Cmd {
			m.prompt = nil
			if answer := strings.TrimSpace(p.field.Value()); answer != "" {
				return p.submit(m, answer)
			}
			return nil
		}),
		bind("esc", "cancel", do(func(m *model) { m.prompt = nil })),
	}
}

func (p *prompt) typed(_ *model, msg tea.KeyMsg) tea.Cmd {
	p.field.take(msg)
	return nil
}

func (p *prompt) line(cells int) viz.Line {
	line := viz.Text(viz.Accent, " "+p.question+" ")
	line = line.Fit(min(line.Width(), cells-16))
	line = append(line, p.field.line(cells-line.Width()-1)...)
	if hint := viz.Text(viz.Strong, "esc").Add(viz.Dim, " cancel "); line.Width()+hint.Width() < cells {
		return line.Against(hint, cells)
	}
	return line
}

func (p *prompt) draw(*model, int, int) []viz.Line { return nil }

func (p *prompt) mouse(*model, tea.MouseEvent) tea.Cmd { return nil }
