package ui

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve/trace"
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
	return viz.Box{Title: title, Focused: true}.Draw(lines, columns, rows)
}

// replay opens a saved trace in place of a live run.
func (m *model) replay(file *trace.File) tea.Cmd {
	d := newDocument(file.Name, file.Log.Instance(), &m.workers)
	m.replaceDocument(d)
	r := newRun(viz.Clean(file.Method), file.Log)
	r.finished, r.truncated, d.pinned = true, file.Truncated, true
	r.thinned = r.scan(1, func(_ int, event *trace.Event) bool { return event.Reason == trace.Thinned }) != trace.None
	r.seek(0)
	if d.add(r); r.truncated {
		m.tell(viz.Warn, "This trace is truncated: it ends before its run did. It is shown up to its last whole event.")
	}
	return tea.Batch(d.explain(), m.spin())
}

// load reads an instance or a trace. A bad file leaves the open instance as it is.
func (m *model) load(path string) tea.Cmd {
	current := m.document.instance
	return m.document.background(func(context.Context) func(*model) tea.Cmd {
		opened, err := read(path, current)
		return func(m *model) tea.Cmd {
			if err != nil {
				m.dialog = nil
				m.complain(err)
				return nil
			}
			return m.begin(opened)
		}
	})
}

func read(path string, current *instances.Instance) (opened Options, err error) {
	if filepath.Ext(path) != ".jsonl" {
		opened.Name = filepath.Base(path)
		opened.Instance, err = instances.ReadFile(path, instances.ReadOptions{})
		// A cut list names no bars, so it takes those of the open instance.
		if err != nil && strings.Contains(err.Error(), "--stock") {
			opened.Instance, err = instances.ReadFile(path, sameStock(current))
		}
		return opened, err
	}
	file, err := os.Open(path)
	if err != nil {
		return opened, err
	}
	opened.Trace, err = trace.Read(file, path)
	return opened, errors.Join(err, file.Close())
}

func sameStock(in *instances.Instance) instances.ReadOptions {
	kerf, trim := in.Size(in.Kerf), in.Size(in.Trim)
	options := instances.ReadOptions{Kerf: &kerf, Trim: &trim, MaxPieces: in.MaxPieces, Stock: []instances.Stock{{Length: in.Size(in.Capacity), Available: instances.Unlimited}}}
	for i, binType := range in.BinTypes {
		cost := in.Cost(binType.Cost)
		options.Stock = append(options.Stock[:i], instances.Stock{Length: in.Size(binType.Capacity), Available: binType.Available, Cost: &cost})
	}
	return options
}
