package ui

import (
	"errors"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/safefile"
	"github.com/binstep/binstep/viz"
)

// export is something that can be saved. write is given the file's name, whose ending may pick a format.
type export struct {
	title, suffix string
	write         func(w io.Writer, path string) error
}

func textExport(title, suffix string, text func() string) export {
	return export{title, suffix, func(w io.Writer, _ string) error {
		_, err := io.WriteString(w, text())
		return err
	}}
}

func instanceExport(what string, in *instances.Instance) export {
	return export{"the " + what + " instance", "-" + what + ".json", func(w io.Writer, path string) error {
		return instances.Write(w, in, instances.FormatFor(path, in))
	}}
}

// residualInstance is what is still to be packed at a state, the items set aside included.
func residualInstance(state *trace.State) *instances.Instance {
	in := *state.Log().Instance()
	in.Items, in.BinTypes = itemsLeft(state), slices.Clone(in.BinTypes)
	for _, bin := range state.Bins() {
		switch cuts := bin.Count * int64(bin.Type); {
		case in.MaxBins != nil:
			in.MaxBins = new(*in.MaxBins - bin.Count - cuts)
		case in.MaxFragmentations != nil:
			in.MaxFragmentations = new(*in.MaxFragmentations - cuts)
		case in.BinTypes != nil && in.BinTypes[bin.Type].Available != instances.Unlimited:
			in.BinTypes[bin.Type].Available -= bin.Count
		}
	}
	return &in
}

// itemsLeft takes the packed items from the first rows of their weight. With scenarios, an item's rank names its row.
func itemsLeft(state *trace.State) (items []instances.Item) {
	type kind struct {
		weight int64
		rank   int
	}
	in := state.Log().Instance()
	ranked := in.Kind() == instances.Scenarios
	left, rows := map[kind]int64{}, map[int64]int{}
	for _, entry := range slices.Concat(state.Residual(), state.Aside()) {
		if !ranked {
			entry.Rank = 0
		}
		left[kind{entry.Weight - in.Kerf, entry.Rank}] += entry.Count
	}
	for i := 0; ranked && i < len(in.Items); i++ {
		rows[in.Items[i].Weight]++
	}
	for _, item := range slices.Backward(in.Items) {
		rows[item.Weight] = max(0, rows[item.Weight]-1)
		own := kind{item.Weight, rows[item.Weight]}
		item.Count = min(item.Count, left[own])
		if item.Count > 0 {
			left[own] -= item.Count
			items = append(items, item)
		}
	}
	slices.Reverse(items)
	return items
}

func (m *model) exports() []export {
	r, name := m.run(), m.document.name
	tree := r.tree(0)
	tree.Folds = maps.Clone(tree.Folds)
	bins := m.screens[binsScreen].view.(*binsView)
	exports := []export{
		textExport("the tree, for Graphviz", "-tree.dot", tree.DOT),
		textExport("the tree, as a picture", "-tree.svg", tree.SVG),
		{"the bins of screen 3, as a picture", "-bins.svg", func(w io.Writer, _ string) error {
			if bins.refresh(m); bins.layout.Len() == 0 {
				return errors.New("no bin has been made at this step")
			}
			_, err := io.WriteString(w, bins.layout.SVG(name))
			return err
		}},
		instanceExport("residual", residualInstance(r.state)),
		{"this run's trace, for binstep replay", "-trace.jsonl", func(w io.Writer, _ string) error {
			writer := trace.NewWriter(w, name, r.method, r.log.Instance())
			for step := range r.log.Len() {
				writer.Write(*r.log.At(step))
			}
			return writer.Err()
		}},
	}
	exports[3].title = "the residual at the cursor, as an instance"
	if own, ok := m.screens[m.screen].view.(exporter); ok {
		return append(own.exports(), exports...)
	}
	return exports
}

// exporter is a screen with things of its own to save.
type exporter interface{ exports() []export }

// askToSave asks for a name and, if a file has it, whether to overwrite that.
func (m *model) askToSave(e export) {
	stem := strings.TrimSuffix(m.document.name, "*")
	stem = filepath.Base(strings.TrimSuffix(stem, filepath.Ext(stem)))
	m.prompt = newPrompt("Save as:", stem+e.suffix, func(m *model, path string) tea.Cmd {
		if _, err := os.Lstat(path); err != nil {
			m.save(e, path)
			return nil
		}
		m.prompt = newPrompt("The file exists. Overwrite it? Type y or n:", "", func(m *model, answer string) tea.Cmd {
			if m.tell(viz.Plain, "Nothing was saved."); slices.Contains([]string{"y", "yes"}, strings.ToLower(answer)) {
				m.save(e, path)
			}
			return nil
		})
		return nil
	})
}

func (m *model) save(e export, path string) {
	if err := safefile.Write(path, func(w io.Writer) error { return e.write(w, path) }); err != nil {
		m.complain(err)
		return
	}
	m.tell(viz.Good, "✓ Saved "+path)
}

func (m *model) offerExports() {
	var options []option
	for _, e := range m.exports() {
		options = append(options, option{e.suffix[1:], e.title, func(m *model) tea.Cmd {
			m.dialog = nil
			m.askToSave(e)
			return nil
		}})
	}
	m.dialog = &menuView{title: "Save", options: options}
}
