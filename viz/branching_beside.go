package viz

import (
	"fmt"
	"slices"
	"strings"

	"github.com/binstep/binstep/solve/trace"
)

// drawBefore sets the choices tried before a node to its left, the oldest summed up if room is short.
// They may take so many free rows under them, and it returns how many they took.
func (p painter) drawBefore(n node, y, free int) (taken int) {
	room := p.trunk - 2
	narrowest := 4
	if room >= 16 {
		narrowest = 7
	}
	slots := clamp(len(n.before), 1, max(1, room/narrowest))
	wide := min(14, room/slots)
	taken = clamp(free, 0, 2)
	if wide < 7 {
		taken = 0
	}
	shown := n.before
	if len(shown) > slots {
		// The selection stays among those that show.
		selected := slices.IndexFunc(shown, func(row Row) bool { return row.Holds(p.Selected) })
		shown = shown[max(0, selected-max(0, slots-2)):][:max(1, slots-1)]
	}
	p.c.fill(room-slots*wide, y-1, p.trunk-room+slots*wide, 1, '─', Dim)
	for i := range slots {
		x := room - (i+1)*wide
		p.c.set(x, y-1, '┬', Dim)
		if i < len(shown) {
			p.drawBeside(shown[i], area{x, y, wide - 1, 1 + taken})
			continue
		}
		more := fmt.Sprint("+", len(n.before)-len(shown))
		if n.earlier {
			more += "…"
		}
		p.c.writeWithin(x, y, wide-1, Span{more, Dim})
	}
	p.c.set(room-slots*wide, y-1, '╭', Dim)
	return taken
}

// drawBeside draws a choice that is off the trunk as one node, over the size of its subtree.
func (p painter) drawBeside(row Row, at area) {
	glyph := p.glyph(row)
	if _, incumbent := p.Log.Best(min(row.Last, p.horizon())); incumbent > row.First {
		glyph = Span{"★", Good}
	}
	if margin := p.margin(row); margin.Text != "" {
		p.c.write(at.x-1, at.y, margin)
	}
	x := p.c.write(at.x, at.y, glyph)
	if at.cells > 5 {
		x++
	}
	label, room := p.shortLabel(row.First), at.x+at.cells-x
	if width(label) > room {
		label = strings.TrimPrefix(label, "bin ")
	}
	p.c.writeWithin(x, at.y, room, p.dress(row, Span{label, Plain}))
	p.c.offer(at.x, at.y, at.cells, at.rows, Target{Step: row.First})
	steps := row.Last - row.First + 1
	if at.rows > 2 {
		// A triangle stands for the subtree, and is wider for each tenfold of steps.
		middle := strings.Repeat("█", min(at.cells-2, len(fmt.Sprint(steps))))
		p.c.write(at.x, at.y+1, Span{"◢" + middle + "◣", glyph.Tone})
	}
	if size := count(steps, "step"); at.rows > 1 && width(size) <= at.cells {
		p.c.write(at.x, at.y+at.rows-1, Span{size, Dim})
	} else if at.rows > 1 {
		p.c.writeWithin(at.x, at.y+at.rows-1, at.cells, Span{fmt.Sprint(steps), Dim})
	}
}

// shortLabel is what tells a choice from its alternatives.
func (p painter) shortLabel(step int) string {
	event := p.Log.At(step)
	switch {
	case event.Kind == trace.Place:
		return fmt.Sprint("bin ", event.Bin+1)
	case event.Kind == trace.Branch && len(event.Items) > 0:
		return Clean(event.Reason)
	case event.Kind == trace.Branch:
		return p.label(Row{step, step})
	}
	items := event.Items
	if event.Kind == trace.Fix && len(items) > 1 {
		items = items[1:]
	}
	return strings.ReplaceAll(Bar{Pieces: piecesOf(p.Log, items, 0)}.Sum().String(), " ", "")
}
