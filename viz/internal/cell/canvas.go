package cell

import (
	"cmp"
	"math"
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/binstep/binstep/solve/trace"
)

// Scale places values from low to high on so many cells.
type Scale struct {
	Low, High int64
	Cells     int
}

func (s Scale) At(value int64) int {
	if s.High == s.Low {
		return s.Cells / 2
	}
	return int(math.Round(float64(value-s.Low) / float64(s.High-s.Low) * float64(s.Cells-1)))
}

// Drawing is a picture's lines, and what can be picked in them.
type Drawing struct {
	Lines []Line
	spots []zone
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
		if x >= s.x && x < s.x+s.Cells && y >= s.y && y < s.y+s.Rows {
			target = Target{cmp.Or(s.Weight, target.Weight), cmp.Or(s.Way, target.Way), max(s.Step, target.Step)}
			ok = true
		}
	}
	return target, ok
}

type area struct{ x, y, Cells, Rows int }

type zone struct {
	area
	Target
}

// content is blank while its glyph is 0.
type content struct {
	glyph rune
	tone  Tone
}

type buffer struct {
	grid   []content
	stride int
	spots  []zone
	// text and ends are scratch space, kept from one line to the next.
	text []byte
	ends []end
}

// end is where a span of a tone ends in a line's text.
type end struct {
	at   int
	tone Tone
}

// Canvas is an area of a sheet, with its own origin. What is written off its edges is dropped.
type Canvas struct {
	*buffer
	area
}

// buffers holds those that are finished with, since collecting them as garbage takes a good part of a frame.
var buffers = sync.Pool{New: func() any { return new(buffer) }}

func NewCanvas(cells, rows int) Canvas {
	cells, rows = max(0, cells), max(0, rows)
	s := buffers.Get().(*buffer)
	s.grid = slices.Grow(s.grid[:0], cells*rows)[:cells*rows]
	clear(s.grid)
	s.stride, s.spots = cells, make([]zone, 0, cells)
	return Canvas{s, area{0, 0, cells, rows}}
}

// Part returns as much of an area as lies on the canvas. Its corner must not be above or left of it.
func (c Canvas) Part(x, y, cells, rows int) Canvas {
	x, y = max(0, x), max(0, y)
	return Canvas{c.buffer, area{c.x + x, c.y + y, max(0, min(cells, c.Cells-x)), max(0, min(rows, c.Rows-y))}}
}

func (c Canvas) Below(y int) Canvas { return c.Part(0, y, c.Cells, c.Rows) }

func (c Canvas) Set(x, y int, glyph rune, tone Tone) {
	if x >= 0 && x < c.Cells && y >= 0 && y < c.Rows {
		c.grid[(c.y+y)*c.stride+c.x+x] = content{glyph, tone}
	}
}

func (c Canvas) Fill(x, y, cells, rows int, glyph rune, tone Tone) {
	tone = tone.ForGlyph(glyph)
	from, to := max(0, x), min(c.Cells, x+cells)
	for row := max(0, y); row < min(c.Rows, y+rows); row++ {
		start := (c.y+row)*c.stride + c.x
		for at := from; at < to; at++ {
			c.grid[start+at] = content{glyph, tone}
		}
	}
}

// GlyphAt is 0 for a blank cell, and off the canvas.
func (c Canvas) GlyphAt(x, y int) rune {
	if x < 0 || x >= c.Cells || y < 0 || y >= c.Rows {
		return 0
	}
	return c.grid[(c.y+y)*c.stride+c.x+x].glyph
}

// Tint gives all that is drawn one tone.
func (c Canvas) Tint(tone Tone) {
	for y := range c.Rows {
		for x := range c.Cells {
			c.grid[(c.y+y)*c.stride+c.x+x].tone = tone
		}
	}
}

// IsBlank reports whether a stretch of a row lies on the canvas, with nothing in it or at either side.
func (c Canvas) IsBlank(x, y, cells int) bool {
	if x < 0 || x+cells > c.Cells || y < 0 || y >= c.Rows {
		return false
	}
	row := c.grid[(c.y+y)*c.stride+c.x:][max(0, x-1):min(c.Cells, x+cells+1)]
	return !slices.ContainsFunc(row, func(at content) bool { return at.glyph != 0 })
}

// Write returns the column after the text. A character that is not one cell wide becomes a question mark.
func (c Canvas) Write(x, y int, text Span) int {
	for _, r := range text.Text {
		if !isNarrow(r) && Width(string(r)) != 1 {
			r = '?'
		}
		c.Set(x, y, r, text.Tone)
		x++
	}
	return x
}

// WriteWithin cuts a long text short.
func (c Canvas) WriteWithin(x, y, cells int, text Span) int {
	cells = min(cells, c.Cells-x)
	if Width(text.Text) > cells {
		text.Text = Line{text}.Fit(cells).String()
	}
	return c.Write(x, y, text)
}

// Centre writes a text in the middle of so many cells, if it fits them.
func (c Canvas) Centre(x, y, cells int, text Span) (fits bool) {
	spare := cells - Width(text.Text)
	if spare >= 0 {
		c.Write(x+spare/2, y, text)
	}
	return spare >= 0
}

// WriteDown writes a text downward.
func (c Canvas) WriteDown(x, y int, text Span) {
	for _, r := range text.Text {
		c.Set(x, y, r, text.Tone)
		y++
	}
}

func (c Canvas) Paste(x, y int, lines ...Line) {
	for row, line := range lines {
		at := x
		for _, span := range line {
			at = c.Write(at, y+row, span)
		}
	}
}

// AddTarget makes an area pickable.
func (c Canvas) AddTarget(x, y, cells, rows int, target Target) {
	c.spots = append(c.spots, zone{c.Part(x, y, cells, rows).area, target})
}

func (c Canvas) AddItemTarget(x, y, cells, rows int, weight int64) {
	if weight > 0 {
		c.AddTarget(x, y, cells, rows, Target{Weight: weight, Step: trace.None})
	}
}

func (c Canvas) Line(y int) Line {
	row := c.grid[(c.y+y)*c.stride+c.x:][:c.Cells]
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

// Finish finishes the sheet, which must not be used again.
func (c Canvas) Finish() Drawing {
	defer buffers.Put(c.buffer)
	lines := make([]Line, c.Rows)
	for y := range lines {
		lines[y] = c.Line(y)
	}
	return Drawing{lines, c.spots}
}

// Plot returns the rows with y running upward, beside an axis that names some of them.
func (c Canvas) Plot(names map[int]string, nameWidth int) (lines []Line) {
	for y := c.Rows - 1; y >= 0; y-- {
		lines = append(lines, append(Text(Dim, AlignRight(names[y], nameWidth)+" │"), c.Line(y)...))
	}
	return lines
}

var eighths = []rune(" ▁▂▃▄▅▆▇█")

// VerticalBar raises a column by so many eighths of a row, and returns the row above it.
func (c Canvas) VerticalBar(x, wide, height int, glyph rune, tone Tone) (above int) {
	top := c.Rows - height/8
	c.Fill(x, top, wide, height/8, glyph, tone)
	if height%8 > 0 {
		top--
		if tone == Changed {
			tone = Warn
		}
		c.Fill(x, top, wide, 1, eighths[height%8], tone)
	}
	return top - 1
}

// Titled writes a title where more than least rows allow one, and returns the rest.
func (c Canvas) Titled(title string, least int) Canvas {
	if c.Rows <= least || title == "" {
		return c
	}
	c.WriteWithin(0, 0, c.Cells, Strong.Span(Clean(title)))
	return c.Below(1)
}
