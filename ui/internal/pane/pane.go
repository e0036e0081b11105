// Package pane frames the pictures of the cursor's step. Each draws itself at any size.
package pane

import (
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/layout"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

// Pane is what the user has done to one pane: focused it, or scrolled it.
type Pane struct {
	widget.Scroller
	Focused bool
}

// Tree draws the recursion tree, and returns its rows on screen too.
func (p *Pane) Tree(doc *document.Document, columns, rows int) ([]viz.Line, []viz.Row) {
	r := doc.Run
	tree := viz.Tree{Log: r.Log, Cursor: r.Cursor(), Folds: r.Folds, Found: doc.Found, Marks: map[int]string{}}
	shown := tree.Window(r.Top, r.Selected, rows-2)
	r.Top = shown[0].First
	for _, row := range shown {
		if doc.BreaksAt(row.First) {
			tree.Marks[row.First] = "◉"
		}
	}
	for step := range r.Bookmarks {
		tree.Marks[step] = "◆"
	}
	box := layout.Box{Title: "Recursion tree", Focused: p.Focused}
	if shown[len(shown)-1].Last < r.Last() {
		box.Note = "↓ more"
	}
	return box.Draw(tree.Draw(shown, r.Selected, columns-4), columns, rows), shown
}

// Step draws the step's story, which at either end of a run says what to do next.
func (p *Pane) Step(doc *document.Document, columns, rows int) []viz.Line {
	r := doc.Run
	story := r.Facts().Story
	switch {
	case r.AtEnd() && r.Err != nil:
		story.More = []string{r.Err.Error()}
	case r.AtEnd() && r.Method == document.You && r.Status() == document.Unfinished:
		story.More = []string{"Press t to make another move, or 6 to go back to a solver's run."}
	case r.AtEnd() && r.Finished:
		story.More = []string{"Press 3 to see the bins, ← to step back, or g to start again."}
		if why := r.WhyUnproven(); why != "" {
			story.More = append([]string{why}, story.More...)
		}
	case r.Cursor() == 0:
		story.More = []string{"Press → to take a step, or space to play."}
	}
	lines := viz.Step{State: r.State, Story: story}.Draw(columns-4, rows-2)
	return p.Frame(layout.Box{Title: "This step", Focused: p.Focused}, lines, columns, rows)
}

// Wall draws the bins made so far.
func (p *Pane) Wall(doc *document.Document, columns, rows int) []viz.Line {
	r := doc.Run
	p.Top = widget.Clamp(p.Top, 0, len(r.State.Bins())-1)
	wall := viz.Wall{State: r.State, Found: doc.Found, Skip: p.Top, Triplets: r.OnTriplets()}
	lines := wall.Draw(columns-4, rows-2)
	if len(lines) == 0 {
		lines = []viz.Line{viz.Text(viz.Dim, "None yet.")}
	}
	return layout.Box{Title: wall.Title(), Focused: p.Focused}.Draw(lines, columns, rows)
}

// Residual draws the items that are left.
func (p *Pane) Residual(doc *document.Document, columns, rows int) []viz.Line {
	facts := doc.Run.Facts()
	residual := viz.Residual{State: doc.Run.State, Items: facts.Residual, Larges: facts.Larges, Found: doc.Found}
	draw := func(skip int) ([]viz.Line, bool) {
		residual.Skip = skip
		return residual.Draw(columns-4, rows-2)
	}
	lines, more := draw(p.Top)
	// Scrolling past the end is taken back, so that the way up starts at once.
	for !more && p.Top > 0 {
		_, more = draw(p.Top - 1)
		if !more {
			p.Top--
		}
	}
	return layout.Box{Title: residual.Title(columns - 4), Focused: p.Focused}.Draw(lines, columns, rows)
}
