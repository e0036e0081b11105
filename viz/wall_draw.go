package viz

import (
	"fmt"
	"slices"
	"strings"

	"github.com/binstep/binstep/solve/trace"
)

// drawSlots stands the columns a pitch apart, over a row of marks and, where there is room, a row of origins.
func (p wallPlan) drawSlots(c canvas, slots []slot, pitch int) {
	high, wide := c.rows-1, max(1, pitch-1)
	hasOrigins := c.rows >= 9
	if hasOrigins {
		high--
	}
	capacity := float64(p.State.Log().Capacity())
	tallest := capacity
	if p.picture.gauge != nil {
		tallest = p.drawLine(c.part(0, 0, c.cells, high), slots, pitch)
	}
	for i, s := range slots {
		at, height := area{i * pitch, 0, wide, high}, capacity
		if !s.isEmpty {
			height = float64(s.Capacity)
		}
		at.rows = clamp(share(height, tallest, high), 1, high)
		if height > capacity {
			at.rows = max(at.rows, min(high, share(capacity, tallest, high)+1)) // Any excess shows.
		}
		at.y = high - at.rows
		switch {
		case s.isEmpty:
			c.outline(at, '┆', Dim)
		case s.isOff:
			c.ghost(at, s.Bar)
		default:
			c.stand(at, s.Bar)
		}
		if s.isShared {
			c.part(at.x, at.y, at.cells, at.rows).tint(Dim)
		}
		if s.linked {
			c.set(at.x+wide, at.y, '~', Warn)
		}
		s.drawMark(c, area{at.x, high, wide, 1}, !hasOrigins)
	}
	if hasOrigins {
		drawOrigins(c.below(high+1), slots, pitch)
	}
}

// drawLine draws the level that bins without a lid are measured against, and returns the size at the canvas's top.
func (p wallPlan) drawLine(c canvas, slots []slot, pitch int) (tallest float64) {
	line := p.State.Log().Capacity()
	// Some headroom keeps the scale still from step to step.
	tallest = float64(line) * (1 + max(0.15, 1.5/float64(c.rows)))
	for _, s := range slots {
		tallest = max(tallest, float64(s.Capacity))
	}
	y := c.rows - 1 - share(float64(line), tallest, c.rows)
	c.fill(0, y, c.cells, 1, '▁', Accent)
	name := " " + p.picture.gauge.line + " " + p.State.Log().Instance().Size(line).String()
	if c.cells-width(name) >= len(slots)*pitch {
		c.write(c.cells-width(name), y, Span{name, Accent})
	}
	return tallest
}

// outline draws a bin that holds nothing.
func (c canvas) outline(at area, side rune, tone Tone) {
	c.fill(at.x, at.y, 1, at.rows, side, tone)
	if at.cells < 2 {
		return
	}
	right, bottom := at.x+at.cells-1, at.y+at.rows-1
	c.fill(right, at.y, 1, at.rows, side, tone)
	c.fill(at.x, bottom, at.cells, 1, '─', tone)
	c.set(at.x, bottom, '└', tone)
	c.set(right, bottom, '┘', tone)
}

// ghost draws a bin that has just come off.
func (c canvas) ghost(at area, bar Bar) {
	for i, s := range bar.stretches(at.rows) {
		s.glyph, s.fill, s.label = []rune("╱╲")[i%2], Bad, Bad
		c.paint(area{at.x, at.y + at.rows - s.to, at.cells, s.to - s.from}, s, false)
	}
}

// initials stand for the origins, where there is no room for their words.
var initials = map[Tone]rune{Forced: 'f', Guessed: '?', Core: 'c'}

// drawMark says under a column what its picture cannot.
func (s slot) drawMark(c canvas, at area, withOrigin bool) {
	mark := Span{Tone: Strong}
	if s.count > 1 {
		mark.Text = fmt.Sprint("×", s.count)
	} else if s.absent > 0 {
		mark = Span{fmt.Sprint("+", s.absent), Dim}
	}
	var glyph Span
	switch {
	case s.isOff:
		glyph = Span{"✗", Bad}
	case s.differs:
		glyph = Span{"≠", Warn}
	case s.isTouched:
		glyph = Span{"▲", Accent}
	case withOrigin && !s.isEmpty && initials[s.Tone] != 0:
		glyph = Span{string(initials[s.Tone]), s.Tone}
	}
	if width(mark.Text) > at.cells {
		mark.Text = string([]rune(mark.Text)[:1])
	}
	if width(glyph.Text+mark.Text) > at.cells {
		glyph = Span{}
	}
	x := at.x + (at.cells-width(glyph.Text+mark.Text))/2
	c.write(c.write(x, at.y, glyph), at.y, mark)
}

// drawOrigins brackets each run of columns that came about in one way.
func drawOrigins(c canvas, slots []slot, pitch int) {
	for from := 0; from < len(slots); {
		first, to := slots[from], from
		for to < len(slots) && slots[to].origin == first.origin && slots[to].isEmpty == first.isEmpty {
			to++
		}
		x, cells, tone := from*pitch, (to-from)*pitch-1, first.Tone
		names := []string{first.origin, strings.TrimPrefix(first.origin, "after a "), string(initials[tone])}
		switch {
		case first.isEmpty:
			names, tone = []string{"still to fill", "empty"}, Dim
		case first.isOff:
			tone = Bad
		}
		from = to
		fits := slices.IndexFunc(names, func(name string) bool { return name != "\x00" && width(name) <= cells })
		if fits < 0 || names[fits] == "" {
			continue
		}
		if name := names[fits]; width(name)+4 > cells {
			c.centre(x, 0, cells, Span{name, tone})
		} else {
			c.write(x, 0, Span{"╰" + strings.Repeat("─", cells-2) + "╯", tone})
			c.centre(x, 0, cells, Span{" " + name + " ", tone})
		}
	}
}

// stripGlyphs tell the origins apart in a strip.
var stripGlyphs = map[Tone]rune{Forced: '━', Guessed: '═', Core: '≡', Packed: '━'}

// drawStrip gives each bin its share of one row. A second row marks the bins from and to which the columns go.
func (p wallPlan) drawStrip(c canvas, from, to int) {
	all, done := float64(p.all()), 0.0
	at := func() int { return min(c.cells-1, int(done/all*float64(c.cells))) }
	c.fill(0, 0, c.cells, 1, '·', Dim)
	first, last, found := 0, 0, trace.None
	var before float64
	for number := range len(p.bins) + len(p.off) {
		bin := p.bin(number)
		start := at()
		if number == from {
			first, before = start, done
		}
		if p.Found != 0 && hasWeight(bin.Items, p.Found) {
			found = start
		}
		done += float64(bin.Count) * float64(p.picture.binsIn(bin.Type))
		tone, _ := Origin(bin.Reason)
		glyph := stripGlyphs[tone]
		if number >= len(p.bins) {
			glyph, tone = '╱', Bad
		}
		c.fill(start, 0, max(1, share(done, all, c.cells)-start), 1, glyph, tone)
		if number < to {
			last = max(start, at()-1)
		}
	}
	c.set(found, 0, '▒', Changed)
	caption := Span{fmt.Sprintf("below: from bin %.0f of %.0f", before+1, all), Dim}
	c.fill(first, 1, last-first+1, 1, '▲', Accent)
	if last+2+width(caption.Text) <= c.cells {
		c.write(last+2, 1, caption)
	} else if first > width(caption.Text) {
		c.write(first-1-width(caption.Text), 1, caption)
	}
}
