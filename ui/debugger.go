package ui

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz"
)

// breakpoint stops at events of one weight, depth or kind; the other fields are zero.
type breakpoint struct {
	text   string
	weight int64
	depth  int32
	kind   trace.Kind
}

func (b *breakpoint) matches(event *trace.Event) bool {
	return event.Kind == b.kind || event.Depth+1 == b.depth && event.Kind.IsDecision() || b.weight != 0 && holds(event, b.weight)
}

func (m *model) debuggerActions() []action {
	hasSteps := !m.run().empty()
	return []action{
		bind("b", "set or clear a breakpoint", do(func(m *model) {
			m.prompt = newPrompt("Break on (640, depth 5, guess, backtrack…):", "", (*model).toggleBreakpoint)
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

func (m *model) parseBreakpoint(text string) (b breakpoint, err error) {
	words := strings.Fields(strings.ToLower(text))
	last := words[len(words)-1]
	var kinds []string
	for kind := trace.Start; kind <= trace.Finish; kind++ {
		if kinds = append(kinds, kind.String()); kind.String() == last {
			return breakpoint{text: last, kind: kind}, nil
		}
	}
	if strings.HasPrefix(words[0], "d") {
		depth, err := strconv.ParseInt(last, 10, 32)
		if err != nil || depth < 1 {
			return b, errors.New("give a depth from 1 up, as in: depth 5")
		}
		return breakpoint{text: "depth " + last, depth: int32(depth)}, nil
	}
	if b.weight, err = m.parseWeight(last); err != nil {
		return b, fmt.Errorf("%w; give a weight, a depth, or one of %s", err, strings.Join(kinds, ", "))
	}
	b.text = "weight " + m.document.instance.Size(b.weight).String()
	return b, nil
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

func (m *model) breaksAt(_ int, event *trace.Event) bool {
	for i := range m.breakpoints {
		if m.breakpoints[i].matches(event) {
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
