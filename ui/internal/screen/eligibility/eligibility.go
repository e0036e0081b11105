// Package eligibility is the screen of the triplet method's checks, each opening to its evidence.
package eligibility

import (
	"cmp"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/ui/internal/layout"
	"github.com/binstep/binstep/ui/internal/prose"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

type screen struct {
	view.Env
	widget.Scroller
	// open is nil until the report is in.
	open     []bool
	selected int
	// checkAt maps the lines on screen to their checks, or to −1.
	checkAt []int
	// cut says that the selected check goes on below the window.
	cut bool
}

// New returns the screen.
func New(env view.Env) view.View { return &screen{Env: env} }

func (s *screen) Actions() []view.Action {
	return []view.Action{
		s.SeeItSolved().When(s.Doc.Ineligible()),
		view.Vertical("select a check", s.move).Hinted("check").When(s.ready()),
		view.Bind("enter", "show or hide its evidence", s.toggle, "enter", "z").Hinted("evidence").When(s.ready()),
	}
}

// ready reports whether the checks are in. The first that fails starts open or, if none does, the last.
func (s *screen) ready() bool {
	report := s.Doc.Report
	if report != nil && s.open == nil {
		s.open = make([]bool, len(report.Checks))
		for s.selected < len(report.Checks)-1 && report.Checks[s.selected].OK {
			s.selected++
		}
		s.toggle()
	}
	return report != nil
}

func (s *screen) toggle() { s.open[s.selected] = !s.open[s.selected] }

func (s *screen) move(rows int) {
	if s.cut && rows > 0 {
		s.Top++
		return
	}
	s.selected = widget.Clamp(s.selected+cmp.Compare(rows, 0), 0, len(s.open)-1)
}

func (s *screen) Mouse(event tea.MouseEvent) {
	if !s.ready() {
		return
	}
	line := event.Y - 1
	if event.Button == tea.MouseButtonLeft && line >= 0 && line < len(s.checkAt) && s.checkAt[line] >= 0 {
		s.selected = s.checkAt[line]
		s.toggle()
	}
	s.move(widget.Wheel(event))
}

func (s *screen) Draw(columns, rows int) []viz.Line {
	const title = "Does the triplet shortcut apply?"
	switch {
	case s.Doc.ReportErr != nil:
		return widget.Paragraph(title, s.Doc.ReportErr.Error(), columns, rows)
	case !s.ready():
		return widget.Paragraph(title, "Checking…", columns, rows)
	}
	report, cells := s.Doc.Report, widget.Readable(columns)
	lines := viz.Wrap(prose.Eligibility(report)[0].Tone, prose.Conclusion(report), cells)
	if suspicion := s.Doc.Suspicion(); suspicion != "" {
		lines = append(lines, viz.Wrap(viz.Plain, suspicion+" Press e to try it.", cells)...)
	}
	lines = append(lines, nil)
	s.checkAt = slices.Repeat([]int{-1}, len(lines))
	for i, check := range report.Checks {
		for row, line := range prose.Check(check, s.open[i], cells-2) {
			margin := viz.Text(viz.Plain, "  ")
			if i == s.selected && row == 0 {
				margin = viz.Text(viz.Accent, "▶ ")
			}
			lines = append(lines, append(margin, line...))
			s.checkAt = append(s.checkAt, i)
		}
		if rows > 30 || s.open[i] {
			lines = append(lines, nil)
			s.checkAt = append(s.checkAt, -1)
		}
	}
	if len(report.Checks) == 3 {
		const skipped = "  - core          Not evaluated: it needs whole bins and a small residual."
		lines = append(lines, viz.Text(viz.Dim, skipped))
	}
	s.scrollToSelected(rows - 2)
	boxed := s.Frame(layout.Box{Title: title}, lines, columns, rows)
	s.checkAt = s.checkAt[min(s.Top, len(s.checkAt)):]
	return boxed
}

func (s *screen) scrollToSelected(rows int) {
	first := slices.Index(s.checkAt, s.selected)
	last := first
	for last+1 < len(s.checkAt) && s.checkAt[last+1] == s.selected {
		last++
	}
	if last-first < rows {
		s.Top = widget.Clamp(last+2-rows, 0, first)
	} else {
		s.Top = widget.Clamp(s.Top, first, last+1-rows)
	}
	s.cut = last >= s.Top+rows
}
