package widget

import (
	"strings"

	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/viz"
)

// ReadableCells caps the width of prose, because very long lines are hard to read.
const ReadableCells = 110

// Readable returns the width for prose inside a box.
func Readable(columns int) int { return min(columns-4, ReadableCells) }

// Paragraph frames a few sentences, for a screen that has nothing else to show.
func Paragraph(title, text string, columns, rows int) []viz.Line {
	return Box{Title: title}.Draw(viz.Wrap(viz.Plain, viz.Clean(text), Readable(columns)), columns, rows)
}

// Scroller is a scroll position: Top is the first visible line.
type Scroller struct {
	Top int
	// IsCut says that more lines follow those that Frame last drew.
	IsCut bool
}

// Scroll binds the keys that scroll.
func (s *Scroller) Scroll() view.Action {
	return view.Vertical("scroll", func(rows int) { s.Top += rows })
}

// Mouse scrolls by the wheel.
func (s *Scroller) Mouse(event tea.MouseEvent) { s.Top += Wheel(event) }

// Frame draws the lines from Top on in a box, and keeps Top within them.
func (s *Scroller) Frame(box Box, lines []viz.Line, columns, rows int) []viz.Line {
	s.Top = Clamp(s.Top, 0, len(lines)-(rows-2))
	s.IsCut = len(lines)-s.Top > rows-2
	if s.IsCut {
		box.Note = strings.TrimSpace(box.Note + "  ↓ more")
	}
	return box.Draw(lines[s.Top:], columns, rows)
}

// ShowText opens a dialog of text that scrolls. key is the key that opens the dialog, and it closes the dialog too.
func ShowText(host view.Host, title, key string, text func(columns int) []viz.Line) {
	host.Push(&textDialog{Host: host, title: title, key: key, text: text})
}

type textDialog struct {
	view.Host
	Scroller
	title, key string
	text       func(columns int) []viz.Line
}

func (d *textDialog) Actions() []view.Action {
	return []view.Action{d.Scroll().Hinted("scroll"), view.Bind(d.key, "close", func() { d.Dismiss(d) })}
}

func (d *textDialog) Draw(columns, rows int) []viz.Line {
	return d.Frame(Box{Title: d.title, Focused: true}, d.text(columns), columns, rows)
}

// Wheel returns the rows that a mouse event scrolls by.
func Wheel(event tea.MouseEvent) int {
	return map[tea.MouseButton]int{tea.MouseButtonWheelUp: -3, tea.MouseButtonWheelDown: 3}[event.Button]
}

// Clamp limits a value to the range from low to high. If high is below low, it returns low.
func Clamp(value, low, high int) int { return max(low, min(value, high)) }

// Field is one line of text being typed.
type Field struct{ textinput.Model }

// NewField returns a field with the cursor after some text.
func NewField(text string) Field {
	f := Field{textinput.New()}
	f.CharLimit = 1000
	f.Cursor.SetMode(cursor.CursorStatic)
	f.KeyMap.Paste.SetEnabled(false) // Paste would run a clipboard program. The terminal's own paste works.
	f.SetValue(text)
	f.Focus()
	return f
}

// Type takes a key.
func (f *Field) Type(msg tea.KeyMsg) { f.Model, _ = f.Update(msg) }

// Draw draws the text, scrolled to keep the cursor in view. The cursor is a glyph, so that it shows without colour.
func (f *Field) Draw(cells int) viz.Line {
	text := []rune(f.Value())
	before, after := text[:f.Position()], viz.Clean(string(text[f.Position():]))
	for len(before) > 0 && viz.Text(viz.Plain, string(before)).Width() >= cells {
		before = before[1:]
	}
	return viz.Text(viz.Plain, viz.Clean(string(before))).Add(viz.Accent, "▏").Add(viz.Plain, after)
}
