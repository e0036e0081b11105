package cell

import "slices"

// Labels is rows of texts, each placed where it does not touch another.
type Labels [][]label

type label struct {
	from, to int
	text     Line
}

// Place centres a text on column x in the first row that has room, and drops the text if no row has.
func (l *Labels) Place(text Line, x, cells, rows int) (placed bool) {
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

// Lines returns the rows.
func (l Labels) Lines() []Line {
	lines := make([]Line, len(l))
	for row, placed := range l {
		slices.SortFunc(placed, func(a, b label) int { return a.from - b.from })
		for _, one := range placed {
			lines[row] = append(lines[row].Fit(one.from), one.text...)
		}
	}
	return lines
}
