// Package prompt is the dialog that asks for one answer in the footer.
package prompt

import (
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

type dialog struct {
	view.Env
	widget.Field
	question string
	submit   func(answer string) error
}

// Ask shows a question. It calls submit with the answer unless that is blank, and shows any error that submit returns.
func Ask(env view.Env, question, suggestion string, submit func(answer string) error) {
	env.Push(&dialog{Env: env, Field: widget.NewField(suggestion), question: viz.Clean(question), submit: submit})
}

func (d *dialog) Actions() []view.Action {
	return []view.Action{view.Bind("enter", "confirm", d.confirm)}
}

func (d *dialog) confirm() {
	d.Dismiss(d)
	if answer := strings.TrimSpace(d.Value()); answer != "" {
		d.Complain(d.submit(answer))
	}
}

func (d *dialog) Line(cells int) viz.Line {
	line := viz.Text(viz.Accent, " "+d.question+" ").Within(cells - 16)
	line = append(line, d.Field.Draw(cells-line.Width()-1)...)
	if hint := viz.Text(viz.Strong, "esc").Add(viz.Dim, " cancel "); line.Width()+hint.Width() < cells {
		return line.Against(hint, cells)
	}
	return line
}

func (*dialog) Draw(int, int) []viz.Line { return nil }
func (*dialog) Mouse(tea.MouseEvent)     {}
