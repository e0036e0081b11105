// Package menu is the dialog in which the user chooses one of a few options.
package menu

import (
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

// Option is a row of the menu. If the first word of its Name is one character, that character's key chooses it.
type Option struct {
	Name, Note string
	Choose     func()
}

type dialog struct {
	view.Host
	title   string
	options []Option
	list    *widget.List
}

// Show opens a menu with one option selected. The menu closes before it calls an option's Choose.
func Show(host view.Host, title string, options []Option, selected int) {
	row := func(i int) viz.Line { return widget.Choice(options[i].Name, options[i].Note, 17) }
	choices := widget.NewList(func() int { return len(options) }, row)
	choices.Select(selected)
	host.Push(&dialog{Host: host, title: title, options: options, list: choices})
}

func (d *dialog) choose(option int) {
	d.Dismiss(d)
	d.options[option].Choose()
}

func (d *dialog) Actions() []view.Action {
	actions := []view.Action{
		d.list.Action("select").Hinted("select"),
		view.Bind("enter", "choose", func() { d.choose(d.list.Selected()) }).Hinted("choose"),
	}
	for i, option := range d.options {
		if number, _, _ := strings.Cut(option.Name, " "); len(number) == 1 {
			actions = append(actions, view.Bind(number, option.Note, func() { d.choose(i) }))
		}
	}
	return actions
}

func (d *dialog) Mouse(event tea.MouseEvent) {
	if d.list.Mouse(event) {
		d.choose(d.list.Selected())
	}
}

func (d *dialog) Draw(columns, rows int) []viz.Line {
	return widget.Box{Title: d.title, Focused: true}.Draw(d.list.Draw(1, rows-2), columns, rows)
}
