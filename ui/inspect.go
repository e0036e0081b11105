package ui

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/layout"
	"github.com/binstep/binstep/ui/internal/prose"
	"github.com/binstep/binstep/viz"
)

// columnsView is a dialog of a sentence over two columns, all worked out when it opens.
type columnsView struct {
	scroller
	title, lead string
	left, right []viz.Line
	extra       []action
}

func (v *columnsView) actions(*model) []action { return append([]action{v.scrollAction()}, v.extra...) }

func (v *columnsView) draw(_ *model, columns, rows int) []viz.Line {
	lines := append(viz.Wrap(viz.Plain, viz.Clean(v.lead), min(columns-4, readableWidth)), nil)
	half := min((columns-4)/2, readableWidth/2+10)
	height := max(len(v.left), len(v.right))
	v.top = clamp(v.top, 0, height-(rows-2-len(lines)))
	box := layout.Box{Title: v.title, Focused: true}
	for row := v.top; row < height; row++ {
		if len(lines) == rows-2 {
			box.Note = "↓ more"
			break
		}
		var line viz.Line
		if row < len(v.left) {
			line = v.left[row]
		}
		if line = line.Fit(half - 1).Fit(half); row < len(v.right) {
			line = append(line, v.right[row]...)
		}
		lines = append(lines, line)
	}
	return box.Draw(lines, columns, rows)
}

func statColumn(title string, log *trace.Log, first, last int) []viz.Line {
	return prose.Column(title, viz.Tree{Log: log}.Stats(first, last))
}

// newStatsView sums up the subtree of the selected choice, or of the choice that the selection is under.
func newStatsView(r *run) *columnsView {
	v := &columnsView{title: "Statistics", lead: "The selected step is under no choice, so its subtree is the whole run.", left: statColumn("The whole run", r.log, 0, r.log.Len()-1)}
	root := r.selected
	if !r.log.At(root).Choice {
		root = r.log.Fork(root)
	}
	if root == trace.None {
		return v
	}
	last, undone := r.log.End(root)
	fate := either(undone, "It was undone", "It was never undone")
	v.lead = fmt.Sprintf("Step %d, %s, opens a subtree that holds %.1f%% of the run. %s.",
		root+1, narrate.Label(r.log, root, root), 100*float64(last-root+1)/float64(r.log.Len()), fate)
	v.left, v.right = statColumn(fmt.Sprintf("Steps %d to %d", root+1, last+1), r.log, root, last), v.left
	return v
}

// compareNodes sets the cursor's node against the selected one or, if those are the same, a bookmarked one.
func (m *model) compareNodes() {
	r := m.run()
	step := r.selected
	if step == r.cursor() {
		step = r.bookmarkAfter()
	}
	if step == trace.None {
		m.tell(viz.Warn, "Select another node with ↑↓, or bookmark one with m, to compare the cursor with.")
		return
	}
	other := trace.NewState(r.log)
	other.Seek(step)
	own, shared := r.state.Path(), 0
	for shared < min(len(own), len(other.Path())) && own[shared] == other.Path()[shared] {
		shared++
	}
	v := &columnsView{title: "Two nodes", lead: "They share no decision."}
	if shared > 0 {
		fork := own[shared-1]
		v.lead = fmt.Sprintf("Their paths agree down to depth %d, which is step %d: %s.", shared, fork+1, narrate.Label(r.log, fork, fork))
	}
	v.left, v.right = prose.Compare(prose.NodeSide(r.state), prose.NodeSide(other))
	m.dialog = v
}

// compareRuns sets the cursor's run against one of the others.
func (m *model) compareRuns(which int) {
	own := m.run()
	others := slices.DeleteFunc(slices.Clone(m.document.runs), func(r *run) bool { return r == own || r.empty() })
	if len(others) == 0 {
		m.tell(viz.Warn, "There is no other run yet. Start one on screen 6.")
		return
	}
	other := others[which%len(others)]
	side := func(r *run) prose.Side {
		return prose.Side{Title: r.method + ": " + r.status(), Log: r.log, Facts: viz.Tree{Log: r.log}.Stats(0, r.log.Len()-1), Bins: r.bestPacking()}
	}
	v := &columnsView{title: "Two runs, and their best packings", lead: firstDifference(own.log, other.log)}
	v.left, v.right = prose.Compare(side(own), side(other))
	v.extra = []action{bind("D", "the next run", do(func(m *model) { m.compareRuns(which + 1) })).hinted("next run").when(len(others) > 1)}
	m.dialog = v
}

// firstDifference says where two logs first decide differently.
func firstDifference(a, b *trace.Log) string {
	next := func(log *trace.Log, step int) int {
		for step++; step < log.Len() && !log.At(step).Kind.IsDecision(); {
			step++
		}
		return step
	}
	for i, k, same := next(a, -1), next(b, -1), 0; ; i, k, same = next(a, i), next(b, k), same+1 {
		if i == a.Len() || k == b.Len() {
			return fmt.Sprintf("Decisions in common, until one run has no more: %d.", same)
		}
		if x, y := a.At(i), b.At(k); x.Kind != y.Kind || x.Bin != y.Bin || !slices.Equal(x.Items, y.Items) {
			return fmt.Sprintf("Decisions in common: %d. Then the left has, at step %d, %s; the right has, at step %d, %s.",
				same, i+1, narrate.Label(a, i, i), k+1, narrate.Label(b, k, k))
		}
	}
}

// overviewView shows the whole tree on one screen, and moves the cursor by columns.
type overviewView struct{}

func (v *overviewView) overview(m *model) viz.Overview {
	return viz.Overview{Log: m.run().log, Cursor: m.run().cursor()}
}

func (v *overviewView) actions(*model) []action {
	move := pair("right", "left", "move by a column", func(m *model, direction int) { m.jump(m.run().cursor() + direction*v.overview(m).Stride(m.columns-4)) })
	move.SetHelp("← →", "move by a column")
	return []action{move.hinted("move"), bind("enter", "see this step", do(func(m *model) { m.dialog, m.screen = nil, searchScreen }), "enter", "v").hinted("go there")}
}

func (v *overviewView) mouse(m *model, event tea.MouseEvent) tea.Cmd {
	if event.Button == tea.MouseButtonLeft {
		m.jump(v.overview(m).StepAt(event.X-2, m.columns-4))
	}
	return nil
}

func (v *overviewView) draw(m *model, columns, rows int) []viz.Line {
	r := m.run()
	if r.empty() {
		return paragraph("Overview", "The run has no steps yet.", columns, rows)
	}
	box := layout.Box{Title: "Overview: decisions in force, step by step", Note: viz.Clean(narrate.Label(r.log, r.cursor(), r.cursor())), Focused: true}
	return box.Draw(v.overview(m).Draw(columns-4, rows-2), columns, rows)
}
