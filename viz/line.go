// Package viz turns a state and a size into text, SVG or HTML. Its functions
// are pure: they do no I/O and no solving, and they name tones, not colours.
package viz

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

// Tone is the role of some text. A theme maps tones to styles.
type Tone uint16

// The tones. Each of the last four is followed by its Shade and Label forms.
const (
	Plain Tone = iota
	Dim
	Strong
	Accent
	Good
	Bad
	Warn
	// Selected is the row or item under the user's selection.
	Selected
	// Changed marks what the step just did, and what a search found.
	Changed
	// Forced, Guessed, Core and Packed colour a bin by its origin.
	Forced  Tone = 16
	Guessed Tone = 20
	Core    Tone = 24
	Packed  Tone = 28
)

// Added to the tone of a bin's origin, Shade gives the second of two
// alternating fills, and Label gives text drawn on a fill.
const (
	Shade Tone = 1
	Label Tone = 2
)

// Span is text in one tone.
type Span struct {
	Text string
	Tone Tone
}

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
		cells += width(span.Text)
	}
	return cells
}

// width counts runes where it can: nearly all text is ASCII and line drawing.
func width(text string) int {
	cells := 0
	for _, r := range text {
		if !(r >= ' ' && r <= '~' || r >= '─' && r <= '◯' || r == '·' || r == '×') {
			return ansi.StringWidth(text)
		}
		cells++
	}
	return cells
}

// Fit pads or cuts the line to exactly this many cells. A cut ends in an ellipsis.
func (l Line) Fit(cells int) Line {
	total := l.Width()
	if total <= cells {
		return append(l[:len(l):len(l)], Span{Text: spaces(cells - total)})
	}
	if cells <= 0 {
		return nil
	}
	var cut Line
	room := cells - 1
	for _, span := range l {
		if width(span.Text) > room {
			span.Text = ansi.Truncate(span.Text, room, "")
			return append(cut, span, Span{"…" + spaces(room-width(span.Text)), span.Tone})
		}
		cut, room = append(cut, span), room-width(span.Text)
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

// In returns a copy of the line, all in one tone.
func (l Line) In(tone Tone) Line { return Text(tone, l.String()) }

func spaces(n int) string { return strings.Repeat(" ", max(0, n)) }

func alignRight(text string, cells int) string { return spaces(cells-width(text)) + text }

// Wrap breaks text into lines of at most this many cells.
func Wrap(tone Tone, text string, cells int) []Line {
	var words []Span
	for word := range strings.FieldsSeq(text) {
		// A short sum stays on one line.
		if last := len(words) - 1; last >= 0 && (word == "+" || strings.HasSuffix(words[last].Text, " +")) && width(words[last].Text+word) < cells/2 {
			words[last].Text += " " + word
			continue
		}
		for width(word) > max(cells, 2) {
			head := ansi.Truncate(word, max(cells, 2), "")
			if head == "" {
				break
			}
			words, word = append(words, Span{head, tone}), strings.TrimPrefix(word, head)
		}
		words = append(words, Span{word, tone})
	}
	return flow(words, " ", cells)
}

// flow sets spans in lines, breaking only between them.
func flow(spans []Span, gap string, cells int) []Line {
	var lines []Line
	used := 0
	for _, span := range spans {
		size := width(span.Text)
		if len(lines) == 0 || used+len(gap)+size > cells {
			lines, used = append(lines, Line{span}), size
			continue
		}
		line := lines[len(lines)-1]
		if last := &line[len(line)-1]; last.Tone == span.Tone && span.Tone != Changed {
			last.Text += gap + span.Text
		} else {
			lines[len(lines)-1] = append(line, Span{Text: gap}, span)
		}
		used += len(gap) + size
	}
	return lines
}

// Clean makes a user's text safe to draw: escape sequences are removed, and
// other control and direction-changing characters become spaces.
func Clean(text string) string {
	unsafe := func(r rune) bool {
		return unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) || r == '\u2028' || r == '\u2029'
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
