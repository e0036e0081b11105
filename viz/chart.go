package viz

import (
	"fmt"
	"math"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
)

// Sample is a run's bounds from some moment on.
type Sample struct {
	At time.Duration
	solve.Progress
}

// Series is the history of one run, which lasts until End.
type Series struct {
	Name    string
	Samples []Sample
	End     time.Duration
	// Highlighted draws it heavy, over the others.
	Highlighted bool
}

// Elapsed writes how long the run has lasted.
func (s Series) Elapsed() string { return elapsed(s.End) }

// elapsed writes a duration in three digits or so.
func elapsed(d time.Duration) string {
	switch {
	case d < 10*time.Millisecond:
		return fmt.Sprintf("%.1f ms", d.Seconds()*1000)
	case d < time.Second:
		return fmt.Sprintf("%.0f ms", d.Seconds()*1000)
	}
	return fmt.Sprintf("%.1f s", d.Seconds())
}

// Chart pictures each run's best packing and bound over time.
type Chart struct {
	Instance *instances.Instance
	Series   []Series
}

// Draw plots time on a logarithmic scale, since most of the movement comes early.
func (c Chart) Draw(cells, rows int) []Line {
	in, series := c.Instance, c.Series
	values, longest := scale{low: math.MaxInt64, cells: rows - 1}, time.Millisecond
	for _, s := range series {
		longest = max(longest, s.End)
		for _, sample := range s.Samples {
			if sample.Bound == math.MaxInt64 {
				continue // A proof that there is no packing.
			}
			values.low, values.high = min(values.low, sample.Bound), max(values.high, sample.Bound)
			if sample.Packed {
				values.high = max(values.high, sample.Objective)
			}
		}
	}
	if values.low > values.high {
		return []Line{Text(Dim, "No run has a bound yet.")}
	}
	labelWidth := len(in.Cost(values.high).String())
	const nameRoom = 17
	plot := grid{width: cells - labelWidth - 2, cells: make([]Span, cells*rows)}
	column := func(at time.Duration) int {
		const origin = 20 * time.Microsecond
		return int(float64(plot.width-nameRoom-1) * math.Log(float64(max(at, origin))/float64(origin)) / math.Log(float64(longest)/float64(origin)))
	}
	for _, highlighted := range []bool{false, true} {
		for _, s := range series {
			if s.Highlighted == highlighted {
				plot.drawSeries(s, values, column)
			}
		}
	}
	lines := make([]Line, rows)
	// Only values that some run had are named, the latest on each row.
	labelAt := map[int]string{}
	for _, s := range series {
		for _, sample := range s.Samples {
			if sample.Bound < math.MaxInt64 {
				labelAt[values.at(sample.Bound)] = in.Cost(sample.Bound).String()
			}
			if sample.Packed {
				labelAt[values.at(sample.Objective)] = in.Cost(sample.Objective).String()
			}
		}
	}
	for y := range rows - 1 {
		lines[rows-2-y] = append(Text(Dim, alignRight(labelAt[y], labelWidth)+" │"), plot.line(y)...)
	}
	lines[rows-1] = Text(Dim, spaces(labelWidth)+" └ ").Add(Good, "━ packing  ").Add(Accent, "═ bound").
		Against(Text(Dim, "log time, to "+elapsed(longest)), cells-nameRoom)
	return lines
}

func (g grid) drawSeries(s Series, values scale, column func(time.Duration) int) {
	bound, packing, met := toned("╌", Dim), toned("─", Dim), toned("◇", Dim)
	if s.Highlighted {
		bound, packing, met = toned("═", Accent), toned("━", Good), toned("◆", Warn)
	}
	for i, sample := range s.Samples {
		end := column(s.End)
		if i+1 < len(s.Samples) {
			end = column(s.Samples[i+1].At)
		}
		for x := column(sample.At); x <= end; x++ {
			if g.write(x, values.at(sample.Bound), bound); sample.Packed {
				g.write(x, values.at(sample.Objective), packing)
			}
		}
		if i+1 < len(s.Samples) || !sample.Packed {
			continue
		}
		if sample.Objective == sample.Bound {
			g.write(end, values.at(sample.Bound), met)
		}
		if s.Highlighted {
			g.write(end+1, values.at(sample.Objective), toned(" "+s.Name+" ", Strong))
		}
	}
}
