package pane

import (
	"slices"

	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/prose"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

// The panes of a Board, in the order in which they take the focus.
const (
	Tree = iota
	Step
	Bins
	Residual
	Count
)

// Board arranges the four panes in a window.
type Board struct {
	Panes [Count]Pane
	// Focus is the focused pane, or −1. Zoomed gives the focused pane the whole window.
	Focus                       int
	Zoomed, Outline, Pseudocode bool
	// Spotlight dims all but the focused pane.
	Spotlight bool
	// Advice, if set, replaces the further remarks under the step's explanation.
	Advice []string
	// Places is where each pane was last drawn. A pane that was not drawn has an empty Place.
	Places [Count]Place
}

// Place is a rectangle of cells.
type Place struct{ X, Y, Columns, Rows int }

// At returns the pane that covers a cell, or −1.
func (b *Board) At(x, y int) int {
	covers := func(at Place) bool { return x >= at.X && x < at.X+at.Columns && y >= at.Y && y < at.Y+at.Rows }
	return slices.IndexFunc(b.Places[:], covers)
}

// Draw fills the window. The run must have a step.
func (b *Board) Draw(doc *document.Document, columns, rows int) []viz.Line {
	b.Places = [Count]Place{}
	draw := func(pane int, at Place) []viz.Line {
		b.Places[pane] = at
		lines := b.draw(doc, pane, at)
		if b.Spotlight && b.Focus >= 0 && pane != b.Focus {
			dim(lines)
		}
		return lines
	}
	if b.Zoomed {
		return draw(b.Focus, Place{0, 0, columns, rows})
	}
	upper, left := rows*11/20, columns*3/8
	if columns >= 120 {
		upper, left = rows*3/5, columns*7/16
	}
	lower := rows - upper
	items := func() []viz.Line {
		bins := draw(Bins, Place{0, upper, left, lower})
		return widget.Beside(bins, draw(Residual, Place{left, upper, columns - left, lower}))
	}
	if !b.Pseudocode {
		tree := draw(Tree, Place{0, 0, left, upper})
		return append(widget.Beside(tree, draw(Step, Place{left, 0, columns - left, upper})), items()...)
	}
	// The pseudocode stands beside the tree. In a narrow window, the step moves down and replaces the lower panes.
	const width = 42
	r := doc.Run
	box := widget.Box{Title: "Pseudocode: " + viz.Clean(r.Phase())}
	listing := box.Draw(prose.Pseudocode(r.Log, r.Cursor(), upper-2), width, upper)
	if columns < 3*width {
		tree := draw(Tree, Place{0, 0, columns - width, upper})
		return append(widget.Beside(tree, listing), draw(Step, Place{0, upper, columns, lower})...)
	}
	third := (columns - width) * 2 / 5
	tree := widget.Beside(draw(Tree, Place{0, 0, third, upper}), listing)
	return append(widget.Beside(tree, draw(Step, Place{third + width, 0, columns - width - third, upper})), items()...)
}

func dim(lines []viz.Line) {
	for _, line := range lines {
		for i := range line {
			line[i].Tone = viz.Dim
		}
	}
}

func (b *Board) draw(doc *document.Document, pane int, at Place) []viz.Line {
	p := &b.Panes[pane]
	p.Focused = pane == b.Focus
	switch {
	case pane == Tree && b.Outline:
		return p.Outline(doc, at.Columns, at.Rows)
	case pane == Tree:
		return p.Tree(doc, at.Columns, at.Rows)
	case pane == Step:
		return p.Step(doc, b.Advice, at.Columns, at.Rows)
	case pane == Bins:
		return p.Bins(doc, at.Columns, at.Rows)
	}
	return p.Residual(doc, at.Columns, at.Rows)
}
