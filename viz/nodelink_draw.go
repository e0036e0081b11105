package viz

import (
	"fmt"
	"strings"
)

// drawAround draws a tree whose cursor is also its selection.
func drawAround(h hierarchy, cursor, cells, rows int) Drawing {
	c := newCanvas(cells, rows)
	nodeLink{hierarchy: h, cursor: cursor, selected: cursor}.draw(c)
	return c.drawing()
}

// draw fills a canvas. Where the top of the tree is left out, the first row counts the nodes that are missing.
func (d nodeLink) draw(c canvas) {
	if c.rows < 4 || d.size() == 0 {
		return
	}
	root := d.choose(c.cells, (c.rows+1)/2)
	if root.from > 0 && c.rows%2 == 1 {
		root = d.choose(c.cells, c.rows/2)
	}
	if root.from > 0 {
		above := Span{fmt.Sprintf("▲ %d more above", d.size()-(root.to-root.from)), Warn}
		if !root.holds(d.cursor) {
			above.Text = "▶ " + above.Text
		}
		c.writeWithin(max(0, c.cells-width(above.Text))/2, 0, c.cells, above)
		c.offer(0, 0, c.cells, 1, Target{Step: d.look(d.parent(root.from)).step})
		c = c.below(1)
	}
	tops := rowsOf(root, c.rows)
	dense := arrange(root, c.cells, tops[len(tops)-1]+wrappedRows <= c.rows)
	p := treePainter{d, c, dense, tops}
	left := max(0, c.cells-root.width+dense.gap) / 2
	root.eachPlaced(left, p.drawLines)
	root.eachPlaced(left, p.drawWords)
}

type treePainter struct {
	nodeLink
	c canvas
	density
	// tops has the row of each level.
	tops []int
}

func (p treePainter) drawLines(s *shown, left int) {
	x, y := left+s.x, p.tops[s.level]
	p.c.write(x, y, s.glyph)
	p.c.write(x-p.lead(s), y, s.mark)
	p.c.offer(x-p.lead(s), y, p.lead(s)+1+p.space+s.room, 1, Target{Step: s.step})
	if len(s.children) == 0 {
		return
	}
	bar := p.tops[s.level+1] - 1
	if s.holds(p.cursor) && s.from != p.cursor {
		p.c.fill(x, y+1, 1, bar-y, '┃', Accent)
	} else {
		p.c.fill(x, y+1, 1, bar-y, '│', Dim)
	}
	if len(s.children) > 1 {
		p.drawBar(s, left, bar)
	}
}

// drawBar joins a node's children to the line that comes down from it.
func (p treePainter) drawBar(s *shown, left, y int) {
	x, last := left+s.x, len(s.children)-1
	at := func(i int) int { return left + s.children[i].left + s.children[i].x }
	p.c.fill(at(0), y, at(last)-at(0), 1, '─', Dim)
	if s.children[last].isStub() {
		from := max(x, at(last-1))
		p.c.fill(from, y, at(last)-from, 1, '╌', Dim)
	}
	for i, child := range s.children {
		if child.holds(p.cursor) {
			p.c.fill(min(x, at(i)), y, max(x, at(i))-min(x, at(i)), 1, '━', Accent)
		}
	}
	for i, child := range s.children {
		glyphs, tone := []rune("╭┬╮"), Dim
		if child.holds(p.cursor) {
			glyphs, tone = []rune("┏┳┓"), Accent
		} else if p.c.glyphAt(at(i), y) == '━' {
			glyphs, tone = []rune("┍┯┑"), Accent
		}
		p.c.set(at(i), y, glyphs[min(i, 1)+i/last], tone)
	}
	tone := Dim
	if s.holds(p.cursor) && s.from != p.cursor {
		tone = Accent
	}
	p.c.set(x, y, '◇', tone)
}

// free counts the blank cells from a place on. One is kept clear before whatever follows them.
func (c canvas) free(x, y int) (cells int) {
	for x+cells < c.cells && c.glyphAt(x+cells, y) == 0 {
		cells++
	}
	if x+cells < c.cells {
		cells--
	}
	return cells
}

// drawWords writes the longest form of each label that fits beside its node, and of the edge under it.
func (p treePainter) drawWords(s *shown, left int) {
	x, y := left+s.x+1+p.space, p.tops[s.level]
	tone, free := Plain, p.c.free(x, y)
	switch {
	case s.isFound:
		tone = Changed
	case s.isFold || s.glyph.Tone == Dim:
		tone = s.glyph.Tone
	case s.from == p.cursor:
		tone = Strong
	case s.from == p.selected && !p.selectsEdge:
		tone = Selected
	}
	isLeaf := len(s.children) == 0
	switch {
	case s.isFold, s.room >= width(s.label):
		p.c.write(x, y, Span{s.label, tone})
	case isLeaf && p.wrap > 0:
		p.c.paste(x, y, Wrap(tone, s.label, s.room)...)
	case s.from == p.cursor && width(s.label) <= free:
		p.c.write(x, y, Span{s.label, tone})
	case s.from == p.cursor && free > max(12, width(s.short)):
		p.c.writeWithin(x, y, free, Span{strings.ReplaceAll(s.label, " + ", "+"), tone})
	case width(s.short) <= max(free, s.room):
		p.c.write(x, y, Span{s.short, tone})
	}
	if s.isFound && p.c.glyphAt(x, y) == 0 {
		p.c.write(left+s.x, y, Span{s.glyph.Text, Changed})
	}
	p.drawEdge(s, left+s.x+1)
}

func (p treePainter) drawEdge(s *shown, x int) {
	stem := s.stem()
	if stem == nil {
		return
	}
	top, bottom := p.tops[s.level]+1, p.tops[s.level+1]-min(2, len(s.children))
	if top > bottom {
		return
	}
	y, tone := (top+bottom)/2, Dim
	if stem.isEdgeFound {
		tone = Changed
	}
	if stem.isEdgeSelected {
		tone = Selected
		p.c.set(x-1, y, '›', Accent)
	}
	if stem.edgeLength > 0 {
		p.c.offer(x-1, top, 2+min(width(stem.edge), p.c.free(x, y)), bottom-top+1, Target{Step: stem.edgeStep})
	}
	// A bare number is read as the decisions on the edge, so it cannot stand for other steps.
	number, _, _ := strings.Cut(stem.edge, " ")
	if free := p.c.free(x, y); width(stem.edge) < free {
		p.c.write(x+1, y, Span{stem.edge, tone})
	} else if len(number) <= free && stem.edgeLength > 0 {
		p.c.write(x+min(1, free-len(number)), y, Span{number, tone})
	}
}
