package pane

import (
	"fmt"
	"math"
	"slices"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/num"
)

// seriesPanel stands some numbers side by side. Of too many it takes an even sample, with the first and the last.
func seriesPanel(told narrate.Series) panel {
	return panelOf(3, 5, 10, func(c cell.Canvas) {
		c = c.Titled(told.Title, 2)
		if len(told.Values) == 0 {
			return
		}
		high := slices.Max(told.Values)
		top, floor := fmt.Sprintf("%.4g", high), fmt.Sprintf("%.4g", told.Floor)
		margin := max(cell.Width(top), cell.Width(floor)) + 1
		c.Write(0, c.Rows-1, cell.Dim.Span(floor))
		c.Write(0, 0, cell.Dim.Span(top))
		c.Fill(margin, 0, 1, c.Rows, '│', cell.Dim)
		plot := c.Part(margin+1, 0, c.Cells, c.Rows)
		shown := min(len(told.Values), plot.Cells)
		pitch := num.Clamp(plot.Cells/max(1, shown), 1, 4)
		for i := range shown {
			value := told.Values[i*(len(told.Values)-1)/max(1, shown-1)]
			part := max(0, min(1, (value-told.Floor)/max(high-told.Floor, 1e-9)))
			plot.VerticalBar(i*pitch, max(1, pitch-1), max(1, int(math.Round(part*float64(8*plot.Rows)))), '█', cell.Packed)
		}
	})
}
