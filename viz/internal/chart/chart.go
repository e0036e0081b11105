// Package chart plots bounds, the course of a search, and the results of benchmarks.
package chart

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/viz/internal/cell"
)

// Chart pictures each run's best packing and bound over time.
type Chart struct {
	Instance *instances.Instance
	Series   []Series
}

// Series is the history of one run, which lasts until End.
type Series struct {
	Name    string
	Samples []Sample
	End     time.Duration
	// Highlighted draws the run in heavy lines, over the others.
	Highlighted bool
}

// Sample is a run's bounds from some moment on.
type Sample struct {
	At time.Duration
	solve.Progress
}

// Elapsed writes how long the run has lasted, in three digits or so.
func (s Series) Elapsed() string {
	switch {
	case s.End < 10*time.Millisecond:
		return fmt.Sprintf("%.1f ms", s.End.Seconds()*1000)
	case s.End < time.Second:
		return fmt.Sprintf("%.0f ms", s.End.Seconds()*1000)
	}
	return fmt.Sprintf("%.1f s", s.End.Seconds())
}

// Draw plots time on a logarithmic scale, since most of the movement comes early.
func (c Chart) Draw(cells, rows int) []cell.Line {
	const nameRoom, origin = 17, 20 * time.Microsecond
	var values []int64
	longest := Series{End: time.Millisecond}
	for _, s := range c.Series {
		longest.End = max(longest.End, s.End)
		for _, sample := range s.Samples {
			if sample.Bound == math.MaxInt64 {
				continue // A proof that there is no packing.
			}
			values = append(values, sample.Bound)
			if sample.Packed {
				values = append(values, sample.Objective)
			}
		}
	}
	if len(values) == 0 {
		return []cell.Line{cell.Text(cell.Dim, "No run has a bound yet.")}
	}
	heights := cell.Scale{Low: slices.Min(values), High: slices.Max(values), Cells: rows - 1}
	// The axis names only values that some run had. Of those that share a row, it names the last.
	names := map[int]string{}
	for _, value := range values {
		names[heights.At(value)] = c.Instance.Cost(value).String()
	}
	nameWidth := len(c.Instance.Cost(heights.High).String())
	wide := cells - nameWidth - 2
	logTime := func(at time.Duration) float64 { return math.Log(float64(max(at, origin)) / float64(origin)) }
	column := func(at time.Duration) int { return int(float64(wide-nameRoom-1) * logTime(at) / logTime(longest.End)) }
	plot := cell.NewCanvas(wide, rows-1)
	for _, s := range c.Series {
		if s.Highlighted {
			s.shade(plot, heights, column, c.Instance.Maximises())
		}
	}
	for _, highlighted := range []bool{false, true} {
		for _, s := range c.Series {
			if s.Highlighted == highlighted {
				s.draw(plot, heights, column)
			}
		}
	}
	legend := cell.Text(cell.Dim, cell.Spaces(nameWidth)+" └ ").
		Add(cell.Good, "━ packing  ").Add(cell.Accent, "═ bound  ").Add(cell.Dim, "░ open")
	legend = legend.Against(cell.Text(cell.Dim, "log time, to "+longest.Elapsed()), cells-nameRoom)
	return append(plot.Plot(names, nameWidth), legend)
}

// shade fills the range between the bound and the best packing at each moment.
func (s Series) shade(plot cell.Canvas, heights cell.Scale, column func(time.Duration) int, maximises bool) {
	from, low, high := 0, 0, plot.Rows
	for _, sample := range s.Samples {
		to := column(sample.At)
		plot.Fill(from, low, to-from, high-low, '░', cell.Dim)
		from = to
		bound, packing := &low, &high
		if maximises {
			bound, packing = &high, &low
		}
		*bound = heights.At(sample.Bound)
		if sample.Packed {
			*packing = heights.At(sample.Objective)
		}
	}
	plot.Fill(from, low, column(s.End)-from, high-low, '░', cell.Dim)
}

func (s Series) draw(plot cell.Canvas, heights cell.Scale, column func(time.Duration) int) {
	bound, packing, met := cell.Dim.Span("╌"), cell.Dim.Span("─"), cell.Dim.Span("◇")
	if s.Highlighted {
		bound, packing, met = cell.Accent.Span("═"), cell.Good.Span("━"), cell.Warn.Span("◆")
	}
	var last Sample
	for i, sample := range s.Samples {
		end := s.End
		if i+1 < len(s.Samples) {
			end = s.Samples[i+1].At
		}
		for x, to := column(sample.At), column(end); x <= to; x++ {
			plot.Write(x, heights.At(sample.Bound), bound)
			if sample.Packed {
				plot.Write(x, heights.At(sample.Objective), packing)
			}
		}
		last = sample
	}
	if last.Packed && last.Objective == last.Bound {
		plot.Write(column(s.End), heights.At(last.Bound), met)
	}
	if last.Packed && s.Highlighted {
		plot.Write(column(s.End)+1, heights.At(last.Objective), cell.Strong.Span(" "+s.Name+" "))
	}
}
