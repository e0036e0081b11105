package chart

import (
	"maps"
	"math"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/viz/internal/cell"
)

// NumberLine pictures the lower estimates above an axis and the upper ones below it.
type NumberLine struct {
	Instance  *instances.Instance
	Estimates *solve.Estimates
	// Selected names the estimate that is highlighted, if any.
	Selected string
}

// Draw returns at most rows lines. The range that may hold the optimum is drawn as a heavy line.
func (n NumberLine) Draw(cells, rows int) []cell.Line {
	lowTone, highTone := n.tones()
	lower, upper := n.names(n.Estimates.Lower, lowTone), n.names(n.Estimates.Upper, highTone)
	lows, ups := slices.Sorted(maps.Keys(lower)), slices.Sorted(maps.Keys(upper))
	all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(lows, ups))))
	if len(all) == 0 {
		return nil
	}
	const margin = 4
	values := cell.Scale{Low: all[0], High: all[len(all)-1], Cells: cells - 2*margin}
	at := func(value int64) int { return margin + values.At(value) }
	axis := cell.NewCanvas(cells, 1)
	axis.Fill(0, 0, cells, 1, '─', cell.Dim)
	if len(lows) > 0 && len(ups) > 0 {
		from := at(slices.Max(lows))
		axis.Fill(from, 0, at(ups[0])-from+1, 1, '━', cell.Warn)
	}
	var above, below, ticks cell.Labels
	for _, value := range all {
		mark := cell.Warn.Span("◆")
		if upper[value] == nil {
			mark = lowTone.Span("┴")
		} else if lower[value] == nil {
			mark = highTone.Span("┬")
		}
		axis.Write(at(value), 0, mark)
		text := n.Instance.Cost(value).String()
		if !ticks.Place(cell.Text(cell.Strong, text), at(value), cells, 1) {
			// A value with no room for its tick is written with its names.
			lower[value] = slices.Insert(lower[value], 0, lowTone.Span(text+":"))
			upper[value] = slices.Insert(upper[value], 0, highTone.Span(text+":"))
		}
	}
	place := func(side *cell.Labels, names []cell.Span, value int64, rows int) {
		for _, line := range cell.Flow(names, max(20, cells/3)) {
			side.Place(line, at(value), cells, rows)
		}
	}
	// The values next to the optimum matter most, so they get the rows next to the axis.
	for _, value := range slices.Backward(lows) {
		place(&above, lower[value], value, (rows-2)/2)
	}
	for _, value := range ups {
		place(&below, upper[value], value, rows-2-len(above))
	}
	slices.Reverse(above)
	return slices.Concat(above.Lines(), []cell.Line{axis.Line(0)}, ticks.Lines(), below.Lines())
}

// tones gives bounds one tone and packings another, whichever side each is on.
func (n NumberLine) tones() (lower, upper cell.Tone) {
	if n.Instance.Maximises() {
		return cell.Good, cell.Accent
	}
	return cell.Accent, cell.Good
}

// names lists the names of the known estimates by their value.
func (n NumberLine) names(estimates []solve.Estimate, tone cell.Tone) map[int64][]cell.Span {
	names := map[int64][]cell.Span{}
	for _, estimate := range estimates {
		name := tone.Span(estimate.Name)
		if estimate.Name == n.Selected {
			name = cell.Changed.Span("[" + estimate.Name + "]")
		}
		if estimate.Known {
			names[estimate.Value] = append(names[estimate.Value], name)
		}
	}
	return names
}

// DrawRows gives each estimate a row, in order, with a bar over the values that it rules out. An axis follows.
func (n NumberLine) DrawRows(cells int) []cell.Line {
	all := slices.Concat(n.Estimates.Lower, n.Estimates.Upper)
	c, margin := cell.NewCanvas(cells, len(all)+2), cells/6
	axis := cell.Scale{Low: math.MaxInt64, Cells: cells - 2*margin}
	lowTone, highTone := n.tones()
	for _, estimate := range all {
		if estimate.Known {
			axis.Low, axis.High = min(axis.Low, estimate.Value), max(axis.High, estimate.Value)
		}
	}
	from, to := 0, cells-1 // The columns of the values that no estimate rules out.
	for row, estimate := range all {
		if x := margin + axis.At(estimate.Value); estimate.Known && row < len(n.Estimates.Lower) {
			from = max(from, x)
		} else if estimate.Known {
			to = min(to, x)
		}
	}
	c.Fill(from, 0, to-from+1, len(all), '░', cell.Dim)
	c.Fill(0, len(all), cells, 1, '─', cell.Dim)
	c.Fill(from, len(all), to-from+1, 1, '━', cell.Warn)
	for row, estimate := range all {
		if !estimate.Known {
			continue
		}
		x, value := margin+axis.At(estimate.Value), n.Instance.Cost(estimate.Value).String()
		name := cell.Plain.Span(" " + estimate.Name + " ")
		if estimate.Name == n.Selected {
			name = cell.Changed.Span("[" + estimate.Name + "]")
		}
		if row < len(n.Estimates.Lower) {
			c.Fill(0, row, x, 1, '━', lowTone)
			c.Set(x, row, '▶', lowTone)
			c.Write(1, row, name)
		} else {
			c.Fill(x, row, cells, 1, '━', highTone)
			c.Set(x, row, '◀', highTone)
			c.Write(cells-1-cell.Width(name.Text), row, name)
		}
		c.Set(x, len(all), '┬', cell.Strong)
		if c.IsBlank(x-cell.Width(value)/2, len(all)+1, cell.Width(value)) {
			c.Write(x-cell.Width(value)/2, len(all)+1, cell.Strong.Span(value))
		}
	}
	return c.Finish().Lines
}
