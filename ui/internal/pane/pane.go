// Package pane has the framed panes that show the step at the cursor. Each can be drawn at any size.
package pane

import (
	"slices"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

// Pane holds one pane's focus and scroll position, and what it last drew, for the mouse.
type Pane struct {
	widget.Scroller
	Focused bool
	// Note is written on the frame's bottom edge.
	Note    string
	drawing viz.Drawing
	// rows are the outline's rows on screen.
	rows []viz.Row
}

// At returns what was last drawn in a cell, whose position counts from the frame's top left corner.
func (p *Pane) At(x, y int) (viz.Target, bool) {
	if y > 0 && y <= len(p.rows) {
		return viz.Target{Step: p.rows[y-1].First}, true
	}
	return p.drawing.At(x-2, y-1+p.Top)
}

func (p *Pane) box(title string) widget.Box {
	return widget.Box{Title: title, Note: p.Note, Focused: p.Focused}
}

// TreeOf returns the tree at the cursor.
func TreeOf(doc *document.Document) viz.Tree {
	r := doc.Run
	return viz.Tree{
		Log: r.Log, Cursor: r.Cursor(), Folds: r.Folds, Found: doc.Highlight,
		Bookmarks: r.Bookmarks, BreaksAt: doc.BreaksAt,
		FoldsMethods: true, FoldsFailures: doc.FoldsFailures, HidesAhead: !doc.ShowsAhead,
	}
}

// Tree draws the recursion tree.
func (p *Pane) Tree(doc *document.Document, columns, rows int) []viz.Line {
	p.drawing, p.rows = TreeOf(doc).Drawn(doc.Run.Selected, columns-4, rows-2), nil
	return p.box("Recursion tree").Draw(p.drawing.Lines, columns, rows)
}

// Outline draws the recursion tree as an indented list.
func (p *Pane) Outline(doc *document.Document, columns, rows int) []viz.Line {
	r := doc.Run
	p.rows = TreeOf(doc).Window(r.Top, r.Selected, rows-2)
	r.Top = p.rows[0].First
	if !doc.ShowsAhead {
		p.rows = slices.DeleteFunc(p.rows, func(row viz.Row) bool { return row.First > max(r.Cursor(), r.Selected) })
	}
	box := p.box("Recursion tree, in outline")
	if doc.ShowsAhead && p.rows[len(p.rows)-1].Last < r.Last() {
		box.Note = "↓ more"
	}
	p.drawing = viz.Drawing{}
	return box.Draw(TreeOf(doc).Draw(p.rows, r.Selected, columns-4), columns, rows)
}

// Step draws the step's figure and explanation. advice, if set, replaces the explanation's further remarks.
func (p *Pane) Step(doc *document.Document, advice []string, columns, rows int) []viz.Line {
	r := doc.Run
	facts := r.Facts()
	step := viz.Step{State: r.State, Figure: facts.Figure, Text: facts.Story.Text, More: facts.Story.More}
	step.Found = doc.Highlight
	if advice != nil {
		step.More = advice
	}
	return p.Figure("This step", step, columns, rows)
}

// Figure draws any figure with its explanation, and scrolls if they do not fit.
func (p *Pane) Figure(title string, step viz.Step, columns, rows int) []viz.Line {
	p.drawing = step.Draw(columns-4, rows-2)
	return p.Frame(p.box(title), p.drawing.Lines, columns, rows)
}

// Bins draws the bins made so far.
func (p *Pane) Bins(doc *document.Document, columns, rows int) []viz.Line {
	bins := viz.BinLayout{State: doc.Run.State, Found: doc.Highlight, Triplets: doc.Run.OnTriplets()}
	p.drawing = bins.Draw(columns-4, rows-2)
	return p.box(bins.Title(columns-4)).Draw(p.drawing.Lines, columns, rows)
}

// RowsToDescribe is the least height at which the residual's pane describes the highlighted item.
const RowsToDescribe = 12

// Residual draws the items that are left.
func (p *Pane) Residual(doc *document.Document, columns, rows int) []viz.Line {
	r := doc.Run
	residual := viz.Residual{State: r.State, Items: r.Facts().Residual, Larges: r.Facts().Larges, Found: doc.Highlight}
	residual.Magnified = doc.Magnified
	var description []viz.Line
	if doc.Highlight != 0 && rows >= RowsToDescribe && r.Cursor() != trace.None {
		description = viz.Wrap(viz.Strong, r.Describe(doc.Highlight), columns-4)
		description = description[:min(len(description), 2)]
	}
	p.drawing = residual.Draw(columns-4, rows-2-len(description))
	return p.box(residual.Title(columns-4)).Draw(slices.Concat(p.drawing.Lines, description), columns, rows)
}

// Items draws all the instance's items, wherever the cursor is.
func Items(log *trace.Log, highlight int64, columns, rows int) []viz.Line {
	start := trace.NewState(log)
	items := viz.Residual{State: start, Items: start.Residual(), Found: highlight}
	box := widget.Box{Title: "The items, heaviest first"}
	return box.Draw(items.Draw(columns-4, rows-2).Lines, columns, rows)
}
