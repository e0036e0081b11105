package viz

import (
	"fmt"
	"math"
	"slices"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
)

// bracket is what is known of the optimum after a stage.
type bracket struct {
	narrate.Stage
	lower, upper int64
	packed       bool
}

// coursePanel has a row for each method up to a step, on which the bound and the best packing close in.
func coursePanel(log *trace.Log, step int) []panel {
	const most = 12
	var course []bracket
	for step >= 0 && log.Phase(step) != trace.None && len(course) < most {
		b := bracket{Stage: narrate.StageAt(log, step)}
		b.lower, b.upper, b.packed = log.Bounds(step)
		if b.lower < math.MaxInt64 && (b.lower > 0 || b.packed) {
			course = append(course, b)
		}
		step = b.Start - 1
	}
	if course == nil {
		return nil
	}
	slices.Reverse(course)
	draw := func(c canvas) {
		c = c.titled("Where the optimum lies, method by method", 1)
		drawCourse(c, log, course[max(0, len(course)-c.rows):])
	}
	return []panel{panelOf(1+min(len(course), 3), 1+len(course), 2*len(course), draw)}
}

func drawCourse(c canvas, log *trace.Log, course []bracket) {
	in := log.Instance()
	axis, names := scale{low: math.MaxInt64}, 0
	for _, b := range course {
		axis.low, axis.high = min(axis.low, b.lower), max(axis.high, b.lower, b.upper)
		names = max(names, min(c.cells/3, width(b.Method)+1))
	}
	numbers, gains := width(in.Cost(axis.high).String())+1, 0
	if c.cells >= 80 {
		gains = c.cells * 2 / 5
	}
	axis.cells = max(2, c.cells-names-2*numbers-gains)
	_, pitch := thickness(c.rows, len(course))
	for i, b := range course {
		y, x := i*min(2, pitch), names+numbers
		c.writeWithin(0, y, names-1, Span{Clean(b.Method), Plain})
		c.fill(x, y, axis.cells, 1, '┄', Dim)
		from, to := x+axis.at(b.lower), x+axis.cells-1
		lower := in.Cost(b.lower).String()
		switch {
		case !b.packed:
			c.fill(from, y, to-from, 1, '╌', Warn)
			c.write(to, y, Span{"▶", Warn})
			c.set(from, y, '┣', Accent)
		case b.lower == b.upper:
			c.write(from, y, Span{"◆ proven ", Good})
		default:
			to = max(from+1, x+axis.at(b.upper))
			c.fill(from, y, to-from, 1, '━', Warn)
			c.set(from, y, '┣', Accent)
			c.write(to, y, Span{"┫ " + in.Cost(b.upper).String(), Good})
		}
		c.write(from-1-width(lower), y, Span{lower + " ", Accent})
		c.writeWithin(c.cells-gains+2, y, gains-2, Span{"gained " + b.Gain, Dim})
	}
}

// roundsPanel plots the values that the LP has had under the method at a step, over the bound at each.
func roundsPanel(log *trace.Log, step int) []panel {
	const lookBack = 300
	var values, bounds []float64
	for at := step; at > max(log.Phase(step), step-lookBack); at-- {
		if event := log.At(at); event.Kind == trace.Note && event.LP > 0 && event.LP < math.MaxInt64 {
			lower, _, _ := log.Bounds(at)
			values, bounds = append(values, event.LP), append(bounds, float64(lower))
		}
	}
	if values == nil {
		return nil
	}
	slices.Reverse(values)
	slices.Reverse(bounds)
	unit := math.Pow10(log.Instance().CostDecimals)
	return []panel{panelOf(5, 6, 14, func(c canvas) {
		drawRounds(c.titled("The LP's value ● and the bound ═, round by round", 3), values, bounds, unit)
	})}
}

func drawRounds(c canvas, values, bounds []float64, unit float64) {
	high := max(slices.Max(values), slices.Max(bounds))
	low := min(slices.Min(values), slices.Min(bounds))
	name := func(value float64) string { return fmt.Sprintf("%.6g", value/unit) }
	margin := max(width(name(high)), width(name(low))) + 1
	row := func(value float64) int { return share(high-value, max(high-low, 1e-9), c.rows-1) }
	c.fill(margin, 0, 1, c.rows, '│', Dim)
	c.write(0, 0, Span{name(high), Dim})
	c.write(0, row(low), Span{name(low), Dim})
	last := " " + name(values[len(values)-1])
	plot := c.part(margin+1, 0, c.cells, c.rows)
	cells := max(1, plot.cells-width(last))
	first := max(0, len(values)-cells)
	pitch := clamp(cells/(len(values)-first), 1, 12)
	plot.fill(0, row(bounds[len(bounds)-1]), plot.cells, 1, '┄', Dim)
	for i := first; i < len(values); i++ {
		x := (i - first) * pitch
		plot.fill(x, row(bounds[i]), pitch, 1, '═', Accent)
		from, to := min(row(bounds[i]), row(values[i])), max(row(bounds[i]), row(values[i]))
		plot.fill(x, from+1, 1, to-from-1, '┊', Dim)
		plot.set(x, row(values[i]), '●', Warn)
	}
	plot.write((len(values)-1-first)*pitch+1, row(values[len(values)-1]), Span{last, Warn})
}
