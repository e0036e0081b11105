// Package eligibility is the screen of the triplet method's checks: four gates, one of them drawn large.
package eligibility

import (
	"cmp"
	"context"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/ui/internal/dialog/proof"
	"github.com/binstep/binstep/ui/internal/dialog/whatif"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
)

type screen struct {
	view.Env
	widget.Scroller
	// gates is nil until the evidence is in.
	gates []narrate.EligibilityCheck
	// selected is −1 until the report is in.
	selected int
	// toggled says that the evidence in words shows if the window is small, and is hidden if it is large.
	toggled bool
	// The four gates lie between two rows, and share the columns. The mouse needs both.
	cardsFrom, cardsTo, columns int
}

// New returns the screen.
func New(env view.Env) view.View {
	return &screen{Env: env, selected: -1}
}

func (s *screen) Start() {
	in := s.Doc.Instance
	s.Doc.Background(func(ctx context.Context) func() {
		gates := narrate.EligibilityChecks(ctx, in)
		return func() { s.gates = gates }
	})
}

func (s *screen) Actions() []view.Action {
	ready := s.ready()
	var gate narrate.EligibilityCheck
	if ready {
		gate = s.gates[s.selected]
	}
	try := func() { whatif.TryRepair(s.Env) }
	cases := func() { proof.Show(s, gate.State.Log(), gate.State.Step()) }
	toggle := func() { s.toggled = !s.toggled }
	next := func(direction int) { s.choose((s.selected + direction + len(s.gates)) % len(s.gates)) }
	return []view.Action{
		s.SeeItSolved().When(s.Doc.Ineligible()),
		view.Vertical("select a check", s.move).Hinted("check").When(ready),
		view.Bind("f", "try the repair, in what-if", try).Hinted("try the repair").When(s.Doc.Repair() != nil),
		view.Bind("c", "step through the proof by cases", cases).Hinted("cases").When(gate.Figure.Cases),
		view.Bind("enter", "show or hide its evidence in words", toggle, "enter", "z").Hinted("evidence").When(ready),
		view.Pair("tab", "shift+tab", "next check (shift+tab: previous)", next).Labelled("tab").When(ready),
	}
}

// ready reports whether the checks and their evidence are in. The first that fails starts selected or else the last.
func (s *screen) ready() bool {
	report := s.Doc.Report
	if report == nil || s.gates == nil {
		return false
	}
	if s.selected < 0 {
		s.selected = 0
		for s.selected < len(report.Checks)-1 && report.Checks[s.selected].OK {
			s.selected++
		}
	}
	return true
}

func (s *screen) choose(gate int) {
	s.selected = widget.Clamp(gate, 0, len(s.gates)-1)
	s.Top = 0
}

// move scrolls through a gate whose words are cut off, before it goes on to the next.
func (s *screen) move(rows int) {
	if s.IsCut && rows > 0 {
		s.Top++
	} else if rows != 0 {
		s.choose(s.selected + cmp.Compare(rows, 0))
	}
}

func (s *screen) Mouse(event tea.MouseEvent) {
	if !s.ready() {
		return
	}
	if event.Button == tea.MouseButtonLeft && event.Y >= s.cardsFrom && event.Y < s.cardsTo {
		s.choose(event.X * len(s.gates) / s.columns)
	}
	s.move(widget.Wheel(event))
}
