package tree

import (
	"fmt"
	"strings"

	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/num"
	"github.com/binstep/binstep/viz/internal/svg"
)

// exported returns the tree at the end of the log. A tree of more than about a thousand leaves is folded.
func (t Tree) exported() (d nodeLink, root *drawnNode) {
	const cells, levels = 4500, 5000
	t.Cursor = t.Log.Len() - 1
	d = t.nodeLink(t.Cursor)
	d.selected = 0
	root = d.choose(cells, levels)
	root.each(func(s *drawnNode) {
		s.mark = cell.Span{}
		if s.isFold {
			s.label = num.Count(s.to-s.from, "more node")
		}
	})
	return d, root
}

// DOT returns the tree for Graphviz.
func (t Tree) DOT() string {
	var out strings.Builder
	out.WriteString("digraph search {\n  ordering=out;\n  node [shape=box, style=rounded, fontname=\"sans-serif\"];\n")
	_, root := t.exported()
	// A fold is named after its first node, which is not written.
	root.each(func(s *drawnNode) {
		label := dotString(s.glyph.Text + " " + s.label)
		fmt.Fprintf(&out, "  n%d [label=%s, color=%q];\n", s.from, label, svg.Inks[s.glyph.Tone])
		if s.above != nil {
			fmt.Fprintf(&out, "  n%d -> n%d [label=%s];\n", s.above.from, s.from, dotString(s.edge))
		}
	})
	return out.String() + "}\n"
}

func dotString(text string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(text) + `"`
}

// SVG returns the tree as the explorer draws it, with room for every label.
func (t Tree) SVG() string {
	const letter, pitch, margin = 8, 64, 24
	d, root := t.exported()
	roomy := densities[0]
	root.each(func(s *drawnNode) { s.room = cell.Width(s.label) })
	roomy.measure(root)
	var body strings.Builder
	bottom := 0
	root.eachPlaced(0, func(s *drawnNode, left int) {
		x, y := margin+letter*(left+s.x), margin+pitch*s.level
		for _, child := range s.children {
			stroke := `stroke="#aaa"`
			if child.holds(d.cursor) {
				stroke = `stroke="` + svg.Inks[cell.Accent] + `" stroke-width="3"`
			}
			to := margin + letter*(left+child.left+child.x)
			fmt.Fprintf(&body, `<path d="M%d %dv30H%dv14" fill="none" %s/>`, x, y+8, to, stroke)
		}
		body.WriteString(svg.Text(x, y+4, svg.Centred+svg.Fill(svg.Inks[s.glyph.Tone]), s.glyph.Text))
		body.WriteString(svg.Text(x+12, y+4, "", s.label))
		if stem := s.stem(); stem != nil {
			body.WriteString(svg.Text(x+12, y+27, svg.Fill(svg.Inks[cell.Dim]), stem.edge))
		}
		body.WriteString("\n")
		bottom = max(bottom, y)
	})
	return svg.Document(2*margin+letter*root.width, bottom+margin, body.String())
}
