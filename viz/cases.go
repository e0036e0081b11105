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

// Shape draws the splits from the top down, and the path to the cursor heavy. Of a large tree it draws the part
// around the cursor, with each subtree that does not fit as one mark.
func (t Cases) Shape(cells, rows int) Drawing {
	s := shape{Cases: t, c: newCanvas(cells, rows), onPath: map[int]bool{}}
	var splits []int
	for _, number := range t.path(t.At) {
		s.onPath[number] = true
		if t.Proof.Node(number).Splits {
			splits = append(splits, number)
		}
	}
	top := 0
	// Each level of the path leaves some cells to its other side.
	if levels := min(rows-1, cells/narrowest-1); len(splits) > levels {
		top = splits[len(splits)-max(1, levels)]
	}
	s.draw(top, 0, cells, 0)
	return s.c.drawing()
}

// narrowest is the cells that a subtree takes at least.
const narrowest = 2

type shape struct {
	Cases
	c      canvas
	onPath map[int]bool
}

// draw gives a subtree the cells from left up to right, and returns the column of its root.
func (s shape) draw(number, left, right, y int) int {
	first := number
	for !s.Proof.Node(number).Splits && !s.Proof.Node(number).Closes {
		number++
	}
	node, x := s.Proof.Node(number), (left+right-1)/2
	mark := s.glyph(number)
	if node.Splits && (right-left < 2*narrowest || y+1 == s.c.rows) {
		mark = Span{"▲", Dim}
	} else if node.Splits {
		x = s.drawSplit(number, left, right, y)
	}
	if s.At >= first && s.At <= number {
		mark = Span{"●", Accent}
	}
	s.c.write(x, y, mark)
	s.c.offer(x, y, 1, 1, Target{Step: number})
	return x
}

// drawSplit shares the cells between two cases by their size, but leaves the path to the cursor what it needs.
func (s shape) drawSplit(number, left, right, y int) int {
	sides := [2]int{number + 1, s.Proof.Node(number + 1).End}
	var needs [2]int
	for i, side := range sides {
		needs[i] = narrowest
		for above := s.At; s.onPath[side] && above >= side; above = s.Proof.Node(above).Parent {
			if s.Proof.Node(above).Splits {
				needs[i] += narrowest
			}
		}
	}
	fair := share(float64(sides[1]-number), float64(s.Proof.Node(number).End-number+1), right-left)
	middle := clamp(clamp(left+fair, left+needs[0], right-needs[1]), left+narrowest, right-narrowest)
	ends := [2]int{s.draw(sides[0], left, middle, y+1), s.draw(sides[1], middle, right, y+1)}
	x := (ends[0] + ends[1]) / 2
	for i, end := range ends {
		glyphs, tone := []rune("─╭╮"), Dim
		if s.onPath[sides[i]] {
			glyphs, tone = []rune("━┏┓"), Accent
		}
		s.c.fill(min(x, end), y, max(x, end)-min(x, end), 1, glyphs[0], tone)
		s.c.set(end, y, glyphs[1+i], tone)
	}
	return x
}
