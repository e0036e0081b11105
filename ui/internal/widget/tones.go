// Package widget has the parts that screens and dialogs share, most of them Bubbles components.
//
// Bubbles draws strings, and the explorer draws lines of toned text, to which the theme alone gives
// colours or ASCII stand-ins. So a tone passes through a component as one control character: that
// has no width, and no user's text holds one once it is cleaned.
package widget

import (
	"strings"

	"github.com/charmbracelet/lipgloss"

	"github.com/binstep/binstep/viz"
)

// plainMark stands for viz.Plain, and the characters after it for the tones up to viz.Changed.
const plainMark = '\x0e'

func mark(tone viz.Tone) string { return string(plainMark + rune(tone)) }

func isMark(r rune) bool { return r >= plainMark && r <= plainMark+rune(viz.Changed) }

func encode(line viz.Line) string {
	var text strings.Builder
	for _, span := range line {
		text.WriteString(mark(span.Tone) + viz.Clean(span.Text))
	}
	return text.String()
}

// styleOf is a style that gives each line a tone.
func styleOf(tone viz.Tone) lipgloss.Style {
	return lipgloss.NewStyle().Transform(func(text string) string {
		return mark(tone) + strings.ReplaceAll(text, "\n", "\n"+mark(tone))
	})
}

// decode reads a component's view, without the padding at the ends of its lines.
func decode(drawn string) (lines []viz.Line) {
	for text := range strings.SplitSeq(drawn, "\n") {
		text = strings.TrimRight(text, " ")
		var line viz.Line
		tone := viz.Plain
		for at := strings.IndexFunc(text, isMark); at >= 0; at = strings.IndexFunc(text, isMark) {
			line = line.Add(tone, text[:at])
			tone = viz.Tone(text[at] - plainMark)
			text = text[at+1:]
		}
		lines = append(lines, line.Add(tone, text))
	}
	return lines
}
