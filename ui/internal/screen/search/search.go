// Package search is the screen of four panes on one cursor.
package search

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/ui/internal/layout"
	"github.com/binstep/binstep/ui/internal/pane"
	"github.com/binstep/binstep/ui/internal/prose"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

const (
	treePane = iota
	stepPane
	wallPane
	residualPane
	paneCount
)

type screen struct {
	view.Env
	panes      [paneCount]pane.Pane
	focus      int
	pseudocode bool
	// scrolledAt is the step at which the panes were scrolled; at any other they are not.
	scrolledAt int
	// rows are the tree's rows on screen, and left and upper the size of its pane, for the mouse.
	rows        []viz.Row
	left, upper int
}

// New returns the screen.
func New(env view.Env) view.View { return &screen{Env: env} }

func (s *screen) Actions() []view.Action {
	r := s.Doc.Run
	solvedByAuto := s.Doc.Ineligible() && r.Method == "triplet" && s.Doc.RunOf("auto") != nil
	turn := func(direction int) { s.focus = (s.focus + direction + paneCount) % paneCount }
	return []view.Action{
		s.SeeItSolved().When(solvedByAuto),
		view.Vertical("move in the focused pane", func(rows int) { s.move(s.focus, rows) }).When(!r.Empty()),
		view.Bind("enter", "jump to the selected node or top bin", s.enter).When(!r.Empty()),
		view.Bind("z", "fold or unfold", func() { r.Selected = s.tree().Toggle(r.Selected) }).When(!r.Empty()),
		view.Bind("p", "show or hide the pseudocode", func() { s.pseudocode = !s.pseudocode }),
		view.Pair("tab", "shift+tab", "next pane (shift+tab: previous)", turn).Labelled("tab"),
	}
}

func (s *screen) tree() viz.Tree {
	return viz.Tree{Log: s.Doc.Run.Log, Cursor: s.Doc.Run.Cursor(), Folds: s.Doc.Run.Folds}
}

func (s *screen) Offer(exports []view.Export, _ bool) []view.Export {
	return append(exports,
		view.TextExport("the tree, for Graphviz", "-tree.dot", s.tree().DOT),
		view.TextExport("the tree, as a picture", "-tree.svg", s.tree().SVG))
}

func (s *screen) move(target, rows int) {
	r := s.Doc.Run
	if target == treePane {
		r.Selected = s.tree().Move(r.Selected, rows)
		return
	}
	s.panes[target].Top = max(0, s.panes[target].Top+rows)
	s.scrolledAt = r.Cursor()
}

func (s *screen) enter() {
	r := s.Doc.Run
	if bin := len(r.State.Bins()) - 1 - s.panes[wallPane].Top; s.focus == wallPane && bin >= 0 {
		s.Doc.Jump(r.State.OpenedAt(bin))
		return
	}
	s.Doc.Jump(r.Selected)
}

func (s *screen) Mouse(event tea.MouseEvent) {
	r := s.Doc.Run
	if r.Empty() {
		return
	}
	target := treePane
	if event.X >= s.left {
		target += stepPane
	}
	if event.Y >= s.upper {
		target += wallPane
	}
	if event.Button != tea.MouseButtonLeft {
		s.move(target, widget.Wheel(event))
		return
	}
	s.focus = target
	// The first click selects a row, and a second one goes there.
	switch row := event.Y - 1; {
	case target != treePane || row < 0 || row >= len(s.rows):
	case s.rows[row].Holds(r.Selected):
		s.Doc.Jump(s.rows[row].First)
	default:
		r.Selected = s.rows[row].First
	}
}

func (s *screen) Draw(columns, rows int) []viz.Line {
	r := s.Doc.Run
	if r.Empty() {
		text := "The method " + r.Method + " is starting."
		if r.Err != nil {
			text = r.Err.Error()
		}
		return widget.Paragraph("Search", text, columns, rows)
	}
	for i := range s.panes {
		s.panes[i].Focused = i == s.focus
		if s.scrolledAt != r.Cursor() {
			s.panes[i].Top = 0
		}
	}
	s.left, s.upper = columns*19/40, rows*3/5
	if s.pseudocode {
		return s.drawWithPseudocode(columns, rows)
	}
	var lower []viz.Line
	if title, figure := (viz.Step{State: r.State}).Figure(columns-4, rows-rows*2/5-2); figure != nil {
		s.upper = rows * 2 / 5
		lower = layout.Box{Title: title}.Draw(figure, columns, rows-s.upper)
	} else {
		lower = s.drawItems(columns, rows-s.upper)
	}
	step := s.panes[stepPane].Step(s.Doc, columns-s.left, s.upper)
	return append(layout.Beside(s.drawTree(), step), lower...)
}

// drawWithPseudocode sets the listing beside the tree. In a narrow window the step moves down, over the items.
func (s *screen) drawWithPseudocode(columns, rows int) []viz.Line {
	const width = 42
	r := s.Doc.Run
	box := layout.Box{Title: "Pseudocode: " + viz.Clean(r.Phase())}
	listing := box.Draw(prose.Pseudocode(r.Log, r.Cursor(), s.upper-2), width, s.upper)
	if columns < 3*width {
		s.left = columns - width
		return append(layout.Beside(s.drawTree(), listing), s.panes[stepPane].Step(s.Doc, columns, rows-s.upper)...)
	}
	s.left = (columns - width) / 2
	step := s.panes[stepPane].Step(s.Doc, columns-width-s.left, s.upper)
	return append(layout.Beside(layout.Beside(s.drawTree(), listing), step), s.drawItems(columns, rows-s.upper)...)
}

func (s *screen) drawTree() (lines []viz.Line) {
	lines, s.rows = s.panes[treePane].Tree(s.Doc, s.left, s.upper)
	return lines
}

// drawItems sets the packed items beside the others.
func (s *screen) drawItems(columns, rows int) []viz.Line {
	wall := s.panes[wallPane].Wall(s.Doc, s.left, rows)
	return layout.Beside(wall, s.panes[residualPane].Residual(s.Doc, columns-s.left, rows))
}
