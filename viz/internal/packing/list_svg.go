package packing

import (
	"fmt"
	"html"
	"strings"

	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/num"
	"github.com/binstep/binstep/viz/internal/svg"
)

// fills are two light shades for each origin, which print well and take black text.
var fills = map[cell.Tone][2]string{
	cell.Forced: {"#b9e2bb", "#dcf0dd"}, cell.Guessed: {"#d8c1ee", "#ebe0f7"},
	cell.Core: {"#fbcfa4", "#fde7d1"}, cell.Packed: {"#b8d8f5", "#dfedfa"},
}

const (
	// BarHeight is the height of a bar, in pixels.
	BarHeight = 30
	// thinnest keeps a small piece in the picture: a rectangle of no width is not drawn at all.
	thinnest = 0.5
)

// SVG returns the bar as SVG elements, at a position and width. Copies too narrow to tell apart become one block.
func (b Bar) SVG(x, y, wide float64) string {
	const rect = `<rect x="%.1f" y="%.1f" width="%.1f" height="%d" fill="%s"`
	var out strings.Builder
	fmt.Fprintf(&out, rect+` stroke="#888" stroke-dasharray="3 2"/>`, x, y, wide, BarHeight, "#f3f3f3")
	unit, shade := wide/float64(b.Capacity), 0
	for _, piece := range b.Pieces {
		size := float64(piece.Size) * unit
		if size < 4 {
			size *= float64(piece.Count)
			piece = piece.merged()
		}
		title := piece.named(piece.Text)
		for range piece.Count {
			fmt.Fprintf(&out, rect+` stroke="#333"><title>%s</title></rect>`,
				x, y, max(size, thinnest), BarHeight, fills[b.Tone][shade], html.EscapeString(title))
			for _, option := range []string{title, piece.Text} {
				if 7.4*float64(cell.Width(option))+2 < size {
					fmt.Fprintf(&out, `<text x="%.1f" y="%.1f"`+svg.Centred+`>%s</text>`,
						x+size/2, y+BarHeight/2+4.5, html.EscapeString(option))
					break
				}
			}
			x += size
			shade = 1 - shade
		}
	}
	return out.String()
}

// SVG returns the list to scale, under a heading.
func (l List) SVG(heading string) string {
	return l.CaptionedSVG(heading, l.Totals(), func(row int) string { return l.Heading() + " " + l.Figure(l.At(row)) })
}

// CaptionedSVG is SVG with the caller's own summary under the heading, and caption beside each row.
func (l List) CaptionedSVG(heading, summary string, caption func(row int) string) string {
	const margin, barWidth, pitch, top, mostRows = 16, 760, BarHeight + 8, 62, 5000
	rows, left := min(l.Len, mostRows), margin
	for row := range rows {
		left = max(left, margin+9*len(fmt.Sprint(l.At(row).Count))+24)
	}
	var body strings.Builder
	body.WriteString(svg.Text(margin, 26, ` font-size="16" font-weight="bold"`, cell.Clean(heading)))
	body.WriteString(svg.Text(margin, 46, svg.Fill("#555"), summary) + "\n")
	largest := float64(l.instance.LargestCapacity() + l.instance.Kerf)
	if l.level != "" {
		largest = l.longest()
	}
	for row := range rows {
		group, y := l.At(row), top+pitch*row
		body.WriteString(svg.Text(left-8, y+20, ` text-anchor="end"`, fmt.Sprint(group.Count, " ×")))
		body.WriteString(group.SVG(float64(left), float64(y), barWidth*float64(group.Capacity)/largest))
		fmt.Fprintf(&body, `<text x="%d" y="%d" fill="#555">%s<tspan dx="12">%s</tspan></text>`+"\n",
			left+barWidth+10, y+20, html.EscapeString(caption(row)), html.EscapeString(group.Origin))
	}
	if l.level != "" {
		x := left + int(barWidth*float64(l.levelLoad)/largest)
		fmt.Fprintf(&body, `<path d="M%d %dV%d" stroke="%s" stroke-dasharray="4 3"/>`,
			x, top-8, top+pitch*rows, svg.Inks[cell.Bad])
		name := l.level + " " + l.instance.Written(l.levelLoad)
		body.WriteString(svg.Text(max(x, barWidth/2), top-12, svg.Centred+svg.Fill(svg.Inks[cell.Bad]), name) + "\n")
	}
	if l.Len > rows {
		body.WriteString(svg.Text(margin, top+pitch*rows+8, "", "and "+num.Count(l.Len-rows, "pattern")+" more"))
	}
	return svg.Document(margin+left+barWidth+190, top+pitch*rows+margin, body.String())
}
