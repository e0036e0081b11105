package pane

import (
	"fmt"
	"slices"
	"strings"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/num"
	"github.com/binstep/binstep/viz/internal/packing"
)

// drawPlaces draws the columns a pitch apart, over a row of marks and, if there is room, a row of origins.
func (p layoutContents) drawPlaces(c cell.Canvas, places []place, pitch int) {
	high, wide := c.Rows-1, max(1, pitch-1)
	hasOrigins := c.Rows >= 9
	if hasOrigins {
		high--
	}
	capacity := float64(p.State.Log().Capacity())
	tallest := capacity
	if p.picture.Level != "" {
		tallest = p.drawLevel(c.Part(0, 0, c.Cells, high), places, pitch)
	}
	for i, s := range places {
		x, height := i*pitch, capacity
		if !s.isEmpty {
			height = float64(s.Capacity)
		}
		rows := num.Clamp(num.Share(height, tallest, high), 1, high)
		if height > capacity {
			rows = max(rows, min(high, num.Share(capacity, tallest, high)+1)) // Any excess shows.
		}
		area := c.Part(x, high-rows, wide, rows)
		switch {
		case s.isEmpty:
			drawOutline(area, '┆', cell.Dim)
		case s.isUndone:
			s.DrawUndone(area)
		default:
			s.DrawUpright(area)
		}
		if s.isShared {
			area.Tint(cell.Dim)
		}
		if s.Linked {
			c.Set(x+wide, high-rows, '~', cell.Warn)
		}
		s.drawMark(c.Part(x, high, wide, 1), !hasOrigins)
	}
	if hasOrigins {
		drawOrigins(c.Below(high+1), places, pitch)
	}
}

// drawLevel draws the picture's Level across the bins, and returns the size that the top of the canvas stands for.
func (p layoutContents) drawLevel(c cell.Canvas, places []place, pitch int) (tallest float64) {
	line := p.State.Log().Capacity()
	// Some headroom keeps the scale still from step to step.
	tallest = float64(line) * (1 + max(0.15, 1.5/float64(c.Rows)))
	for _, s := range places {
		tallest = max(tallest, float64(s.Capacity))
	}
	y := c.Rows - 1 - num.Share(float64(line), tallest, c.Rows)
	c.Fill(0, y, c.Cells, 1, '▁', cell.Accent)
	name := " " + p.picture.Level + " " + p.State.Log().Instance().Size(line).String()
	if c.Cells-cell.Width(name) >= len(places)*pitch {
		c.Write(c.Cells-cell.Width(name), y, cell.Accent.Span(name))
	}
	return tallest
}

// drawOutline draws a bin that holds nothing.
func drawOutline(c cell.Canvas, side rune, tone cell.Tone) {
	c.Fill(0, 0, 1, c.Rows, side, tone)
	if c.Cells < 2 {
		return
	}
	right, bottom := c.Cells-1, c.Rows-1
	c.Fill(right, 0, 1, c.Rows, side, tone)
	c.Fill(0, bottom, c.Cells, 1, '─', tone)
	c.Set(0, bottom, '└', tone)
	c.Set(right, bottom, '┘', tone)
}

// initials stand for the origins, where there is no room for their words.
var initials = map[cell.Tone]rune{cell.Forced: 'f', cell.Guessed: '?', cell.Core: 'c'}

// drawMark writes under a column how many bins it stands for, how many items it hides, and what happened to it.
func (s place) drawMark(c cell.Canvas, withOrigin bool) {
	mark := cell.Span{Tone: cell.Strong}
	if s.count > 1 {
		mark.Text = fmt.Sprint("×", s.count)
	} else if s.Absent > 0 {
		mark = cell.Dim.Span(fmt.Sprint("+", s.Absent))
	}
	var glyph cell.Span
	switch {
	case s.isUndone:
		glyph = cell.Bad.Span("✗")
	case s.differs:
		glyph = cell.Warn.Span("≠")
	case s.isTouched:
		glyph = cell.Accent.Span("▲")
	case withOrigin && !s.isEmpty && initials[s.Tone] != 0:
		glyph = s.Tone.Span(string(initials[s.Tone]))
	}
	if cell.Width(mark.Text) > c.Cells {
		mark.Text = string([]rune(mark.Text)[:1])
	}
	if cell.Width(glyph.Text+mark.Text) > c.Cells {
		glyph = cell.Span{}
	}
	x := (c.Cells - cell.Width(glyph.Text+mark.Text)) / 2
	c.Write(c.Write(x, 0, glyph), 0, mark)
}

// drawOrigins draws a named bracket under each run of columns that have the same origin.
func drawOrigins(c cell.Canvas, places []place, pitch int) {
	for from := 0; from < len(places); {
		first, to := places[from], from
		for to < len(places) && places[to].origin == first.origin && places[to].isEmpty == first.isEmpty {
			to++
		}
		x, cells, tone := from*pitch, (to-from)*pitch-1, first.Tone
		names := []string{first.origin, strings.TrimPrefix(first.origin, "after a "), string(initials[tone])}
		switch {
		case first.isEmpty:
			names, tone = []string{"still to fill", "empty"}, cell.Dim
		case first.isUndone:
			tone = cell.Bad
		}
		from = to
		fits := slices.IndexFunc(names, func(name string) bool { return name != "\x00" && cell.Width(name) <= cells })
		if fits < 0 || names[fits] == "" {
			continue
		}
		if name := names[fits]; cell.Width(name)+4 > cells {
			c.Centre(x, 0, cells, tone.Span(name))
		} else {
			c.Write(x, 0, tone.Span("╰"+strings.Repeat("─", cells-2)+"╯"))
			c.Centre(x, 0, cells, tone.Span(" "+name+" "))
		}
	}
}

// stripGlyphs tell the origins apart in a strip.
var stripGlyphs = map[cell.Tone]rune{cell.Forced: '━', cell.Guessed: '═', cell.Core: '≡', cell.Packed: '━'}

// drawStrip gives each bin its share of one row. A second row marks the range of bins that the columns show.
func (p layoutContents) drawStrip(c cell.Canvas, from, to int) {
	all, done := float64(p.all()), 0.0
	at := func() int { return min(c.Cells-1, int(done/all*float64(c.Cells))) }
	c.Fill(0, 0, c.Cells, 1, '·', cell.Dim)
	first, last, found := 0, 0, trace.None
	var before float64
	for number, bin := range p.bins {
		start := at()
		if number == from {
			first, before = start, done
		}
		if p.Found != 0 && packing.HasWeight(bin.Items, p.Found) {
			found = start
		}
		done += float64(bin.Count) * float64(p.picture.BinsIn(bin.Type))
		tone, _ := cell.Origin(bin.Reason)
		glyph := stripGlyphs[tone]
		if number >= p.kept {
			glyph, tone = '╱', cell.Bad
		}
		c.Fill(start, 0, max(1, num.Share(done, all, c.Cells)-start), 1, glyph, tone)
		if number < to {
			last = max(start, at()-1)
		}
	}
	c.Set(found, 0, '▒', cell.Changed)
	caption := cell.Dim.Span(fmt.Sprintf("below: from bin %.0f of %.0f", before+1, all))
	c.Fill(first, 1, last-first+1, 1, '▲', cell.Accent)
	if last+2+cell.Width(caption.Text) <= c.Cells {
		c.Write(last+2, 1, caption)
	} else if first > cell.Width(caption.Text) {
		c.Write(first-1-cell.Width(caption.Text), 1, caption)
	}
}
