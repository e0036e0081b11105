package viz

import (
	"fmt"
	"slices"
	"strings"

	"github.com/binstep/binstep/solve/trace"
)

// painter draws the nodes of a Branching, whose trunk is at one column.
type painter struct {
	Branching
	c     canvas
	trunk int
}

func (p painter) draw(nodes []node) {
	y := 0
	// busy is the first row whose left side no choice has taken.
	busy := 0
	for i, n := range nodes {
		bottom := y + n.height()
		stroke, tone := p.stroke(n.Row)
		if n.forks() {
			y++
		}
		if i+1 < len(nodes) {
			below, tone := p.stroke(nodes[i+1].Row)
			p.c.fill(p.trunk, y+1, 1, bottom-y-1, below, tone)
		}
		if len(n.before) > 0 {
			free := heightOf(nodes[i:]) - 2
			if next := slices.IndexFunc(nodes[i+1:], func(n node) bool { return len(n.before) > 0 }); next >= 0 {
				free = heightOf(nodes[i:i+1+next]) - 2
			} else if i+1 == len(nodes) || free < 2 {
				free = p.c.rows - y - 1
			}
			busy = y + 1 + p.drawBefore(n, y, free)
		}
		if n.forks() {
			p.c.set(p.trunk, y-1, junction(stroke, len(n.before) > 0, len(n.after)+n.untried > 0), tone)
		}
		p.drawNode(n, y, y >= busy)
		p.c.paste(p.trunk+2, y+1, n.why...)
		for k := range n.members {
			step, at := n.Last-n.members+1+k, y+1+len(n.why)+k
			p.c.set(p.trunk, at, junction(stroke, false, true), tone)
			if earlier := step - n.First; k == 0 && earlier > 0 {
				p.c.writeWithin(p.trunk+2, at, p.c.cells, Span{fmt.Sprintf("… %d not shown", earlier+1), Dim})
				continue
			}
			p.drawLabel(Row{step, step}, p.trunk+2, at, p.c.cells, Dim)
			if at >= busy {
				p.drawItems(step, at)
			}
		}
		y = bottom
	}
}

// stroke is heavy where the way to a row is in force, and light where it is undone or lies ahead.
func (p painter) stroke(row Row) (rune, Tone) {
	event := p.Log.At(row.First)
	decision := row.First
	if !event.Kind.IsDecision() {
		decision = p.Log.Parent(row.First)
	}
	switch {
	case row.First > p.Cursor:
		return '│', Dim
	case decision == trace.None && event.Kind != trace.Backtrack:
		return '┃', Accent
	}
	if event.Kind != trace.Backtrack {
		if depth := int(p.Log.At(decision).Depth); depth < len(p.State.Path()) && p.State.Path()[depth] == decision {
			return '┃', Accent
		}
	}
	return '╎', Bad
}

func junction(stroke rune, left, right bool) rune {
	glyphs := []rune("┤├┼")
	if stroke == '┃' {
		glyphs = []rune("┨┠╂")
	}
	switch {
	case left && right:
		return glyphs[2]
	case left:
		return glyphs[0]
	}
	return glyphs[1]
}

func (p painter) drawNode(n node, y int, hasLeft bool) {
	const pitch = 3
	c := p.c
	stubs := min(n.untried, 3, c.cells/24)
	right := stubs * pitch
	if len(n.after) > 0 {
		right = c.cells / 6
	}
	glyph, tone := p.glyph(n.Row), Plain
	if p.isRun(n.Row) && glyph.Text != "✓" {
		stroke, _ := p.stroke(n.Row)
		glyph.Text = string(stroke)
	}
	if p.isRun(n.Row) || n.First > p.Cursor {
		tone = glyph.Tone
	}
	c.write(p.trunk, y, glyph)
	c.write(p.trunk-2, y, p.margin(n.Row))
	end := p.drawLabel(n.Row, p.trunk+2, y, c.cells-p.trunk-2-right, tone) + 2
	if hasLeft && n.First == n.Last {
		p.drawItems(n.First, y)
	}
	for i := range stubs {
		p.reachRight(end+i*pitch, y, '╌', i == stubs-1)
		c.set(end+i*pitch, y, '○', Dim)
	}
	if len(n.after) > 0 {
		next := n.after[max(0, slices.IndexFunc(n.after, func(row Row) bool { return row.Holds(p.Cursor) }))]
		p.reachRight(end, y, '─', true)
		p.drawBeside(next, area{end, y, c.cells - end, 1})
	}
}

// reachRight joins the trunk to a choice at its right. It keeps the corners of those that are nearer.
func (p painter) reachRight(x, y int, stroke rune, isLast bool) {
	from := x - 2
	if p.c.glyphAt(p.trunk+1, y-1) == 0 {
		from = p.trunk + 1
	}
	p.c.fill(from, y-1, x-from, 1, stroke, Dim)
	p.c.set(x, y-1, '┬', Dim)
	if isLast {
		p.c.set(x, y-1, '╮', Dim)
	}
}

func (p painter) margin(row Row) Span {
	switch {
	case row.Holds(p.Cursor):
		return Span{"▶", Accent}
	case row.Holds(p.Selected):
		return Span{"›", Accent}
	}
	return Span{p.markOf(row), Warn}
}

// holdsFound reports whether a row's first step, or any of a run's, has the found weight.
func (p painter) holdsFound(row Row) bool {
	const mostSearched = 2000
	last := row.First
	if p.isRun(row) {
		last = min(row.Last, row.First+mostSearched)
	}
	for step := row.First; step <= last && p.Found != 0; step++ {
		if hasWeight(p.Log.At(step).Items, p.Found) {
			return true
		}
	}
	return false
}

// dress gives a row's text the look of the cursor, the selection or the found weight.
func (p painter) dress(row Row, text Span) Span {
	switch {
	case p.holdsFound(row):
		return Span{"[" + text.Text + "]", Changed}
	case row.Holds(p.Cursor):
		text.Tone = Strong
	case row.Holds(p.Selected):
		text.Tone = Selected
	}
	return text
}

// drawLabel returns the column after the label.
func (p painter) drawLabel(row Row, x, y, cells int, tone Tone) int {
	p.c.offer(p.trunk-2, y, p.c.cells, 1, Target{Step: row.First})
	text := p.label(row)
	if room := min(cells, p.c.cells-x); width(text) > room {
		text = p.shortened(row, strings.ReplaceAll(text, " + ", "+"), room)
	}
	return p.c.writeWithin(x, y, cells, p.dress(row, Span{text, tone}))
}

// shortened keeps the part of a long label that its glyph does not already tell.
func (p painter) shortened(row Row, label string, room int) string {
	head, tail, hasParts := strings.Cut(label, ": ")
	switch {
	case width(label) <= room:
	case p.isFoldedMethod(row):
		sign := boundSign(p.Log.Instance())
		return strings.NewReplacer(" gained", ":", " a packing of", "", " a bound of", " "+sign).Replace(label)
	case hasParts && p.Log.At(row.First).Kind == trace.Bound:
		return tail
	case hasParts && room < 30:
		return head
	}
	return label
}

// drawItems lays what a step packs, or prices, to the left of the trunk.
func (p painter) drawItems(step, y int) {
	event, cells := p.Log.At(step), p.trunk-3
	if cells < 10 || len(event.Items) == 0 || event.Kind == trace.Guess || event.Kind == trace.Branch {
		return
	}
	bin := trace.Bin{Items: event.Items, Type: event.Type, Reason: event.Reason}
	bar := PictureOf(p.Log.Instance()).standing(p.Log, bin, p.Found)[0].Bar
	for i := range bar.Pieces {
		bar.Pieces[i].Text = ""
	}
	// A thin bar leaves a line between one row and the next.
	p.c.fill(0, y, cells, 1, '·', Dim)
	for i, s := range bar.stretches(cells) {
		glyph, tone := []rune("▆▄")[i%2], bar.Tone
		if s.Marked {
			glyph, tone = s.glyph, s.fill
		}
		p.c.fill(s.from, y, s.to-s.from, 1, glyph, tone)
	}
}
