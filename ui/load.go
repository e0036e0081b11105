package ui

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz"
)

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
