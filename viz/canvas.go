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

// grid is a canvas, row after row. What is written off its edges is dropped.
type grid struct {
	width int
	cells []Span
}

func (g grid) write(x, y int, text Span) {
	for _, r := range text.Text {
		if at := y*g.width + x; x >= 0 && x < g.width && y >= 0 && at < len(g.cells) {
			g.cells[at] = toned(string(r), text.Tone)
		}
		x++
	}
}

func (g grid) line(y int) (line Line) {
	var text strings.Builder
	row := g.cells[y*g.width : (y+1)*g.width]
	for x, cell := range row {
		if text.WriteString(cmp.Or(cell.Text, " ")); x+1 == len(row) || row[x+1].Tone != cell.Tone {
			line = line.Add(cell.Tone, text.String())
			text.Reset()
		}
	}
	return line
}

// labels is rows of text, each placed where it does not touch another.
type labels [][]label

type label struct {
	x    int
	text Line
}

// place centres text on x in the first row with room, and drops it if there is none.
func (l *labels) place(text Line, x, cells, rows int) (placed bool) {
	x = max(0, min(x-text.Width()/2, cells-text.Width()))
	for row := range rows {
		if row == len(*l) {
			*l = append(*l, nil)
		}
		if !slices.ContainsFunc((*l)[row], func(other label) bool { return x < other.x+other.text.Width()+2 && other.x < x+text.Width()+2 }) {
			(*l)[row] = append((*l)[row], label{x, text})
			return true
		}
	}
	return false
}

func (l labels) lines() []Line {
	lines := make([]Line, len(l))
	for row, placed := range l {
		slices.SortFunc(placed, func(a, b label) int { return a.x - b.x })
		for _, one := range placed {
			lines[row] = append(lines[row].Add(Plain, strings.Repeat(" ", one.x-lines[row].Width())), one.text...)
		}
	}
	return lines
}
