package viz

import (
	"fmt"
	"slices"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
)

// gap is an item in its bin, with the room that it leaves magnified under it.
type gap struct {
	narrate.Gap
	log  *trace.Log
	item Bar
	room int64
	ways []way
}

// rows is the fewest that show all but the sums.
func (g gap) rows() int { return 2 + max(1, len(g.ways)) }

func (w ways) gaps(told []narrate.Gap) panel {
	var gaps []gap
	var all []way
	wanted := -1
	for _, t := range told {
		g := gap{Gap: t, log: w.log, room: max(1, w.log.Capacity()-t.Item)}
		item := trace.Bin{Items: []trace.Entry{{Weight: t.Item, Count: 1}}}
		if len(t.Ways) > 0 {
			item.Reason = t.Ways[0].Bin.Reason
		}
		g.item = BarOf(w.log, item, w.found)
		for _, filling := range t.Ways {
			one := w.of(filling)
			one.Capacity = g.room
			g.ways = append(g.ways, one)
		}
		all = append(all, g.ways...)
		gaps = append(gaps, g)
		wanted += g.rows() + 1
	}
	most := 3*wanted + 2
	if told[0].Sums != nil {
		wanted += 5
		most += 7
	}
	return panelOf(gaps[0].rows(), wanted, most, func(c canvas) { drawGaps(c, gaps, marginsOf(all, c.cells)) })
}

const sumsName = "other sums"

// drawGaps shares the rows among as many gaps as fit.
func drawGaps(c canvas, gaps []gap, m margins) {
	shown, needed := 1, gaps[0].rows()
	for shown < len(gaps) && needed+1+gaps[shown].rows() <= c.rows {
		needed += 1 + gaps[shown].rows()
		shown++
	}
	if first := gaps[0]; first.Sums != nil {
		name := len("sums ")
		if c.cells >= 60 {
			name = len(sumsName) + 1
		}
		note := min(c.cells/3, width(first.log.Instance().Size(first.room).String())+len(" + no  "))
		m.bar = max(1, m.bar-max(0, name-m.name)-max(0, note-m.note))
		m.name, m.note = max(m.name, name), max(m.note, note)
	}
	spare := (c.rows - needed) / shown
	for _, g := range gaps[:shown] {
		g.draw(c.part(0, 0, c.cells, g.rows()+spare), m)
		c = c.below(g.rows() + spare + 1)
	}
}

func (g gap) draw(c canvas, m margins) {
	m.longest = float64(g.room)
	for _, w := range g.ways {
		m.longest = max(m.longest, float64(w.Load()))
	}
	// The sums are the proof, so in a small pane the near misses make way for them.
	sums := 0
	if g.Sums != nil && c.rows >= 5 {
		sums = clamp((c.rows-g.rows()+1)/2, 2, 6)
	}
	for len(g.ways) > 1 && g.rows()+sums > c.rows && g.ways[len(g.ways)-1].name == "nearest" {
		g.ways = g.ways[:len(g.ways)-1]
	}
	if c.rows < 7 {
		sums = clamp(c.rows-g.rows(), 0, sums)
	}
	thick, pitch := thickness(c.rows-sums-1, 1+max(1, len(g.ways)))
	inside := clamp(share(float64(g.room), m.longest, m.bar), 1, m.bar)
	g.drawItem(c, area{m.name, 0, inside, thick})
	under := c.part(0, thick+1, c.cells, min(c.rows-sums-thick-1, pitch*max(1, len(g.ways))-(pitch-thick)))
	if len(g.ways) == 0 {
		g.ways = []way{{Bar: Bar{Capacity: g.room}}}
	}
	drawAll(under, g.ways, g.Unlisted, m)
	if sums > 0 {
		rest := c.below(under.y - c.y + under.rows)
		g.drawSums(rest.below(min(1, rest.rows/4)), m.name, inside)
	}
}

// drawItem lays the item in its bin, with lines under it from the gap's ends to the ends of the area.
func (g gap) drawItem(c canvas, at area) {
	c.writeWithin(0, (at.rows-1)/2, at.x-1, Span{"bin", Plain})
	c.lay(at, g.item)
	stretches := g.item.stretches(at.cells)
	start, end, y := at.x+stretches[0].to, at.x+at.cells, at.rows
	c.fill(start, 0, end-start, at.rows, '░', Dim)
	c.fill(end, 0, 1, at.rows, '▏', Dim)
	room := g.log.Instance().Size(g.log.Capacity() - g.Item).String()
	if !c.centre(start+1, (at.rows-1)/2, end-start-2, Span{" " + room + " ", Plain}) {
		c.writeWithin(end+2, (at.rows-1)/2, c.cells, Span{room + " free", Dim})
	}
	c.fill(at.x, y, start-at.x, 1, '─', Dim)
	c.set(at.x, y, '╭', Dim)
	c.set(start, y, '╯', Dim)
	c.set(end, y, '▏', Dim)
	c.centre(at.x+1, y, start-at.x-1, Span{" the gap of " + room + ", magnified ", Dim})
}

// drawSums has a post for each total that some set of the other items has, with the gap's own in the middle.
func (g gap) drawSums(c canvas, x, cells int) {
	const pitch = 2
	middle, posts := len(g.Sums)/2, clamp(c.rows-1, 1, 4)
	radius, centre := min(middle, (cells-1)/2/pitch), x+cells/2
	heading := sumsName
	if x <= len(sumsName) {
		heading = "sums"
	}
	c.writeWithin(0, (posts-1)/2, x-1, Span{heading, Plain})
	name := func(distance int, tone Tone) {
		text := g.log.Instance().Size(g.room + int64(distance)*g.Unit).String()
		at := centre + distance*pitch - width(text)/2
		c.write(clamp(at, x, x+cells-width(text)), posts, Span{text, tone})
	}
	first := -int(min(int64(radius), g.room/g.Unit))
	for distance := first; distance <= radius; distance++ {
		if g.Sums[middle+distance] {
			c.fill(centre+distance*pitch, 0, 1, posts, '┃', Packed)
		} else {
			c.set(centre+distance*pitch, posts-1, '·', Dim)
		}
	}
	if -first > 4 {
		name(first, Dim)
	}
	name(radius, Dim)
	note := Span{"✓ no %s", Good}
	if g.Sums[middle] {
		note = Span{"%s too", Warn}
		c.fill(centre, 0, 1, posts, '█', Warn)
	} else {
		if !slices.ContainsFunc(g.ways, func(w way) bool { return w.verdict == narrate.Taken }) {
			note = Span{"✗ no %s", Bad}
		}
		c.set(centre, posts-1, '▼', note.Tone)
	}
	name(0, note.Tone)
	note.Text = fmt.Sprintf(note.Text, g.log.Instance().Size(g.room))
	c.writeWithin(x+cells+2, (posts-1)/2, c.cells, note)
}
