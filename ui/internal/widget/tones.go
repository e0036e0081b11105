// Package widget has the parts that screens and dialogs share: boxes, columns, and wrapped Bubbles components.
//
// Bubbles components draw strings, but the explorer draws viz.Line values, to which only the theme gives colours or
// ASCII replacements. So each tone is encoded as one control character while the text passes through a component. A
// control character has no width, and viz.Clean removes any from the user's text.
package widget

import (
	"strings"

	"github.com/charmbracelet/lipgloss"

	"github.com/binstep/binstep/viz"
)

// plainMark encodes viz.Plain. The characters after it encode the other tones, up to viz.Changed.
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

// styleOf returns a style that starts each line with the mark of a tone.
func styleOf(tone viz.Tone) lipgloss.Style {
	return lipgloss.NewStyle().Transform(func(text string) string {
		return mark(tone) + strings.ReplaceAll(text, "\n", "\n"+mark(tone))
	})
}

// decode turns a component's output back into lines, and drops the padding at their ends.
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
