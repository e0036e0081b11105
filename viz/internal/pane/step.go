// Package pane draws the explorer's views of one step: the step's figure, the items left, and the bins so far.
package pane

import (
	"slices"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/num"
	"github.com/binstep/binstep/viz/internal/packing"
)

// Step pictures the figure of a step, over its explanation.
type Step struct {
	// State is the state after the step.
	State  *trace.State
	Figure narrate.Figure
	// Text and More are the paragraphs of a narrate.Story.
	Text, More []string
	// Found is a weight to highlight, or 0.
	Found int64
}

// panel is one part of a figure. It needs least rows to be drawn at all, is complete in wanted rows, and can fill most.
type panel struct {
	least, wanted, most int
	draw                func(cell.Canvas)
	// grain, if set, is the number of rows by which the panel grows at a time, once it has those that it wants.
	grain int
	// optional leaves the panel out if it would keep the first panel from having the rows that it wants.
	optional bool
}

func panelOf(least, wanted, most int, draw func(cell.Canvas)) panel {
	return panel{least: least, wanted: wanted, most: most, draw: draw}
}

// Draw gives the picture the rows that the text leaves, but always a few. A long text makes the drawing higher than
// asked for, so that it can be scrolled.
func (s Step) Draw(cells, rows int) cell.Drawing {
	const readable = 110
	var words []cell.Line
	for _, paragraph := range s.Text {
		words = append(words, cell.Wrap(cell.Plain, cell.Clean(paragraph), min(cells, readable))...)
	}
	must := len(words)
	for _, paragraph := range s.More {
		words = append(words, cell.Wrap(cell.Dim, cell.Clean(paragraph), min(cells, readable))...)
	}
	high := rows - len(words)
	if high > 8 && len(words) > 0 {
		high--
	} else if high < 8 {
		high = max(rows-must, min(rows, 5))
	}
	drawing := cell.Draw(cells, high, s.drawFigure)
	if high+len(words) < rows {
		drawing.Lines = append(drawing.Lines, nil)
	}
	drawing.Lines = append(drawing.Lines, words...)
	return drawing
}

func (s Step) panels(cells int) (panels []panel) {
	log, f := s.State.Log(), s.Figure
	if p := polygonAt(log, s.State.Step()); p != nil && log.At(s.State.Step()).Kind != trace.Start {
		return []panel{panelOf(5, 60, 60, func(c cell.Canvas) { c.Paste(0, 0, p.draw(c.Cells, c.Rows)...) })}
	}
	w := binRows{log: log, picture: packing.PictureOf(log.Instance()), found: s.Found, numbered: new(0)}
	if f.Given != nil {
		panels = append(panels, w.stack(*f.Given))
	}
	if f.Gaps != nil {
		panels = append(panels, w.gaps(f.Gaps))
	}
	var stacks []panel
	for _, stack := range f.Stacks {
		stacks = append(stacks, w.stack(stack))
	}
	if len(stacks) > 1 && fitSideBySide(f.Stacks[0], f.Stacks[1], cells) {
		stacks = slices.Replace(stacks, 0, 2, beside(stacks[0], stacks[1]))
	}
	panels = append(panels, stacks...)
	for _, series := range f.Series {
		panels = append(panels, seriesPanel(series))
	}
	if f.Values != nil && f.Values.Pattern != nil {
		panels = append(panels, panelOf(3, 3, 6, func(c cell.Canvas) { w.drawPattern(c, f.Values) }))
	}
	if f.Values != nil && f.Values.Items != nil {
		panels = append(panels, panelOf(6, 12, 40, func(c cell.Canvas) { w.drawValues(c, f.Values) }))
	}
	if f.Split != nil {
		panels = append(panels, splitPanel(f.Split))
	}
	if f.Rounds {
		panels = append(panels, roundsPanel(log, s.State.Step())...)
	}
	if f.FillGauge != nil {
		gauge := fillGauge{f.FillGauge, log}
		panels = append(panels, panel{least: 5, wanted: 6, most: 40, optional: true, draw: gauge.draw})
	}
	for _, stack := range f.After {
		panels = append(panels, w.stack(stack))
	}
	if f.Course {
		panels = append(panels, progressPanel(log, s.State.Step())...)
	}
	return panels
}

// fitSideBySide reports whether two stacks of bins can each be read in half of the cells.
func fitSideBySide(a, b narrate.Stack, cells int) bool {
	holdsItems := func(way narrate.Way) bool { return way.Held != nil }
	isPair := len(a.Ways)+len(b.Ways) <= 4 && slices.ContainsFunc(a.Ways, holdsItems) && len(a.Ways) <= len(b.Ways)
	return isPair && cells >= 80 || min(len(a.Ways), len(b.Ways)) > 1 && cells >= 140
}

func beside(left, right panel) panel {
	draw := func(c cell.Canvas) {
		half := (c.Cells - 3) / 2
		left.draw(c.Part(0, 0, half, c.Rows))
		right.draw(c.Part(c.Cells-half, 0, half, c.Rows))
	}
	return panelOf(max(left.least, right.least), max(left.wanted, right.wanted), max(left.most, right.most), draw)
}

// drawFigure draws the first panel, and as many of the others as have room, a blank row apart.
func (s Step) drawFigure(c cell.Canvas) {
	panels, y := s.panels(c.Cells), 0
	for i, height := range shareRows(panels, c.Rows) {
		if height > 0 {
			panels[i].draw(c.Part(0, y, c.Cells, height))
			y += height + 1
		}
	}
}

// shareRows gives each panel its least rows, then the rows that it wants, and then a share of those that are left.
func shareRows(panels []panel, rows int) []int {
	heights, left := make([]int, len(panels)), rows+1
	for i, p := range panels {
		fair := p.least
		if i == 0 {
			// A long list leaves some room for what follows it.
			fair = num.Clamp(rows*3/5, p.least, max(p.least, p.wanted))
		}
		owed := 0
		if p.optional {
			owed = max(0, panels[0].wanted-heights[0])
		}
		if i == 0 || fair+owed < left {
			heights[i] = min(fair, left-1)
			left -= heights[i] + 1
		}
	}
	// inTurns hands out the rows that each panel asks for next, for as long as any gets some.
	inTurns := func(asks func(i int, p panel) int) {
		for grew := true; grew; {
			grew = false
			for i, p := range panels {
				if more := asks(i, p); heights[i] > 0 && more > 0 && more <= left {
					heights[i] += more
					left -= more
					grew = true
				}
			}
		}
	}
	inTurns(func(i int, p panel) int { return min(1, p.wanted-heights[i]) })
	// The first panel and the stacks of bins matter most, so they grow before the others.
	for _, fills := range []bool{false, true} {
		inTurns(func(i int, p panel) int {
			if grain := max(1, p.grain); fills || i == 0 || p.grain > 0 {
				return min(p.most-heights[i], grain-heights[i]%grain)
			}
			return 0
		})
	}
	return heights
}
