package viz

import (
	"cmp"
	"fmt"
	"slices"
	"unicode"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
)

// ways draws the bins of a figure, each lying between its name and its note.
type ways struct {
	log     *trace.Log
	picture Picture
	found   int64
	// numbered counts the ways so far, for picking.
	numbered *int
}

// way is a narrate.Way that is ready to draw.
type way struct {
	Bar
	name, note string
	verdict    narrate.Verdict
	number     int
	// low and high are the range of its load, unless high is 0.
	low, high int64
	// lidless says that a load past the capacity is no fault.
	lidless bool
}

func (w ways) of(told narrate.Way) way {
	*w.numbered++
	bar := BarOf(w.log, told.Bin, w.found)
	if w.picture.Grid && len(told.Bin.Items) > 0 {
		bar = w.picture.standing(w.log, told.Bin, w.found)[0].Bar
	}
	lidless := overflows(w.log.Instance())
	if lidless {
		bar.Capacity = w.log.Capacity() // BarOf stretches it to the load, which would hide the line.
	}
	for _, piece := range piecesOf(w.log, told.Held, w.found) {
		piece.held = true
		bar.Pieces = append(bar.Pieces, piece)
	}
	return way{
		Bar: bar, name: Clean(told.Name), note: Clean(told.Note), verdict: told.Verdict, number: *w.numbered,
		low: told.Low, high: told.High, lidless: lidless,
	}
}

// margins are the cells for names and notes, and between them those of a bar that is longest.
type margins struct {
	name, bar, note int
	longest         float64
}

func marginsOf(all []way, cells int) (m margins) {
	for _, w := range all {
		if w.name != "" {
			m.name = max(m.name, width(w.name)+1)
		}
		if w.note != "" || w.verdict != 0 {
			m.note = max(m.note, width(w.note)+3)
		}
		m.longest = max(m.longest, float64(w.Capacity), float64(w.Load()))
	}
	m.name = min(m.name, cells/4)
	if m.note > cells/3 {
		m.note = max(2, cells/3)
	}
	// One cell is for the bin's end, or for the least overflow.
	m.bar = max(1, cells-m.name-m.note-1)
	return m
}

var verdicts = map[narrate.Verdict]Span{narrate.Taken: {"✓", Good}, narrate.RuledOut: {"✗", Bad}}

// draw lays the way across the canvas's top rows. What does not fit the bin sticks out past its end.
func (w way) draw(c canvas, m margins, rows int) {
	middle := (rows - 1) / 2
	c.writeWithin(0, middle, m.name-1, Span{w.name, Plain})
	inside := clamp(share(float64(w.Capacity), m.longest, m.bar), 1, m.bar)
	bar, cells := w.Bar, inside
	if load := bar.Load(); load > bar.Capacity {
		bar.Capacity, cells = load, max(inside+1, share(float64(load), m.longest, m.bar))
	}
	c.lay(area{m.name, 0, cells, rows}, bar)
	if cells > inside {
		edge := Span{"╳", Bad}
		if w.lidless {
			edge = Span{"┃", Warn}
		}
		c.part(m.name+inside, 0, cells-inside, rows).tint(edge.Tone)
		for y := range rows {
			if !unicode.IsDigit(c.glyphAt(m.name+inside, y)) {
				c.write(m.name+inside, y, edge)
			}
		}
	} else {
		c.fill(m.name+inside, 0, 1, rows, '▏', Dim)
	}
	if w.high > 0 {
		w.drawRange(c.part(m.name, 0, inside, rows))
	}
	x, verdict := m.name+m.bar+2, verdicts[w.verdict]
	if w.verdict != 0 {
		x = 1 + c.write(x, middle, verdict)
	}
	c.writeWithin(x, middle, c.cells, Span{w.note, cmp.Or(verdict.Tone, Dim)})
	c.offer(0, 0, c.cells, rows, Target{Way: w.number, Step: trace.None})
}

// drawRange marks where the load may end, in the part of the bin that is still free.
func (w way) drawRange(c canvas) {
	cell := func(load int64) int { return clamp(share(float64(load), float64(w.Capacity), c.cells)-1, 0, c.cells-1) }
	from, to := cell(w.low), cell(w.high)
	mark := func(x, y int, glyph rune) {
		if c.glyphAt(x, y) == '·' {
			c.set(x, y, glyph, Accent)
		}
	}
	if middle := (c.rows - 1) / 2; from < to {
		mark(from, middle, '┣')
		mark(to, middle, '┫')
		for x := from; x < to; x++ {
			mark(x, middle, '━')
		}
	}
	for y := range c.rows {
		mark(from, y, '┃')
		mark(to, y, '┃')
	}
}

// thickness shares some rows among bars: how thick each is, and how far apart they start.
func thickness(rows, bars int) (thick, pitch int) {
	pitch = clamp((rows+1)/max(1, bars), 1, 4)
	return max(1, pitch-1), pitch
}

// drawAll draws as many ways as fit, among them the one that is taken. It says how many more there are,
// with those that are unlisted, as in a narrate.Stack.
func drawAll(c canvas, all []way, unlisted int, m margins) {
	shown, rows := all, c.rows
	if (len(all) > rows || unlisted > 0) && rows > 1 {
		rows--
	}
	if len(all) > rows && rows > 0 {
		taken := slices.IndexFunc(all, func(w way) bool { return w.verdict == narrate.Taken })
		shown = all[clamp(taken-rows*2/3, 0, len(all)-rows):][:rows]
	}
	thick, pitch := thickness(rows, len(all))
	if rows < c.rows {
		more := fmt.Sprintf("and %d more", len(all)-len(shown)+unlisted)
		if unlisted == narrate.Uncounted {
			more = "and more"
		}
		c.write(m.name, min(rows, len(shown)*pitch), Span{more, Dim})
	}
	for i, w := range shown {
		w.startsShaded = pitch == 1 && i%2 == 1
		w.draw(c.below(i*pitch), m, thick)
	}
}

func (w ways) stack(stack narrate.Stack) panel {
	var all []way
	for _, told := range stack.Ways {
		one := w.of(told)
		one.Capacity = cmp.Or(stack.Room, one.Capacity)
		all = append(all, one)
	}
	// A bin that stands alone has room for all its aspects.
	if len(all) == 1 && stack.Ways[0].Held == nil {
		if bars := w.picture.aspects(w.log, stack.Ways[0].Bin, w.found); len(bars) > 0 && bars[0].name != "" {
			number := all[0].number
			all = nil
			for _, bar := range bars {
				free := w.log.Instance().Size(bar.Capacity - bar.Load()).String()
				all = append(all, way{Bar: bar.Bar, name: bar.name, note: free + " free", number: number})
			}
		}
	}
	draw := func(c canvas) { drawAll(c.titled(stack.Title, 1), all, stack.Unlisted, marginsOf(all, c.cells)) }
	note := clamp(stack.Unlisted, 0, 1)
	rows := len(all) + note
	return panel{least: 1 + min(rows, 3), wanted: 1 + rows, most: 4*len(all) + note, grain: len(all), draw: draw}
}
