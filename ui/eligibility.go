package ui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/ui/internal/layout"
	"github.com/binstep/binstep/ui/internal/prose"
	"github.com/binstep/binstep/viz"
)

// eligibilityView is screen 2: the checks, each opening to its evidence.
type eligibilityView struct {
	// open is nil until the report is in.
	open          []bool
	selected, top int
	// checkAt maps the lines on screen to their checks, or to −1.
	checkAt []int
	// cut says that the selected check goes on below the window.
	cut bool
}

func (v *eligibilityView) actions(m *model) []action {
	ready := v.prepare(m.document.report)
	return []action{
		seeItSolved().when(m.document.ineligible()),
		vertical("select a check", v.move).hinted("check").when(ready),
		bind("enter", "show or hide its evidence", do(func(*model) { v.open[v.selected] = !v.open[v.selected] }), "enter", "z").hinted("evidence").when(ready),
	}
}

// seeItSolved leads from an ineligible verdict to the steps that solve the instance.
func seeItSolved() action {
	return bind("s", "step through the method that solves it", func(m *model, _ string) tea.Cmd { return m.stepThrough("auto") }).hinted("see it solved")
}

// prepare opens the first check that fails or, if none does, the last.
func (v *eligibilityView) prepare(report *solve.Report) bool {
	if report != nil && v.open == nil {
		v.open = make([]bool, len(report.Checks))
		if v.selected = slices.IndexFunc(report.Checks, func(c solve.Check) bool { return !c.OK }); v.selected < 0 {
			v.selected = len(report.Checks) - 1
		}
		v.open[v.selected] = true
	}
	return report != nil
}

func (v *eligibilityView) move(_ *model, rows int) {
	if v.cut && rows > 0 {
		v.top++
		return
	}
	v.selected = clamp(v.selected+clamp(rows, -1, 1), 0, len(v.open)-1)
}

func (v *eligibilityView) mouse(m *model, event tea.MouseEvent) tea.Cmd {
	if !v.prepare(m.document.report) {
		return nil
	}
	if line := event.Y - 1; event.Button == tea.MouseButtonLeft && line >= 0 && line < len(v.checkAt) && v.checkAt[line] >= 0 {
		v.selected = v.checkAt[line]
		v.open[v.selected] = !v.open[v.selected]
	}
	v.move(m, wheel(event))
	return nil
}

func (v *eligibilityView) draw(m *model, columns, rows int) []viz.Line {
	const title = "Does the triplet shortcut apply?"
	report := m.document.report
	if !v.prepare(report) {
		if err := m.document.reportErr; err != nil {
			return paragraph(title, err.Error(), columns, rows)
		}
		return paragraph(title, "Checking…", columns, rows)
	}
	cells := min(columns-4, readableWidth)
	lines := viz.Wrap(prose.Eligibility(report)[0].Tone, prose.Conclusion(report), cells)
	if suspicion := m.document.suspicion(); suspicion != "" {
		lines = append(lines, viz.Wrap(viz.Plain, suspicion+" Press e to try it.", cells)...)
	}
	lines = append(lines, nil)
	v.checkAt = slices.Repeat([]int{-1}, len(lines))
	for i, check := range report.Checks {
		margin := viz.Text(viz.Plain, "  ")
		if i == v.selected {
			margin = viz.Text(viz.Accent, "▶ ")
		}
		for _, line := range prose.Check(check, v.open[i], cells-2) {
			lines, v.checkAt, margin = append(lines, append(margin, line...)), append(v.checkAt, i), viz.Text(viz.Plain, "  ")
		}
		if rows > 30 || v.open[i] {
			lines, v.checkAt = append(lines, nil), append(v.checkAt, -1)
		}
	}
	if len(report.Checks) == 3 {
		lines = append(lines, viz.Text(viz.Dim, "  - core          Not evaluated: it needs whole bins and a small residual."))
	}
	v.scrollToSelected(rows - 2)
	boxed := scrolled(layout.Box{Title: title}, lines, &v.top, columns, rows)
	v.checkAt = v.checkAt[min(v.top, len(v.checkAt)):]
	return boxed
}

func (v *eligibilityView) scrollToSelected(rows int) {
	first := slices.Index(v.checkAt, v.selected)
	last := first
	for last+1 < len(v.checkAt) && v.checkAt[last+1] == v.selected {
		last++
	}
	if last-first < rows {
		v.top = max(0, last+2-rows)
		v.top = min(v.top, first)
	} else {
		v.top = clamp(v.top, first, last+1-rows)
	}
	v.cut = last >= v.top+rows
}
