// Package inspect has the dialogs that inspect a run: the statistics of a subtree, two nodes compared, and an overview.
package inspect

import (
	"fmt"
	"math"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/prose"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

// show opens a dialog with a sentence over two columns.
func show(env view.Env, title, key, lead string, left, right []viz.Line) {
	const maxCells = 130 // Columns that stand farther apart are hard to compare.
	widget.ShowText(env, title, key, func(columns int) []viz.Line {
		lines := append(viz.Wrap(viz.Plain, viz.Clean(lead), widget.Readable(columns)), nil)
		return append(lines, widget.Columns(min(columns-4, maxCells), left, right)...)
	})
}

func label(log *trace.Log, step int) string { return narrate.Label(log, step, step) }

// Subtree shows statistics for the subtree of the selected choice, or of the nearest choice above the selected step.
func Subtree(env view.Env) {
	r := env.Doc.Run
	whole := prose.Column("The whole run", r.Stats.Of(0, r.Last()))
	root := r.Selected
	if !r.Log.At(root).Choice {
		root = r.Log.Fork(root)
	}
	if root == trace.None {
		const lead = "No choice lies above the selected step, so these figures are for the whole run."
		show(env, "Statistics", "i", lead, whole, nil)
		return
	}
	last, undone := r.Log.End(root)
	share := 100 * float64(last-root+1) / float64(r.Log.Len())
	lead := fmt.Sprintf("Step %d, %s, opens a subtree that holds %.1f%% of the run. It was %s.",
		root+1, label(r.Log, root), share, view.Either(undone, "undone", "never undone"))
	part := prose.Column(fmt.Sprintf("Steps %d to %d", root+1, last+1), r.Stats.Of(root, last))
	show(env, "Statistics", "i", lead, part, whole)
}

// Nodes compares the cursor's node with the selected node or, if those are the same, with a bookmarked one.
func Nodes(env view.Env) {
	r := env.Doc.Run
	step := r.Selected
	if step == r.Cursor() {
		step = r.NextBookmark()
	}
	if step == trace.None {
		env.Tell(viz.Warn, "Select another node with ↑↓, or bookmark one with m. Then d compares the two.")
		return
	}
	other := trace.NewState(r.Log)
	other.Seek(step)
	lead := "They share no decision."
	own, shared := r.State.Path(), 0
	for shared < min(len(own), len(other.Path())) && own[shared] == other.Path()[shared] {
		shared++
	}
	if shared > 0 {
		const agree = "Their paths agree down to depth %d, which is step %d: %s."
		lead = fmt.Sprintf(agree, shared, own[shared-1]+1, label(r.Log, own[shared-1]))
	}
	bins, otherBins := viz.BinListOfBins(r.Log, r.State.Bins()), viz.BinListOfBins(r.Log, other.Bins())
	left, right := describe(r.State), describe(other)
	show(env, "Two nodes", "d", lead, append(left, bins.Diff(otherBins)...), append(right, otherBins.Diff(bins)...))
}

// describe lists a state's depth and residual, and the decisions in force that do more than pack items.
func describe(state *trace.State) []viz.Line {
	log, step, path := state.Log(), state.Step(), state.Path()
	decisions := fmt.Sprint(len(path), view.Either(len(path) == 1, " decision", " decisions"), " in force")
	facts := []string{decisions, viz.Residual{State: state, Items: state.Residual()}.Title(math.MaxInt)}
	for _, decision := range path {
		if kind := log.At(decision).Kind; kind != trace.Fix && kind != trace.Place {
			facts = append(facts, label(log, decision))
		}
	}
	return append(prose.Column(fmt.Sprintf("step %d: %s", step+1, label(log, step)), facts), nil)
}

type overview struct {
	view.Env
	// cells is the width at which the picture was last drawn.
	cells int
}

// Overview plots the depth of the whole search, and lets the user move the cursor along that plot.
func Overview(env view.Env) { env.Push(&overview{Env: env, cells: 1}) }

func (d *overview) picture() viz.Overview {
	return viz.Overview{Log: d.Doc.Run.Log, Cursor: d.Doc.Run.Cursor()}
}

func (d *overview) Actions() []view.Action {
	move := func(direction int) { d.Doc.Jump(d.Doc.Run.Cursor() + direction*d.picture().Stride(d.cells)) }
	return []view.Action{
		view.Pair("right", "left", "move by a column", move).Labelled("← →").Hinted("move"),
		view.Bind("enter", "see this step", d.Home, "enter", "v").Hinted("go there"),
	}
}

func (d *overview) Mouse(event tea.MouseEvent) {
	if event.Button == tea.MouseButtonLeft {
		d.Doc.Jump(d.picture().StepAt(event.X-2, d.cells))
	}
}

func (d *overview) Draw(columns, rows int) []viz.Line {
	r := d.Doc.Run
	d.cells = columns - 4
	if r.Empty() {
		return widget.Paragraph("Overview", "The run has no steps yet.", columns, rows)
	}
	note := viz.Clean(label(r.Log, r.Cursor()))
	box := widget.Box{Title: "Overview: the search's depth at each step", Note: note, Focused: true}
	return box.Draw(d.picture().Draw(d.cells, rows-2), columns, rows)
}
