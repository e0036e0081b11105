package pane

import (
	"fmt"
	"math"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/num"
)

// interval is what is known of the optimum after one method has run.
type interval struct {
	narrate.Stage
	bound, best int64
	packed      bool
}

// progressPanel has a row for each method up to a step, which shows how the bound and the best packing close in.
func progressPanel(log *trace.Log, step int) []panel {
	const most = 12
	var stages []interval
	for step >= 0 && log.Phase(step) != trace.None && len(stages) < most {
		b := interval{Stage: narrate.StageAt(log, step)}
		b.bound, b.best, b.packed = log.Bounds(step)
		if proof, _ := log.Best(step); b.bound < math.MaxInt64 && (proof != trace.None || b.packed) {
			stages = append(stages, b)
		}
		step = b.Start - 1
	}
	if stages == nil {
		return nil
	}
	slices.Reverse(stages)
	draw := func(c cell.Canvas) {
		c = c.Titled("Where the optimum lies, method by method", 1)
		drawProgress(c, log, stages[max(0, len(stages)-c.Rows):])
	}
	return []panel{panelOf(1+min(len(stages), 3), 1+len(stages), 2*len(stages), draw)}
}

func drawProgress(c cell.Canvas, log *trace.Log, stages []interval) {
	in := log.Instance()
	axis, names := cell.Scale{Low: math.MaxInt64}, 0
	for _, b := range stages {
		axis.Low, axis.High = min(axis.Low, b.bound), max(axis.High, b.bound, b.best)
		if b.packed {
			axis.Low = min(axis.Low, b.best)
		}
		names = max(names, min(c.Cells/3, cell.Width(b.Method)+1))
	}
	numbers, gains := cell.Width(in.Cost(axis.High).String())+1, 0
	if c.Cells >= 80 {
		gains = c.Cells * 2 / 5
	}
	axis.Cells = max(2, c.Cells-names-2*numbers-gains)
	_, pitch := thickness(c.Rows, len(stages))
	for i, b := range stages {
		y, x := i*min(2, pitch), names+numbers
		c.WriteWithin(0, y, names-1, cell.Plain.Span(cell.Clean(b.Method)))
		c.Fill(x, y, axis.Cells, 1, '┄', cell.Dim)
		b.draw(c.Part(0, y, c.Cells, 1), x, axis, in)
		c.WriteWithin(c.Cells-gains+2, y, gains-2, cell.Dim.Span("gained "+b.Gain))
	}
}

// draw joins the bound to the best packing, on an axis that starts at x. With no packing, that end is left open.
func (b interval) draw(c cell.Canvas, x int, axis cell.Scale, in *instances.Instance) {
	low, high, lowTone, highTone := b.bound, b.best, cell.Accent, cell.Good
	if in.Maximises() {
		low, high, lowTone, highTone = b.best, b.bound, cell.Good, cell.Accent
	}
	from, to := x+axis.At(low), x+axis.Cells-1
	switch {
	case !b.packed && in.Maximises():
		c.Fill(x, 0, axis.Cells-1, 1, '╌', cell.Warn)
		c.Write(x, 0, cell.Warn.Span("◀"))
		c.Write(to, 0, highTone.Span("┫ "+in.Cost(high).String()))
		return
	case !b.packed:
		c.Fill(from, 0, to-from, 1, '╌', cell.Warn)
		c.Write(to, 0, cell.Warn.Span("▶"))
		c.Set(from, 0, '┣', lowTone)
	case low == high:
		c.Write(from, 0, cell.Good.Span("◆ proven "))
	default:
		to = max(from+1, x+axis.At(high))
		c.Fill(from, 0, to-from, 1, '━', cell.Warn)
		c.Set(from, 0, '┣', lowTone)
		c.Write(to, 0, highTone.Span("┫ "+in.Cost(high).String()))
	}
	name := in.Cost(low).String()
	c.Write(from-1-cell.Width(name), 0, lowTone.Span(name+" "))
}

// roundsPanel plots the LP's value and the bound in each round of the method that is running at a step.
func roundsPanel(log *trace.Log, step int) []panel {
	const lookBack = 300
	var values, bounds []float64
	for at := step; at > max(log.Phase(step), step-lookBack); at-- {
		if event := log.At(at); event.Kind == trace.Note && event.LP > 0 && event.LP < math.MaxInt64 {
			bound, _, _ := log.Bounds(at)
			values, bounds = append(values, event.LP), append(bounds, float64(bound))
		}
	}
	if values == nil {
		return nil
	}
	slices.Reverse(values)
	slices.Reverse(bounds)
	unit := math.Pow10(log.Instance().CostDecimals)
	return []panel{panelOf(5, 6, 14, func(c cell.Canvas) {
		drawRounds(c.Titled("The LP's value ● and the bound ═, round by round", 3), values, bounds, unit)
	})}
}

func drawRounds(c cell.Canvas, values, bounds []float64, unit float64) {
	high := max(slices.Max(values), slices.Max(bounds))
	low := min(slices.Min(values), slices.Min(bounds))
	name := func(value float64) string { return fmt.Sprintf("%.6g", value/unit) }
	margin := max(cell.Width(name(high)), cell.Width(name(low))) + 1
	row := func(value float64) int { return num.Share(high-value, max(high-low, 1e-9), c.Rows-1) }
	c.Fill(margin, 0, 1, c.Rows, '│', cell.Dim)
	c.Write(0, 0, cell.Dim.Span(name(high)))
	c.Write(0, row(low), cell.Dim.Span(name(low)))
	last := " " + name(values[len(values)-1])
	plot := c.Part(margin+1, 0, c.Cells, c.Rows)
	cells := max(1, plot.Cells-cell.Width(last))
	first := max(0, len(values)-cells)
	pitch := num.Clamp(cells/(len(values)-first), 1, 12)
	plot.Fill(0, row(bounds[len(bounds)-1]), plot.Cells, 1, '┄', cell.Dim)
	for i := first; i < len(values); i++ {
		x := (i - first) * pitch
		plot.Fill(x, row(bounds[i]), pitch, 1, '═', cell.Accent)
		from, to := min(row(bounds[i]), row(values[i])), max(row(bounds[i]), row(values[i]))
		plot.Fill(x, from+1, 1, to-from-1, '┊', cell.Dim)
		plot.Set(x, row(values[i]), '●', cell.Warn)
	}
	plot.Write((len(values)-1-first)*pitch+1, row(values[len(values)-1]), cell.Warn.Span(last))
}
