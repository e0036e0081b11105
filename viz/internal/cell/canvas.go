package cell

import (
	"cmp"
	"math"
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/binstep/binstep/solve/trace"
)

// Scale maps the values from Low to High onto so many cells.
type Scale struct {
	Low, High int64
	Cells     int
}

// At returns the cell of a value, counted from 0.
func (s Scale) At(value int64) int {
	if s.High == s.Low {
		return s.Cells / 2
	}
	return int(math.Round(float64(value-s.Low) / float64(s.High-s.Low) * float64(s.Cells-1)))
}

// Drawing is a picture's lines, and the parts of them that can be clicked.
type Drawing struct {
	Lines []Line
	zones []zone
}

// Target is what a click on a picture picks: an item's Weight, a Way of a narrate.Figure (counted from 1), or a Step.
// An unused Weight or Way is 0, and an unused Step is trace.None.
type Target struct {
	Weight    int64
	Way, Step int
}

// At returns what a click on a cell picks, if anything.
func (d Drawing) At(x, y int) (target Target, ok bool) {
	target.Step = trace.None
	for _, s := range d.zones {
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

// content is what one cell holds. The cell is blank while the glyph is 0.
type content struct {
	glyph rune
	tone  Tone
}

type buffer struct {
	grid   []content
	stride int
	zones  []zone
	// text and spanEnds are scratch space, kept from one line to the next.
	text     []byte
	spanEnds []spanEnd
}

// spanEnd is where a span ends in the text of a line.
type spanEnd struct {
	at   int
	tone Tone
}

// Canvas is a rectangle of a buffer of cells, with its own origin. Whatever is drawn past its edges is dropped.
type Canvas struct {
	*buffer
	area
}

// buffers holds the buffers of finished drawings for reuse, since collecting them as garbage takes a good part of the
// time of a frame.
var buffers = sync.Pool{New: func() any { return new(buffer) }}

// NewCanvas returns a blank canvas.
func NewCanvas(cells, rows int) Canvas {
	cells, rows = max(0, cells), max(0, rows)
	s := buffers.Get().(*buffer)
	s.grid = slices.Grow(s.grid[:0], cells*rows)[:cells*rows]
	clear(s.grid)
	s.stride, s.zones = cells, make([]zone, 0, cells)
	return Canvas{s, area{0, 0, cells, rows}}
}

// Draw returns what a function draws on a blank canvas.
func Draw(cells, rows int, draw func(Canvas)) Drawing {
	c := NewCanvas(cells, rows)
	draw(c)
	return c.Finish()
}

// Part returns a rectangle of the canvas, clipped at the right and the bottom. x and y must not be negative.
func (c Canvas) Part(x, y, cells, rows int) Canvas {
	x, y = max(0, x), max(0, y)
	return Canvas{c.buffer, area{c.x + x, c.y + y, max(0, min(cells, c.Cells-x)), max(0, min(rows, c.Rows-y))}}
}

// Below returns the canvas from row y down.
func (c Canvas) Below(y int) Canvas { return c.Part(0, y, c.Cells, c.Rows) }

// Set draws one glyph.
func (c Canvas) Set(x, y int, glyph rune, tone Tone) {
	if x >= 0 && x < c.Cells && y >= 0 && y < c.Rows {
		c.grid[(c.y+y)*c.stride+c.x+x] = content{glyph, tone}
	}
}

// Fill draws a rectangle of one glyph.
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

// GlyphAt returns the glyph of a cell, or 0 if the cell is blank or off the canvas.
func (c Canvas) GlyphAt(x, y int) rune {
	if x < 0 || x >= c.Cells || y < 0 || y >= c.Rows {
		return 0
	}
	return c.grid[(c.y+y)*c.stride+c.x+x].glyph
}

// Tint changes everything on the canvas to one tone.
func (c Canvas) Tint(tone Tone) {
	for y := range c.Rows {
		for x := range c.Cells {
			c.grid[(c.y+y)*c.stride+c.x+x].tone = tone
		}
	}
}

// IsBlank reports whether some cells of a row lie on the canvas and are blank, as are the cells on either side.
func (c Canvas) IsBlank(x, y, cells int) bool {
	if x < 0 || x+cells > c.Cells || y < 0 || y >= c.Rows {
		return false
	}
	row := c.grid[(c.y+y)*c.stride+c.x:][max(0, x-1):min(c.Cells, x+cells+1)]
	return !slices.ContainsFunc(row, func(at content) bool { return at.glyph != 0 })
}

// Write draws a text, and returns the column after it. A character that is not one cell wide becomes a question mark.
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

// WriteWithin is Write for a text that is cut short if it is wider than so many cells.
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

// Paste draws lines, one under another.
func (c Canvas) Paste(x, y int, lines ...Line) {
	for row, line := range lines {
		at := x
		for _, span := range line {
			at = c.Write(at, y+row, span)
		}
	}
}

// AddTarget makes a click on a rectangle pick a target.
func (c Canvas) AddTarget(x, y, cells, rows int, target Target) {
	c.zones = append(c.zones, zone{c.Part(x, y, cells, rows).area, target})
}

// AddItemTarget makes a click on a rectangle pick the items of a weight, unless the weight is 0.
func (c Canvas) AddItemTarget(x, y, cells, rows int, weight int64) {
	if weight > 0 {
		c.AddTarget(x, y, cells, rows, Target{Weight: weight, Step: trace.None})
	}
}

// Line returns one row.
func (c Canvas) Line(y int) Line {
	row := c.grid[(c.y+y)*c.stride+c.x:][:c.Cells]
	text, spanEnds := c.text[:0], c.spanEnds[:0]
	tone, last := Plain, ' '
	for _, cell := range row {
		// A blank joins the span before it if that span has no background, which saves many spans. The exception is a
		// blank after a dot: a dot between spaces would be taken for the separator in prose, which an ASCII locale
		// draws as a bar.
		if cell.glyph == 0 && !tone.hasBackground() && last != '·' {
			cell.tone = tone
		}
		if cell.tone != tone && len(text) > 0 {
			spanEnds = append(spanEnds, spanEnd{len(text), tone})
		}
		tone, last = cell.tone, cell.glyph
		text = utf8.AppendRune(text, max(cell.glyph, ' '))
	}
	spanEnds = append(spanEnds, spanEnd{len(text), tone})
	c.text, c.spanEnds = text, spanEnds
	whole, line, start := string(text), make(Line, len(spanEnds)), 0
	for i, end := range spanEnds {
		line[i] = Span{whole[start:end.at], end.tone}
		start = end.at
	}
	return line
}

// Finish returns the drawing and releases the buffer, so the canvas must not be used again.
func (c Canvas) Finish() Drawing {
	defer buffers.Put(c.buffer)
	lines := make([]Line, c.Rows)
	for y := range lines {
		lines[y] = c.Line(y)
	}
	return Drawing{lines, c.zones}
}

// Plot returns the rows with y running upward, beside a vertical axis that has names for some of them.
func (c Canvas) Plot(names map[int]string, nameWidth int) (lines []Line) {
	for y := c.Rows - 1; y >= 0; y-- {
		lines = append(lines, append(Text(Dim, AlignRight(names[y], nameWidth)+" │"), c.Line(y)...))
	}
	return lines
}

var eighths = []rune(" ▁▂▃▄▅▆▇█")

// VerticalBar draws a bar up from the bottom, with its height in eighths of a row. It returns the row above the bar.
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

// Titled writes a title if the canvas has more than least rows, and returns the rest of the canvas.
func (c Canvas) Titled(title string, least int) Canvas {
	if c.Rows <= least || title == "" {
		return c
	}
	c.WriteWithin(0, 0, c.Cells, Strong.Span(Clean(title)))
	return c.Below(1)
}
