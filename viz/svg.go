package viz

import (
	"fmt"
	"html"
	"strings"
)

// inks colour the tones on paper.
var inks = map[Tone]string{
	Plain: "#222222", Dim: "#777777", Accent: "#1565c0", Good: "#2e7d32", Bad: "#c62828", Warn: "#a86b00",
	Forced: "#2e7d32", Guessed: "#7b3fb0", Core: "#c85a00", Packed: "#1565c0",
}

// fills are two light shades for each origin, which print well and take black text.
var fills = map[Tone][2]string{
	Forced: {"#b9e2bb", "#dcf0dd"}, Guessed: {"#d8c1ee", "#ebe0f7"}, Core: {"#fbcfa4", "#fde7d1"}, Packed: {"#b8d8f5", "#dfedfa"},
}

func svgDocument(width, height int, body string) string {
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="sans-serif" font-size="13">`+
		"\n"+`<rect width="100%%" height="100%%" fill="#fff"/>`+"\n%s</svg>\n", width, height, body)
}

const (
	barHeight = 30
	// thinnest keeps a small piece in the picture: a rectangle of no width is not drawn at all.
	thinnest = 0.5
)

// svg draws the bar at a place, so wide. Copies too narrow to tell apart are one block.
func (b Bar) svg(x, y, wide float64) string {
	var out strings.Builder
	unit := wide / float64(b.Capacity)
	fmt.Fprintf(&out, `<rect x="%.1f" y="%.1f" width="%.1f" height="%d" fill="#f3f3f3" stroke="#888" stroke-dasharray="3 2"/>`, x, y, wide, barHeight)
	shade := 0
	for _, piece := range b.Pieces {
		copies, size, text := piece.Count, float64(piece.Size)*unit, piece.Text
		if copies > 1 && size < 4 {
			copies, size, text = 1, size*float64(copies), fmt.Sprintf("%d×%s", copies, text)
		}
		title := piece.named(text)
		for range copies {
			fmt.Fprintf(&out, `<rect x="%.1f" y="%.1f" width="%.1f" height="%d" fill="%s" stroke="#333"><title>%s</title></rect>`,
				x, y, max(size, thinnest), barHeight, fills[b.Tone][shade], html.EscapeString(title))
			for _, option := range []string{title, text} {
				if 7.4*float64(width(option))+2 < size {
					fmt.Fprintf(&out, `<text x="%.1f" y="%.1f" text-anchor="middle">%s</text>`, x+size/2, y+barHeight/2+4.5, html.EscapeString(option))
					break
				}
			}
			x, shade = x+size, 1-shade
		}
	}
	return out.String()
}

// SVG returns the layout to scale, under a heading.
func (l Layout) SVG(heading string) string {
	const margin, barWidth, pitch, top, mostRows = 16, 760, barHeight + 8, 62, 5000
	rows, countWidth := min(l.rows, mostRows), 0
	for row := range rows {
		countWidth = max(countWidth, 9*len(fmt.Sprint(l.At(row).Count))+24)
	}
	var body strings.Builder
	fmt.Fprintf(&body, `<text x="%d" y="26" font-size="16" font-weight="bold">%s</text><text x="%[1]d" y="46" fill="#555">%[3]s</text>`+"\n",
		margin, html.EscapeString(Clean(heading)), l.Totals())
	largest := float64(l.instance.LargestCapacity() + l.instance.Kerf)
	for row := range rows {
		group, y := l.At(row), top+pitch*row
		fmt.Fprintf(&body, `<text x="%d" y="%d" text-anchor="end">%d ×</text>%s<text x="%d" y="%[2]d" fill="#555">waste %[6]s<tspan dx="12">%[7]s</tspan></text>`+"\n",
			margin+countWidth-8, y+20, group.Count, group.svg(float64(margin+countWidth), float64(y), barWidth*float64(group.Capacity)/largest),
			margin+countWidth+barWidth+10, l.wasteOf(group), group.Origin)
	}
	if l.rows > rows {
		fmt.Fprintf(&body, `<text x="%d" y="%d">and %s more</text>`, margin, top+pitch*rows+8, count(l.rows-rows, "pattern"))
	}
	return svgDocument(2*margin+countWidth+barWidth+190, top+pitch*rows+margin, body.String())
}
