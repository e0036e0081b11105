package ui

import (
	"fmt"

	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/ui/internal/layout"
	"github.com/binstep/binstep/viz"
)

// loadsView is the Bins screen's part for scenarios: the grid of loads, or one scenario's bins.
type loadsView struct {
	grid   viz.Loads
	whole  viz.Layout
	column int
	// alone shows the chosen scenario's bins in place of the grid.
	alone bool
}

func newLoadsView(result *solve.Result, alone bool) *loadsView {
	grid := viz.LoadsOf(result)
	return &loadsView{grid: grid, whole: viz.LayoutOf(result), column: grid.Worst(), alone: alone}
}

func (v *loadsView) title(alone viz.Layout) string {
	return "Bins of " + v.grid.Title(v.column) + ": " + alone.Totals()
}

func (v *binsView) scenarioActions() []action {
	loads := v.loads
	turn := func(by int) func(*model) {
		return func(*model) { loads.column = (loads.column + by + loads.grid.Len()) % loads.grid.Len() }
	}
	hint := either(loads.alone, "grid", "its bins")
	return []action{
		v.action("select a bin").hinted(""),
		bind("tab", "next scenario", do(turn(1))).hinted("scenario"),
		bind("shift+tab", "previous scenario", do(turn(-1))),
		bind("f", "the grid, or one scenario's bins", do(func(*model) { loads.alone = !loads.alone })).hinted(hint),
	}
}

// drawGrid sets the chosen scenario's bins under the grid, where both fit whole.
func (v *binsView) drawGrid(columns, rows int) []viz.Line {
	if upper := v.layout.Len() + 6; upper+v.layout.Len()+3 <= rows {
		alone := v.loads.grid.Layout(v.loads.column)
		bars := alone.Draw(0, -1, columns-4, alone.Len(), func(int, int, int64) bool { return false })
		return append(v.drawGrid(columns, upper), layout.Box{Title: v.loads.title(alone)}.Draw(bars, columns, rows-upper)...)
	}
	v.window(v.layout.Len(), 3, rows-6)
	lines := make([]viz.Line, rows-2)
	copy(lines, v.loads.grid.Draw(v.top, v.selected, v.loads.column, columns-4, rows-4))
	lines[len(lines)-1] = append(viz.Text(viz.Dim, "selected  "), v.layout.At(v.selected).Sum()...)
	note := fmt.Sprintf("* worst · bin %d of %d", v.selected+1, v.layout.Len())
	return layout.Box{Title: v.title, Note: note}.Draw(lines, columns, rows)
}

// showScenario points the screen's layout at what the scenario keys have chosen.
func (v *binsView) showScenario() {
	v.layout, v.title = v.loads.whole, "Load of each bin in each scenario"
	if v.loads.alone {
		v.layout = v.loads.grid.Layout(v.loads.column)
		v.title = v.loads.title(v.layout)
	}
}
