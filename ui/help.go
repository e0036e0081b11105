package ui

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/ui/internal/layout"
	"github.com/binstep/binstep/viz"
)

// scroller is the part of a dialog that only scrolls.
type scroller struct{ top int }

func (s *scroller) scrollAction() action {
	return vertical("scroll", func(_ *model, rows int) { s.top += rows }).hinted("scroll")
}

func (s *scroller) mouse(_ *model, event tea.MouseEvent) tea.Cmd {
	s.top += wheel(event)
	return nil
}

// helpView lists the keys of the screen beneath it.
type helpView struct{ scroller }

func (v *helpView) actions(*model) []action {
	return []action{v.scrollAction(), bind("?", "close the help", do(func(m *model) { m.dialog = nil }))}
}

func (v *helpView) draw(m *model, columns, rows int) []viz.Line {
	screen := m.screens[m.screen]
	blocks := [][]viz.Line{
		keyLines("Stepping", m.steppingActions()),
		keyLines("On this screen: "+screen.title, screen.actions(m)),
		keyLines("Everywhere", m.generalActions()),
		keyLines("Debugging", m.debuggerActions()),
		legend(),
	}
	return scrolled(layout.Box{Title: "Help", Focused: true}, inColumns(blocks, columns-4), &v.top, columns, rows)
}

const helpColumn = 52

// inColumns deals blocks into as many columns as fit, each going to the shortest.
func inColumns(blocks [][]viz.Line, cells int) (lines []viz.Line) {
	columns := make([][]viz.Line, max(1, cells/helpColumn))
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

func keyLines(title string, actions []action) []viz.Line {
	lines := []viz.Line{viz.Text(viz.Accent, title)}
	for _, a := range actions {
		if a.Enabled() {
			lines = append(lines, viz.Text(viz.Strong, "  "+a.Help().Key).Fit(9).Add(viz.Plain, a.Help().Desc))
		}
	}
	return lines
}

func legend() []viz.Line {
	lines := []viz.Line{viz.Text(viz.Accent, "Marks")}
	for _, mark := range [][2]string{
		{"▶ ›", "the cursor; the selection"},
		{"• ▸", "a decision; a folded run of them"},
		{"? ✗", "a choice; a dead end or failed choice"},
		{"✓", "on the path to the best packing"},
		{"(+4)", "steps folded under a choice"},
		{"≥ ★", "a bound; a better packing"},
		{"◆ ◉", "a bookmark; a breakpoint"},
		{"(2)", "pairs that complete a large item"},
		{"···", "waste in a bin"},
		{"mouse", "click selects, again jumps; wheel scrolls"},
	} {
		lines = append(lines, viz.Text(viz.Strong, "  "+mark[0]).Fit(9).Add(viz.Plain, mark[1]))
	}
	return lines
}
