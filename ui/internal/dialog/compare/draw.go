package compare

import (
	"fmt"
	"slices"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/layout"
	"github.com/binstep/binstep/ui/internal/pane"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

// Heading names the instance, and says where the cursor is.
func (d *dialog) Heading() viz.Line {
	where := fmt.Sprintf("decision %d of %d", d.at, d.end()-1)
	if d.at == 0 || d.at == d.end() {
		where = view.Either(d.at == 0, "the start", "the end")
	}
	line := viz.Text(viz.Accent, " Compare  ").Add(viz.Strong, d.Doc.Name+"  ").Add(viz.Plain, where+"  ")
	switch first, differ := d.firstDifference(); {
	case differ && d.at == first:
		return line.Add(viz.Changed, " they first differ here ")
	case differ:
		return line.Add(viz.Dim, fmt.Sprintf("they first differ at decision %d", first))
	case d.runs[0].Finished && d.runs[1].Finished:
		return line.Add(viz.Dim, "they take the same decisions")
	}
	return line.Add(viz.Dim, "no difference so far "+d.Spinner())
}

func (d *dialog) Draw(columns, rows int) []viz.Line {
	d.seek()
	var walls [2]viz.Wall
	var places int64
	for side, r := range d.runs {
		walls[side] = viz.Wall{State: r.State, Found: d.Doc.Found, Triplets: r.OnTriplets()}
		places = max(places, walls[side].Places())
	}
	if d.at == d.end() && d.differs[0] == nil {
		d.differs = [2][]bool{walls[0].Differences(walls[1]), walls[1].Differences(walls[0])}
	}
	var halves [2][]viz.Line
	for side, wide := range []int{columns / 2, columns - columns/2} {
		walls[side].LeastPlaces, walls[side].Differs = places, d.differs[side]
		halves[side] = d.drawHalf(d.runs[side], walls[side], wide, rows)
	}
	return layout.Beside(halves[0], halves[1])
}

func (d *dialog) drawHalf(r *document.Run, wall viz.Wall, columns, rows int) []viz.Line {
	const roomForAll = 32
	if r.Empty() || r.Err != nil && len(r.Decisions()) == 0 {
		text := "It is starting."
		if r.Err != nil {
			text = r.Err.Error()
		}
		return widget.Paragraph(r.Method, text, columns, rows)
	}
	doc := &document.Document{Instance: d.Doc.Instance, Run: r, Found: d.Doc.Found}
	label := viz.Clean(narrate.Label(r.Log, r.Cursor(), r.Cursor()))
	lines := []viz.Line{viz.Text(viz.Accent, " "+r.Method+"  ").Add(viz.Plain, label).Fit(columns)}
	low := rows * 2 / 5
	var advice []string
	if r.AtEnd() && r.Err != nil {
		advice = []string{r.Err.Error()}
	}
	var p pane.Pane
	switch high := rows - 1 - low; {
	case rows >= roomForAll && !d.showsTrees:
		low = rows * 3 / 10
		tree := rows * 3 / 10
		lines = slices.Concat(lines, p.Tree(doc, columns, tree), p.Step(doc, advice, columns, rows-1-low-tree))
	case d.showsTrees:
		lines = append(lines, p.Tree(doc, columns, high)...)
	default:
		lines = append(lines, p.Step(doc, advice, columns, high)...)
	}
	box := layout.Box{Title: wall.Title(columns - 4)}
	if wall.Differs != nil {
		box.Note = view.Either(slices.Contains(wall.Differs, true), "≠ only on this side", "all on both sides")
	}
	return append(lines, box.Draw(wall.Draw(columns-4, low-2).Lines, columns, low)...)
}
