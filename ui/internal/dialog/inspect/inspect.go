// Package inspect is the dialog that sums up a subtree, or sets two nodes side by side.
package inspect

import (
	"fmt"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/layout"
	"github.com/binstep/binstep/ui/internal/prose"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

// dialog is a sentence over two columns, all worked out when it opens.
type dialog struct {
	widget.Scroller
	title, lead string
	left, right []viz.Line
}

func (d *dialog) Actions() []view.Action {
	return []view.Action{d.Scroll().Hinted("scroll")}
}

func (d *dialog) Draw(columns, rows int) []viz.Line {
	lines := append(viz.Wrap(viz.Plain, viz.Clean(d.lead), widget.Readable(columns)), nil)
	half := min((columns-4)/2, 65)
	height, room := max(len(d.left), len(d.right)), rows-2-len(lines)
	d.Top = widget.Clamp(d.Top, 0, height-room)
	for row := d.Top; row < min(height, d.Top+room); row++ {
		lines = append(lines, append(lineAt(d.left, row).Fit(half-1).Fit(half), lineAt(d.right, row)...))
	}
	box := layout.Box{Title: d.title, Note: view.Either(d.Top+room < height, "↓ more", ""), Focused: true}
	return box.Draw(lines, columns, rows)
}

func lineAt(lines []viz.Line, row int) viz.Line {
	if row < len(lines) {
		return lines[row]
	}
	return nil
}

func label(log *trace.Log, step int) string { return narrate.Label(log, step, step) }

// Subtree sums up the subtree of the selected choice, or of the choice that the selection is under.
func Subtree(env view.Env) {
	r := env.Doc.Run
	whole := prose.Column("The whole run", r.Stats.Of(0, r.Last()))
	root := r.Selected
	if !r.Log.At(root).Choice {
		root = r.Log.Fork(root)
	}
	if root == trace.None {
		const lead = "The selected step is under no choice, so its subtree is the whole run."
		env.Push(&dialog{title: "Statistics", lead: lead, left: whole})
		return
	}
	last, undone := r.Log.End(root)
	share := 100 * float64(last-root+1) / float64(r.Log.Len())
	lead := fmt.Sprintf("Step %d, %s, opens a subtree that holds %.1f%% of the run. It was %s.",
		root+1, label(r.Log, root), share, view.Either(undone, "undone", "never undone"))
	part := prose.Column(fmt.Sprintf("Steps %d to %d", root+1, last+1), r.Stats.Of(root, last))
	env.Push(&dialog{title: "Statistics", lead: lead, left: part, right: whole})
}

// Nodes sets the cursor's node against the selected one or, if those are the same, a bookmarked one.
func Nodes(env view.Env) {
	r := env.Doc.Run
	step := r.Selected
	if step == r.Cursor() {
		step = r.NextBookmark()
	}
	if step == trace.None {
		env.Tell(viz.Warn, "Select another node with ↑↓, or bookmark one with m, to compare the cursor with.")
		return
	}
	other := trace.NewState(r.Log)
	other.Seek(step)
	d := &dialog{title: "Two nodes", lead: "They share no decision."}
	own, shared := r.State.Path(), 0
	for shared < min(len(own), len(other.Path())) && own[shared] == other.Path()[shared] {
		shared++
	}
	if shared > 0 {
		const agree = "Their paths agree down to depth %d, which is step %d: %s."
		d.lead = fmt.Sprintf(agree, shared, own[shared-1]+1, label(r.Log, own[shared-1]))
	}
	d.left, d.right = prose.Compare(r.State, other)
	env.Push(d)
}
