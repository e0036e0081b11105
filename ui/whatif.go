package ui

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/ui/internal/layout"
	"github.com/binstep/binstep/ui/internal/prose"
	"github.com/binstep/binstep/viz"
)

// whatIfView edits the instance. Each edit opens the edited instance, so the
// checks and the solvers start afresh, and every other screen shows it too.
type whatIfView struct{ list picker }

// revision is an instance as it was before an edit, and what was known of it.
type revision struct {
	name     string
	instance *instances.Instance
	finding  viz.Line
	// edit says what was then changed.
	edit string
}

// finding sums up the eligibility and the optimum.
func (m *model) finding() viz.Line {
	d := m.document
	if viz.PictureOf(d.instance).Badge != "" {
		return m.status()
	}
	line := viz.Text(viz.Dim, "checking…")
	if d.report != nil {
		line = prose.Eligibility(d.report)
		if at := slices.IndexFunc(d.report.Checks, func(c solve.Check) bool { return !c.OK }); at >= 0 {
			line = line.Add(viz.Plain, " ("+d.report.Checks[at].ID+" fails)")
		}
	}
	return append(line.Add(viz.Plain, ", "), m.status()...)
}

// edit applies a change to a copy of the instance. An invalid result changes nothing.
func (m *model) edit(description string, change func(in *instances.Instance)) tea.Cmd {
	d := m.document
	edited := *d.instance
	edited.Items = slices.Clone(edited.Items)
	change(&edited)
	if err := edited.Validate(); err != nil {
		m.complain(err)
		return nil
	}
	history := append(slices.Clip(d.history), revision{d.name, d.instance, m.finding(), description})
	return m.revise(strings.TrimSuffix(d.name, "*")+"*", &edited, history)
}

func (m *model) revise(name string, in *instances.Instance, history []revision) tea.Cmd {
	dialog := m.dialog
	cmd := m.open(name, in, "")
	m.dialog, m.navigated, m.document.history = dialog, true, history
	return cmd
}

// askSize asks for a size, and edits with it.
func askSize(question string, edit func(m *model, size int64) tea.Cmd) func(*model, string) tea.Cmd {
	return do(func(m *model) {
		m.prompt = newPrompt(question, "", func(m *model, answer string) tea.Cmd {
			number, err := instances.ParseSize(answer)
			size, exact := number.In(m.document.instance.Decimals)
			if err == nil && !exact {
				err = errors.New(number.String() + " has more decimal places than this instance")
			}
			if err != nil {
				m.complain(err)
				return nil
			}
			return edit(m, size)
		})
	})
}

// reweigh changes one copy of a row.
func (m *model) reweigh(row int, weight int64) tea.Cmd {
	in := m.document.instance
	return m.edit(fmt.Sprintf("%s became %s", in.Size(in.Items[row].Weight), in.Size(weight)), func(in *instances.Instance) {
		if item := in.Items[row]; item.Count > 1 {
			in.Items[row].Count--
			item.Count = 1
			in.Items = slices.Insert(in.Items, row, item)
		}
		in.Items[row].Weight = weight
	})
}

func (v *whatIfView) actions(m *model) []action {
	d, in := m.document, m.document.instance
	row := v.list.within(len(in.Items))
	weight := in.Size(in.Items[row].Weight).String()
	return []action{
		v.list.action("select an item").hinted(""),
		bind("f", "make the first suspect's change", func(m *model, _ string) tea.Cmd {
			v.list.selected = d.suspects[0].Row
			return m.reweigh(d.suspects[0].Row, d.suspects[0].Weight)
		}).hinted("fix suspect").when(len(d.suspects) > 0),
		bind("enter", "change its weight", askSize("Change "+weight+" to:", func(m *model, size int64) tea.Cmd { return m.reweigh(row, size) })).hinted("change"),
		bind("u", "undo", func(m *model, _ string) tea.Cmd {
			last := d.history[len(d.history)-1]
			return m.revise(last.name, last.instance, d.history[:len(d.history)-1])
		}).hinted("undo").when(len(d.history) > 0),
		bind("a", "add an item", askSize("Add an item of weight:", func(m *model, size int64) tea.Cmd {
			v.list.selected = len(in.Items)
			return m.edit(in.Size(size).String()+" was added", func(in *instances.Instance) {
				in.Items = append(in.Items, instances.Item{Weight: size, Count: 1, Scenarios: in.Items[row].Scenarios})
			})
		})).hinted("add"),
		bind("d", "remove one", func(m *model, _ string) tea.Cmd {
			return m.edit(weight+" was removed", func(in *instances.Instance) {
				if in.Items[row].Count--; in.Items[row].Count == 0 {
					in.Items = slices.Delete(in.Items, row, row+1)
				}
			})
		}).hinted("remove"),
		bind("c", "change the capacity", askSize("Change the capacity to:", func(m *model, size int64) tea.Cmd {
			return m.edit("the capacity became "+in.Size(size).String(), func(in *instances.Instance) { in.Capacity = size })
		})).hinted("capacity").when(in.Kind() != instances.VariableSize),
		bind("s", "save as a new file", do(func(m *model) { m.askToSave(instanceExport("edited", in)) })).hinted("save"),
	}
}

func (v *whatIfView) mouse(_ *model, event tea.MouseEvent) tea.Cmd {
	v.list.mouse(event)
	return nil
}

// findSuspects looks, in the background, for one weight whose change would make the instance eligible.
func (d *document) findSuspects() tea.Cmd {
	return d.background(func(ctx context.Context) func(*model) tea.Cmd {
		ctx, cancel := context.WithTimeout(ctx, screenTime)
		defer cancel()
		suspects := solve.Suspects(ctx, d.instance)
		return func(*model) tea.Cmd {
			d.suspects = suspects
			return nil
		}
	})
}

// suspicion names the first few suspects, or is empty.
func (d *document) suspicion() string {
	var changes []string
	for _, s := range d.suspects[:min(len(d.suspects), 3)] {
		changes = append(changes, fmt.Sprintf("%s → %s (class %s)", d.instance.Size(d.instance.Items[s.Row].Weight), d.instance.Size(s.Weight), s.Class))
	}
	if changes == nil {
		return ""
	}
	return "One changed weight would make it eligible: " + strings.Join(changes, ", or ") + "."
}

func (v *whatIfView) draw(m *model, columns, rows int) []viz.Line {
	d, in := m.document, m.document.instance
	left := max(30, columns/3)
	from, to := v.list.window(len(in.Items), 1, rows-2)
	var items []viz.Line
	for row := from; row < to; row++ {
		item := in.Items[row]
		line := append(v.list.margin(row, len(in.Items)), viz.Span{Text: in.Size(item.Weight).String(), Tone: viz.Strong})
		if item.Count > 1 {
			line = line.Add(viz.Plain, fmt.Sprint(" × ", item.Count))
		}
		if at := slices.IndexFunc(d.suspects, func(s solve.Suspect) bool { return s.Row == row }); at >= 0 {
			line = line.Add(viz.Warn, fmt.Sprintf("  suspect: %s?", in.Size(d.suspects[at].Weight)))
		}
		items = append(items, line.Add(viz.Dim, "  "+viz.Clean(item.Label)))
	}
	cells := columns - left - 4
	lines := []viz.Line{viz.Text(viz.Accent, "Now"), m.finding(), nil}
	if suspicion := d.suspicion(); suspicion != "" {
		lines = append(append(lines, viz.Wrap(viz.Warn, suspicion, cells)...), nil)
	}
	if len(d.history) == 0 {
		lines = append(lines, viz.Wrap(viz.Dim, "Change, add or remove an item, or change the capacity, and watch the verdict. Your file is never touched.", cells)...)
	}
	for _, before := range slices.Backward(d.history) {
		lines = append(lines, viz.Text(viz.Accent, "Before "+before.edit), before.finding, nil)
	}
	return layout.Beside(layout.Box{Title: "Items", Focused: true}.Draw(items, left, rows), layout.Box{Title: "What if"}.Draw(lines, columns-left, rows))
}
