package viz

import (
	"slices"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
)

// Cases pictures the tree of a proof, with a cursor At one node. A Target's Step is a node.
type Cases struct {
	Proof *narrate.Proof
	At    int
	// Folded holds the nodes whose subtrees the outline leaves out.
	Folded map[int]bool
}

func (t Cases) glyph(number int) Span {
	switch node := t.Proof.Node(number); {
	case t.Folded[number]:
		return Span{"▸", Guessed}
	case node.Closes:
		return Span{"✗", Bad}
	case node.Splits:
		return Span{"◇", Guessed}
	case node.Parent == trace.None:
		return Span{"■", Good}
	}
	return Span{"•", Forced}
}

// Next returns the node after one in the outline, which may be the proof's Len.
func (t Cases) Next(number int) int {
	if t.Folded[number] {
		return t.Proof.Node(number).End
	}
	return number + 1
}

// Previous returns the node before one in the outline, which may be trace.None.
func (t Cases) Previous(number int) int {
	shown := number - 1
	for above := shown; above != trace.None; above = t.Proof.Node(above).Parent {
		if t.Folded[above] {
			shown = above
		}
	}
	return shown
}

// path lists the nodes from the claim down to one.
func (t Cases) path(number int) (nodes []int) {
	for ; number != trace.None; number = t.Proof.Node(number).Parent {
		nodes = append(nodes, number)
	}
	slices.Reverse(nodes)
	return nodes
}

// branches returns the lines that lead to a node, one piece for each split above it.
func (t Cases) branches(number int) (pieces []string) {
	for _, own := range t.path(number)[1:] {
		node := t.Proof.Node(own)
		parent := t.Proof.Node(node.Parent)
		switch isLast := node.End == parent.End; {
		case !parent.Splits:
		case own == number && isLast:
			pieces = append(pieces, "└")
		case own == number:
			pieces = append(pieces, "├")
		case isLast:
			pieces = append(pieces, " ")
		default:
			pieces = append(pieces, "│")
		}
	}
	return pieces
}

// Outline lists the nodes around the cursor, each indented by its splits. A deep tree moves left,
// and an arrow stands for an indent that lies outside.
func (t Cases) Outline(cells, rows int) Drawing {
	const forLabel, roomy = 20, 40
	gap := spaces(min(1, cells/roomy))
	shown := []int{t.At}
	for grew := true; grew && len(shown) < rows; {
		before, after := t.Previous(shown[0]), t.Next(shown[len(shown)-1])
		grew = before != trace.None || after < t.Proof.Len()
		if after < t.Proof.Len() {
			shown = append(shown, after)
		}
		if before != trace.None && len(shown) < rows {
			shown = slices.Insert(shown, 0, before)
		}
	}
	levels := max(1, (cells-forLabel)/(1+len(gap)))
	c, hidden := newCanvas(cells, len(shown)), max(0, len(t.branches(t.At))-levels)
	for y, number := range shown {
		line, label := Text(Plain, "  "), Span{" " + t.Proof.Node(number).Label, Plain}
		if number == t.At {
			line, label.Tone = Text(Accent, "▶ "), Strong
		}
		pieces := t.branches(number)
		if deepest := hidden + levels; len(pieces) > deepest+1 {
			pieces = append(pieces[:deepest], "→")
		}
		for _, piece := range pieces[min(hidden, len(pieces)):] {
			line = line.Add(Dim, piece+gap)
		}
		if hidden > 0 && len(pieces) <= hidden && number != t.At {
			line = Text(Dim, "← ")
		}
		line = append(line, t.glyph(number), label)
		if t.Folded[number] {
			line = line.Add(Dim, " · "+count(t.Proof.Node(number).End-number-1, "step"))
		}
		c.paste(0, y, line.Fit(cells))
		c.offer(0, y, cells, 1, Target{Step: number})
	}
	return c.drawing()
}

// Shape draws the proof as nodes and links.
func (t Cases) Shape(cells, rows int) Drawing { return drawAround(t, t.At, cells, rows) }

func (t Cases) size() int                { return t.Proof.Len() }
func (t Cases) parent(number int) int    { return t.Proof.Node(number).Parent }
func (t Cases) end(number int) int       { return t.Proof.Node(number).End }
func (t Cases) isFolded(number int) bool { return t.Folded[number] }

func (t Cases) look(number int) look {
	l := look{glyph: t.glyph(number), label: t.Proof.Node(number).Label, step: number}
	l.short = l.label
	if t.Proof.Node(number).Splits {
		l.glyph.Text = "?" // The split itself is the junction under it.
	}
	return l
}
