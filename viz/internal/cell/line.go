package cell

import (
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

// Span is text in one tone.
type Span struct {
	Text string
	Tone Tone
}

// Span returns a text in this tone.
func (t Tone) Span(text string) Span { return Span{text, t} }

// Line is one row of the screen.
type Line []Span

// Text returns a line of one span.
func Text(tone Tone, text string) Line { return Line{{text, tone}} }

// Add returns the line with one more span.
func (l Line) Add(tone Tone, text string) Line { return append(l, Span{text, tone}) }

// String returns the line's text.
func (l Line) String() string {
	var text strings.Builder
	for _, span := range l {
		text.WriteString(span.Text)
	}
	return text.String()
}

// Width returns the line's width in cells.
func (l Line) Width() int {
	cells := 0
	for _, span := range l {
		cells += Width(span.Text)
	}
	return cells
}

// Width counts characters where it can: nearly all text is ASCII, or line drawing and blocks from U+2500 on.
func Width(text string) int {
	cells := 0
	for at := 0; at < len(text); cells++ {
		switch b := text[at]; {
		case b >= ' ' && b <= '~':
			at++
		case b == 0xe2 && at+2 < len(text) && text[at+1] >= 0x94 && text[at+1] <= 0x96:
			at += 3
		default:
			r, size := utf8.DecodeRuneInString(text[at:])
			if !isNarrow(r) {
				return ansi.StringWidth(text)
			}
			at += size
		}
	}
	return cells
}

func isNarrow(r rune) bool {
	return r >= ' ' && r <= '~' || r >= '─' && r <= '◯' || r == '·' || strings.ContainsRune("≠×✓✗≥≤★≡½…←↑→↓•", r)
}

// Fit pads or cuts the line to exactly this many cells. A cut ends in an ellipsis.
func (l Line) Fit(cells int) Line {
	total := l.Width()
	if total == cells {
		return l[:len(l):len(l)]
	}
	if total < cells {
		return append(l[:len(l):len(l)], Span{Text: Spaces(cells - total)})
	}
	if cells <= 0 {
		return nil
	}
	var cut Line
	room := cells - 1
	for _, span := range l {
		if Width(span.Text) > room {
			span.Text = ansi.Truncate(span.Text, room, "")
			return append(cut, span, Span{"…" + Spaces(room-Width(span.Text)), span.Tone})
		}
		cut = append(cut, span)
		room -= Width(span.Text)
	}
	return cut
}

// Against returns a line of this many cells, with right at its far end. The
// left part is cut to make room.
func (l Line) Against(right Line, cells int) Line {
	if right.Width() == 0 || right.Width() >= cells {
		return l.Fit(cells)
	}
	return append(l.Fit(cells-right.Width()-1).Add(Plain, " "), right...)
}

func Spaces(n int) string { return strings.Repeat(" ", max(0, n)) }

func AlignRight(text string, cells int) string { return Spaces(cells-Width(text)) + text }
