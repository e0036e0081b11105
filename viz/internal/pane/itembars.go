package pane

import (
	"slices"
	"strconv"

	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/num"
)

// itemBars draws the items side by side, each as high as it is heavy, against the height of a bin.
type itemBars struct {
	Residual
	items, aside []column
	// large and small are the cells from one bar to the next, for those items. Bars of pitch 1 touch each other.
	large, small int
	// tallest is the weight at the top.
	tallest int64
}

// fitBars picks the widest pitches that fit. It prefers a bar for each copy to a bar for each weight.
func (r Residual) fitBars(items, aside []column, cells int) (plot itemBars, fits bool) {
	const widest = 24
	if len(items) > cells {
		return plot, false
	}
	labelled := labelledCells(r.State.Log())
	singles := singleCopies(items, cells)
	even := num.Clamp((cells-4)/max(1, max(len(singles), len(items))+len(aside)), labelled, widest)
	pitches := [][2]int{
		{even, even}, {labelled, labelled - 1}, {labelled, min(labelled, 4)}, {labelled, 3},
		{labelled, 2}, {labelled - 1, 2}, {3, 2}, {2, 2},
		{labelled, 1}, {3, 1}, {2, 1}, {1, 1},
	}
	// A bar for several copies needs a label with their number, and bars that touch have no room for labels.
	for _, try := range []struct {
		items []column
		least int
	}{{singles, 2}, {items, 2}, {singles, 1}} {
		for _, pitch := range pitches {
			plot = itemBars{Residual: r, items: try.items, aside: aside, large: pitch[0], small: pitch[1]}
			if len(try.items) >= len(items) && plot.small >= try.least && plot.width() <= cells {
				return plot, true
			}
		}
	}
	return plot, false
}

// singleCopies returns a column for each copy, or nil if there are more than most.
func singleCopies(items []column, most int) (singles []column) {
	for _, item := range items {
		if item.Count > int64(most-len(singles)) {
			return nil
		}
		count := int(item.Count)
		item.Count = 1
		singles = append(singles, slices.Repeat([]column{item}, count)...)
	}
	return singles
}

func (s itemBars) isLarge(item column) bool { return 2*item.Weight >= s.State.Log().Capacity() }

func (s itemBars) pitch(item column) int {
	if s.isLarge(item) {
		return s.large
	}
	return s.small
}

func (s itemBars) width() (cells int) {
	for _, item := range s.items {
		cells += s.pitch(item)
	}
	return cells + s.asideWidth()
}

func (s itemBars) asideWidth() int {
	if len(s.aside) == 0 {
		return 0
	}
	return 1 + len(s.aside)*max(2, s.small)
}

// itemBar is a column and its position.
type itemBar struct {
	column
	x, wide int
	// isApart says that the bar does not touch the next.
	isApart bool
}

// bars places the items from the left, and those that are set aside at the right.
func (s itemBars) bars(cells int) (bars []itemBar) {
	x := 0
	for _, item := range s.items {
		bars = append(bars, itemBar{item, x, max(1, s.pitch(item)-1), s.pitch(item) > 1})
		x += s.pitch(item)
	}
	x = cells - s.asideWidth() + 2
	for _, item := range s.aside {
		bars = append(bars, itemBar{item, x, max(1, s.small-1), true})
		x += max(2, s.small)
	}
	return bars
}

func (s itemBars) draw(c cell.Canvas) {
	bars, markRows := s.bars(c.Cells), 1
	// Counts under columns that touch would read as one number, so they take turns on two rows.
	if slices.ContainsFunc(bars, func(p itemBar) bool { return p.pairs >= 0 && !p.isApart }) {
		markRows = 2
	}
	plot := c.Part(0, 0, c.Cells, c.Rows-markRows)
	var heaviest int64
	pairsEnd := 0
	for _, p := range bars {
		heaviest = max(heaviest, p.Weight)
		if p.pairs >= 0 {
			pairsEnd = p.x + p.wide
		}
	}
	s.tallest = topFor(heaviest, s.State.Log().Capacity())
	for i, p := range bars {
		s.drawBar(plot, p)
		y := plot.Rows
		if p.pairs >= 0 {
			y += i % markRows
		}
		c.Centre(p.x, y, p.wide, p.mark(p.wide))
	}
	// The names that matter most are placed first, since there may be no room for all.
	standsOut := func(p itemBar) bool { return p.isGone || p.isAside || p.Weight == s.Found }
	for _, first := range []bool{true, false} {
		for i, p := range bars {
			isNamed := !p.isApart && i > 0 && bars[i-1].Weight == p.Weight
			if standsOut(p) == first && (first || p.isApart) && !isNamed {
				s.drawName(plot, p)
			}
		}
	}
	s.drawGridLines(plot)
	if len(s.aside) > 0 && c.IsBlank(c.Cells-5, plot.Rows, 5) {
		c.Write(c.Cells-5, plot.Rows, cell.Guessed.Span("aside"))
	}
	const pairs = "← pairs"
	for x := pairsEnd + 1; pairsEnd > 0 && x < c.Cells; x++ {
		if c.IsBlank(x, plot.Rows, cell.Width(pairs)) {
			c.Write(x, plot.Rows, cell.Dim.Span(pairs))
			break
		}
	}
}

// topFor returns the weight at the top of the plot: the capacity or the heaviest weight, whichever is more. That is
// halved for as long as every item stays well under it.
func topFor(heaviest, capacity int64) int64 {
	top := max(heaviest, capacity)
	for 5*heaviest < 2*top && top > 1 {
		top /= 2
	}
	return top
}

// binTop returns the row of a bin's top, or 0 if that is above the plot.
func (s itemBars) binTop(c cell.Canvas) int {
	return c.Rows - num.Share(float64(min(s.tallest, s.State.Log().Capacity())), float64(s.tallest), c.Rows)
}

// drawGridLines marks the height of a bin, and half of it, behind all else.
func (s itemBars) drawGridLines(c cell.Canvas) {
	log := s.State.Log()
	rule := func(y int, name string) {
		blank := make([]bool, c.Cells)
		for x := range blank {
			blank[x] = c.IsBlank(x, y, 1)
		}
		named := c.IsBlank(c.Cells-cell.Width(name), y, cell.Width(name))
		for x := range blank {
			if blank[x] {
				c.Set(x, y, '┄', cell.Dim)
			}
		}
		if named {
			c.Write(c.Cells-cell.Width(name), y, cell.Dim.Span(name))
		}
	}
	if s.tallest < log.Capacity() {
		top, capacity := log.Instance().Size(s.tallest), log.Instance().Size(log.Capacity())
		rule(0, " "+top.String()+" of a bin's "+capacity.String())
		return
	}
	half := c.Rows - 1 - int(float64(log.Capacity())/2/float64(s.tallest)*float64(c.Rows))
	rule(s.binTop(c), " a bin: "+log.Instance().Size(log.Capacity()).String())
	if half > s.binTop(c) {
		rule(half, " half")
	}
}

// mark returns what is written under a bar: its number of pairs, or an arrow if the step moved it.
func (item column) mark(cells int) cell.Span {
	switch {
	case item.isGone:
		return cell.Warn.Span("↓")
	case item.pairs >= 0:
		mark := cell.Plain.Span(strconv.Itoa(item.pairs))
		if item.pairs <= 1 {
			mark.Tone = []cell.Tone{cell.Bad, cell.Good}[item.pairs]
		}
		if cell.Width(mark.Text) > cells {
			mark.Text = "+"
		}
		return mark
	case item.isBack:
		return cell.Good.Span("↑")
	}
	return cell.Span{}
}

// height is in eighths of a row. A highlighted item gets at least a whole row, since only a whole row shows its glyph.
func (s itemBars) height(c cell.Canvas, p itemBar) int {
	least := 1
	if p.Weight == s.Found {
		least = 8
	}
	return max(least, num.Share(float64(p.Weight), float64(s.tallest), 8*c.Rows))
}

// above returns the row above a bar.
func (s itemBars) above(c cell.Canvas, p itemBar) int { return c.Rows - 1 - (s.height(c, p)+7)/8 }

func (s itemBars) look(p itemBar) (rune, cell.Tone) {
	switch {
	case p.Weight == s.Found:
		return '▒', cell.Changed
	case p.isGone:
		return '┊', cell.Warn
	case p.isPacked:
		return '┊', cell.Dim
	case p.isAside:
		return '█', cell.Guessed
	case p.isBack:
		return '▓', cell.Good
	}
	return '█', cell.Packed
}

func (s itemBars) drawBar(c cell.Canvas, p itemBar) {
	glyph, tone := s.look(p)
	above := s.above(c, p)
	c.AddItemTarget(p.x, 0, p.wide, c.Rows, p.Weight)
	if p.isGone || p.isPacked {
		drawOutline(c.Part(p.x, above+1, p.wide, c.Rows-1-above), '┊', tone)
		return
	}
	c.VerticalBar(p.x, p.wide, s.height(c, p), glyph, tone)
	if log, binTop := s.State.Log(), s.binTop(c); s.isLarge(p.column) && above >= binTop {
		c.Fill(p.x, binTop, p.wide, above+1-binTop, '░', cell.Dim)
		c.Centre(p.x, (binTop+above)/2, p.wide, cell.Plain.Span(log.Instance().Size(log.Capacity()-p.Weight).String()))
	}
}

// drawName writes a large item's weight on it, and a small one's at the first free place over it.
func (s itemBars) drawName(c cell.Canvas, p itemBar) {
	const mostRaised = 5
	_, tone := s.look(p)
	name, above := tone.Span(num.Copies(p.Count, s.State.Log().Instance().Size(p.Weight).String())), s.above(c, p)
	if s.isLarge(p.column) {
		if tone == cell.Packed || tone == cell.Guessed {
			name.Tone += cell.Label
		}
		// The label stays off the top row, which shows the exact height.
		hasRoomDown := above+2+cell.Width(name.Text) < c.Rows && (p.wide > 1 || p.isApart && c.Rows > 8)
		if !c.Centre(p.x, above+2, p.wide, name) && hasRoomDown {
			c.WriteDown(p.x+p.wide/2, above+2, name)
		}
		return
	}
	if tone == cell.Packed {
		name.Tone = cell.Plain
	}
	x := num.Clamp(p.x+(p.wide-cell.Width(name.Text))/2, 0, c.Cells-cell.Width(name.Text))
	// Beside a large item's column there is no room to centre the label.
	if x < p.x && c.GlyphAt(p.x-2, s.binTop(c)) == '░' {
		x = p.x
	}
	for y := above; y >= above-mostRaised; y-- {
		if c.IsBlank(x, y, cell.Width(name.Text)) {
			c.Write(x, y, name)
			return
		}
	}
}
