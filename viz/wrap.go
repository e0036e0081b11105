package viz

import (
	"strings"

	"github.com/charmbracelet/x/ansi"
)

func toned(text string, tone Tone) Span { return Span{Text: text, Tone: tone} }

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
			words, word = append(words, toned(head, tone)), strings.TrimPrefix(word, head)
		}
		words = append(words, toned(word, tone))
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
