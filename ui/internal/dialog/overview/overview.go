// Package overview is the dialog that plots the depth of the whole search, and moves the cursor along that plot.
package overview

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/ui/internal/layout"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

type dialog struct {
	view.Env
	// cells is the width at which the picture was last drawn.
	cells int
}

// Show opens the dialog.
func Show(env view.Env) { env.Push(&dialog{Env: env, cells: 1}) }

func (d *dialog) picture() viz.Overview {
	return viz.Overview{Log: d.Doc.Run.Log, Cursor: d.Doc.Run.Cursor()}
}

func (d *dialog) Actions() []view.Action {
	move := func(direction int) { d.Doc.Jump(d.Doc.Run.Cursor() + direction*d.picture().Stride(d.cells)) }
	return []view.Action{
		view.Pair("right", "left", "move by a column", move).Labelled("← →").Hinted("move"),
		view.Bind("enter", "see this step", d.Home, "enter", "v").Hinted("go there"),
	}
}

func (d *dialog) Mouse(event tea.MouseEvent) {
	if event.Button == tea.MouseButtonLeft {
		d.Doc.Jump(d.picture().StepAt(event.X-2, d.cells))
	}
}

func (d *dialog) Draw(columns, rows int) []viz.Line {
	r := d.Doc.Run
	d.cells = columns - 4
	if r.Empty() {
		return widget.Paragraph("Overview", "The run has no steps yet.", columns, rows)
	}
	label := viz.Clean(narrate.Label(r.Log, r.Cursor(), r.Cursor()))
	box := layout.Box{Title: "Overview: decisions in force, step by step", Note: label, Focused: true}
	return box.Draw(d.picture().Draw(d.cells, rows-2), columns, rows)
}
