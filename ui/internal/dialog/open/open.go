// Package open is the dialog that lists the samples and one folder. Typing filters the list, or gives a path.
package open

import (
	"errors"
	"os"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/ui/internal/dialog/typein"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/layout"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

type dialog struct {
	view.Env
	folder string
	field  widget.Field
	// entries are the folder's, and listed those on offer for what is typed.
	entries, listed []entry
	list            *widget.List
}

// entry is a sample, or a path from the dialog's folder. That of a folder ends in a slash.
type entry struct {
	name, note string
	sample     *generate.Sample
}

// Show starts in the working folder.
func Show(env view.Env) {
	d := &dialog{Env: env}
	row := func(i int) viz.Line { return widget.Choice(d.listed[i].name, d.listed[i].note, 18) }
	d.list = widget.NewList(func() int { return len(d.listed) }, row)
	d.enter(".")
	env.Push(d)
}

func (d *dialog) enter(folder string) {
	d.folder = folder
	d.field = widget.NewField("")
	d.entries = slices.DeleteFunc(d.entriesOf(""), func(e entry) bool { return isHidden(e.name) && e.name != "../" })
	d.offer(d.entries)
}

func (d *dialog) offer(entries []entry) {
	d.listed = entries
	d.list.Select(0)
}

func (d *dialog) Actions() []view.Action {
	move := d.list.Action("select").Hinted("select")
	move.SetKeys("up", "down", "pgup", "pgdown")
	return []view.Action{
		move,
		view.Bind("tab", "complete the path", d.complete).Hinted("complete"),
		view.Bind("enter", "open", d.choose).Hinted("open"),
		d.Opens("ctrl+n", "type a new instance", typein.Show).Hinted("new"),
	}
}

// Type filters the entries. An exact match comes first, and with no match the text is taken as a path.
func (d *dialog) Type(msg tea.KeyMsg) {
	d.field.Type(msg)
	typed := strings.TrimSpace(d.field.Value())
	var matches []entry
	for _, e := range d.entries {
		if e.name == typed {
			matches = slices.Insert(matches, 0, e)
		} else if strings.Contains(strings.ToLower(e.name), strings.ToLower(typed)) {
			matches = append(matches, e)
		}
	}
	if matches == nil {
		matches = []entry{{name: typed, note: "open this path"}}
	}
	d.offer(matches)
}

func (d *dialog) Mouse(event tea.MouseEvent) {
	if d.list.Mouse(event) {
		d.choose()
	}
}

func (d *dialog) choose() {
	chosen := d.listed[d.list.Selected()]
	if chosen.sample != nil {
		d.Open(document.Open(chosen.name, chosen.sample.Instance(), ""))
		return
	}
	path := d.resolve(chosen.name)
	switch info, err := os.Stat(path); {
	case err != nil || info.Mode().IsRegular():
		d.load(path)
	case info.IsDir():
		d.enter(path)
	default:
		d.Complain(errors.New(path + " is not a regular file"))
	}
}

func (d *dialog) Draw(columns, rows int) []viz.Line {
	const ask = "Type to filter, or a path: "
	typed := append(viz.Text(viz.Dim, ask), d.field.Draw(columns-len(ask)-5)...)
	lines := append([]viz.Line{typed, nil}, d.list.Draw(3, rows-4)...)
	title := view.Either(d.folder == ".", "Open a sample or a file", "Open a file in "+viz.Clean(d.folder))
	return layout.Box{Title: title, Focused: true}.Draw(lines, columns, rows)
}
