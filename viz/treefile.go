package viz

import (
	"fmt"
	"html"
	"strings"

	"github.com/binstep/binstep/solve/trace"
)

const (
	// A tree of up to unfoldedSteps is exported whole; a larger one as it is folded.
	unfoldedSteps = 2000
	mostExported  = 5000
)

// exported is a row of an exported tree, and the row that it hangs from, or −1.
type exported struct {
	Row
	parent int
}

// export lists the tree as it stands at its end. cut counts the steps left off past the last row.
func (t Tree) export() (tree Tree, rows []exported, cut int) {
	t.Cursor = t.Log.Len() - 1
	if t.Log.Len() <= unfoldedSteps {
		t.Folds = map[int]bool{}
		for step := range t.Log.Len() {
			if first, last := t.Log.Run(step); t.Log.At(step).Choice || step == first && last-first < 12 {
				t.Folds[step] = false
			}
		}
	}
	// newest is the last row so far under each choice, since steps in a row follow one another.
	rowOf, newest := map[int]int{}, map[int]int{}
	step := 0
	for ; step < t.Log.Len() && len(rows) < mostExported; step = rows[len(rows)-1].Last + 1 {
		fork, row := t.Log.Fork(step), t.RowAt(step)
		parent, seen := newest[fork]
		if !seen {
			if parent, seen = rowOf[fork]; !seen {
				parent = -1
			}
		}
		if rowOf[step] = len(rows); !t.Log.At(step).Choice {
			newest[fork] = len(rows)
		}
		rows = append(rows, exported{row, parent})
	}
	return t, rows, t.Log.Len() - step
}

// DOT returns the tree for Graphviz.
func (t Tree) DOT() string {
	t, rows, cut := t.export()
	var out strings.Builder
	out.WriteString("digraph search {\n  node [shape=box, style=rounded, fontname=\"sans-serif\"];\n")
	for i, row := range rows {
		fmt.Fprintf(&out, "  n%d [label=%s, color=%q];\n", i, dotString(t.label(row.Row)), inks[t.glyph(row.Row).Tone])
		if row.parent >= 0 {
			fmt.Fprintf(&out, "  n%d -> n%d;\n", row.parent, i)
		}
	}
	if cut > 0 {
		fmt.Fprintf(&out, "  more [label=\"%s more\", shape=plaintext];\n", count(cut, "step"))
	}
	return out.String() + "}\n"
}

func dotString(text string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(text) + `"`
}

// SVG returns the tree as an indented outline.
func (t Tree) SVG() string {
	const indent, pitch, margin = 22, 20, 16
	t, rows, cut := t.export()
	var body strings.Builder
	widest, rowOf := 0, map[int]int{}
	for i, row := range rows {
		x, y, label := margin+indent*t.Log.Forks(row.First), margin+pitch*i, t.label(row.Row)
		if rowOf[row.First] = i; t.Log.Fork(row.First) != trace.None {
			fmt.Fprintf(&body, `<path d="M%d %dV%dH%d" fill="none" stroke="#aaa"/>`, x-indent, margin+pitch*rowOf[t.Log.Fork(row.First)]+8, y, x-8)
		}
		glyph := t.glyph(row.Row)
		fmt.Fprintf(&body, `<text x="%d" y="%d" text-anchor="middle" fill="%s">%s</text><text x="%d" y="%[2]d">%[6]s</text>`+"\n",
			x, y+5, inks[glyph.Tone], glyph.Text, x+12, html.EscapeString(label))
		widest = max(widest, x+12+8*width(label))
	}
	if cut > 0 {
		fmt.Fprintf(&body, `<text x="%d" y="%d" fill="#777">%s more</text>`, margin, margin+pitch*len(rows)+5, count(cut, "step"))
	}
	return svgDocument(widest+margin, 2*margin+pitch*len(rows), body.String())
}
