package arcflow

import (
	"fmt"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/num"
	"github.com/binstep/binstep/viz/internal/packing"
)

// Paths pictures some bins as arc-flow sees them: each is a path from 0, with an arc for each item.
type Paths struct {
	Log  *trace.Log
	Bins []trace.Bin
}

// Draw gives each bin a row under an axis, and says how many bins did not fit.
func (p Paths) Draw(cells, rows int) []cell.Line {
	c, in := cell.NewCanvas(cells, rows), p.Log.Instance()
	const margin = 6
	long := cells - margin - 1
	c.Fill(margin, 0, long, 1, '─', cell.Dim)
	c.Write(margin, 0, cell.Strong.Span("0 "))
	end := " " + in.Size(p.Log.Capacity()).String()
	c.Write(cells-cell.Width(end), 0, cell.Strong.Span(end))
	shown := p.Bins
	if len(shown) >= rows {
		shown = shown[:max(0, rows-2)]
		c.Write(margin, rows-1, cell.Dim.Span(fmt.Sprintf("and %d more", len(p.Bins)-len(shown))))
	}
	pitch := num.Clamp((rows-1)/max(1, len(shown)), 1, 6)
	for i, bin := range shown {
		y, bar := 1+i*pitch, packing.BarOf(p.Log, bin, 0)
		c.WriteWithin(0, y, margin-1, cell.Plain.Span(fmt.Sprint(bin.Count, "×")))
		own := max(1, num.Share(float64(bar.Capacity), float64(p.Log.Capacity()), long))
		c.Fill(margin, y, own+1, 1, '┄', cell.Dim)
		c.Set(margin, y, '●', cell.Strong)
		for _, s := range bar.Blocks(own) {
			c.Fill(margin+s.From+1, y, s.To-s.From, 1, '━', cell.Accent)
			c.Centre(margin+s.From+1, y, s.To-s.From-1, cell.Plain.Span(s.Text))
			c.Set(margin+s.To, y, '▶', cell.Accent)
		}
	}
	return c.Finish().Lines
}
