// Package typein is the New dialog, in which an instance is typed on one line.
package typein

import (
	"errors"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/pane"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

const (
	name    = "typed"
	example = "100: 49 41 34 26x2"
)

type dialog struct {
	view.Env
	field widget.Field
	// typed is the latest valid instance, and err is the fault in the current text.
	typed *instances.Instance
	err   error
}

// Show opens the dialog.
func Show(env view.Env) {
	d := &dialog{Env: env, field: widget.NewField("")}
	d.read()
	env.Push(d)
}

func (d *dialog) Actions() []view.Action {
	return []view.Action{view.Bind("enter", "open it", d.confirm).Hinted("open")}
}

func (d *dialog) Mouse(tea.MouseEvent) {}

func (d *dialog) Type(msg tea.KeyMsg) {
	d.field.Type(msg)
	d.read()
}

func (d *dialog) read() {
	if !strings.Contains(d.field.Value(), ":") {
		d.typed, d.err = nil, errors.New("start with the capacity and a colon")
		return
	}
	job, err := instances.ParseTyped(d.field.Value(), "", instances.ReadOptions{})
	d.err = err
	if err == nil {
		d.typed = job.Problems[0]
	}
}

func (d *dialog) confirm() {
	d.Complain(d.err)
	if d.err == nil {
		d.Open((&document.Source{Name: name, Typed: true}).Open(d.typed))
	}
}

func (d *dialog) Draw(columns, rows int) []viz.Line {
	const advice = "Type the capacity, a colon and the weights, as in " + example + ". There, 26x2 is two items of 26."
	var finding []viz.Line
	if d.err == nil {
		finding = viz.Wrap(viz.Good, "✓ "+viz.PictureOf(d.typed).Summary(), columns-4)
	} else {
		finding = viz.Wrap(viz.Warn, viz.Clean(d.err.Error()), columns-4)
	}
	field := append(viz.Text(viz.Accent, "› "), d.field.Draw(columns-7)...)
	lines := slices.Concat(viz.Wrap(viz.Dim, advice, columns-4), []viz.Line{nil, field, nil}, finding)
	const upper = 9
	form := widget.Box{Title: "New instance", Focused: true}.Draw(lines, columns, upper)
	if d.typed == nil {
		return append(form, widget.Paragraph("The items", "They are drawn here as you type.", columns, rows-upper)...)
	}
	return append(form, pane.Items(trace.NewLog(d.typed), 0, columns, rows-upper)...)
}
