package viz

import (
	"fmt"
	"math"

	"github.com/binstep/binstep/solve/narrate"
)

// EligibilityCheck pictures the evidence for one check of eligibility.
type EligibilityCheck struct {
	narrate.EligibilityCheck
	// Found is a weight that stands out, or 0.
	Found int64
}

// Meter shows how much the instance has of what the check needs. It is full only if that is all.
func (g EligibilityCheck) Meter(tone Tone, cells int) Line {
	c, filled := newCanvas(cells, 1), cells
	if g.Has < g.Needs {
		filled = clamp(share(float64(g.Has), float64(g.Needs), cells), int(min(1, g.Has)), cells-1)
	}
	c.fill(0, 0, cells, 1, '░', Dim)
	c.fill(0, 0, filled, 1, '█', tone)
	return c.line(0)
}

// Draw fills the size.
func (g EligibilityCheck) Draw(cells, rows int) Drawing {
	c := newCanvas(cells, rows)
	figure := func(c canvas) {
		stackPanels(c, Step{State: g.State, Figure: g.Figure, Found: g.Found}.panels(c.cells))
	}
	besideWall := func() canvas {
		wall, split := Wall{State: g.State, Found: g.Found, Triplets: true}, cells*3/8
		wall.draw(c.part(0, 0, split, rows).titled(wall.Title(split), 5))
		return c.part(split+3, 0, cells, rows)
	}
	switch {
	case g.ID == "large-items":
		g.drawCensus(c)
	case g.ID == "triplets" && g.Figure.Gaps != nil:
		figure(besideWall().titled("What blocks the large items", 5))
	case g.ID == "triplets":
		left, rest := Residual{State: g.State, Items: g.State.Residual(), Found: g.Found}, besideWall()
		left.draw(rest.titled(left.Title(rest.cells), 5))
	case g.ID == "core" && cells >= 110:
		figure(besideWall())
	default:
		figure(c)
	}
	return c.drawing()
}

// crowd is the items of one column of a census.
type crowd struct{ distinct, repeats, small float64 }

// drawCensus counts the items by weight, from a whole bin down to nothing, with the line at half a bin.
func (g EligibilityCheck) drawCensus(c canvas) {
	log := g.State.Log()
	in, capacity := log.Instance(), log.Capacity()
	items := g.State.Residual()
	pitch := max(1, c.cells/clamp(len(items)/2, 20, 60))
	half := max(1, (c.cells-1)/pitch/2)
	crowds, tallest := make([]crowd, 2*half), 1.0
	for _, item := range items {
		at := min(2*half-1, int(float64(capacity-item.Weight)/float64(capacity)*float64(2*half)))
		if 2*item.Weight >= capacity {
			at = min(at, half-1)
			crowds[at].distinct++
			crowds[at].repeats += float64(item.Count - 1)
		} else {
			at = max(at, half)
			crowds[at].small += float64(item.Count)
		}
	}
	for _, b := range crowds {
		// A crowd of small items may pass the top, since the check is not about them.
		tallest = max(tallest, b.distinct+b.repeats, min(b.small, 8))
	}
	bars, wide := c.part(0, 1, c.cells, c.rows-3), max(1, pitch-1)
	rowsOf := func(count float64) int { return int(math.Ceil(min(1, count/tallest) * float64(bars.rows))) }
	for i, b := range crowds {
		x := i*pitch + i/half
		distinct := rowsOf(b.distinct)
		if b.repeats > 0 {
			all := max(rowsOf(b.distinct+b.repeats), min(2, bars.rows))
			distinct = clamp(distinct, 1, all-1)
			bars.tower(x, wide, 8*all, '▚', Warn)
		}
		bars.tower(x, wide, 8*distinct, '█', Forced)
		bars.tower(x, wide, 8*rowsOf(b.small), '▓', Dim)
		if b.small > tallest {
			bars.fill(x, 0, wide, 1, '▲', Dim)
		}
	}
	line, axis := half*pitch, c.rows-2
	c.fill(line, 1, 1, c.rows-3, '┊', Strong)
	c.fill(0, axis, 2*line+1, 1, '─', Dim)
	c.write(0, axis, Span{in.Size(capacity).String() + " ", Plain})
	c.write(line, axis, Span{"┴ half a bin: " + in.Size((capacity+1)/2).String() + " ", Plain})
	c.write(2*line-1, axis, Span{" 0", Plain})
	repeats := " its repeats, which do not count  "
	if g.Crowded {
		repeats = " its repeats  "
	}
	c.paste(0, 0, Line{
		{"█", Forced}, {" a large weight  ", Dim}, {"▚", Warn}, {repeats, Dim},
		{"▓ small  ", Dim}, {fmt.Sprintf("top: %.0f", tallest), Dim},
	})
	g.drawTally(c.below(c.rows - 1))
}

// drawTally has a dot for each large weight or bin that there is, and a ring for each that is still needed.
func (g EligibilityCheck) drawTally(c canvas) {
	tally := fmt.Sprintf("found %d, needed %d  ", g.Has, g.Needs)
	if g.Crowded {
		tally = fmt.Sprintf("%s for %d items over half  ", count(g.Has, "bin"), g.Needs)
	}
	x := c.write(0, 0, Span{tally, Strong})
	if max(g.Has, g.Needs) > int64(c.cells-x)/2 {
		c.paste(x, 0, g.Meter(Forced, max(1, c.cells-x)))
		return
	}
	for i := range int(max(g.Has, g.Needs)) {
		if int64(i) < g.Has {
			c.set(x+2*i, 0, '●', Forced)
		} else {
			c.set(x+2*i, 0, '○', Bad)
		}
	}
}
