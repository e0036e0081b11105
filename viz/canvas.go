package viz

import (
	"cmp"
	"math"
	"slices"
	"strings"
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

// canvas is rows of cells. What is written off its edges is dropped.
type canvas [][]Span

func newCanvas(cells, rows int) canvas {
	c := make(canvas, max(0, rows))
	for y := range c {
		c[y] = make([]Span, max(0, cells))
	}
	return c
}

func (c canvas) write(x, y int, text Span) {
	for _, r := range text.Text {
		if y >= 0 && y < len(c) && x >= 0 && x < len(c[y]) {
			c[y][x] = Span{string(r), text.Tone}
		}
		x++
	}
}

func (c canvas) line(y int) (line Line) {
	var text strings.Builder
	for x, cell := range c[y] {
		text.WriteString(cmp.Or(cell.Text, " "))
		if x+1 == len(c[y]) || c[y][x+1].Tone != cell.Tone {
			line = line.Add(cell.Tone, text.String())
			text.Reset()
		}
	}
	return line
}

// plot returns the rows with y running upward, beside an axis that names some of them.
func (c canvas) plot(names map[int]string, nameWidth int) (lines []Line) {
	for y := range slices.Backward(c) {
		lines = append(lines, append(Text(Dim, alignRight(names[y], nameWidth)+" │"), c.line(y)...))
	}
	return lines
}

// labels is rows of text, each placed where it does not touch another.
type labels [][]label

type label struct {
	from, to int
	text     Line
}

// place centres text on x in the first row with room, and drops it if there is none.
func (l *labels) place(text Line, x, cells, rows int) (placed bool) {
	const gap = 2
	from := max(0, min(x-text.Width()/2, cells-text.Width()))
	to := from + text.Width()
	touches := func(other label) bool { return from < other.to+gap && other.from < to+gap }
	for row := range rows {
		if row == len(*l) {
			*l = append(*l, nil)
		}
		if !slices.ContainsFunc((*l)[row], touches) {
			(*l)[row] = append((*l)[row], label{from, to, text})
			return true
		}
	}
	return false
}

func (l labels) lines() []Line {
	lines := make([]Line, len(l))
	for row, placed := range l {
		slices.SortFunc(placed, func(a, b label) int { return a.from - b.from })
		for _, one := range placed {
			lines[row] = append(lines[row].Fit(one.from), one.text...)
		}
	}
	return lines
}
