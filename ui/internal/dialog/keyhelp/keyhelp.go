// Package keyhelp is the dialog that lists the keys of the screen beneath it, and the marks.
package keyhelp

import (
	"github.com/binstep/binstep/ui/internal/layout"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

// Group is some keys under a title.
type Group struct {
	Title   string
	Actions []view.Action
}

type dialog struct {
	view.Host
	widget.Scroller
	groups func() []Group
}

// Show lists the groups. They are asked for at each frame, since a solver's news can turn keys on.
func Show(host view.Host, groups func() []Group) { host.Push(&dialog{Host: host, groups: groups}) }

func (d *dialog) Actions() []view.Action {
	return []view.Action{d.Scroll().Hinted("scroll"), view.Bind("?", "close the help", func() { d.Dismiss(d) })}
}

func (d *dialog) Draw(columns, rows int) []viz.Line {
	var blocks [][]viz.Line
	for _, group := range d.groups() {
		blocks = append(blocks, widget.Keys(group.Title, group.Actions))
	}
	lines := inColumns(append(blocks, legend()...), columns-4)
	return d.Frame(layout.Box{Title: "Help", Focused: true}, lines, columns, rows)
}

// inColumns deals blocks into as many columns as fit, each going to the shortest.
func inColumns(blocks [][]viz.Line, cells int) (lines []viz.Line) {
	const leastWidth = 52
	columns := make([][]viz.Line, max(1, cells/leastWidth))
	for _, block := range blocks {
		shortest := 0
		for i := range columns {
			if len(columns[i]) < len(columns[shortest]) {
				shortest = i
			}
		}
		columns[shortest] = append(append(columns[shortest], block...), nil)
	}
	for i, column := range columns {
		for row, line := range column {
			if row == len(lines) {
				lines = append(lines, nil)
			}
			lines[row] = append(lines[row].Fit(i*cells/len(columns)), line...)
		}
	}
	return lines
}
