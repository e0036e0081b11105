package pane

import (
	"cmp"
	"fmt"
	"slices"
	"unicode"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/num"
	"github.com/binstep/binstep/viz/internal/packing"
)

// binRows draws the bins of a figure, each as a row with a name, a horizontal bar and a note.
type binRows struct {
	log     *trace.Log
	picture packing.Picture
	found   int64
	// numbered counts the rows so far, so that a click can tell them apart.
	numbered *int
}

// binRow is a narrate.Way that is ready to draw.
type binRow struct {
	packing.Bar
	name, note string
	verdict    narrate.Verdict
	number     int
	// low and high are the range in which the load must end, unless high is 0.
	low, high int64
	// mayOverflow says that a load past the capacity is allowed.
	mayOverflow bool
}

func (w binRows) of(source narrate.Way) binRow {
	*w.numbered++
	bar := packing.BarOf(w.log, source.Bin, w.found)
	if w.picture.Grid && len(source.Bin.Items) > 0 {
		bar = w.picture.UprightBars(w.log, source.Bin, w.found)[0].Bar
	}
	mayOverflow := w.picture.Level != ""
	if mayOverflow {
		bar.Capacity = w.log.Capacity() // BarOf stretches it to the load, which would hide the level.
	}
	for _, piece := range packing.PiecesOf(w.log, source.Held, w.found) {
		piece.Held = true
		bar.Pieces = append(bar.Pieces, piece)
	}
	return binRow{
		Bar: bar, name: cell.Clean(source.Name), note: cell.Clean(source.Note), verdict: source.Verdict,
		number: *w.numbered, low: source.Low, high: source.High, mayOverflow: mayOverflow,
	}
}

// margins has the cells for the names, the longest bar and the notes, and the size that the longest bar stands for.
type margins struct {
	name, bar, note int
	longest         float64
}

func marginsOf(all []binRow, cells int) (m margins) {
	for _, w := range all {
		if w.name != "" {
			m.name = max(m.name, cell.Width(w.name)+1)
		}
		if w.note != "" || w.verdict != 0 {
			m.note = max(m.note, cell.Width(w.note)+3)
		}
		m.longest = max(m.longest, float64(w.Capacity), float64(w.Load()))
	}
	m.name = min(m.name, cells/4)
	if m.note > cells/3 {
		m.note = max(2, cells/3)
	}
	// One cell is for the bin's end, or for the smallest overflow.
	m.bar = max(1, cells-m.name-m.note-1)
	return m
}

var verdicts = map[narrate.Verdict]cell.Span{narrate.Taken: cell.Good.Span("✓"), narrate.RuledOut: cell.Bad.Span("✗")}

// draw draws the row in the canvas's top rows. A load that does not fit the bin sticks out past the bin's end.
func (w binRow) draw(c cell.Canvas, m margins, rows int) {
	middle := (rows - 1) / 2
	c.WriteWithin(0, middle, m.name-1, cell.Plain.Span(w.name))
	inside := num.Clamp(num.Share(float64(w.Capacity), m.longest, m.bar), 1, m.bar)
	bar, cells := w.Bar, inside
	if load := bar.Load(); load > bar.Capacity {
		bar.Capacity, cells = load, max(inside+1, num.Share(float64(load), m.longest, m.bar))
	}
	bar.DrawAcross(c.Part(m.name, 0, cells, rows))
	if cells > inside {
		edge := cell.Bad.Span("╳")
		if w.mayOverflow {
			edge = cell.Warn.Span("┃")
		}
		c.Part(m.name+inside, 0, cells-inside, rows).Tint(edge.Tone)
		for y := range rows {
			if !unicode.IsDigit(c.GlyphAt(m.name+inside, y)) {
				c.Write(m.name+inside, y, edge)
			}
		}
	} else {
		c.Fill(m.name+inside, 0, 1, rows, '▏', cell.Dim)
	}
	if w.high > 0 {
		w.drawRange(c.Part(m.name, 0, inside, rows))
	}
	x, verdict := m.name+m.bar+2, verdicts[w.verdict]
	if w.verdict != 0 {
		x = 1 + c.Write(x, middle, verdict)
	}
	c.WriteWithin(x, middle, c.Cells, cmp.Or(verdict.Tone, cell.Dim).Span(w.note))
	c.AddTarget(0, 0, c.Cells, rows, cell.Target{Way: w.number, Step: trace.None})
}

// drawRange marks where the load may end, in the part of the bin that is still free.
func (w binRow) drawRange(c cell.Canvas) {
	column := func(load int64) int {
		return num.Clamp(num.Share(float64(load), float64(w.Capacity), c.Cells)-1, 0, c.Cells-1)
	}
	from, to := column(w.low), column(w.high)
	mark := func(x, y int, glyph rune) {
		if c.GlyphAt(x, y) == '·' {
			c.Set(x, y, glyph, cell.Accent)
		}
	}
	if middle := (c.Rows - 1) / 2; from < to {
		mark(from, middle, '┣')
		mark(to, middle, '┫')
		for x := from; x < to; x++ {
			mark(x, middle, '━')
		}
	}
	for y := range c.Rows {
		mark(from, y, '┃')
		mark(to, y, '┃')
	}
}

// thickness shares some rows among bars: how thick each is, and how far apart they start.
func thickness(rows, bars int) (thick, pitch int) {
	pitch = num.Clamp((rows+1)/max(1, bars), 1, 4)
	return max(1, pitch-1), pitch
}

// drawRows draws as many rows as fit, including the one that is taken. It says how many more there are, counting the
// unlisted ones of a narrate.Stack.
func drawRows(c cell.Canvas, all []binRow, unlisted int, m margins) {
	shown, rows := all, c.Rows
	if (len(all) > rows || unlisted > 0) && rows > 1 {
		rows--
	}
	if len(all) > rows && rows > 0 {
		taken := slices.IndexFunc(all, func(w binRow) bool { return w.verdict == narrate.Taken })
		shown = all[num.Clamp(taken-rows*2/3, 0, len(all)-rows):][:rows]
	}
	thick, pitch := thickness(rows, len(all))
	if rows < c.Rows {
		more := fmt.Sprintf("and %d more", len(all)-len(shown)+unlisted)
		if unlisted == narrate.Uncounted {
			more = "and more"
		}
		c.Write(m.name, min(rows, len(shown)*pitch), cell.Dim.Span(more))
	}
	for i, w := range shown {
		w.StartsShaded = pitch == 1 && i%2 == 1
		w.draw(c.Below(i*pitch), m, thick)
	}
}

func (w binRows) stack(stack narrate.Stack) panel {
	var all []binRow
	for _, source := range stack.Ways {
		one := w.of(source)
		one.Capacity = cmp.Or(stack.Room, one.Capacity)
		all = append(all, one)
	}
	// A single bin has room for all its bars: one for each scenario, or for each bin of a chain.
	if len(all) == 1 && stack.Ways[0].Held == nil {
		if bars := w.picture.AllBars(w.log, stack.Ways[0].Bin, w.found); len(bars) > 0 && bars[0].Name != "" {
			number := all[0].number
			all = nil
			for _, bar := range bars {
				free := w.log.Instance().Size(bar.Capacity - bar.Load()).String()
				all = append(all, binRow{Bar: bar.Bar, name: bar.Name, note: free + " free", number: number})
			}
		}
	}
	draw := func(c cell.Canvas) { drawRows(c.Titled(stack.Title, 1), all, stack.Unlisted, marginsOf(all, c.Cells)) }
	note := num.Clamp(stack.Unlisted, 0, 1)
	rows := len(all) + note
	return panel{least: 1 + min(rows, 3), wanted: 1 + rows, most: 4*len(all) + note, grain: len(all), draw: draw}
}
