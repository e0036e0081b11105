// Package certificate is the dialog that steps through the proof of a result.
package certificate

import (
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/lesson"
	"github.com/binstep/binstep/ui/internal/pane"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

type dialog struct {
	view.Env
	cases   viz.Cases
	picture pane.Pane
	// told and terms cache the explanation and the definitions for the node numbered toldAt.
	told   *narrate.Told
	terms  []lesson.Term
	toldAt int
	// outline and diagram are the tree as last drawn, for the mouse. The diagram starts at the row diagramTop.
	outline, diagram viz.Drawing
	diagramTop       int
	left             int // left is the width of the column that holds the tree.
}

// Show opens the document's proof, and starts to make one if there is none yet.
func Show(env view.Env) {
	env.Doc.Certify()
	env.Push(&dialog{Env: env, cases: viz.Cases{Folded: map[int]bool{}}, picture: pane.Pane{Focused: true}})
}

// goTo selects a node, and unfolds its ancestors.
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
		view.Bind("g", "the first step", func() { d.goTo(0) }, "g", "home").Hinted("start"),
		view.Bind("G", "the last", func() { d.goTo(d.Doc.Proof.Len()) }, "G", "end").Hinted("end"),
		d.picture.Scroll(),
	}
}

func (d *dialog) Mouse(event tea.MouseEvent) {
	if d.cases.Proof == nil || event.X >= d.left {
		d.picture.Mouse(event)
		return
	}
	event.Y++ // The event assumes a header of two rows, and a view.Page has only one.
	drawing, y := d.outline, event.Y-1
	if event.Y >= d.diagramTop {
		drawing, y = d.diagram, event.Y-d.diagramTop-1
	}
	if target, ok := drawing.At(event.X-2, y); ok && event.Button == tea.MouseButtonLeft {
		d.goTo(target.Step)
	} else {
		d.step(widget.Wheel(event))
	}
}

func (d *dialog) Draw(columns, rows int) []viz.Line {
	d.cases.Proof = d.Doc.Proof
	switch {
	case d.Doc.ProofErr != nil:
		return widget.Paragraph("The proof", "There is none to show: "+d.Doc.ProofErr.Error(), columns, rows)
	case d.Doc.Proof == nil:
		const text = "Solving the instance, writing a certificate and rechecking it. That may take up to a minute, " +
			"and continues in the background if you press esc."
		return widget.Paragraph("The proof", text, columns, rows)
	}
	if at := d.cases.At; d.told == nil || d.toldAt != at {
		d.told, d.toldAt = new(d.Doc.Proof.Tell(at)), at
		d.terms = termsOf(d.Doc.Instance, d.Doc.Proof.Node(at), d.told.Story)
	}
	d.left = widget.Clamp(columns*3/8, 30, min(52, 32+d.Doc.Proof.Len()))
	return widget.Beside(d.drawTree(rows), d.drawNode(columns-d.left, rows))
}

// Heading names the instance and the claim.
func (d *dialog) Heading() viz.Line {
	line := viz.Text(viz.Accent, " Proof  ").Add(viz.Strong, d.Doc.Name)
	if d.Doc.Proof != nil {
		line = line.Add(viz.Good, "  ✓ "+d.Doc.Proof.Node(0).Label)
	}
	return line.Add(viz.Dim, "  "+d.Doc.Summary)
}

// drawTree draws the outline, then the diagram if the proof has splits, and then the terms if there is room.
func (d *dialog) drawTree(rows int) []viz.Line {
	const maxDiagramRows, minTermRows = 24, 6
	proof, cells, diagramRows := d.Doc.Proof, d.left-4, 0
	if d.hasSplits() {
		diagramRows = min(rows*3/7, maxDiagramRows, 1+2*proof.Len())
	}
	d.diagramTop = proof.Len() + 2
	if rows-d.diagramTop-diagramRows < minTermRows {
		d.diagramTop = rows - diagramRows
	}
	d.outline, d.diagram = d.cases.Outline(cells, d.diagramTop-2), viz.Drawing{}
	lines := widget.Box{Title: "The cases"}.Draw(d.outline.Lines, d.left, d.diagramTop)
	if diagramRows > 0 {
		d.diagram = d.cases.Shape(cells, diagramRows-2)
		box := widget.Box{Title: "The tree", Note: "◇ split  ✗ leaf  ▲ folded"}
		lines = append(lines, box.Draw(d.diagram.Lines, d.left, diagramRows)...)
	}
	if len(lines) < rows {
		left := rows - len(lines)
		lines = append(lines, widget.Box{Title: "Terms"}.Draw(define(d.terms, cells, left-2), d.left, left)...)
	}
	return lines
}

// hasSplits need only look at the last node's ancestors: if the tree splits anywhere, that node lies under a split.
func (d *dialog) hasSplits() bool {
	for number := d.Doc.Proof.Len() - 1; number != trace.None; number = d.Doc.Proof.Node(number).Parent {
		if d.Doc.Proof.Node(number).Splits {
			return true
		}
	}
	return false
}

func (d *dialog) drawNode(columns, rows int) []viz.Line {
	proof, at := d.Doc.Proof, d.cases.At
	step := viz.Step{State: d.told.State, Figure: d.told.Figure, Text: d.told.Story.Text, More: d.told.Story.More}
	title := fmt.Sprintf("%d of %d: %s", at+1, proof.Len(), proof.Node(at).Label)
	return d.picture.Figure(title, step, columns, rows)
}
