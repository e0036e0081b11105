// Package proof is the dialog that steps through the proof by cases that a core needs one more bin.
package proof

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/pane"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

type dialog struct {
	pane.Proof
	state *trace.State // The state stays at the core, wherever the document's cursor goes.
}

// Show opens the proof for the items that a step of a log leaves unpacked, or says that there is none.
func Show(host view.Host, log *trace.Log, step int) {
	state := trace.NewState(log)
	state.Seek(step)
	cases := narrate.Cases(state)
	if cases == nil {
		host.Tell(viz.Warn, "There is no short proof by cases for these items.")
		return
	}
	host.Push(&dialog{Proof: pane.Proof{Cases: cases}, state: state})
}

func (d *dialog) goTo(number int) {
	d.At = widget.Clamp(number, 0, len(d.Cases)-1)
	d.Picture.Top = 0
}

func (d *dialog) Actions() []view.Action {
	return []view.Action{
		view.Bind("→", "next case", func() { d.goTo(d.At + 1) }, "right", " ", "enter").Hinted("next case"),
		view.Bind("←", "previous case", func() { d.goTo(d.At - 1) }, "left").Hinted("previous"),
		view.Bind("g", "the first", func() { d.goTo(0) }, "g", "home").Hinted("start"),
		view.Bind("G", "the conclusion", func() { d.goTo(len(d.Cases)) }, "G", "end").Hinted("end"),
		d.Picture.Scroll(),
	}
}

func (d *dialog) Mouse(event tea.MouseEvent) {
	d.Picture.Mouse(event)
	if number, ok := d.CaseAt(event.X, event.Y); ok && event.Button == tea.MouseButtonLeft {
		d.goTo(number)
	}
}

func (d *dialog) Draw(columns, rows int) []viz.Line { return d.Proof.Draw(d.state, columns, rows) }
