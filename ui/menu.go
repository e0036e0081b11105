package ui

import (
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/ui/internal/layout"
	"github.com/binstep/binstep/viz"
)

// menuView is a dialog that offers a few things to do.
type menuView struct {
	title   string
	options []option
	list    picker
}

type option struct {
	name, note string
	choose     func(*model) tea.Cmd
}

func (v *menuView) choose(m *model, _ string) tea.Cmd {
	return v.options[v.list.within(len(v.options))].choose(m)
}

func (v *menuView) actions(*model) []action {
	actions := []action{v.list.action("select"), bind("enter", "choose", v.choose).hinted("choose")}
	for _, o := range v.options {
		// An option that shows a number is chosen by it.
		if number, _, _ := strings.Cut(o.name, " "); len(number) == 1 {
			actions = append(actions, bind(number, o.note, func(m *model, _ string) tea.Cmd { return o.choose(m) }))
		}
	}
	return actions
}

func (v *menuView) mouse(m *model, event tea.MouseEvent) tea.Cmd {
	if v.list.mouse(event) {
		return v.choose(m, "")
	}
	return nil
}

func (v *menuView) draw(_ *model, columns, rows int) []viz.Line {
	listed := make([]viz.Line, len(v.options))
	for i, o := range v.options {
		listed[i] = choice(o.name, o.note, 14)
	}
	return layout.Box{Title: v.title, Focused: true}.Draw(v.list.draw(listed, 1, rows-2), columns, rows)
}
