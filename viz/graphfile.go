package viz

import (
	"fmt"
	"slices"
	"strings"
)

// DOT returns the graph for Graphviz, with its loss arcs.
func (g Graph) DOT() string {
	var out strings.Builder
	out.WriteString("digraph model {\n  rankdir=LR;\n  node [shape=circle];\n")
	var vertices []int64
	for _, a := range g.Arcs {
		tone, _ := g.tone(a)
		style := "solid"
		if a.Reflected {
			style = "dashed"
		}
		fmt.Fprintf(&out, "  %q -> %q [label=%q, color=%q, style=%s];\n",
			g.position(a.Tail), g.position(a.Head), g.label(a), inks[tone], style)
		vertices = append(vertices, a.Tail, a.Head)
	}
	vertices = slices.Compact(slices.Sorted(slices.Values(vertices)))
	for i := 1; i < len(vertices); i++ {
		fmt.Fprintf(&out, "  %q -> %q [style=dotted];\n", g.position(vertices[i-1]), g.position(vertices[i]))
	}
	return out.String() + "}\n"
}

// SVG returns the graph as bows over an axis, the reflected ones under it.
func (g Graph) SVG() string {
	const wide, high, margin, axis = 1000, 640, 40, 320
	s := scale{0, g.end(), wide - 2*margin}
	var body strings.Builder
	fmt.Fprintf(&body, svgOpening+` viewBox="0 0 %d %d"`+svgFont+`><rect width="%[1]d" height="%[2]d" fill="#fff"/>
<path d="M%d %dH%d" stroke="#888" stroke-dasharray="2 3"/>`+"\n", wide, high, margin, axis, wide-margin)
	for _, a := range slices.Backward(g.ordered()) {
		tone, _ := g.tone(a)
		from, to := margin+s.at(a.Tail), margin+s.at(a.Head)
		rise := -20 - max(to-from, from-to)/2
		if a.Reflected {
			rise = 40 - rise
		}
		fmt.Fprintf(&body, `<path d="M%d %dQ%d %d %d %d" fill="none" stroke="%s" stroke-width="%d"/>`,
			from, axis, (from+to)/2, axis+rise, to, axis, inks[tone], 1+2*min(1, g.Flow[a]))
		body.WriteString(svgText((from+to)/2, axis+rise/2-4, centred+fill(inks[tone]), g.label(a)))
		for _, at := range []int64{a.Tail, a.Head} {
			fmt.Fprintf(&body, `<circle cx="%d" cy="%d" r="3"/>`, margin+s.at(at), axis)
			body.WriteString(svgText(margin+s.at(at), axis+16, centred+` font-size="10"`, g.position(at)) + "\n")
		}
	}
	return body.String() + "</svg>\n"
}
