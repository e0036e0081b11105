package cell

import (
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// Wrap breaks text into lines of at most this many cells. Each run of white space becomes one space.
func Wrap(tone Tone, text string, cells int) []Line {
	var words []Span
	for word := range strings.FieldsSeq(text) {
		if last := len(words) - 1; last >= 0 && isShortSum(words[last].Text, word, cells) {
			words[last].Text += " " + word
			continue
		}
		for Width(word) > max(cells, 2) {
			head := ansi.Truncate(word, max(cells, 2), "")
			if head == "" {
				break
			}
			words = append(words, Span{head, tone})
			word = strings.TrimPrefix(word, head)
		}
		words = append(words, Span{word, tone})
	}
	return Flow(words, cells)
}

// isShortSum reports whether a word continues a sum, such as "40 + 35", that is short enough to keep on one line.
func isShortSum(before, word string, cells int) bool {
	return (word == "+" || strings.HasSuffix(before, " +")) && Width(before+word) < cells/2
}

// Flow arranges spans in lines, a space apart, and breaks lines only between spans.
func Flow(spans []Span, cells int) (lines []Line) {
	used := 0
	for _, span := range spans {
		used += 1 + Width(span.Text)
		if len(lines) == 0 || used > cells {
			lines = append(lines, Line{span})
			used = Width(span.Text)
			continue
		}
		line := lines[len(lines)-1]
		if last := &line[len(line)-1]; last.Tone == span.Tone && span.Tone != Changed {
			last.Text += " " + span.Text
		} else {
			lines[len(lines)-1] = append(line, Span{Text: " "}, span)
		}
	}
	return lines
}
