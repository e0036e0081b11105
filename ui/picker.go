package ui

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/viz"
)

// picker is a selection in a list that scrolls.
type picker struct {
	selected, top int
	// firstRow and shown say where the list was last drawn, for the mouse.
	firstRow, shown int
}

func (p *picker) action(help string) action {
	return vertical(help, func(_ *model, rows int) { p.selected += rows }).hinted("select")
}

// within keeps the selection among so many rows, and returns it.
func (p *picker) within(rows int) int {
	p.selected = clamp(p.selected, 0, rows-1)
	return p.selected
}

// window returns the range of rows to show in a height, from the body's row firstRow on.
func (p *picker) window(total, firstRow, height int) (from, to int) {
	p.top = keepInView(p.top, p.within(total), height, total)
	p.firstRow, p.shown = firstRow, min(height, total-p.top)
	return p.top, p.top + p.shown
}

// draw returns the rows that show, with a margin for the selection's mark.
func (p *picker) draw(rows []viz.Line, firstRow, height int) (lines []viz.Line) {
	from, to := p.window(len(rows), firstRow, height)
	for i := from; i < to; i++ {
		lines = append(lines, append(p.margin(i, len(rows)), rows[i]...))
	}
	return lines
}

// margin marks the selection, and the ends of a window that has more beyond them.
func (p *picker) margin(row, total int) viz.Line {
	switch {
	case row == p.selected:
		return viz.Text(viz.Accent, "▶ ")
	case row == p.top && row > 0:
		return viz.Text(viz.Dim, "↑ ")
	case row == p.top+p.shown-1 && row < total-1:
		return viz.Text(viz.Dim, "↓ ")
	}
	return viz.Text(viz.Plain, "  ")
}

// mouse scrolls or selects, and reports a click on the row that was selected already.
func (p *picker) mouse(event tea.MouseEvent) (again bool) {
	p.selected += wheel(event)
	if row := event.Y - p.firstRow; event.Button == tea.MouseButtonLeft && row >= 0 && row < p.shown {
		again, p.selected = p.selected == p.top+row, p.top+row
	}
	return again
}

// keepInView returns the first of rows lines to show so that selected is among them.
func keepInView(top, selected, rows, total int) int {
	return clamp(clamp(top, selected-rows+1, selected), 0, total-rows)
}

// choice is a row of a name, and a note in a column after it.
func choice(name, note string, nameWidth int) viz.Line {
	line := viz.Text(viz.Strong, viz.Clean(name))
	return line.Fit(max(line.Width(), nameWidth)).Add(viz.Dim, " "+viz.Clean(note))
}
