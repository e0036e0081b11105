// Package cell is what every picture for a terminal is made of: lines of text in tones, and a canvas of cells.
package cell

import (
	"strings"
	"unicode"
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

// Width returns the width of a text in cells. Nearly all text is ASCII, box drawing or blocks (U+2500 to U+25BF), and
// for those it only counts characters, which is faster than the general measure.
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

// Within cuts the line if it is wider than this many cells.
func (l Line) Within(cells int) Line { return l.Fit(min(l.Width(), cells)) }

// Against returns a line of this many cells, with right at its far end. The left part is cut to make room.
func (l Line) Against(right Line, cells int) Line {
	if right.Width() == 0 || right.Width() >= cells {
		return l.Fit(cells)
	}
	return append(l.Fit(cells-right.Width()-1).Add(Plain, " "), right...)
}

// Spaces returns n spaces, or none if n is negative.
func Spaces(n int) string { return strings.Repeat(" ", max(0, n)) }

// AlignRight pads a text on the left to so many cells.
func AlignRight(text string, cells int) string { return Spaces(cells-Width(text)) + text }

// Clean makes a user's text safe to draw: escape sequences are removed. Other control and
// direction-changing characters become spaces, as do noncharacters such as U+FFFF, which XML forbids.
func Clean(text string) string {
	unsafe := func(r rune) bool {
		return unicode.IsControl(r) || r > unicode.MaxLatin1 &&
			unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp, unicode.Noncharacter_Code_Point)
	}
	if utf8.ValidString(text) && !strings.ContainsFunc(text, unsafe) {
		return text
	}
	return strings.Map(func(r rune) rune {
		if unsafe(r) {
			return ' '
		}
		return r
	}, strings.ToValidUTF8(ansi.Strip(text), "\ufffd"))
}
