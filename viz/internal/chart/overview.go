package chart

import (
	"math"
	"strconv"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/packing"
)

// Overview fits a whole log on one screen. Time runs to the right, and each column reaches down as far as the depth of
// the search at that time. A long log is sampled.
type Overview struct {
	Log    *trace.Log
	Cursor int
}

// overviewMargin is the width of an Overview's depth labels.
const overviewMargin = 6

func overviewColumns(cells int) int { return max(1, cells-overviewMargin) }

// StepAt returns the first step of the column at x, in a drawing so many cells wide.
func (o Overview) StepAt(x, cells int) int {
	columns := overviewColumns(cells)
	return min(max(0, x-overviewMargin), columns) * o.Log.Len() / columns
}

// Stride returns the number of steps in one column of a drawing so many cells wide.
func (o Overview) Stride(cells int) int { return max(1, o.Log.Len()/overviewColumns(cells)) }

type overviewColumn struct {
	least, most int
	undone      bool
	mark        cell.Span
}

func (o Overview) column(x, cells int) overviewColumn {
	const samples = 12
	first := o.StepAt(overviewMargin+x, cells)
	last := max(first, o.StepAt(overviewMargin+x+1, cells)-1)
	c := overviewColumn{least: math.MaxInt, undone: true, mark: cell.Plain.Span(" ")}
	for step := first; step <= last; step += 1 + (last-first)/samples {
		depth := int(o.Log.At(step).Depth)
		if o.Log.At(step).Kind.IsDecision() {
			depth++
		}
		c.least, c.most = min(c.least, depth), max(c.most, depth)
		c.undone = c.undone && o.undone(step)
	}
	bound, incumbent := o.Log.Best(last)
	switch {
	case x > 0 && o.StepAt(overviewMargin+x-1, cells) == first:
		// A step that fills several columns is marked in the first.
	case first <= o.Cursor && o.Cursor <= last:
		c.mark = cell.Accent.Span("▼")
	case incumbent >= first:
		c.mark = cell.Good.Span("★")
	case bound >= first:
		c.mark = cell.Accent.Span(packing.BoundSign(o.Log.Instance()))
	}
	return c
}

// undone reports whether the search later backtracked from the choice that a step is under.
func (o Overview) undone(step int) bool {
	choice := step
	if !o.Log.At(step).Choice {
		choice = o.Log.Fork(step)
	}
	if choice == trace.None || o.Log.Won(choice, o.Log.Len()-1) {
		return false
	}
	_, undone := o.Log.End(choice)
	return undone
}

// Draw returns a line of marks, rows of depth and a legend.
func (o Overview) Draw(cells, rows int) []cell.Line {
	columns, deepest := make([]overviewColumn, overviewColumns(cells)), 1
	for x := range columns {
		columns[x] = o.column(x, cells)
		deepest = max(deepest, columns[x].most)
	}
	levels := rows - 2
	plot := cell.NewCanvas(len(columns), levels+1)
	for x, c := range columns {
		plot.Write(x, 0, c.mark)
		for level := range (c.most*levels + deepest - 1) / deepest {
			glyph := cell.Forced.Span("█")
			if c.undone {
				glyph = cell.Bad.Span("▒")
			}
			if (level+1)*deepest < c.least*levels {
				glyph.Text = "░"
			}
			plot.Write(x, 1+level, glyph)
		}
	}
	names := map[int]string{0: "depth", levels / 2: strconv.Itoa((deepest + 1) / 2), levels: strconv.Itoa(deepest)}
	lines := make([]cell.Line, 0, rows)
	for y := range levels + 1 {
		name := cell.Text(cell.Dim, cell.AlignRight(names[y], overviewMargin-1)+" ")
		lines = append(lines, append(name, plot.Line(y)...))
	}
	return append(lines, cell.Line{
		cell.Forced.Span(cell.Spaces(overviewMargin) + "█"), cell.Dim.Span(" kept, or the best  "),
		cell.Bad.Span("▒"), cell.Dim.Span(" undone later  "),
		cell.Accent.Span("▼"), cell.Dim.Span(" cursor  "), cell.Good.Span("★"), cell.Dim.Span(" packing  "),
		cell.Accent.Span(packing.BoundSign(o.Log.Instance())), cell.Dim.Span(" bound"),
	})
}
