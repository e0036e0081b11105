package ui

import (
	"fmt"
	"math"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/layout"
	"github.com/binstep/binstep/viz"
)

// binsView is screen 3: the bins at the cursor, or the final layout.
type binsView struct {
	// final shows the best packing wherever the cursor is.
	final bool
	picker
	// piece is the selected item of the selected bin.
	piece int

	// key says what layout was made from, so that it is made again only on a change.
	key    layoutKey
	layout viz.Layout
	title  string
	// loads is set for scenarios.
	loads *loadsView
}

type layoutKey struct {
	run      *run
	step     int
	final    bool
	finished bool
}

func (v *binsView) actions(m *model) []action {
	if v.loads != nil {
		return v.scenarioActions()
	}
	hint := either(v.final, "at the cursor", either(v.showsFinal(m), "", "final layout"))
	return []action{
		v.action("select a bin").hinted(""),
		bind("f", "final layout, or bins at the cursor", do(func(*model) { v.final = !v.final })).hinted(hint).when(viz.PictureOf(m.document.instance).Stepwise),
		bind("tab", "select the bin's next item", do(func(*model) { v.piece++ })).hinted("item"),
		bind("enter", "why is this item here? go to its step", do(v.why)).hinted("why here?"),
	}
}

// why moves the cursor to the step that placed the selected item.
func (v *binsView) why(m *model) {
	if v.refresh(m); v.layout.Len() == 0 {
		return
	}
	bar := v.layout.At(v.within(v.layout.Len())).Bar
	weight := bar.Pieces[v.piece%len(bar.Pieces)].Size
	if !viz.PictureOf(m.document.instance).Stepwise {
		m.tell(viz.Plain, "This packing was found whole. Screen 1 has the steps that led to it.")
		return
	}
	m.document.run, m.screen, m.found = v.key.run, searchScreen, weight
	m.jump(placedAt(v.key.run.log, v.key.step, bar, weight))
	if event := m.run().log.At(m.run().cursor()); event.Kind == trace.Incumbent || event.Reason == "found" {
		m.tell(viz.Plain, "This packing was found whole, at this step, so no one decision placed the item.")
	}
}

func (v *binsView) mouse(m *model, event tea.MouseEvent) tea.Cmd {
	if v.picker.mouse(event) {
		v.why(m)
	}
	return nil
}

// showsFinal is true at both ends of the trace too: before the first decision there is nothing else to see.
func (v *binsView) showsFinal(m *model) bool {
	r := m.run()
	return m.document.bestRun() != nil && (v.final || !viz.PictureOf(m.document.instance).Stepwise || r.cursor() <= 0 || r.atEnd() && r.finished)
}

func (v *binsView) refresh(m *model) {
	r := m.run()
	key := layoutKey{run: r, step: r.cursor()}
	if v.showsFinal(m) {
		r = m.document.bestRun()
		_, incumbent := r.log.Best(r.log.Len() - 1)
		key = layoutKey{r, incumbent, true, r.finished}
	}
	if key == v.key {
		return
	}
	var result *solve.Result
	if in := m.document.instance; key.final && (labelled(in) || !viz.PictureOf(in).Stepwise) {
		result = solve.ResultOf(r.log)
	}
	switch v.key = key; {
	case key.step == trace.None:
		v.layout = viz.Layout{}
		return
	case !key.final:
		v.layout = viz.LayoutAt(r.state)
		v.title = fmt.Sprintf("At step %d", r.cursor()+1)
		v.selected = max(0, v.layout.Changed())
	case result != nil && viz.PictureOf(m.document.instance).Grid:
		v.loads = newLoadsView(result, v.loads != nil && v.loads.alone)
		v.showScenario()
		return
	case result != nil:
		v.layout, v.title = viz.LayoutOf(result), "Final layout, by "+r.method
	default:
		v.layout, v.title = viz.LayoutOfBins(r.log, r.bestPacking()), "Final layout, by "+r.method
	}
	if key.final && !r.finished {
		v.title = "Best layout so far, by " + r.method
	}
	v.title += ": " + v.layout.Totals()
}

func labelled(in *instances.Instance) bool {
	return slices.ContainsFunc(in.Items, func(item instances.Item) bool { return item.Label != "" })
}

func (v *binsView) find(m *model, direction int) {
	v.refresh(m)
	for distance, rows := 1, v.layout.Len(); distance <= rows; distance++ {
		row := (v.selected + direction*distance + rows) % rows
		if slices.ContainsFunc(v.layout.At(row).Pieces, func(piece viz.Piece) bool { return piece.Size == m.found }) {
			v.selected = row
			return
		}
	}
	m.tell(viz.Warn, fmt.Sprintf("No bin here holds %s.", m.document.instance.Size(m.found)))
}

func (v *binsView) draw(m *model, columns, rows int) []viz.Line {
	v.refresh(m)
	if lower, _, _ := m.document.bounds(); lower == math.MaxInt64 {
		return paragraph("Bins", "No packing exists. Screen 1 has the steps that show it.", columns, rows)
	}
	if v.layout.Len() == 0 {
		return paragraph("Bins", "No bin has been made at this step. Press → to step on, or f for the final layout.", columns, rows)
	}
	if v.loads != nil {
		if v.showScenario(); !v.loads.alone {
			return v.drawGrid(columns, rows)
		}
	}
	listed := rows - 5
	v.window(v.layout.Len(), 2, listed)
	lines := make([]viz.Line, rows-2)
	copy(lines, v.layout.Draw(v.top, v.selected, columns-4, listed, func(_, _ int, size int64) bool { return size == m.found }))
	bar := v.layout.At(v.selected).Bar
	bar.Pieces[v.piece%len(bar.Pieces)].Marked = true
	lines[len(lines)-1] = append(viz.Text(viz.Dim, "selected  "), bar.Sum()...)
	note := fmt.Sprintf("row %d of %d", v.selected+1, v.layout.Len())
	return layout.Box{Title: v.title, Note: note}.Draw(lines, columns, rows)
}
