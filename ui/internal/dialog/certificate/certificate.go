// Package certificate is the dialog that steps through the proof of a result.
package certificate

import (
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/layout"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

type dialog struct {
	view.Env
	cases   viz.Cases
	picture widget.Scroller
	// told is that of the node toldAt.
	told   *narrate.Told
	toldAt int
	// outline and shape are as last drawn, the latter from the row shapeTop, in a column that is left wide.
	outline, shape viz.Drawing
	shapeTop, left int
}

// Show opens the document's proof. If it has none yet, one is made.
func Show(env view.Env) {
	env.Doc.Certify()
	env.Push(&dialog{Env: env, cases: viz.Cases{Folded: map[int]bool{}}})
}

// goTo opens the folds over a node.
func (d *dialog) goTo(number int) {
	proof := d.Doc.Proof
	d.cases.At, d.picture.Top = widget.Clamp(number, 0, proof.Len()-1), 0
	for above := proof.Node(d.cases.At).Parent; above != trace.None; above = proof.Node(above).Parent {
		delete(d.cases.Folded, above)
	}
}

func (d *dialog) step(direction int) {
	if next := d.cases.Next(d.cases.At); direction > 0 && next < d.Doc.Proof.Len() {
		d.goTo(next)
	} else if direction < 0 {
		d.goTo(d.cases.Previous(d.cases.At))
	}
}

func (d *dialog) toLeaf(direction int) {
	for number := d.cases.At + direction; number >= 0 && number < d.Doc.Proof.Len(); number += direction {
		if d.Doc.Proof.Node(number).Closes {
			d.goTo(number)
			return
		}
	}
}

func (d *dialog) fold() {
	at := d.cases.At
	d.cases.Folded[at] = !d.cases.Folded[at] && d.Doc.Proof.Node(at).End > at+1
}

func (d *dialog) Actions() []view.Action {
	d.cases.Proof = d.Doc.Proof
	if d.Doc.Proof == nil {
		return nil
	}
	return []view.Action{
		view.Bind("→", "next step", func() { d.step(1) }, "right", " ", "enter").Hinted("next"),
		view.Bind("←", "previous step", func() { d.step(-1) }, "left").Hinted("previous"),
		view.Pair("]", "[", "next, previous leaf", d.toLeaf).Hinted("leaf"),
		view.Bind("u", "the case above", func() { d.goTo(d.Doc.Proof.Node(d.cases.At).Parent) }).Hinted("up"),
		view.Bind("z", "fold or open a case", d.fold).Hinted("fold"),
		view.Pair("g", "G", "the first step, the last", func(way int) { d.goTo(-way * d.Doc.Proof.Len()) }).Hinted("ends"),
		d.picture.Scroll(),
	}
}

func (d *dialog) Mouse(event tea.MouseEvent) {
	if d.cases.Proof == nil || event.X >= d.left {
		d.picture.Mouse(event)
		return
	}
	drawing, y := d.outline, event.Y-1
	if event.Y >= d.shapeTop {
		drawing, y = d.shape, event.Y-d.shapeTop-1
	}
	if target, ok := drawing.At(event.X-2, y); ok && event.Button == tea.MouseButtonLeft {
		d.goTo(target.Step)
	} else if wheel := widget.Wheel(event); wheel != 0 {
		d.step(wheel)
	}
}

func (d *dialog) Draw(columns, rows int) []viz.Line {
	d.cases.Proof = d.Doc.Proof
	switch {
	case d.Doc.ProofErr != nil:
		return widget.Paragraph("The proof", "There is none to show: "+d.Doc.ProofErr.Error(), columns, rows)
	case d.Doc.Proof == nil:
		const text = "Solving the instance, writing a certificate and rechecking it. That may take up to a minute, " +
			"and goes on if you press esc."
		return widget.Paragraph("The proof", text, columns, rows)
	}
	d.left = widget.Clamp(columns*3/8, 30, 52)
	return layout.Beside(d.drawTree(rows), d.drawNode(columns-d.left, rows))
}

// drawTree has the outline over the tree's shape, or over the terms if the tree has no splits.
func (d *dialog) drawTree(rows int) []viz.Line {
	const mostShape = 18
	proof, cells := d.Doc.Proof, d.left-4
	d.shapeTop, d.shape = max(rows/2, rows-mostShape), viz.Drawing{}
	d.shapeTop = min(d.shapeTop, proof.Len()+2)
	d.outline = d.cases.Outline(cells, d.shapeTop-2)
	lines := layout.Box{Title: "The cases"}.Draw(d.outline.Lines, d.left, d.shapeTop)
	lower := rows - d.shapeTop
	if !d.hasSplits() {
		return append(lines, layout.Box{Title: "Terms"}.Draw(terms(cells), d.left, lower)...)
	}
	d.shape = d.cases.Shape(cells, lower-2)
	return append(lines, layout.Box{Title: "The tree"}.Draw(d.shape.Lines, d.left, lower)...)
}

// hasSplits takes one look: the last node of a tree that splits is the second case of a split, or lies under one.
func (d *dialog) hasSplits() bool {
	for number := d.Doc.Proof.Len() - 1; number != trace.None; number = d.Doc.Proof.Node(number).Parent {
		if d.Doc.Proof.Node(number).Splits {
			return true
		}
	}
	return false
}

func terms(cells int) (lines []viz.Line) {
	for _, term := range []string{
		"A proof supposes a better packing, and shows that it cannot exist.",
		"A price is any whole number given to an item.",
		"A rent is a number that no bin's prices pass, so a packing's rents cover all the prices.",
	} {
		lines = append(append(lines, viz.Wrap(viz.Dim, term, cells)...), nil)
	}
	return lines
}

func (d *dialog) drawNode(columns, rows int) []viz.Line {
	proof, at := d.Doc.Proof, d.cases.At
	if d.told == nil || d.toldAt != at {
		d.told, d.toldAt = new(proof.Tell(at)), at
	}
	step := viz.Step{State: d.told.State, Figure: d.told.Figure, Text: d.told.Story.Text, More: d.told.Story.More}
	title := fmt.Sprintf("%d of %d: %s", at+1, proof.Len(), proof.Node(at).Label)
	return d.picture.Frame(layout.Box{Title: title, Focused: true}, step.Draw(columns-4, rows-2).Lines, columns, rows)
}
