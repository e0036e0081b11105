package tree

import (
	"fmt"
	"strings"

	"github.com/binstep/binstep/viz/internal/cell"
)

// drawAround draws a tree whose cursor is also its selection.
func drawAround(h hierarchy, cursor, cells, rows int) cell.Drawing {
	return cell.Draw(cells, rows, nodeLink{hierarchy: h, cursor: cursor, selected: cursor}.draw)
}

// draw fills a canvas. Where the top of the tree is left out, the first row counts the nodes that are missing.
func (d nodeLink) draw(c cell.Canvas) {
	if c.Rows < 4 || d.size() == 0 {
		return
	}
	root := d.choose(c.Cells, (c.Rows+1)/2)
	if root.from > 0 && c.Rows%2 == 1 {
		root = d.choose(c.Cells, c.Rows/2)
	}
	if root.from > 0 {
		above := cell.Warn.Span(fmt.Sprintf("▲ %d more above", d.size()-(root.to-root.from)))
		if !root.holds(d.cursor) {
			above.Text = "▶ " + above.Text
		}
		c.WriteWithin(max(0, c.Cells-cell.Width(above.Text))/2, 0, c.Cells, above)
		c.AddTarget(0, 0, c.Cells, 1, cell.Target{Step: d.look(d.parent(root.from)).step})
		c = c.Below(1)
	}
	tops := rowsOf(root, c.Rows)
	dense := arrange(root, c.Cells, tops[len(tops)-1]+wrappedRows <= c.Rows)
	p := treePainter{d, c, dense, tops}
	left := max(0, c.Cells-root.width+dense.gap) / 2
	root.eachPlaced(left, p.drawLines)
	root.eachPlaced(left, p.drawWords)
}

type treePainter struct {
	nodeLink
	c cell.Canvas
	density
	// tops has the row of each level.
	tops []int
}

func (p treePainter) drawLines(s *drawnNode, left int) {
	x, y := left+s.x, p.tops[s.level]
	p.c.Write(x, y, s.glyph)
	p.c.Write(x-p.lead(s), y, s.mark)
	p.c.AddTarget(x-p.lead(s), y, p.lead(s)+1+p.space+s.room, 1, cell.Target{Step: s.step})
	if len(s.children) == 0 {
		return
	}
	bar, line, tone := p.tops[s.level+1]-1, '│', cell.Dim
	if s.holds(p.cursor) && s.from != p.cursor {
		line, tone = '┃', cell.Accent
	}
	p.c.Fill(x, y+1, 1, bar-y, line, tone)
	if len(s.children) > 1 {
		p.drawBar(s, left, bar)
		p.c.Set(x, bar, '◇', tone)
	}
}

// drawBar joins a node's children to the line that comes down from it.
func (p treePainter) drawBar(s *drawnNode, left, y int) {
	x, last := left+s.x, len(s.children)-1
	at := func(i int) int { return left + s.children[i].left + s.children[i].x }
	p.c.Fill(at(0), y, at(last)-at(0), 1, '─', cell.Dim)
	if s.children[last].isStub() {
		from := max(x, at(last-1))
		p.c.Fill(from, y, at(last)-from, 1, '╌', cell.Dim)
	}
	for i, child := range s.children {
		if child.holds(p.cursor) {
			p.c.Fill(min(x, at(i)), y, max(x, at(i))-min(x, at(i)), 1, '━', cell.Accent)
		}
	}
	for i, child := range s.children {
		glyphs, tone := []rune("╭┬╮"), cell.Dim
		if child.holds(p.cursor) {
			glyphs, tone = []rune("┏┳┓"), cell.Accent
		} else if p.c.GlyphAt(at(i), y) == '━' {
			glyphs, tone = []rune("┍┯┑"), cell.Accent
		}
		p.c.Set(at(i), y, glyphs[min(i, 1)+i/last], tone)
	}
}

// freeCells counts the blank cells from a place on. One is kept clear before whatever follows them.
func freeCells(c cell.Canvas, x, y int) (cells int) {
	for x+cells < c.Cells && c.GlyphAt(x+cells, y) == 0 {
		cells++
	}
	if x+cells < c.Cells {
		cells--
	}
	return cells
}

// drawWords writes the longest form of each label that fits beside its node, and of the edge under it.
func (p treePainter) drawWords(s *drawnNode, left int) {
	x, y := left+s.x+1+p.space, p.tops[s.level]
	tone, free := cell.Plain, freeCells(p.c, x, y)
	switch {
	case s.isFound:
		tone = cell.Changed
	case s.isFold || s.glyph.Tone == cell.Dim:
		tone = s.glyph.Tone
	case s.from == p.cursor:
		tone = cell.Strong
	case s.from == p.selected && !p.selectsEdge:
		tone = cell.Selected
	}
	isLeaf := len(s.children) == 0
	switch {
	case s.isFold, s.room >= cell.Width(s.label):
		p.c.Write(x, y, tone.Span(s.label))
	case isLeaf && p.wrap > 0:
		p.c.Paste(x, y, cell.Wrap(tone, s.label, s.room)...)
	case s.from == p.cursor && cell.Width(s.label) <= free:
		p.c.Write(x, y, tone.Span(s.label))
	case s.from == p.cursor && free > max(12, cell.Width(s.short)):
		p.c.WriteWithin(x, y, free, tone.Span(strings.ReplaceAll(s.label, " + ", "+")))
	case cell.Width(s.short) <= max(free, s.room):
		p.c.Write(x, y, tone.Span(s.short))
	}
	if s.isFound && p.c.GlyphAt(x, y) == 0 {
		p.c.Write(left+s.x, y, cell.Changed.Span(s.glyph.Text))
	}
	p.drawEdge(s, left+s.x+1)
}

func (p treePainter) drawEdge(s *drawnNode, x int) {
	stem := s.stem()
	if stem == nil {
		return
	}
	top, bottom := p.tops[s.level]+1, p.tops[s.level+1]-min(2, len(s.children))
	if top > bottom {
		return
	}
	y, tone := (top+bottom)/2, cell.Dim
	if stem.isEdgeFound {
		tone = cell.Changed
	}
	if stem.isEdgeSelected {
		tone = cell.Selected
		p.c.Set(x-1, y, '›', cell.Accent)
	}
	if stem.edgeLength > 0 {
		cells := 2 + min(cell.Width(stem.edge), freeCells(p.c, x, y))
		p.c.AddTarget(x-1, top, cells, bottom-top+1, cell.Target{Step: stem.edgeStep})
	}
	// If only the edge's number fits, it is read as a count of decisions, so it is not written for other kinds of step.
	number, _, _ := strings.Cut(stem.edge, " ")
	if free := freeCells(p.c, x, y); cell.Width(stem.edge) < free {
		p.c.Write(x+1, y, tone.Span(stem.edge))
	} else if len(number) <= free && stem.edgeLength > 0 {
		p.c.Write(x+min(1, free-len(number)), y, tone.Span(number))
	}
}
