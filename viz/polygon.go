package viz

import (
	"fmt"
	"math"

	"github.com/binstep/binstep/solve/trace"
)

// polygon is the patterns of two weights as points: their hull, the demand ray, and the facet that it crosses.
type polygon struct {
	log          *trace.Log
	demands      []trace.Entry
	hull, facet  []trace.Bin
	mostX, mostY float64
}

// polygonAt returns the polygon of the method at a step, with the facet once the step has reached it.
func polygonAt(log *trace.Log, step int) (p polygon, ok bool) {
	start := log.Phase(step)
	if start == trace.None || start+2 >= log.Len() || log.At(start+1).Reason != "hull" {
		return p, false
	}
	p = polygon{log: log, demands: trace.NewState(log).Residual(), hull: log.At(start + 1).Packing, mostX: 1, mostY: 1}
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

func (p polygon) point(items []trace.Entry) (x, y float64) {
	for _, item := range items {
		if item.Weight == p.demands[0].Weight {
			x = float64(item.Count)
		} else {
			y = float64(item.Count)
		}
	}
	return x, y
}

// draw plots the polygon, the heavier item's count to the right and the lighter's upward.
func (p polygon) draw(cells, rows int) []Line {
	top := fmt.Sprintf("%.0f", p.mostY)
	legend := []Line{
		Text(Packed, "•").Add(Dim, " hull"), Text(Good, "█").Add(Dim, " facet"), Text(Warn, "/").Add(Dim, " demand ray"),
		Text(Dim, "→ items of "+p.log.Instance().Size(p.demands[0].Weight).String()), Text(Dim, "↑ items of "+p.log.Instance().Size(p.demands[1].Weight).String()),
	}
	plot := grid{width: max(1, cells-len(top)-2-max(legend[2].Width(), legend[3].Width())), cells: make([]Span, cells*rows)}
	height, spanX := rows-1, float64(max(1, min(plot.width-10, 6*rows)))
	mark := func(x, y float64, text Span) {
		plot.write(int(math.Round(x/p.mostX*spanX)), int(math.Round(y/p.mostY*float64(height-1))), text)
	}
	segment := func(x0, y0, x1, y1 float64, glyph Span) {
		steps := max(math.Abs(x1-x0)/p.mostX*spanX, math.Abs(y1-y0)/p.mostY*float64(height-1), 1)
		for step := range int(min(steps, 500)) + 1 {
			share := float64(step) / steps
			mark(x0+share*(x1-x0), y0+share*(y1-y0), glyph)
		}
	}
	outline := func(vertices []trace.Bin, glyph Span) {
		for i := 1; i < len(vertices); i++ {
			x0, y0 := p.point(vertices[i-1].Items)
			x1, y1 := p.point(vertices[i].Items)
			segment(x0, y0, x1, y1, glyph)
		}
	}
	for x := int64(0); p.mostX <= spanX/2 && p.mostY < float64(height) && x <= int64(p.mostX); x++ {
		for y := range min((p.log.Capacity()-x*p.demands[0].Weight)/p.demands[1].Weight+1, int64(height)) {
			mark(float64(x), float64(y), toned("+", Dim))
		}
	}
	x, y := p.point(p.demands)
	reach := min(p.mostX/x, p.mostY/y)
	segment(0, 0, x*reach, y*reach, toned("/", Warn))
	outline(p.hull, toned("•", Packed))
	outline(p.facet, toned("█", Good))
	for _, vertex := range p.facet {
		x, y := p.point(vertex.Items)
		mark(x, y, toned(fmt.Sprintf("◆ (%.0f, %.0f)", x, y), Strong))
	}
	lines := make([]Line, rows)
	for y := range height {
		label := map[int]string{0: "0", height - 1: top}[y]
		if lines[height-1-y] = append(Text(Dim, alignRight(label, len(top))+" │"), plot.line(y)...); height-1-y < len(legend) {
			lines[height-1-y] = append(lines[height-1-y], legend[height-1-y]...)
		}
	}
	lines[height] = Text(Dim, spaces(len(top))+" └0").Against(Text(Dim, fmt.Sprintf("%.0f", p.mostX)), len(top)+3+int(spanX))
	return lines
}
