package pane

import (
	"fmt"
	"slices"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/num"
	"github.com/binstep/binstep/viz/internal/packing"
)

// gap is a large item in its bin. The room that it leaves is magnified under it, with the ways to fill that room.
type gap struct {
	narrate.Gap
	log      *trace.Log
	item     packing.Bar
	room     int64
	fillings []binRow
}

// rows returns the fewest rows that show everything but the sums.
func (g gap) rows() int { return 2 + max(1, len(g.fillings)) }

func (w binRows) gaps(source []narrate.Gap) panel {
	var gaps []gap
	var all []binRow
	wanted := -1
	for _, t := range source {
		g := gap{Gap: t, log: w.log, room: max(1, w.log.Capacity()-t.Item)}
		item := trace.Bin{Items: []trace.Entry{{Weight: t.Item, Count: 1}}}
		if len(t.Ways) > 0 {
			item.Reason = t.Ways[0].Bin.Reason
		}
		g.item = packing.BarOf(w.log, item, w.found)
		for _, filling := range t.Ways {
			one := w.of(filling)
			one.Capacity = g.room
			g.fillings = append(g.fillings, one)
		}
		all = append(all, g.fillings...)
		gaps = append(gaps, g)
		wanted += g.rows() + 1
	}
	most := 3*wanted + 2
	if source[0].Sums != nil {
		wanted += 5
		most += 7
	}
	return panelOf(gaps[0].rows(), wanted, most, func(c cell.Canvas) { drawGaps(c, gaps, marginsOf(all, c.Cells)) })
}

const sumsName = "other sums"

// drawGaps shares the rows among as many gaps as fit.
func drawGaps(c cell.Canvas, gaps []gap, m margins) {
	shown, needed := 1, gaps[0].rows()
	for shown < len(gaps) && needed+1+gaps[shown].rows() <= c.Rows {
		needed += 1 + gaps[shown].rows()
		shown++
	}
	if first := gaps[0]; first.Sums != nil {
		name := len("sums ")
		if c.Cells >= 60 {
			name = len(sumsName) + 1
		}
		note := min(c.Cells/3, cell.Width(first.log.Instance().Size(first.room).String())+len(" + no  "))
		m.bar = max(1, m.bar-max(0, name-m.name)-max(0, note-m.note))
		m.name, m.note = max(m.name, name), max(m.note, note)
	}
	spare := (c.Rows - needed) / shown
	for _, g := range gaps[:shown] {
		g.draw(c.Part(0, 0, c.Cells, g.rows()+spare), m)
		c = c.Below(g.rows() + spare + 1)
	}
}

func (g gap) draw(c cell.Canvas, m margins) {
	m.longest = float64(g.room)
	for _, w := range g.fillings {
		m.longest = max(m.longest, float64(w.Load()))
	}
	// The sums are the proof, so in a small pane the fillings that only come near are dropped to make room for them.
	sums := 0
	if g.Sums != nil && c.Rows >= 5 {
		sums = num.Clamp((c.Rows-g.rows()+1)/2, 2, 6)
	}
	for len(g.fillings) > 1 && g.rows()+sums > c.Rows && g.fillings[len(g.fillings)-1].name == "nearest" {
		g.fillings = g.fillings[:len(g.fillings)-1]
	}
	if c.Rows < 7 {
		sums = num.Clamp(c.Rows-g.rows(), 0, sums)
	}
	thick, pitch := thickness(c.Rows-sums-1, 1+max(1, len(g.fillings)))
	inside := num.Clamp(num.Share(float64(g.room), m.longest, m.bar), 1, m.bar)
	g.drawItem(c, m.name, inside, thick)
	under := c.Part(0, thick+1, c.Cells, min(c.Rows-sums-thick-1, pitch*max(1, len(g.fillings))-(pitch-thick)))
	if len(g.fillings) == 0 {
		g.fillings = []binRow{{Bar: packing.Bar{Capacity: g.room}}}
	}
	drawRows(under, g.fillings, g.Unlisted, m)
	if sums > 0 {
		rest := c.Below(thick + 1 + under.Rows)
		g.drawSums(rest.Below(min(1, rest.Rows/4)), m.name, inside)
	}
}

// drawItem draws the item in its bin and, under it, lines that lead from the gap's ends to those of its magnification.
func (g gap) drawItem(c cell.Canvas, x, cells, rows int) {
	c.WriteWithin(0, (rows-1)/2, x-1, cell.Plain.Span("bin"))
	g.item.DrawAcross(c.Part(x, 0, cells, rows))
	start, end, y := x+g.item.Blocks(cells)[0].To, x+cells, rows
	c.Fill(start, 0, end-start, rows, '░', cell.Dim)
	c.Fill(end, 0, 1, rows, '▏', cell.Dim)
	room := g.log.Instance().Size(g.log.Capacity() - g.Item).String()
	if !c.Centre(start+1, (rows-1)/2, end-start-2, cell.Plain.Span(" "+room+" ")) {
		c.WriteWithin(end+2, (rows-1)/2, c.Cells, cell.Dim.Span(room+" free"))
	}
	c.Fill(x, y, start-x, 1, '─', cell.Dim)
	c.Set(x, y, '╭', cell.Dim)
	c.Set(start, y, '╯', cell.Dim)
	c.Set(end, y, '▏', cell.Dim)
	c.Centre(x+1, y, start-x-1, cell.Dim.Span(" the gap of "+room+", magnified "))
}

// drawSums draws a mark for each sum that some subset of the other items has, with the gap's size in the middle.
func (g gap) drawSums(c cell.Canvas, x, cells int) {
	const pitch = 2
	middle, height := len(g.Sums)/2, num.Clamp(c.Rows-1, 1, 4)
	radius, centre := min(middle, (cells-1)/2/pitch), x+cells/2
	heading := sumsName
	if x <= len(sumsName) {
		heading = "sums"
	}
	c.WriteWithin(0, (height-1)/2, x-1, cell.Plain.Span(heading))
	name := func(distance int, tone cell.Tone) {
		text := g.log.Instance().Size(g.room + int64(distance)*g.Unit).String()
		at := centre + distance*pitch - cell.Width(text)/2
		c.Write(num.Clamp(at, x, x+cells-cell.Width(text)), height, tone.Span(text))
	}
	first := -int(min(int64(radius), g.room/g.Unit))
	for distance := first; distance <= radius; distance++ {
		if g.Sums[middle+distance] {
			c.Fill(centre+distance*pitch, 0, 1, height, '┃', cell.Packed)
		} else {
			c.Set(centre+distance*pitch, height-1, '·', cell.Dim)
		}
	}
	if -first > 4 {
		name(first, cell.Dim)
	}
	name(radius, cell.Dim)
	note := cell.Good.Span("✓ no %s")
	if g.Sums[middle] {
		note = cell.Warn.Span("%s too")
		c.Fill(centre, 0, 1, height, '█', cell.Warn)
	} else {
		if !slices.ContainsFunc(g.fillings, func(w binRow) bool { return w.verdict == narrate.Taken }) {
			note = cell.Bad.Span("✗ no %s")
		}
		c.Set(centre, height-1, '▼', note.Tone)
	}
	name(0, note.Tone)
	note.Text = fmt.Sprintf(note.Text, g.log.Instance().Size(g.room))
	c.WriteWithin(x+cells+2, (height-1)/2, c.Cells, note)
}
