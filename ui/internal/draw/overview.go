package draw

import (
	"strconv"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz"
)

// Overview fits a whole log on one screen: time runs to the right, and each
// column hangs as deep as the search went there. A long log is sampled.
type Overview struct {
	Log   *trace.Log
	Cells int
}

// overviewMargin is the width of an Overview's depth labels.
const overviewMargin = 6

func (o Overview) columns() int { return max(1, o.Cells-overviewMargin) }

// StepAt returns the first step of the column at x.
func (o Overview) StepAt(x int) int {
	return min(max(0, x-overviewMargin), o.columns()) * o.Log.Len() / o.columns()
}

// Stride returns the steps in one column.
func (o Overview) Stride() int { return max(1, o.Log.Len()/o.columns()) }

type overviewColumn struct {
	least, most int
	undone      bool
	mark        viz.Span
}

func (o Overview) column(x, cursor int) overviewColumn {
	const samples = 48
	log := o.Log
	first := o.StepAt(overviewMargin + x)
	last := max(first, o.StepAt(overviewMargin+x+1)-1)
	c := overviewColumn{least: 1 << 30, undone: true, mark: toned(" ", viz.Plain)}
	for step := first; step <= last; step += 1 + (last-first)/samples {
		depth, fork := int(log.At(step).Depth), log.Fork(step)
		if log.At(step).Kind.IsDecision() {
			depth++
		}
		if log.At(step).Choice {
			fork = step
		}
		undone := false
		if fork != trace.None && !log.Won(fork, log.Len()-1) {
			_, undone = log.End(fork)
		}
		c.least, c.most, c.undone = min(c.least, depth), max(c.most, depth), c.undone && undone
	}
	switch bound, incumbent := log.Best(last); {
	case x > 0 && o.StepAt(overviewMargin+x-1) == first:
	case first <= cursor && cursor <= last:
		c.mark = toned("▼", viz.Accent)
	case incumbent >= first:
		c.mark = toned("★", viz.Good)
	case bound >= first:
		c.mark = toned("≥", viz.Accent)
	}
	return c
}

// Draw returns a line of marks, rows of depth and a legend.
func (o Overview) Draw(cursor, rows int) []viz.Line {
	columns, deepest := make([]overviewColumn, o.columns()), 1
	for x := range columns {
		columns[x] = o.column(x, cursor)
		deepest = max(deepest, columns[x].most)
	}
	levels := rows - 2
	plot := grid{width: len(columns), cells: make([]viz.Span, len(columns)*(levels+1))}
	for x, c := range columns {
		plot.write(x, 0, c.mark)
		for level := range (c.most*levels + deepest - 1) / deepest {
			cell := toned("█", viz.Forced)
			if c.undone {
				cell = toned("▒", viz.Bad)
			}
			if (level+1)*deepest < c.least*levels {
				cell.Text = "░"
			}
			plot.write(x, 1+level, cell)
		}
	}
	lines := make([]viz.Line, 0, rows)
	for y := range levels + 1 {
		label := map[int]string{0: "depth", levels / 2: strconv.Itoa((deepest + 1) / 2), levels: strconv.Itoa(deepest)}[y]
		lines = append(lines, append(viz.Text(viz.Dim, alignRight(label, overviewMargin-1)+" "), plot.line(y)...))
	}
	return append(lines, viz.Text(viz.Forced, spaces(overviewMargin)+"█").Add(viz.Dim, " kept, or the best  ").Add(viz.Bad, "▒").Add(viz.Dim, " undone later  ").
		Add(viz.Accent, "▼").Add(viz.Dim, " cursor  ").Add(viz.Good, "★").Add(viz.Dim, " packing  ").Add(viz.Accent, "≥").Add(viz.Dim, " bound"))
}
