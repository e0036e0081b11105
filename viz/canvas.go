package viz

import (
	"cmp"
	"math"
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/binstep/binstep/solve/trace"
)

// scale places values from low to high on so many cells.
type scale struct {
	low, high int64
	cells     int
}

func (s scale) at(value int64) int {
	if s.high == s.low {
		return s.cells / 2
	}
	return int(math.Round(float64(value-s.low) / float64(s.high-s.low) * float64(s.cells-1)))
}

// Drawing is a picture's lines, and what can be picked in them.
type Drawing struct {
	Lines []Line
	spots []spot
}

// Target is what a part of a picture stands for: an item's Weight, a Way of a figure, counted from 1, or a Step.
// Those that it lacks are 0, and trace.None for the step.
type Target struct {
	Weight    int64
	Way, Step int
}

// At returns what is drawn in a cell, if it is anything that can be picked.
func (d Drawing) At(x, y int) (target Target, ok bool) {
	target.Step = trace.None
	for _, s := range d.spots {
		if x >= s.x && x < s.x+s.cells && y >= s.y && y < s.y+s.rows {
			target = Target{cmp.Or(s.Weight, target.Weight), cmp.Or(s.Way, target.Way), max(s.Step, target.Step)}
			ok = true
		}
	}
	return target, ok
}

type area struct{ x, y, cells, rows int }

type spot struct {
	area
	Target
}

// cell is blank while its glyph is 0.
type cell struct {
	glyph rune
	tone  Tone
}

type sheet struct {
	grid   []cell
	stride int
	spots  []spot
	// text and ends are scratch space, kept from one line to the next.
	text []byte
	ends []end
}

// end is where a span of a tone ends in a line's text.
type end struct {
	at   int
	tone Tone
}

// canvas is an area of a sheet, with its own origin. What is written off its edges is dropped.
type canvas struct {
	*sheet
	area
}

// sheets holds those that are finished with, since collecting them as garbage takes a good part of a frame.
var sheets = sync.Pool{New: func() any { return new(sheet) }}

func newCanvas(cells, rows int) canvas {
	cells, rows = max(0, cells), max(0, rows)
	s := sheets.Get().(*sheet)
	s.grid = slices.Grow(s.grid[:0], cells*rows)[:cells*rows]
	clear(s.grid)
	s.stride, s.spots = cells, make([]spot, 0, cells)
	return canvas{s, area{0, 0, cells, rows}}
}

// part returns as much of an area as lies on the canvas. Its corner must not be above or left of it.
func (c canvas) part(x, y, cells, rows int) canvas {
	x, y = max(0, x), max(0, y)
	return canvas{c.sheet, area{c.x + x, c.y + y, max(0, min(cells, c.cells-x)), max(0, min(rows, c.rows-y))}}
}

func (c canvas) below(y int) canvas { return c.part(0, y, c.cells, c.rows) }

func (c canvas) set(x, y int, glyph rune, tone Tone) {
	if x >= 0 && x < c.cells && y >= 0 && y < c.rows {
		c.grid[(c.y+y)*c.stride+c.x+x] = cell{glyph, tone}
	}
}

func (c canvas) fill(x, y, cells, rows int, glyph rune, tone Tone) {
	tone = tone.under(glyph)
	from, to := max(0, x), min(c.cells, x+cells)
	for row := max(0, y); row < min(c.rows, y+rows); row++ {
		start := (c.y+row)*c.stride + c.x
		for at := from; at < to; at++ {
			c.grid[start+at] = cell{glyph, tone}
		}
	}
}

// glyphAt is 0 for a blank cell, and off the canvas.
func (c canvas) glyphAt(x, y int) rune {
	if x < 0 || x >= c.cells || y < 0 || y >= c.rows {
		return 0
	}
	return c.grid[(c.y+y)*c.stride+c.x+x].glyph
}

// tint gives all that is drawn one tone.
func (c canvas) tint(tone Tone) {
	for y := range c.rows {
		for x := range c.cells {
			c.grid[(c.y+y)*c.stride+c.x+x].tone = tone
		}
	}
}

// isBlank reports whether a stretch of a row lies on the canvas, with nothing in it or at either side.
func (c canvas) isBlank(x, y, cells int) bool {
	if x < 0 || x+cells > c.cells || y < 0 || y >= c.rows {
		return false
	}
	row := c.grid[(c.y+y)*c.stride+c.x:][max(0, x-1):min(c.cells, x+cells+1)]
	return !slices.ContainsFunc(row, func(at cell) bool { return at.glyph != 0 })
}

// write returns the column after the text. A character that is not one cell wide becomes a question mark.
func (c canvas) write(x, y int, text Span) int {
	for _, r := range text.Text {
		if !isNarrow(r) && width(string(r)) != 1 {
			r = '?'
		}
		c.set(x, y, r, text.Tone)
		x++
	}
	return x
}

// writeWithin cuts a long text short.
func (c canvas) writeWithin(x, y, cells int, text Span) int {
	cells = min(cells, c.cells-x)
	if width(text.Text) > cells {
		text.Text = Line{text}.Fit(cells).String()
	}
	return c.write(x, y, text)
}

// centre writes a text in the middle of so many cells, if it fits them.
func (c canvas) centre(x, y, cells int, text Span) (fits bool) {
	spare := cells - width(text.Text)
	if spare >= 0 {
		c.write(x+spare/2, y, text)
	}
	return spare >= 0
}

// upright writes a text downward.
func (c canvas) upright(x, y int, text Span) {
	for _, r := range text.Text {
		c.set(x, y, r, text.Tone)
		y++
	}
}

func (c canvas) paste(x, y int, lines ...Line) {
	for row, line := range lines {
		at := x
		for _, span := range line {
			at = c.write(at, y+row, span)
		}
	}
}

// offer makes an area pickable.
func (c canvas) offer(x, y, cells, rows int, target Target) {
	c.spots = append(c.spots, spot{c.part(x, y, cells, rows).area, target})
}

func (c canvas) offerItem(x, y, cells, rows int, weight int64) {
	if weight > 0 {
		c.offer(x, y, cells, rows, Target{Weight: weight, Step: trace.None})
	}
}

func (c canvas) line(y int) Line {
	row := c.grid[(c.y+y)*c.stride+c.x:][:c.cells]
	text, ends := c.text[:0], c.ends[:0]
	tone, last := Plain, ' '
	for _, cell := range row {
		// A blank goes with the span before it where that has no background, which saves many spans.
		// But a dot between spaces is the separator of prose, which an ASCII locale draws as a bar.
		if cell.glyph == 0 && !tone.hasBackground() && last != '·' {
			cell.tone = tone
		}
		if cell.tone != tone && len(text) > 0 {
			ends = append(ends, end{len(text), tone})
		}
		tone, last = cell.tone, cell.glyph
		text = utf8.AppendRune(text, max(cell.glyph, ' '))
	}
	ends = append(ends, end{len(text), tone})
	c.text, c.ends = text, ends
	whole, line, start := string(text), make(Line, len(ends)), 0
	for i, end := range ends {
		line[i] = Span{whole[start:end.at], end.tone}
		start = end.at
	}
	return line
}

// drawing finishes the sheet, which must not be used again.
func (c canvas) drawing() Drawing {
	defer sheets.Put(c.sheet)
	lines := make([]Line, c.rows)
	for y := range lines {
		lines[y] = c.line(y)
	}
	return Drawing{lines, c.spots}
}

// plot returns the rows with y running upward, beside an axis that names some of them.
func (c canvas) plot(names map[int]string, nameWidth int) (lines []Line) {
	for y := c.rows - 1; y >= 0; y-- {
		lines = append(lines, append(Text(Dim, alignRight(names[y], nameWidth)+" │"), c.line(y)...))
	}
	return lines
}

var eighths = []rune(" ▁▂▃▄▅▆▇█")

// tower raises a column by so many eighths of a row, and returns the row above it.
func (c canvas) tower(x, wide, height int, glyph rune, tone Tone) (above int) {
	top := c.rows - height/8
	c.fill(x, top, wide, height/8, glyph, tone)
	if height%8 > 0 {
		top--
		if tone == Changed {
			tone = Warn
		}
		c.fill(x, top, wide, 1, eighths[height%8], tone)
	}
	return top - 1
}
