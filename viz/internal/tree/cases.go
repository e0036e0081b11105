package tree

import (
	"slices"
	"strings"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/num"
)

// Cases pictures the tree of a certificate, with a cursor At one node. A Target's Step is a node's number.
type Cases struct {
	Proof *narrate.Proof
	At    int
	// Folded holds the nodes whose subtrees the outline leaves out.
	Folded map[int]bool
}

func (t Cases) glyph(number int) cell.Span {
	switch node := t.Proof.Node(number); {
	case t.Folded[number]:
		return cell.Guessed.Span("▸")
	case node.Closes:
		return cell.Bad.Span("✗")
	case node.Splits:
		return cell.Guessed.Span("◇")
	case node.Parent == trace.None:
		return cell.Good.Span("■")
	}
	return cell.Forced.Span("•")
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
	if number == 0 {
		return trace.None
	}
	return outermostFold(t, number-1)
}

// branches returns the lines that lead to a node, one piece for each split above it.
func (t Cases) branches(number int) (pieces []string) {
	for own := number; t.Proof.Node(own).Parent != trace.None; own = t.Proof.Node(own).Parent {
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
	slices.Reverse(pieces)
	return pieces
}

// Outline lists the nodes around the cursor, each indented by the splits above it. A deep tree is scrolled to the left,
// and an arrow stands for an indent that is out of view.
func (t Cases) Outline(cells, rows int) cell.Drawing {
	const forLabel, roomy = 20, 40
	gap := cell.Spaces(min(1, cells/roomy))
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
	c, hidden := cell.NewCanvas(cells, len(shown)), max(0, len(t.branches(t.At))-levels)
	for y, number := range shown {
		line, label := cell.Text(cell.Plain, "  "), cell.Plain.Span(" "+t.Proof.Node(number).Label)
		if number == t.At {
			line, label.Tone = cell.Text(cell.Accent, "▶ "), cell.Strong
		}
		pieces := t.branches(number)
		if deepest := hidden + levels; len(pieces) > deepest+1 {
			pieces = append(pieces[:deepest], "→")
		}
		for _, piece := range pieces[min(hidden, len(pieces)):] {
			line = line.Add(cell.Dim, piece+gap)
		}
		if hidden > 0 && len(pieces) <= hidden && number != t.At {
			line = cell.Text(cell.Dim, "← ")
		}
		line = append(line, t.glyph(number), label)
		if t.Folded[number] {
			line = line.Add(cell.Dim, " · "+num.Count(t.Proof.Node(number).End-number-1, "step"))
		}
		c.Paste(0, y, line.Fit(cells))
		c.AddTarget(0, y, cells, 1, cell.Target{Step: number})
	}
	return c.Finish()
}

// Shape draws the proof as nodes and links.
func (t Cases) Shape(cells, rows int) cell.Drawing { return drawAround(t, t.At, cells, rows) }

func (t Cases) size() int                { return t.Proof.Len() }
func (t Cases) parent(number int) int    { return t.Proof.Node(number).Parent }
func (t Cases) end(number int) int       { return t.Proof.Node(number).End }
func (t Cases) isFolded(number int) bool { return t.Folded[number] }

func (t Cases) look(number int) appearance {
	l := appearance{glyph: t.glyph(number), label: t.Proof.Node(number).Label, step: number}
	l.short = l.label
	if t.Proof.Node(number).Splits {
		l.glyph.Text = "?" // The split itself is the junction under it.
	}
	return l
}

// CoreCases pictures a core's proof by cases, up to the case that it is At. A Target's Step is a case's number.
type CoreCases struct {
	Cases []narrate.Case
	At    int
}

// Draw fills the size.
func (t CoreCases) Draw(cells, rows int) cell.Drawing { return drawAround(t, t.At, cells, rows) }

func (t CoreCases) size() int       { return t.At + 1 }
func (CoreCases) isFolded(int) bool { return false }

// depth puts the conclusion under the root, like the cases that lead to it.
func (t CoreCases) depth(number int) int { return max(t.Cases[number].Depth, min(number, 1)) }

func (t CoreCases) parent(number int) int {
	above := number - 1
	for above >= 0 && t.depth(above) >= t.depth(number) {
		above--
	}
	return above
}

// next returns the first case past a subtree, whether or not it shows yet.
func (t CoreCases) next(number int) int {
	next := number + 1
	for next < len(t.Cases) && t.depth(next) > t.depth(number) {
		next++
	}
	return next
}

func (t CoreCases) end(number int) int { return min(t.next(number), t.size()) }

func (t CoreCases) look(number int) appearance {
	c, next := t.Cases[number], t.next(number)
	l := appearance{glyph: cell.Guessed.Span("?"), label: strings.ReplaceAll(c.Label, " + ", "+"), step: number}
	l.hasUntried = next < len(t.Cases) && t.Cases[next].Depth == c.Depth
	switch {
	case c.Ends:
		l.glyph = cell.Bad.Span("✗")
	case number == 0:
		l.glyph, l.short = cell.Accent.Span("●"), l.label
	case number == len(t.Cases)-1:
		l.glyph = cell.Good.Span("■")
	}
	return l
}
