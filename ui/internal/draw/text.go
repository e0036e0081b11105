// Package draw holds the explorer's panes, and the tables that the commands share
// with it. Like package viz, it is pure functions from a state and a size to lines.
package draw

import (
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/binstep/binstep/viz"
)

func toned(text string, tone viz.Tone) viz.Span { return viz.Span{Text: text, Tone: tone} }

func width(text string) int { return viz.Text(viz.Plain, text).Width() }

func spaces(n int) string { return strings.Repeat(" ", max(0, n)) }

func alignRight(text string, cells int) string { return spaces(cells-width(text)) + text }

func count[N int | int64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.FormatInt(int64(n), 10) + " " + noun
}

// Wrap breaks text into lines of at most this many cells.
func Wrap(tone viz.Tone, text string, cells int) []viz.Line {
	var words []viz.Span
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
func flow(spans []viz.Span, gap string, cells int) []viz.Line {
	var lines []viz.Line
	used := 0
	for _, span := range spans {
		size := width(span.Text)
		if len(lines) == 0 || used+len(gap)+size > cells {
			lines, used = append(lines, viz.Line{span}), size
			continue
		}
		line := lines[len(lines)-1]
		if last := &line[len(line)-1]; last.Tone == span.Tone && span.Tone != viz.Changed {
			last.Text += gap + span.Text
		} else {
			lines[len(lines)-1] = append(line, viz.Span{Text: gap}, span)
		}
		used += len(gap) + size
	}
	return lines
}
