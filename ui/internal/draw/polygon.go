package draw

import (
	"fmt"
	"math"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz"
)

// Polygon is the patterns of two weights as points: their hull, the demand ray, and the facet that it crosses.
type Polygon struct {
	log          *trace.Log
	demands      []trace.Entry
	hull, facet  []trace.Bin
	mostX, mostY float64
}

// PolygonAt returns the polygon of the method at a step, with the facet once the step has reached it.
func PolygonAt(log *trace.Log, step int) (p Polygon, ok bool) {
	start := log.Phase(step)
	if start == trace.None || start+2 >= log.Len() || log.At(start+1).Reason != "hull" {
		return p, false
	}
	p = Polygon{log: log, demands: trace.NewState(log).Residual(), hull: log.At(start + 1).Packing, mostX: 1, mostY: 1}
	if len(p.demands) != 2 {
		return p, false
	}
	if step >= start+2 {
		p.facet = log.At(start + 2).Packing
	}
	for _, vertex := range p.hull {
		x, y := p.point(vertex.Items)
		p.mostX, p.mostY = max(p.mostX, x), max(p.mostY, y)
	}
	return p, true
}

func (p Polygon) point(items []trace.Entry) (x, y float64) {
	for _, item := range items {
		if item.Weight == p.demands[0].Weight {
			x = float64(item.Count)
		} else {
			y = float64(item.Count)
		}
	}
	return x, y
}

// Draw plots the polygon, the heavier item's count to the right and the lighter's upward.
func (p Polygon) Draw(cells, rows int) []viz.Line {
	top := fmt.Sprintf("%.0f", p.mostY)
	legend := []viz.Line{
		viz.Text(viz.Packed, "•").Add(viz.Dim, " hull"), viz.Text(viz.Good, "█").Add(viz.Dim, " facet"), viz.Text(viz.Warn, "/").Add(viz.Dim, " demand ray"),
		viz.Text(viz.Dim, "→ items of "+p.log.Instance().Size(p.demands[0].Weight).String()), viz.Text(viz.Dim, "↑ items of "+p.log.Instance().Size(p.demands[1].Weight).String()),
	}
	plot := grid{width: max(1, cells-len(top)-2-max(legend[2].Width(), legend[3].Width())), cells: make([]viz.Span, cells*rows)}
	height, spanX := rows-1, float64(max(1, min(plot.width-10, 6*rows)))
	mark := func(x, y float64, text viz.Span) {
		plot.write(int(math.Round(x/p.mostX*spanX)), int(math.Round(y/p.mostY*float64(height-1))), text)
	}
	segment := func(x0, y0, x1, y1 float64, glyph viz.Span) {
		steps := max(math.Abs(x1-x0)/p.mostX*spanX, math.Abs(y1-y0)/p.mostY*float64(height-1), 1)
		for step := range int(min(steps, 500)) + 1 {
			share := float64(step) / steps
			mark(x0+share*(x1-x0), y0+share*(y1-y0), glyph)
		}
	}
	outline := func(vertices []trace.Bin, glyph viz.Span) {
		for i := 1; i < len(vertices); i++ {
			x0, y0 := p.point(vertices[i-1].Items)
			x1, y1 := p.point(vertices[i].Items)
			segment(x0, y0, x1, y1, glyph)
		}
	}
	for x := int64(0); p.mostX <= spanX/2 && p.mostY < float64(height) && x <= int64(p.mostX); x++ {
		for y := range min((p.log.Capacity()-x*p.demands[0].Weight)/p.demands[1].Weight+1, int64(height)) {
			mark(float64(x), float64(y), toned("+", viz.Dim))
		}
	}
	x, y := p.point(p.demands)
	reach := min(p.mostX/x, p.mostY/y)
	segment(0, 0, x*reach, y*reach, toned("/", viz.Warn))
	outline(p.hull, toned("•", viz.Packed))
	outline(p.facet, toned("█", viz.Good))
	for _, vertex := range p.facet {
		x, y := p.point(vertex.Items)
		mark(x, y, toned(fmt.Sprintf("◆ (%.0f, %.0f)", x, y), viz.Strong))
	}
	lines := make([]viz.Line, rows)
	for y := range height {
		label := map[int]string{0: "0", height - 1: top}[y]
		if lines[height-1-y] = append(viz.Text(viz.Dim, alignRight(label, len(top))+" │"), plot.line(y)...); height-1-y < len(legend) {
			lines[height-1-y] = append(lines[height-1-y], legend[height-1-y]...)
		}
	}
	lines[height] = viz.Text(viz.Dim, spaces(len(top))+" └0").Against(viz.Text(viz.Dim, fmt.Sprintf("%.0f", p.mostX)), len(top)+3+int(spanX))
	return lines
}
