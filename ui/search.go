package ui

import (
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/ui/internal/layout"
	"github.com/binstep/binstep/ui/internal/prose"
	"github.com/binstep/binstep/viz"
)

type pane int

const (
	treePane pane = iota
	stepPane
	fixedPane
	residualPane
	panes
)

// searchView is screen 1: four panes on one cursor.
type searchView struct {
	focus      pane
	pseudocode bool
	// scroll is how far each pane is scrolled; it lasts while the cursor stays at scrolledAt.
	scroll     [panes]int
	scrolledAt int
	// rows are the tree's rows on screen, and left and upper the size of its pane, for the mouse.
	rows        []viz.Row
	left, upper int
}

func (v *searchView) actions(m *model) []action {
	hasSteps := !m.run().empty()
	return []action{
		seeItSolved().when(m.document.ineligible() && m.run().method == "triplet" && m.document.runOf("auto") != nil),
		vertical("move in the focused pane", func(m *model, rows int) { v.move(m, v.focus, rows) }).when(hasSteps),
		bind("enter", "jump to the selected node or top bin", do(v.enter)).when(hasSteps),
		bind("z", "fold or unfold", do(func(m *model) {
			m.run().selected = m.run().tree(0).Toggle(m.run().selected)
		})).when(hasSteps),
		bind("p", "show or hide the pseudocode", do(func(*model) { v.pseudocode = !v.pseudocode })),
		bind("tab", "next pane (shift+tab: previous)", func(_ *model, pressed string) tea.Cmd {
			if v.focus++; pressed != "tab" {
				v.focus += panes - 2
			}
			v.focus %= panes
			return nil
		}, "tab", "shift+tab"),
	}
}

func (v *searchView) move(m *model, target pane, rows int) {
	r := m.run()
	if target == treePane {
		r.selected = r.tree(0).Move(r.selected, rows)
		return
	}
	v.scroll[target], v.scrolledAt = max(0, v.scroll[target]+rows), r.cursor()
}

func (v *searchView) enter(m *model) {
	r := m.run()
	if bin := len(r.state.Bins()) - 1 - v.scroll[fixedPane]; v.focus == fixedPane && bin >= 0 {
		m.jump(r.state.OpenedAt(bin))
		return
	}
	m.jump(r.selected)
}

func (v *searchView) mouse(m *model, event tea.MouseEvent) tea.Cmd {
	if m.run().empty() {
		return nil
	}
	target := treePane
	if event.X >= v.left {
		target += stepPane
	}
	if event.Y >= v.upper {
		target += fixedPane
	}
	if event.Button != tea.MouseButtonLeft {
		v.move(m, target, wheel(event))
		return nil
	}
	v.focus = target
	// The first click selects a row, and a second one goes there.
	if row := event.Y - 1; target == treePane && row >= 0 && row < len(v.rows) {
		if r := m.run(); v.rows[row].Holds(r.selected) {
			m.jump(v.rows[row].First)
		} else {
			r.selected = v.rows[row].First
		}
	}
	return nil
}

func (v *searchView) draw(m *model, columns, rows int) []viz.Line {
	r := m.run()
	if r.empty() {
		text := "The method " + r.method + " is starting."
		if r.err != nil {
			text = r.err.Error()
		}
		return paragraph("Search", text, columns, rows)
	}
	if v.scrolledAt != r.cursor() {
		v.scroll = [panes]int{}
	}
	v.left, v.upper = columns*19/40, rows*3/5
	right, lower := columns-v.left, rows-v.upper
	if title, figure := (viz.Step{State: r.state}).Figure(columns-4, rows-rows*2/5-2); figure != nil && !v.pseudocode {
		v.upper = rows * 2 / 5
		return append(layout.Beside(v.drawTree(m, v.left, v.upper), v.drawStep(m, right, v.upper)),
			layout.Box{Title: title}.Draw(figure, columns, rows-v.upper)...)
	}
	if v.pseudocode {
		return v.drawWithPseudocode(m, columns, rows)
	}
	return append(
		layout.Beside(v.drawTree(m, v.left, v.upper), v.drawStep(m, right, v.upper)),
		layout.Beside(v.drawFixed(m, v.left, lower), v.drawResidual(m, right, lower))...)
}

// drawWithPseudocode sets the listing beside the tree. In a narrow window the step moves down, over the fixed bins.
func (v *searchView) drawWithPseudocode(m *model, columns, rows int) []viz.Line {
	const listingWidth = 42
	r, lower := m.run(), rows-v.upper
	listing := layout.Box{Title: "Pseudocode: " + viz.Clean(r.phase())}.Draw(prose.Pseudocode(r.log, r.cursor(), v.upper-2), listingWidth, v.upper)
	if columns < 3*listingWidth {
		v.left = columns - listingWidth
		return append(layout.Beside(v.drawTree(m, v.left, v.upper), listing), v.drawStep(m, columns, lower)...)
	}
	v.left = (columns - listingWidth) / 2
	return append(
		layout.Beside(layout.Beside(v.drawTree(m, v.left, v.upper), listing), v.drawStep(m, columns-listingWidth-v.left, v.upper)),
		layout.Beside(v.drawFixed(m, v.left, lower), v.drawResidual(m, columns-v.left, lower))...)
}

func (v *searchView) drawTree(m *model, columns, rows int) []viz.Line {
	r := m.run()
	tree := r.tree(m.found)
	v.rows = tree.Window(r.top, r.selected, rows-2)
	r.top, tree.Marks = v.rows[0].First, m.marks(v.rows)
	box := layout.Box{Title: "Recursion tree", Focused: v.focus == treePane}
	if v.rows[len(v.rows)-1].Last < r.log.Len()-1 {
		box.Note = "↓ more"
	}
	return box.Draw(tree.Draw(v.rows, r.selected, columns-4), columns, rows)
}

func (v *searchView) drawStep(m *model, columns, rows int) []viz.Line {
	r := m.run()
	story := r.current().story
	switch {
	case r.atEnd() && r.err != nil:
		story.More = []string{r.err.Error()}
	case r.atEnd() && r.method == yourRun && r.status() == "unfinished":
		story.More = []string{"Press t to make another move, or 6 to go back to a solver's run."}
	case r.atEnd() && r.finished:
		story.More = []string{"Press 3 to see the bins, ← to step back, or g to start again."}
		if why := r.whyUnproven(); why != "" {
			story.More = append([]string{why}, story.More...)
		}
	case r.cursor() == 0:
		story.More = []string{"Press → to take a step, or space to play."}
	}
	box := layout.Box{Title: "This step", Focused: v.focus == stepPane}
	return scrolled(box, viz.Step{State: r.state, Story: story}.Draw(columns-4, rows-2), &v.scroll[stepPane], columns, rows)
}

// scrolled frames the lines from *top on, and keeps that within them.
func scrolled(box layout.Box, lines []viz.Line, top *int, columns, rows int) []viz.Line {
	*top = clamp(*top, 0, len(lines)-(rows-2))
	if len(lines)-*top > rows-2 {
		box.Note = strings.TrimSpace(box.Note + "  ↓ more")
	}
	return box.Draw(lines[*top:], columns, rows)
}

func (v *searchView) drawFixed(m *model, columns, rows int) []viz.Line {
	r := m.run()
	skip := &v.scroll[fixedPane]
	*skip = clamp(*skip, 0, len(r.state.Bins())-1)
	wall := viz.Wall{State: r.state, Found: m.found, Skip: *skip, Triplets: r.onTriplets()}
	box := layout.Box{Title: wall.Title(), Focused: v.focus == fixedPane}
	lines := wall.Draw(columns-4, rows-2)
	if len(lines) == 0 {
		lines = []viz.Line{viz.Text(viz.Dim, "None yet.")}
	}
	return box.Draw(lines, columns, rows)
}

func (v *searchView) drawResidual(m *model, columns, rows int) []viz.Line {
	r := m.run()
	residual := viz.Residual{State: r.state, Items: r.current().residual, Larges: r.current().larges, Found: m.found}
	residual.Skip = v.scroll[residualPane]
	lines, more := residual.Draw(columns-4, rows-2)
	for ; !more && v.scroll[residualPane] > 0; v.scroll[residualPane]-- {
		residual.Skip--
		if _, more = residual.Draw(columns-4, rows-2); more {
			break
		}
	}
	return layout.Box{Title: residual.Title(columns - 4), Focused: v.focus == residualPane}.Draw(lines, columns, rows)
}
