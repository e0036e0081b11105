package pane

import (
	"fmt"
	"math"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/num"
)

// EligibilityCheck pictures the evidence for one check of eligibility.
type EligibilityCheck struct {
	narrate.EligibilityCheck
	// Found is a weight to highlight, or 0.
	Found int64
}

// Meter shows how much the instance has of what the check needs. It is full only if the instance has enough.
func (g EligibilityCheck) Meter(tone cell.Tone, cells int) cell.Line {
	c, filled := cell.NewCanvas(cells, 1), cells
	if g.Has < g.Needs {
		filled = num.Clamp(num.Share(float64(g.Has), float64(g.Needs), cells), int(min(1, g.Has)), cells-1)
	}
	c.Fill(0, 0, cells, 1, '░', cell.Dim)
	c.Fill(0, 0, filled, 1, '█', tone)
	return c.Line(0)
}

// Draw fills the size.
func (g EligibilityCheck) Draw(cells, rows int) cell.Drawing {
	c := cell.NewCanvas(cells, rows)
	figure := Step{State: g.State, Figure: g.Figure, Found: g.Found}.drawFigure
	besideBins := func() cell.Canvas {
		bins, split := BinLayout{State: g.State, Found: g.Found, Triplets: true}, cells*3/8
		bins.draw(c.Part(0, 0, split, rows).Titled(bins.Title(split), 5))
		return c.Part(split+3, 0, cells, rows)
	}
	switch {
	case g.ID == "large-items":
		g.drawLargeItems(c)
	case g.ID == "triplets" && g.Figure.Gaps != nil:
		figure(besideBins().Titled("What blocks the large items", 5))
	case g.ID == "triplets":
		left, rest := Residual{State: g.State, Items: g.State.Residual(), Found: g.Found}, besideBins()
		left.draw(rest.Titled(left.Title(rest.Cells), 5))
	case g.ID == "core" && cells >= 110:
		figure(besideBins())
	default:
		figure(c)
	}
	return c.Finish()
}

// weightClass counts the items in one column: distinct large weights, their further copies, and small items.
type weightClass struct{ distinct, repeats, small float64 }

// drawLargeItems draws a histogram of the weights, from a whole bin down to 0, with a line at half a bin.
func (g EligibilityCheck) drawLargeItems(c cell.Canvas) {
	log := g.State.Log()
	in, capacity := log.Instance(), log.Capacity()
	items := g.State.Residual()
	pitch := max(1, c.Cells/num.Clamp(len(items)/2, 20, 60))
	half := max(1, (c.Cells-1)/pitch/2)
	classes, tallest := make([]weightClass, 2*half), 1.0
	for _, item := range items {
		at := min(2*half-1, int(float64(capacity-item.Weight)/float64(capacity)*float64(2*half)))
		if 2*item.Weight >= capacity {
			at = min(at, half-1)
			classes[at].distinct++
			classes[at].repeats += float64(item.Count - 1)
		} else {
			at = max(at, half)
			classes[at].small += float64(item.Count)
		}
	}
	for _, b := range classes {
		// A column of small items may be cut off at the top, since the check is not about them.
		tallest = max(tallest, b.distinct+b.repeats, min(b.small, 8))
	}
	bars, wide := c.Part(0, 1, c.Cells, c.Rows-3), max(1, pitch-1)
	rowsOf := func(count float64) int { return int(math.Ceil(min(1, count/tallest) * float64(bars.Rows))) }
	for i, b := range classes {
		x := i*pitch + i/half
		distinct := rowsOf(b.distinct)
		if b.repeats > 0 {
			all := max(rowsOf(b.distinct+b.repeats), min(2, bars.Rows))
			distinct = num.Clamp(distinct, 1, all-1)
			bars.VerticalBar(x, wide, 8*all, '▚', cell.Warn)
		}
		bars.VerticalBar(x, wide, 8*distinct, '█', cell.Forced)
		bars.VerticalBar(x, wide, 8*rowsOf(b.small), '▓', cell.Dim)
		if b.small > tallest {
			bars.Fill(x, 0, wide, 1, '▲', cell.Dim)
		}
	}
	line, axis := half*pitch, c.Rows-2
	c.Fill(line, 1, 1, c.Rows-3, '┊', cell.Strong)
	c.Fill(0, axis, 2*line+1, 1, '─', cell.Dim)
	c.Write(0, axis, cell.Plain.Span(in.Size(capacity).String()+" "))
	c.Write(line, axis, cell.Plain.Span("┴ half a bin: "+in.Size((capacity+1)/2).String()+" "))
	c.Write(2*line-1, axis, cell.Plain.Span(" 0"))
	repeats := " its repeats, which do not count  "
	if g.Crowded {
		repeats = " its repeats  "
	}
	c.Paste(0, 0, cell.Line{
		cell.Forced.Span("█"), cell.Dim.Span(" a large weight  "), cell.Warn.Span("▚"), cell.Dim.Span(repeats),
		cell.Dim.Span("▓ small  "), cell.Dim.Span(fmt.Sprintf("top: %.0f", tallest)),
	})
	g.drawTally(c.Below(c.Rows - 1))
}

// drawTally has a dot for each large weight or bin that there is, and a ring for each that is still needed.
func (g EligibilityCheck) drawTally(c cell.Canvas) {
	tally := fmt.Sprintf("found %d, needed %d  ", g.Has, g.Needs)
	if g.Crowded {
		tally = fmt.Sprintf("%s for %d items over half  ", num.Count(g.Has, "bin"), g.Needs)
	}
	x := c.Write(0, 0, cell.Strong.Span(tally))
	if max(g.Has, g.Needs) > int64(c.Cells-x)/2 {
		c.Paste(x, 0, g.Meter(cell.Forced, max(1, c.Cells-x)))
		return
	}
	for i := range int(max(g.Has, g.Needs)) {
		if int64(i) < g.Has {
			c.Set(x+2*i, 0, '●', cell.Forced)
		} else {
			c.Set(x+2*i, 0, '○', cell.Bad)
		}
	}
}
