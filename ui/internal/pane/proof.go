package pane

import (
	"fmt"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/layout"
	"github.com/binstep/binstep/viz"
)

// Proof draws a proof by cases as far as one of them: the tree of those so far, beside that one's picture.
type Proof struct {
	Cases []narrate.Case
	At    int
	// Picture is the pane of the case.
	Picture, tree Pane
}

// CaseAt returns the case that is drawn at a place, if any is.
func (p *Proof) CaseAt(x, y int) (number int, ok bool) {
	target, ok := p.tree.At(x, y)
	return target.Step, ok && target.Step != trace.None
}

// Draw fills the window. The cursor must stand where the proof was made.
func (p *Proof) Draw(state *trace.State, columns, rows int) []viz.Line {
	upper := rows
	if rows >= 30 {
		upper = rows * 2 / 3
	}
	wide := columns * 3 / 8
	p.tree.drawing = viz.CoreCases{Cases: p.Cases, At: p.At}.Draw(wide-4, upper-2)
	p.Picture.Focused = true
	c, title := p.Cases[p.At], fmt.Sprintf("Proof by cases: %d of %d", p.At+1, len(p.Cases))
	tree := layout.Box{Title: "The cases"}.Draw(p.tree.drawing.Lines, wide, upper)
	step := viz.Step{State: state, Figure: c.Figure, Text: c.Text}
	lines := layout.Beside(tree, p.Picture.Figure(title, step, columns-wide, upper))
	if upper == rows {
		return lines
	}
	left := viz.Residual{State: trace.NewState(state.Log()), Items: c.Left, Found: c.Item}
	picture := left.Draw(columns-4, rows-upper-2)
	return append(lines, layout.Box{Title: left.Title(columns - 4)}.Draw(picture.Lines, columns, rows-upper)...)
}
