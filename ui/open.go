package ui

import (
	"os"
	"path/filepath"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/ui/internal/layout"
	"github.com/binstep/binstep/viz"
)

// openView lists the samples and one folder. Typing filters the list, or gives a path.
type openView struct {
	folder  string
	entries []entry
	filter  field
	list    picker
}

type entry struct {
	name, note string
	sample     *generate.Sample
}

func newOpenView(folder string) *openView {
	v := &openView{folder: folder, filter: newField("")}
	if folder == "." {
		for _, sample := range generate.Samples() {
			v.entries = append(v.entries, entry{sample.Name, sample.Summary, &sample})
		}
	}
	v.entries = append(v.entries, entry{name: "../", note: "the folder above"})
	files, err := os.ReadDir(folder)
	if err != nil {
		v.entries[len(v.entries)-1].note = err.Error()
	}
	for _, file := range files {
		switch name := file.Name(); {
		case strings.HasPrefix(name, "."):
		case file.IsDir():
			v.entries = append(v.entries, entry{name: name + "/"})
		default:
			v.entries = append(v.entries, entry{name: name})
		}
	}
	return v
}

func (v *openView) matches() (matches []entry) {
	typed := strings.TrimSpace(v.filter.Value())
	for _, e := range v.entries {
		if e.name == typed {
			matches = append([]entry{e}, matches...)
		} else if strings.Contains(strings.ToLower(e.name), strings.ToLower(typed)) {
			matches = append(matches, e)
		}
	}
	if len(matches) == 0 {
		return []entry{{name: typed, note: "open this path"}}
	}
	return matches
}

func (v *openView) actions(*model) []action {
	move := v.list.action("select")
	move.SetKeys("up", "down", "pgup", "pgdown")
	return []action{move, bind("enter", "open", func(m *model, _ string) tea.Cmd { return v.choose(m) }).hinted("open"), closeDialog()}
}

func (v *openView) typed(_ *model, msg tea.KeyMsg) tea.Cmd {
	v.filter.take(msg)
	v.list.selected = 0
	return nil
}

func (v *openView) mouse(m *model, event tea.MouseEvent) tea.Cmd {
	if v.list.mouse(event) {
		return v.choose(m)
	}
	return nil
}

func (v *openView) choose(m *model) tea.Cmd {
	matches := v.matches()
	chosen := matches[v.list.within(len(matches))]
	if chosen.sample != nil {
		return m.open(chosen.name, chosen.sample.Instance(), "")
	}
	path := chosen.name
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(path, "~/") {
		path = filepath.Join(home, path[2:])
	} else if !filepath.IsAbs(path) {
		path = filepath.Join(v.folder, path)
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		m.dialog = newOpenView(path)
		return nil
	} else if err == nil && !info.Mode().IsRegular() {
		m.tell(viz.Bad, "✗ "+path+" is not a regular file")
		return nil
	}
	return m.load(path)
}

func (v *openView) draw(_ *model, columns, rows int) []viz.Line {
	var listed []viz.Line
	for _, e := range v.matches() {
		listed = append(listed, choice(e.name, e.note, 18))
	}
	const ask = "Type to filter, or a path: "
	lines := append([]viz.Line{append(viz.Text(viz.Dim, ask), v.filter.line(columns-len(ask)-5)...), nil}, v.list.draw(listed, 3, rows-4)...)
	title := "Open a sample or a file"
	if v.folder != "." {
		title = "Open a file in " + viz.Clean(v.folder)
	}
	return layout.Box{Title: title, Focused: true}.Draw(lines, columns, rows)
}
