package widget

import (
	"cmp"
	"slices"
	"strings"

	"github.com/binstep/binstep/viz"
)

// Box is a titled frame. It works on viz.Line and not on styled strings, because measuring a styled string again for
// each box would take most of the time of a redraw.
type Box struct {
	Title string
	// Note is written at the right of the bottom edge.
	Note string
	// Focused draws heavy edges, which show without colour too.
	Focused bool
	// Tone is the title's tone, unless it is viz.Plain.
	Tone viz.Tone
}

// Draw frames the body in exactly this many columns and rows. The body gets
// four columns and two rows fewer.
func (b Box) Draw(body []viz.Line, columns, rows int) []viz.Line {
	edge, title, glyphs := viz.Dim, viz.Strong, []string{"╭", "╮", "╰", "╯", "─", "│"}
	if b.Focused {
		edge, title, glyphs = viz.Accent, viz.Accent, []string{"┏", "┓", "┗", "┛", "━", "┃"}
	}
	title = cmp.Or(b.Tone, title)
	caption := func(tone viz.Tone, text string) (viz.Line, string) {
		var line viz.Line
		if text != "" {
			line = viz.Text(tone, " "+text+" ").Within(columns - 2)
		}
		return line, strings.Repeat(glyphs[4], max(0, columns-2-line.Width()))
	}
	lines := make([]viz.Line, 0, rows)
	heading, rule := caption(title, b.Title)
	lines = append(lines, append(viz.Text(edge, glyphs[0]), heading...).Add(edge, rule+glyphs[1]))
	for row := range rows - 2 {
		var content viz.Line
		if row < len(body) {
			content = body[row]
		}
		line := append(make(viz.Line, 0, len(content)+3), viz.Span{Text: glyphs[5] + " ", Tone: edge})
		lines = append(lines, append(line, content.Fit(columns-4)...).Add(edge, " "+glyphs[5]))
	}
	note, rule := caption(viz.Dim, b.Note)
	return append(lines, append(viz.Text(edge, glyphs[2]+rule), note...).Add(edge, glyphs[3]))
}

// Beside joins two blocks of equal height, left to right.
func Beside(left, right []viz.Line) []viz.Line {
	lines := make([]viz.Line, len(left))
	for row := range left {
		lines[row] = slices.Concat(left[row], right[row])
	}
	return lines
}

// Columns sets blocks of any heights side by side, in equal shares of the cells. A line that would touch the next
// block is cut short.
func Columns(cells int, blocks ...[]viz.Line) (lines []viz.Line) {
	for i, block := range blocks {
		start := i * cells / len(blocks)
		for row, line := range block {
			if row == len(lines) {
				lines = append(lines, nil)
			}
			lines[row] = append(lines[row].Fit(start-1).Fit(start), line...)
		}
	}
	return lines
}
