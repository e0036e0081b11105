package viz

import (
	"fmt"

	"github.com/binstep/binstep/solve/trace"
)

// Paths pictures some bins as arc-flow sees them: each is a path from 0, with an arc for each item.
type Paths struct {
	Log  *trace.Log
	Bins []trace.Bin
}

// Draw gives each bin a row under an axis, and says how many had none.
func (p Paths) Draw(cells, rows int) []Line {
	c, in := newCanvas(cells, rows), p.Log.Instance()
	const margin = 6
	long := cells - margin - 1
	c.fill(margin, 0, long, 1, '─', Dim)
	c.write(margin, 0, Span{"0 ", Strong})
	end := " " + in.Size(p.Log.Capacity()).String()
	c.write(cells-width(end), 0, Span{end, Strong})
	shown := p.Bins
	if len(shown) >= rows {
		shown = shown[:max(0, rows-2)]
		c.write(margin, rows-1, Span{fmt.Sprintf("and %d more", len(p.Bins)-len(shown)), Dim})
	}
	pitch := clamp((rows-1)/max(1, len(shown)), 1, 6)
	for i, bin := range shown {
		y, bar := 1+i*pitch, BarOf(p.Log, bin, 0)
		c.writeWithin(0, y, margin-1, Span{fmt.Sprint(bin.Count, "×"), Plain})
		own := max(1, share(float64(bar.Capacity), float64(p.Log.Capacity()), long))
		c.fill(margin, y, own+1, 1, '┄', Dim)
		c.set(margin, y, '●', Strong)
		for _, s := range bar.stretches(own) {
			c.fill(margin+s.from+1, y, s.to-s.from, 1, '━', Accent)
			c.centre(margin+s.from+1, y, s.to-s.from-1, Span{s.Text, Plain})
			c.set(margin+s.to, y, '▶', Accent)
		}
	}
	return c.drawing().Lines
}
