package ui

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/ui/internal/layout"
	"github.com/binstep/binstep/ui/internal/prose"
	"github.com/binstep/binstep/viz"
)

const (
	minColumns, minRows    = 80, 24
	tabsRow                = 1
	headerRows, footerRows = 2, 2
)

func (m *model) tooSmall() bool { return m.columns < minColumns || m.rows < minRows }

func (m *model) bodyRows() int { return m.rows - headerRows - footerRows }

func (m *model) View() string { return m.theme.Render(m.frame()) }

// frame returns the whole window, every line exactly as wide as it.
func (m *model) frame() []viz.Line {
	if m.tooSmall() {
		text := fmt.Sprintf("binstep needs a window of at least %d×%d, and this one is %d×%d. Please enlarge it, or press q to quit.", minColumns, minRows, m.columns, m.rows)
		if m.rows == 0 {
			return nil // The size has not come yet.
		}
		return m.fit(viz.Wrap(viz.Plain, text, m.columns), m.rows)
	}
	if l, ok := m.dialog.(*lessonView); ok {
		lines := m.fit(append([]viz.Line{l.heading()}, l.draw(m, m.columns, m.rows-2)...), m.rows-1)
		return append(lines, m.footer().Fit(m.columns))
	}
	body := m.screens[m.screen].view
	if m.dialog != nil {
		body = m.dialog
	}
	lines := append(make([]viz.Line, 0, m.rows), m.header(), m.tabs())
	lines = append(lines, m.fit(body.draw(m, m.columns, m.bodyRows()), m.bodyRows())...)
	lines = append(lines, m.timeline().Fit(m.columns), m.footer().Fit(m.columns))
	m.coverWithNotice(lines[:len(lines)-1])
	return lines
}

func (m *model) fit(lines []viz.Line, rows int) []viz.Line {
	fitted := make([]viz.Line, rows)
	copy(fitted, lines)
	for row := range fitted {
		fitted[row] = fitted[row].Fit(m.columns)
	}
	return fitted
}

// coverWithNotice writes the notice over the last lines, as many as it needs.
func (m *model) coverWithNotice(lines []viz.Line) {
	if m.notice == nil {
		return
	}
	wrapped := viz.Wrap(m.notice[0].Tone, m.notice.String(), m.columns-2)
	wrapped = wrapped[:min(len(wrapped), 5)]
	for i, line := range wrapped {
		lines[len(lines)-len(wrapped)+i] = append(viz.Text(viz.Plain, " "), line...).Fit(m.columns)
	}
}

func (m *model) complain(err error) { m.tell(viz.Bad, "✗ "+err.Error()) }

func (m *model) header() viz.Line {
	d := m.document
	name := viz.Text(viz.Strong, d.name)
	name = name.Fit(min(name.Width(), m.columns/3))
	left := append(viz.Text(viz.Accent, " binstep  "), name...)
	verdict := viz.Text(viz.Dim, "checking…")
	if badge := viz.PictureOf(d.instance).Badge; badge != "" {
		verdict = viz.Text(viz.Dim, badge) // Nobody expects these to be eligible.
	} else if d.report != nil {
		verdict = prose.Eligibility(d.report)
	} else if d.reportErr != nil {
		verdict = viz.Text(viz.Bad, "not checked")
	}
	gap := "  "
	for part := range strings.SplitSeq(d.summary, " · ") {
		if longer := left.Add(viz.Dim, gap+part); longer.Width()+verdict.Width()+2 <= m.columns {
			left, gap = longer, " · "
		}
	}
	return left.Against(verdict.Add(viz.Plain, " "), m.columns)
}

// tab shows the current screen in brackets, which needs no colour.
func (m *model) tab(screen int) viz.Span {
	text := strconv.Itoa(screen+1) + " " + m.screens[screen].title
	if screen == m.screen && m.dialog == nil {
		return viz.Span{Text: "[" + text + "]", Tone: viz.Accent}
	}
	return viz.Span{Text: " " + text + " ", Tone: viz.Dim}
}

// tabSpans shortens the other screens' tabs to their numbers where the status needs the room.
func (m *model) tabSpans(status viz.Line) (line viz.Line) {
	for screen := range m.screens {
		line = append(line, m.tab(screen))
	}
	for screen := len(line) - 1; screen >= 0 && line.Width()+status.Width()+2 > m.columns; screen-- {
		if screen != m.screen {
			line[screen].Text = " " + strconv.Itoa(screen+1) + " "
		}
	}
	return line
}

func (m *model) tabs() viz.Line {
	status := m.status()
	return m.tabSpans(status).Against(status.Add(viz.Plain, " "), m.columns)
}

func (m *model) clickTab(x int) tea.Cmd {
	for screen, tab := range m.tabSpans(m.status()) {
		if x -= len(tab.Text); x < 0 {
			return m.show(screen)
		}
	}
	return nil
}

// status is the best that any run knows of the optimum.
func (m *model) status() viz.Line {
	d := m.document
	var line viz.Line
	if d.busy() {
		line = viz.Text(viz.Accent, m.spinner.View()+" ")
	}
	lower, upper, packed := d.bounds()
	switch {
	case packed && lower == upper:
		return viz.Text(viz.Good, "optimum "+d.instance.Cost(upper).String())
	case lower == math.MaxInt64:
		return viz.Text(viz.Bad, "infeasible")
	case packed:
		return line.Add(viz.Warn, fmt.Sprintf("%s..%s", d.instance.Cost(lower), d.instance.Cost(upper)))
	case d.busy():
		return line.Add(viz.Dim, "solving")
	}
	return viz.Text(viz.Dim, "no packing")
}

func (m *model) hints(gap string) (hints []viz.Line) {
	for _, a := range m.actions() {
		if a.hint != "" && a.Enabled() {
			hints = append(hints, viz.Text(viz.Strong, " "+a.Help().Key).Add(viz.Dim, " "+a.hint+gap))
		}
	}
	return hints
}

// footer offers the hinted keys that fit. The last two, the ways to help and out, always do.
func (m *model) footer() viz.Line {
	if m.prompt != nil {
		return m.prompt.line(m.columns)
	}
	hints := m.hints(" ")
	// A dialog has no help of its own, so all its keys must show.
	if m.dialog != nil && slices.Concat(hints...).Width() > m.columns {
		hints = m.hints("")
	}
	var line, last viz.Line
	for _, hint := range hints[max(0, len(hints)-2):] {
		last = append(last, hint...)
	}
	for _, hint := range hints[:max(0, len(hints)-2)] {
		if line.Width()+hint.Width()+last.Width() > m.columns {
			break
		}
		line = append(line, hint...)
	}
	return append(line, last...)
}

// paragraph frames a few sentences, for a screen that has nothing else to show.
func paragraph(title, text string, columns, rows int) []viz.Line {
	return layout.Box{Title: title}.Draw(viz.Wrap(viz.Plain, viz.Clean(text), min(columns-4, readableWidth)), columns, rows)
}

// readableWidth keeps lines of prose short enough to read on a wide screen.
const readableWidth = 110
