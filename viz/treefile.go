package viz

import (
	"fmt"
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
	// above is the row that the next step under each choice hangs from, since steps in a row follow one another.
	above := map[int]int{trace.None: -1}
	step := 0
	for ; step < t.Log.Len() && len(rows) < mostExported; step = rows[len(rows)-1].Last + 1 {
		fork := t.Log.Fork(step)
		rows = append(rows, exported{t.RowAt(step), above[fork]})
		if t.Log.At(step).Choice {
			fork = step
		}
		above[fork] = len(rows) - 1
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
	widest, yOf := 0, map[int]int{}
	for i, row := range rows {
		x, y := margin+indent*t.Log.Forks(row.First), margin+pitch*i
		yOf[row.First] = y
		if fork := t.Log.Fork(row.First); fork != trace.None {
			fmt.Fprintf(&body, `<path d="M%d %dV%dH%d" fill="none" stroke="#aaa"/>`, x-indent, yOf[fork]+8, y, x-8)
		}
		glyph, label := t.glyph(row.Row), t.label(row.Row)
		body.WriteString(svgText(x, y+5, centred+fill(inks[glyph.Tone]), glyph.Text))
		body.WriteString(svgText(x+12, y+5, "", label) + "\n")
		widest = max(widest, x+12+8*width(label))
	}
	if cut > 0 {
		body.WriteString(svgText(margin, margin+pitch*len(rows)+5, fill("#777"), count(cut, "step")+" more"))
	}
	return svgDocument(widest+margin, 2*margin+pitch*len(rows), body.String())
}
