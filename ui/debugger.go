package ui

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz"
)

func (m *model) debuggerActions() []action {
	hasSteps := !m.run().empty()
	return []action{
		bind("b", "set or clear a breakpoint", do(func(m *model) {
			m.prompt = newPrompt("Break on (640, depth 5, stall, dead end…):", "", (*model).toggleBreakpoint)
		})),
		bind("B", "clear all breakpoints", do(func(m *model) { m.breakpoints = nil; m.tell(viz.Plain, "No breakpoints are set.") })),
		pair(">", "<", "run to the next, previous breakpoint", (*model).runToBreakpoint),
		bind("m", "set or clear a bookmark", do((*model).toggleBookmark)).when(hasSteps),
		bind("'", "go to the next bookmark", do((*model).nextBookmark)),
		bind("i", "statistics of the selected subtree", do(func(m *model) { m.dialog = newStatsView(m.run()) })).when(hasSteps),
		bind("v", "overview of the whole tree", do(func(m *model) { m.dialog = &overviewView{} })).when(hasSteps),
		bind("d", "compare with the selection or a bookmark", do((*model).compareNodes)).when(hasSteps),
		bind("D", "compare with another run", do(func(m *model) { m.compareRuns(0) })).when(hasSteps),
	}
}

func (m *model) toggleBreakpoint(text string) tea.Cmd {
	b, err := m.parseBreakpoint(text)
	if err != nil {
		m.complain(err)
		return nil
	}
	if at := slices.Index(m.breakpoints, b); at >= 0 {
		m.breakpoints = slices.Delete(m.breakpoints, at, at+1)
	} else {
		m.breakpoints = append(m.breakpoints, b)
	}
	var texts []string
	for _, b := range m.breakpoints {
		texts = append(texts, b.text)
	}
	if m.tell(viz.Plain, "No breakpoints are set."); len(texts) > 0 {
		m.tell(viz.Plain, "Breakpoints: "+strings.Join(texts, ", ")+". Press > or < to run to one.")
	}
	return nil
}

func (m *model) breaksAt(step int, _ *trace.Event) bool {
	for i := range m.breakpoints {
		if m.breakpoints[i].matches(m.run().log, step) {
			return true
		}
	}
	return false
}

func (m *model) runToBreakpoint(direction int) {
	if len(m.breakpoints) == 0 {
		m.tell(viz.Warn, "Press b to set a breakpoint first.")
	} else if step := m.run().scan(direction, m.breaksAt); step != trace.None {
		m.jump(step)
	} else {
		m.tell(viz.Warn, "No "+laterOrEarlier(direction)+" step meets a breakpoint.")
	}
}

const bookmarkGlyph = "◆"

func (m *model) toggleBookmark() {
	r := m.run()
	if r.bookmarks[r.cursor()] != "" {
		delete(r.bookmarks, r.cursor())
		m.tell(viz.Plain, "The bookmark is cleared.")
		return
	}
	r.bookmarks[r.cursor()] = bookmarkGlyph
	m.tell(viz.Plain, fmt.Sprintf("Step %d is bookmarked. Press ' to come back, or d to compare with it.", r.cursor()+1))
}

// bookmarkAfter returns the next bookmark but the cursor's own, wrapping round; or None.
func (r *run) bookmarkAfter() int {
	steps := slices.Sorted(maps.Keys(r.bookmarks))
	at, _ := slices.BinarySearch(steps, r.cursor()+1)
	if len(steps) == 0 || steps[at%len(steps)] == r.cursor() {
		return trace.None
	}
	return steps[at%len(steps)]
}

func (m *model) nextBookmark() {
	if step := m.run().bookmarkAfter(); step != trace.None {
		m.jump(step)
		return
	}
	m.tell(viz.Warn, "There is no other bookmark. Press m to set one.")
}

// marks returns the margin's glyphs for the rows on screen: bookmarks, and steps that meet a breakpoint.
func (m *model) marks(rows []viz.Row) map[int]string {
	marks := maps.Clone(m.run().bookmarks)
	for _, row := range rows {
		if marks[row.First] == "" && m.breaksAt(row.First, m.run().log.At(row.First)) {
			marks[row.First] = "◉"
		}
	}
	return marks
}
