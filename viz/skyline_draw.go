package viz

import (
	"slices"
	"strconv"
)

// post is a column, and where it stands.
type post struct {
	column
	x, wide int
	// isApart says that it does not touch the next.
	isApart bool
}

// posts sets the items from the left, and those set aside at the right.
func (s skyline) posts(cells int) (posts []post) {
	x := 0
	for _, item := range s.items {
		posts = append(posts, post{item, x, max(1, s.pitch(item)-1), s.pitch(item) > 1})
		x += s.pitch(item)
	}
	x = cells - s.asideWidth() + 2
	for _, item := range s.aside {
		posts = append(posts, post{item, x, max(1, s.small-1), true})
		x += max(2, s.small)
	}
	return posts
}

func (s skyline) draw(c canvas) {
	posts, markRows := s.posts(c.cells), 1
	// Counts under columns that touch would read as one number, so they take turns on two rows.
	if slices.ContainsFunc(posts, func(p post) bool { return p.pairs >= 0 && !p.isApart }) {
		markRows = 2
	}
	sky := c.part(0, 0, c.cells, c.rows-markRows)
	var heaviest int64
	pairsEnd := 0
	for _, p := range posts {
		heaviest = max(heaviest, p.Weight)
		if p.pairs >= 0 {
			pairsEnd = p.x + p.wide
		}
	}
	s.tallest = topFor(heaviest, s.State.Log().Capacity())
	for i, p := range posts {
		s.drawPost(sky, p)
		y := sky.rows
		if p.pairs >= 0 {
			y += i % markRows
		}
		c.centre(p.x, y, p.wide, p.mark(p.wide))
	}
	// The names that matter most are placed first, since there may be no room for all.
	standsOut := func(p post) bool { return p.isGone || p.isAside || p.Weight == s.Found }
	for _, first := range []bool{true, false} {
		for i, p := range posts {
			isNamed := !p.isApart && i > 0 && posts[i-1].Weight == p.Weight
			if standsOut(p) == first && (first || p.isApart) && !isNamed {
				s.drawName(sky, p)
			}
		}
	}
	s.drawRules(sky)
	if len(s.aside) > 0 && c.isBlank(c.cells-5, sky.rows, 5) {
		c.write(c.cells-5, sky.rows, Span{"aside", Guessed})
	}
	const pairs = "← pairs"
	for x := pairsEnd + 1; pairsEnd > 0 && x < c.cells; x++ {
		if c.isBlank(x, sky.rows, width(pairs)) {
			c.write(x, sky.rows, Span{pairs, Dim})
			break
		}
	}
}

// topFor is a bin's capacity, unless an item is longer. It is halved while all items stay well under it.
func topFor(heaviest, capacity int64) int64 {
	top := max(heaviest, capacity)
	for 5*heaviest < 2*top && top > 1 {
		top /= 2
	}
	return top
}

// brim is the row of a bin's top, or the first if that is out of sight.
func (s skyline) brim(c canvas) int {
	return c.rows - share(float64(min(s.tallest, s.State.Log().Capacity())), float64(s.tallest), c.rows)
}

// drawRules marks the height of a bin, and half of it, behind all else.
func (s skyline) drawRules(c canvas) {
	log := s.State.Log()
	rule := func(y int, name string) {
		blank := make([]bool, c.cells)
		for x := range blank {
			blank[x] = c.isBlank(x, y, 1)
		}
		named := c.isBlank(c.cells-width(name), y, width(name))
		for x := range blank {
			if blank[x] {
				c.set(x, y, '┄', Dim)
			}
		}
		if named {
			c.write(c.cells-width(name), y, Span{name, Dim})
		}
	}
	if s.tallest < log.Capacity() {
		top, capacity := log.Instance().Size(s.tallest), log.Instance().Size(log.Capacity())
		rule(0, " "+top.String()+" of a bin's "+capacity.String())
		return
	}
	half := c.rows - 1 - int(float64(log.Capacity())/2/float64(s.tallest)*float64(c.rows))
	rule(s.brim(c), " a bin: "+log.Instance().Size(log.Capacity()).String())
	if half > s.brim(c) {
		rule(half, " half")
	}
}

// mark is what stands under a column.
func (item column) mark(cells int) Span {
	switch {
	case item.isGone:
		return Span{"↓", Warn}
	case item.pairs >= 0:
		mark := Span{strconv.Itoa(item.pairs), Plain}
		if item.pairs <= 1 {
			mark.Tone = []Tone{Bad, Good}[item.pairs]
		}
		if width(mark.Text) > cells {
			mark.Text = "+"
		}
		return mark
	case item.isBack:
		return Span{"↑", Good}
	}
	return Span{}
}

// height is in eighths of a row. What is selected gets a whole row, since it is told by its glyph.
func (s skyline) height(c canvas, p post) int {
	least := 1
	if p.Weight == s.Found {
		least = 8
	}
	return max(least, share(float64(p.Weight), float64(s.tallest), 8*c.rows))
}

// above is the row over a post.
func (s skyline) above(c canvas, p post) int { return c.rows - 1 - (s.height(c, p)+7)/8 }

func (s skyline) look(p post) (rune, Tone) {
	switch {
	case p.Weight == s.Found:
		return '▒', Changed
	case p.isGone:
		return '┊', Warn
	case p.isPacked:
		return '┊', Dim
	case p.isAside:
		return '█', Guessed
	case p.isBack:
		return '▓', Good
	}
	return '█', Packed
}

func (s skyline) drawPost(c canvas, p post) {
	glyph, tone := s.look(p)
	above := s.above(c, p)
	c.offerItem(p.x, 0, p.wide, c.rows, p.Weight)
	if p.isGone || p.isPacked {
		c.outline(area{p.x, above + 1, p.wide, c.rows - 1 - above}, '┊', tone)
		return
	}
	c.tower(p.x, p.wide, s.height(c, p), glyph, tone)
	if log, brim := s.State.Log(), s.brim(c); s.isLarge(p.column) && above >= brim {
		c.fill(p.x, brim, p.wide, above+1-brim, '░', Dim)
		c.centre(p.x, (brim+above)/2, p.wide, Span{log.Instance().Size(log.Capacity() - p.Weight).String(), Plain})
	}
}

// drawName writes a large item's weight on it, and a small one's at the first free place over it.
func (s skyline) drawName(c canvas, p post) {
	const mostRaised = 5
	_, tone := s.look(p)
	name, above := Span{copies(p.Count, s.State.Log().Instance().Size(p.Weight).String()), tone}, s.above(c, p)
	if s.isLarge(p.column) {
		if tone == Packed || tone == Guessed {
			name.Tone += Label
		}
		// It keeps off the top row, which shows the height.
		switch {
		case c.centre(p.x, above+2, p.wide, name), above+2+width(name.Text) >= c.rows:
		case p.wide > 1:
			c.upright(p.x+p.wide/2, above+2, name)
		case p.isApart && c.rows > 8:
			c.upright(p.x, above+2, name)
		}
		return
	}
	if tone == Packed {
		name.Tone = Plain
	}
	x := clamp(p.x+(p.wide-width(name.Text))/2, 0, c.cells-width(name.Text))
	// Beside a large item's column there is no room to centre it.
	if x < p.x && c.glyphAt(p.x-2, s.brim(c)) == '░' {
		x = p.x
	}
	for y := above; y >= above-mostRaised; y-- {
		if c.isBlank(x, y, width(name.Text)) {
			c.write(x, y, name)
			return
		}
	}
}
