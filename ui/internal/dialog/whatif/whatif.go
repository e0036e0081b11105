// Package whatif is the dialog that edits the instance. Each edit opens the edited instance as a new document, so the
// checks and the solvers start afresh, and every screen shows the result.
package whatif

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/dialog/prompt"
	"github.com/binstep/binstep/ui/internal/dialog/save"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/frame"
	"github.com/binstep/binstep/ui/internal/pane"
	"github.com/binstep/binstep/ui/internal/prose"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

type dialog struct {
	view.Env
	list *widget.List
}

// Show opens the dialog.
func Show(env view.Env) { env.Push(newDialog(env)) }

// TryRepair applies the edit that makes the instance eligible, and opens the dialog on the result.
func TryRepair(env view.Env) { newDialog(env).repair() }

func (d *dialog) repair() {
	repair := d.Doc.Repair()
	d.edit(func(in *instances.Instance, _ int) string {
		*in = *repair.Instance
		return "the repair: " + repair.Edit
	})
	d.list.Select(len(repair.Instance.Items) - 1)
}

func newDialog(env view.Env) *dialog {
	d := &dialog{Env: env}
	d.list = widget.NewList(func() int { return len(d.Doc.Instance.Items) }, d.row)
	return d
}

func (d *dialog) Actions() []view.Action {
	in := d.Doc.Instance
	weight := in.Size(in.Items[d.list.Selected()].Weight).String()
	resize := view.Bind("c", "change the capacity", d.ask("Change the capacity to:", d.resize))
	change := d.ask("Change "+weight+" to (one or more):", d.reweigh)
	saveAs := func() { save.Ask(d.Env, save.Instance("the edited instance", "-edited.json", in)) }
	return []view.Action{
		d.list.Action("select an item"),
		view.Bind("f", "make the repair", d.repair).Hinted("repair").When(d.Doc.Repair() != nil),
		view.Bind("enter", "change or split it", change).Hinted("change"),
		view.Bind("u", "undo", d.undo).Hinted("undo").When(len(d.Doc.History) > 0),
		view.Bind("a", "add items", d.ask("Add weights (49 41 26x2):", d.add)).Hinted("add"),
		view.Bind("d", "remove one", d.remove).Hinted("remove"),
		resize.Hinted("capacity").When(in.Capacity > 0),
		view.Bind("s", "save as a new file", saveAs).Hinted("save"),
	}
}

func (d *dialog) Mouse(event tea.MouseEvent) { d.list.Mouse(event) }

// ask returns an action that prompts for some weights, scales them to the instance's decimal places, and calls edit.
func (d *dialog) ask(question string, edit func(items []instances.Item)) func() {
	submit := func(answer string) error {
		typed, err := instances.ParseWeights(answer)
		if err != nil {
			return err
		}
		var items []instances.Item
		for _, item := range typed {
			size, exact := item.Weight.In(d.Doc.Instance.Decimals)
			if !exact {
				return errors.New(item.Weight.String() + " has more decimal places than this instance")
			}
			items = append(items, instances.Item{Weight: size, Count: item.Count})
		}
		edit(items)
		return nil
	}
	return func() { prompt.Ask(d.Env, question, "", submit) }
}

// listed formats items in the way that they are typed, as in "10 7x2".
func listed(in *instances.Instance, items []instances.Item) string {
	var words []string
	for _, item := range items {
		copies := view.Either(item.Count > 1, fmt.Sprint("x", item.Count), "")
		words = append(words, in.Size(item.Weight).String()+copies)
	}
	return strings.Join(words, " ")
}

// edit applies a change to a copy of the instance and opens the copy, unless the change makes the instance invalid.
func (d *dialog) edit(change func(in *instances.Instance, row int) (description string)) {
	doc := d.Doc
	edited := *doc.Instance
	edited.Items = slices.Clone(edited.Items)
	description := change(&edited, d.list.Selected())
	if err := edited.Validate(); err != nil {
		d.Complain(err)
		return
	}
	before := document.Revision{Name: doc.Name, Instance: doc.Instance, Finding: d.finding(), Edit: description}
	d.reopen(strings.TrimSuffix(doc.Name, "*")+"*", &edited, append(slices.Clip(doc.History), before))
}

func (d *dialog) reopen(name string, in *instances.Instance, history []document.Revision) {
	d.Doc = d.Doc.Revised(name, in)
	d.Doc.History = history
	d.Open(d.Doc)
	d.Push(d)
}

func (d *dialog) undo() {
	last := len(d.Doc.History) - 1
	d.reopen(d.Doc.History[last].Name, d.Doc.History[last].Instance, d.Doc.History[:last])
}

// reweigh replaces one copy of the selected item with some others, which inherit its label and scenarios.
func (d *dialog) reweigh(items []instances.Item) {
	d.edit(func(in *instances.Instance, row int) string {
		old := in.Items[row]
		for i, item := range items {
			items[i] = old
			items[i].Weight, items[i].Count = item.Weight, item.Count
		}
		in.RemoveOne(row)
		in.Items = slices.Insert(in.Items, row, items...)
		return fmt.Sprintf("%s became %s", in.Size(old.Weight), listed(in, items))
	})
}

func (d *dialog) add(items []instances.Item) {
	d.edit(func(in *instances.Instance, row int) string {
		for _, item := range items {
			item.Scenarios = in.Items[row].Scenarios
			in.Items = append(in.Items, item)
		}
		return listed(in, items) + view.Either(len(items) > 1 || items[0].Count > 1, " were added", " was added")
	})
	d.list.Select(len(d.Doc.Instance.Items) - 1)
}

func (d *dialog) remove() {
	d.edit(func(in *instances.Instance, row int) string {
		weight := in.Items[row].Weight
		in.RemoveOne(row)
		return in.Size(weight).String() + " was removed"
	})
}

func (d *dialog) resize(sizes []instances.Item) {
	if len(sizes) > 1 || sizes[0].Count > 1 {
		d.Complain(errors.New("the capacity is one number"))
		return
	}
	d.edit(func(in *instances.Instance, _ int) string {
		in.Capacity = sizes[0].Weight
		return "the capacity became " + in.Size(in.Capacity).String()
	})
}

// finding says in one line what is known of the optimum and, where the header shows it too, of eligibility.
func (d *dialog) finding() viz.Line {
	status := frame.Status(d.Doc, d.Spinner())
	if viz.PictureOf(d.Doc.Instance).Badge != "" {
		return status
	}
	line := viz.Text(viz.Dim, "checking…")
	if report := d.Doc.Report; report != nil {
		line = prose.Eligibility(report)
		if at := slices.IndexFunc(report.Checks, func(c solve.Check) bool { return !c.OK }); at >= 0 {
			line = line.Add(viz.Plain, " ("+report.Checks[at].ID+" fails)")
		}
	}
	return append(line.Add(viz.Plain, ", "), status...)
}

func (d *dialog) row(row int) viz.Line {
	in, item := d.Doc.Instance, d.Doc.Instance.Items[row]
	line := viz.Text(viz.Strong, in.Size(item.Weight).String())
	if item.Count > 1 {
		line = line.Add(viz.Plain, fmt.Sprint(" × ", item.Count))
	}
	if slices.ContainsFunc(d.Doc.Suspects(), func(s trace.Entry) bool { return s.Weight == item.Weight+in.Kerf }) {
		line = line.Add(viz.Warn, "  suspect")
	}
	return line.Add(viz.Dim, "  "+item.Label)
}

func (d *dialog) Draw(columns, rows int) []viz.Line {
	left := max(30, columns/5)
	cells := columns - left - 4
	lines := []viz.Line{viz.Text(viz.Accent, "Now"), d.finding(), nil}
	if report := d.Doc.Report; report != nil && report.Diagnosis != "" {
		lines = append(append(lines, viz.Wrap(viz.Warn, report.Diagnosis, cells)...), nil)
	}
	if len(d.Doc.History) == 0 {
		resize := view.Either(d.Doc.Instance.Capacity > 0, ", or change the capacity", "")
		advice := "Change, split, add or remove items" + resize + ", and see how the result changes."
		lines = append(lines, viz.Wrap(viz.Dim, advice+" Your file stays as it is.", cells)...)
	}
	for _, before := range slices.Backward(d.Doc.History) {
		lines = append(lines, viz.Wrap(viz.Accent, "Before "+before.Edit, cells)...)
		lines = append(lines, before.Finding, nil)
	}
	items := widget.Box{Title: "Items", Focused: true}.Draw(d.list.Draw(1, rows-2), left, rows)
	upper, in := min(len(lines)+2, rows-8), d.Doc.Instance
	selected := in.Items[d.list.Selected()].Weight + in.Kerf
	findings := widget.Box{Title: "What if"}.Draw(lines, columns-left, upper)
	return widget.Beside(items, append(findings, pane.Items(d.Doc.Run.Log, selected, columns-left, rows-upper)...))
}
