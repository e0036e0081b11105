package viz

import "strings"

// Box is a titled frame.
type Box struct {
	Title string
	// Note stands at the right of the bottom edge.
	Note string
	// Focused draws heavy edges, which show without colour too.
	Focused bool
}

// Draw frames the body in exactly this many columns and rows. The body gets
// four columns and two rows fewer.
func (b Box) Draw(body []Line, columns, rows int) []Line {
	edge, title, glyphs := Dim, Strong, []string{"╭", "╮", "╰", "╯", "─", "│"}
	if b.Focused {
		edge, title, glyphs = Accent, Accent, []string{"┏", "┓", "┗", "┛", "━", "┃"}
	}
	caption := func(tone Tone, text string) (Line, string) {
		var line Line
		if text != "" {
			line = Text(tone, " "+text+" ").Fit(min(width(text)+2, columns-2))
		}
		return line, strings.Repeat(glyphs[4], max(0, columns-2-line.Width()))
	}
	lines := make([]Line, 0, rows)
	heading, rule := caption(title, b.Title)
	lines = append(lines, append(Text(edge, glyphs[0]), heading...).Add(edge, rule+glyphs[1]))
	for row := range rows - 2 {
		var content Line
		if row < len(body) {
			content = body[row]
		}
		line := append(make(Line, 0, len(content)+3), Span{glyphs[5] + " ", edge})
		lines = append(lines, append(line, content.Fit(columns-4)...).Add(edge, " "+glyphs[5]))
	}
	note, rule := caption(Dim, b.Note)
	return append(lines, append(Text(edge, glyphs[2]+rule), note...).Add(edge, glyphs[3]))
}

// Beside joins two blocks of equal height, left to right.
func Beside(left, right []Line) []Line {
	lines := make([]Line, len(left))
	for row := range left {
		lines[row] = append(left[row][:len(left[row]):len(left[row])], right[row]...)
	}
	return lines
}
