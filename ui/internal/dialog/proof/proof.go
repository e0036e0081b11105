// Package proof is the dialog that steps through the proof by cases that a core needs one more bin.
package proof

import (
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/pane"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

type dialog struct {
	state   *trace.State // The state stays at the core, wherever the document's cursor goes.
	cases   []narrate.Case
	at      int
	picture pane.Pane
	tree    viz.Drawing // The tree as last drawn, for the mouse.
}

func newDialog(log *trace.Log, step int) *dialog {
	state := trace.NewState(log)
	state.Seek(step)
	return &dialog{state: state, cases: narrate.Cases(state), picture: pane.Pane{Focused: true}}
}

// Show opens the proof for the items that are unpacked at a step, or says that there is no such proof.
func Show(host view.Host, log *trace.Log, step int) {
	if d := newDialog(log, step); d.cases != nil {
		host.Push(d)
	} else {
		host.Tell(viz.Warn, "There is no short proof by cases for these items.")
	}
}

// Screens draws each case of the proof that Show would open.
func Screens(log *trace.Log, step, columns, rows int) (screens [][]viz.Line) {
	for d := newDialog(log, step); d.at < len(d.cases); d.at++ {
		screens = append(screens, d.Draw(columns, rows))
	}
	return screens
}

func (d *dialog) goTo(number int) {
	d.at = widget.Clamp(number, 0, len(d.cases)-1)
	d.picture.Top = 0
}

func (d *dialog) Actions() []view.Action {
	return []view.Action{
		view.Bind("→", "next case", func() { d.goTo(d.at + 1) }, "right", " ", "enter").Hinted("next case"),
		view.Bind("←", "previous case", func() { d.goTo(d.at - 1) }, "left").Hinted("previous"),
		view.Bind("g", "the first", func() { d.goTo(0) }, "g", "home").Hinted("start"),
		view.Bind("G", "the conclusion", func() { d.goTo(len(d.cases)) }, "G", "end").Hinted("end"),
		d.picture.Scroll(),
	}
}

func (d *dialog) Mouse(event tea.MouseEvent) {
	d.picture.Mouse(event)
	if hit, ok := d.tree.At(event.X-2, event.Y-1); ok && hit.Step != trace.None && event.Button == tea.MouseButtonLeft {
		d.goTo(hit.Step)
	}
}

// Draw sets the current case beside the tree of the cases so far. A tall window also shows the case's residual.
func (d *dialog) Draw(columns, rows int) []viz.Line {
	upper, left := rows, columns*3/8
	if rows >= 30 {
		upper = rows * 2 / 3
	}
	d.tree = viz.CoreCases{Cases: d.cases, At: d.at}.Draw(left-4, upper-2)
	c, title := d.cases[d.at], fmt.Sprintf("Proof by cases: %d of %d", d.at+1, len(d.cases))
	picture := d.picture.Figure(title, viz.Step{State: d.state, Figure: c.Figure, Text: c.Text}, columns-left, upper)
	lines := widget.Beside(widget.Box{Title: "The cases"}.Draw(d.tree.Lines, left, upper), picture)
	if upper == rows {
		return lines
	}
	residual := viz.Residual{State: trace.NewState(d.state.Log()), Items: c.Left, Found: c.Item}
	box := widget.Box{Title: residual.Title(columns - 4)}
	return append(lines, box.Draw(residual.Draw(columns-4, rows-upper-2).Lines, columns, rows-upper)...)
}
