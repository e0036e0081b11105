package pane

import (
	"fmt"
	"math"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/cell"
)

// polygon plots the patterns of an instance with two weights as points. It shows their convex hull, the ray through the
// demand, and the facet of the hull that the ray crosses.
type polygon struct {
	log          *trace.Log
	heavy, light int64
	demand, most point
	hull, facet  []point
}

// point counts the heavier item in x, and the lighter in y.
type point struct{ x, y float64 }

// polygonAt returns the polygon of the method at a step, or nil if it has none. It has the facet once that is found.
func polygonAt(log *trace.Log, step int) *polygon {
	if step == trace.None {
		return nil
	}
	start := log.Phase(step)
	if start == trace.None || start+2 >= log.Len() || log.At(start+1).Reason != trace.Hull {
		return nil
	}
	demands := trace.NewState(log).Residual()
	if len(demands) != 2 {
		return nil
	}
	p := &polygon{log: log, heavy: demands[0].Weight, light: demands[1].Weight, most: point{1, 1}}
	p.demand = point{float64(demands[0].Count), float64(demands[1].Count)}
	p.hull = p.points(log.At(start + 1).Packing)
	if step >= start+2 {
		p.facet = p.points(log.At(start + 2).Packing)
	}
	for _, vertex := range p.hull {
		p.most = point{max(p.most.x, vertex.x), max(p.most.y, vertex.y)}
	}
	return p
}

func (p *polygon) points(patterns []trace.Bin) []point {
	points := make([]point, len(patterns))
	for i, pattern := range patterns {
		for _, item := range pattern.Items {
			if item.Weight == p.heavy {
				points[i].x = float64(item.Count)
			} else {
				points[i].y = float64(item.Count)
			}
		}
	}
	return points
}

func (p *polygon) draw(cells, rows int) []cell.Line {
	in, top := p.log.Instance(), fmt.Sprintf("%.0f", p.most.y)
	legend := []cell.Line{
		{cell.Packed.Span("•"), cell.Dim.Span(" hull")},
		{cell.Good.Span("█"), cell.Dim.Span(" facet")},
		{cell.Warn.Span("/"), cell.Dim.Span(" demand ray")},
		cell.Text(cell.Dim, "→ items of "+in.Size(p.heavy).String()),
		cell.Text(cell.Dim, "↑ items of "+in.Size(p.light).String()),
	}
	wide, high := max(1, cells-len(top)-2-max(legend[2].Width(), legend[3].Width())), rows-1
	plot := cell.NewCanvas(wide, high)
	span := point{float64(max(1, min(wide-10, 6*rows))), float64(high - 1)}
	mark := func(x, y float64, text cell.Span) {
		plot.Write(int(math.Round(x/p.most.x*span.x)), int(math.Round(y/p.most.y*span.y)), text)
	}
	outline := func(vertices []point, glyph cell.Span) {
		for i := 1; i < len(vertices); i++ {
			from := vertices[i-1]
			dx, dy := vertices[i].x-from.x, vertices[i].y-from.y
			steps := max(math.Abs(dx)/p.most.x*span.x, math.Abs(dy)/p.most.y*span.y, 1)
			for step := range int(min(steps, 500)) + 1 {
				share := float64(step) / steps
				mark(from.x+share*dx, from.y+share*dy, glyph)
			}
		}
	}
	// Every pattern is drawn, if each can have a cell of its own.
	if p.most.x <= span.x/2 && p.most.y < float64(high) {
		for x := range int64(p.most.x) + 1 {
			for y := range min((p.log.Capacity()-x*p.heavy)/p.light+1, int64(high)) {
				mark(float64(x), float64(y), cell.Dim.Span("+"))
			}
		}
	}
	reach := min(p.most.x/p.demand.x, p.most.y/p.demand.y)
	outline([]point{{}, {p.demand.x * reach, p.demand.y * reach}}, cell.Warn.Span("/"))
	outline(p.hull, cell.Packed.Span("•"))
	outline(p.facet, cell.Good.Span("█"))
	for _, vertex := range p.facet {
		mark(vertex.x, vertex.y, cell.Strong.Span(fmt.Sprintf("◆ (%.0f, %.0f)", vertex.x, vertex.y)))
	}
	lines := plot.Plot(map[int]string{0: "0", high - 1: top}, len(top))
	for row := range min(len(lines), len(legend)) {
		lines[row] = append(lines[row], legend[row]...)
	}
	foot := cell.Text(cell.Dim, cell.Spaces(len(top))+" └0")
	return append(lines, foot.Against(cell.Text(cell.Dim, fmt.Sprintf("%.0f", p.most.x)), len(top)+3+int(span.x)))
}
