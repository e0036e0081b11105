package ui

import (
	"os"
	"path/filepath"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/viz"
)

// openView lists the samples and one folder. Typing filters the list, or gives a path.
type openView struct {
	folder        string
	entries       []entry
	filter        field
	selected, top int
}

type entry struct {
	name, note string
	sample     *generate.Sample
}

type loadedMsg struct {
	name     string
	instance *instances.Instance
	err      error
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
	move := vertical("select", func(_ *model, rows int) { v.selected += rows }).hinted("select")
	move.SetKeys("up", "down", "pgup", "pgdown")
	return []action{move, bind("enter", "open", func(m *model, _ string) tea.Cmd { return v.choose(m) }).hinted("open"), closeDialog()}
}

func (v *openView) typed(_ *model, msg tea.KeyMsg) tea.Cmd {
	v.filter.take(msg)
	v.selected = 0
	return nil
}

func (v *openView) mouse(m *model, event tea.MouseEvent) tea.Cmd {
	v.selected += wheel(event)
	if row := v.top + event.Y - 3; event.Button == tea.MouseButtonLeft && event.Y >= 3 && row < len(v.matches()) {
		if row == v.selected {
			return v.choose(m)
		}
		v.selected = row
	}
	return nil
}

func (v *openView) choose(m *model) tea.Cmd {
	matches := v.matches()
	chosen := matches[clamp(v.selected, 0, len(matches)-1)]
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
	return func() tea.Msg {
		in, err := instances.ReadFile(path, instances.ReadOptions{})
		return loadedMsg{filepath.Base(path), in, err}
	}
}

// loaded opens a file that has been read. A bad one leaves the open instance as it is.
func (m *model) loaded(msg loadedMsg) tea.Cmd {
	if msg.err != nil {
		m.dialog = nil
		m.complain(msg.err)
		return nil
	}
	return m.open(msg.name, msg.instance, "")
}

func (v *openView) draw(_ *model, columns, rows int) []viz.Line {
	matches, listed := v.matches(), rows-4
	v.selected = clamp(v.selected, 0, len(matches)-1)
	v.top = keepInView(v.top, v.selected, listed, len(matches))
	const ask = "Type to filter, or a path: "
	lines := []viz.Line{append(viz.Text(viz.Dim, ask), v.filter.line(columns-len(ask)-5)...), nil}
	for i, e := range matches[v.top:min(len(matches), v.top+listed)] {
		lines = append(lines, choiceLine(viz.Clean(e.name), viz.Clean(e.note), 18, v.top+i == v.selected))
	}
	title := "Open a sample or a file"
	if v.folder != "." {
		title = "Open a file in " + viz.Clean(v.folder)
	}
	return viz.Box{Title: title, Focused: true}.Draw(lines, columns, rows)
}

// choiceLine is one row of a list to pick from: a name, and a note in a column after it.
func choiceLine(name, note string, nameWidth int, selected bool) viz.Line {
	line := viz.Text(viz.Plain, "  "+name)
	if selected {
		line = viz.Text(viz.Accent, "▶ "+name)
	}
	return line.Fit(max(line.Width(), nameWidth+2)).Add(viz.Dim, " "+note)
}
