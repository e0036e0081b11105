// Package open is the dialog that lists the samples and one folder. Typing filters the list, or gives a path.
package open

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/ui/internal/dialog/typein"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

type dialog struct {
	view.Env
	folder string
	field  widget.Field
	// entries holds the folder's entries, and listed holds those that match what is typed.
	entries, listed []entry
	list            *widget.List
}

// entry is a sample, or a path relative to the dialog's folder. A folder's path ends in a slash.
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
	return widget.Box{Title: title, Focused: true}.Draw(lines, columns, rows)
}

// resolve turns what the user typed into a path.
func (d *dialog) resolve(typed string) string {
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(typed, "~/") {
		return filepath.Join(home, typed[2:])
	}
	if filepath.IsAbs(typed) {
		return typed
	}
	return filepath.Join(d.folder, typed)
}

// entriesOf lists a typed folder, with that folder as each name's prefix. The working folder also lists the samples.
func (d *dialog) entriesOf(folder string) (entries []entry) {
	if folder == "" && d.folder == "." {
		for _, sample := range generate.Samples() {
			entries = append(entries, entry{name: sample.Name, note: sample.Summary, sample: &sample})
		}
	}
	above := entry{name: folder + "../", note: "the folder above"}
	files, err := os.ReadDir(d.resolve(folder))
	if err != nil {
		above.note = err.Error()
	}
	entries = append(entries, above)
	for _, file := range files {
		name, isFolder := folder+file.Name(), file.IsDir()
		if file.Type()&os.ModeSymlink != 0 {
			target, err := os.Stat(d.resolve(name))
			isFolder = err == nil && target.IsDir()
		}
		entries = append(entries, entry{name: name + view.Either(isFolder, "/", "")})
	}
	return entries
}

func isHidden(name string) bool { return strings.HasPrefix(name, ".") }

// complete extends the typed path by the common prefix of all its completions, and lists them.
func (d *dialog) complete() {
	typed := d.field.Value()
	if typed == "~" {
		typed = "~/"
	}
	folder, start := filepath.Split(typed)
	matches := slices.DeleteFunc(d.entriesOf(folder), func(e entry) bool {
		return !strings.HasPrefix(e.name, typed) || isHidden(e.name[len(folder):]) && start == ""
	})
	if len(matches) == 0 {
		d.Tell(viz.Warn, "No name starts with "+typed)
		return
	}
	shared := []rune(matches[0].name)
	// The field would drop a control character, and so name another file. The list still has the whole name.
	if at := slices.IndexFunc(shared, unicode.IsControl); at >= 0 {
		shared = shared[:at]
	}
	for _, match := range matches {
		for !strings.HasPrefix(match.name, string(shared)) {
			shared = shared[:len(shared)-1]
		}
	}
	d.field = widget.NewField(string(shared))
	d.offer(matches)
}
