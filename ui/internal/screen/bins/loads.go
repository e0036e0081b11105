package bins

import (
	"github.com/binstep/binstep/ui/internal/layout"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/viz"
)

// loads holds the screen's state for a problem with scenarios: it shows the grid of loads, or one scenario's bins.
type loads struct {
	grid   viz.Loads
	whole  viz.Layout
	column int
	// when is the end of the grid's title, such as ", at step 5".
	when string
	// alone shows the chosen scenario's bins in place of the grid.
	alone bool
}

// showLoads replaces the grid, but keeps the user's choice between the grid and one scenario's bins.
func (s *screen) showLoads(grid viz.Loads, whole viz.Layout, when string) {
	s.loads = &loads{grid: grid, whole: whole, when: when, column: grid.Worst(), alone: s.loads != nil && s.loads.alone}
}

func (l *loads) actions() []view.Action {
	turn := func(by int) { l.column = (l.column + by + l.grid.Len()) % l.grid.Len() }
	alone := view.Bind("f", "the grid, or one scenario's bins", func() { l.alone = !l.alone })
	return []view.Action{
		view.Bind("tab", "next scenario", func() { turn(1) }).Hinted("scenario"),
		view.Bind("shift+tab", "previous scenario", func() { turn(-1) }),
		alone.Hinted(view.Either(l.alone, "grid", "its bins")),
	}
}

func (l *loads) scenario() (viz.Layout, string) {
	bins := l.grid.Layout(l.column)
	return bins, "Bins of " + l.grid.Title(l.column) + ": " + bins.Totals()
}

// drawGrid draws the grid, and the chosen scenario's bins under it if both fit without scrolling.
func (s *screen) drawGrid(columns, rows int) []viz.Line {
	if upper := s.layout.Len() + 6; upper+s.layout.Len()+3 <= rows {
		bins, title := s.loads.scenario()
		bins = bins.Spaced(rowHeightFor(bins.Len(), rows-upper-3))
		bars := bins.Draw(0, -1, columns-4, rows-upper-3, func(int, int, int64) bool { return false })
		return append(s.drawGrid(columns, upper), layout.Box{Title: title}.Draw(bars, columns, rows-upper)...)
	}
	s.scroll(3, rows-6, 1)
	grid := s.loads.grid.Draw(s.top, s.selected, s.loads.column, columns-4, rows-4)
	return s.frame(grid, s.layout.At(s.selected).Bar, "* worst · bin", columns, rows)
}
