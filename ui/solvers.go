package ui

import (
	"errors"
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/ui/internal/layout"
	"github.com/binstep/binstep/viz"
)

// solversView is screen 6: the methods, side by side.
type solversView struct {
	list    picker
	methods []solve.Method
}

// newSolversView lists first the methods that take the problem.
func newSolversView(problem instances.Problem) *solversView {
	takes := func(method solve.Method) bool { return slices.Contains(method.Problems, problem) }
	others := func(method solve.Method) bool { return !takes(method) }
	return &solversView{methods: append(slices.DeleteFunc(solve.Methods(), others), slices.DeleteFunc(solve.Methods(), takes)...)}
}

func (v *solversView) chosen() solve.Method { return v.methods[v.list.within(len(v.methods))] }

func (v *solversView) actions(m *model) []action {
	r := m.document.runOf(v.chosen().Name)
	return []action{
		v.list.action("select a method"),
		bind("r", "run it, beside the others", func(m *model, _ string) tea.Cmd {
			_, listen := m.document.start(v.chosen().Name)
			return tea.Batch(listen, m.spin())
		}).hinted("run"),
		bind("x", "cancel its run", do(func(*model) { r.cancel(); r.cancelled = true })).hinted("cancel").when(r != nil && !r.finished),
		bind("enter", "open its trace", func(m *model, _ string) tea.Cmd { return m.stepThrough(v.chosen().Name) }).hinted("open trace"),
	}
}

// stepThrough moves the cursor to a method's run, starting one if there is none.
func (m *model) stepThrough(method string) tea.Cmd {
	d := m.document
	m.screen, m.dialog, m.player.playing, d.pinned = searchScreen, nil, false, true
	if r := d.runOf(method); r != nil {
		d.run = r
		return nil
	}
	var listen tea.Cmd
	d.run, listen = d.start(method)
	return tea.Batch(listen, m.spin())
}

func (v *solversView) mouse(m *model, event tea.MouseEvent) tea.Cmd {
	if v.list.mouse(event) {
		return m.stepThrough(v.chosen().Name)
	}
	return nil
}

const solverColumns = "%-11s %7s %7s %9s %9s"

func (v *solversView) draw(m *model, columns, rows int) []viz.Line {
	d, methods := m.document, v.methods
	listed := make([]viz.Line, len(methods))
	var series []viz.Series
	for i, method := range methods {
		listed[i] = choice(method.Name, method.Summary, 17)
		if r := d.runOf(method.Name); r != nil {
			history := r.history()
			history.Highlighted = method.Name == v.chosen().Name
			listed[i], series = append(listed[i][:len(listed[i])-1], m.runStatus(r, history)...), append(series, history)
		} else if !slices.Contains(method.Problems, d.instance.Kind()) {
			listed[i] = viz.Text(viz.Dim, choice(method.Name, "not for the problem "+string(d.instance.Kind()), 17).String())
		}
	}
	upper := min(len(methods)+4, rows*3/5)
	body := []viz.Line{viz.Text(viz.Dim, fmt.Sprintf("  %-17s "+solverColumns, "method", "state", "bound", "best", "time", "steps"))}
	body = append(body, v.list.draw(listed, 2, upper-4)...)
	about := viz.Text(viz.Dim, v.chosen().Name+": "+v.chosen().Summary)
	if r := d.runOf(v.chosen().Name); r != nil && r.err != nil {
		about = viz.Text(viz.Warn, viz.Clean(r.err.Error()))
	}
	return append(layout.Box{Title: "Methods"}.Draw(append(body, about), columns, upper),
		layout.Box{Title: "Bounds over time"}.Draw(viz.Chart{Instance: d.instance, Series: series}.Draw(columns-4, rows-upper-2), columns, rows-upper)...)
}

func (m *model) runStatus(r *run, history viz.Series) viz.Line {
	state, tone := m.spinner.View()+" running", viz.Accent
	switch {
	case !r.finished:
	case errors.Is(r.err, solve.ErrNotApplicable):
		return viz.Text(viz.Warn, " does not apply")
	case r.err != nil:
		return viz.Text(viz.Bad, " failed")
	case r.status() == string(solve.Optimal):
		state, tone = "optimal", viz.Good
	case r.status() == string(solve.Infeasible):
		return viz.Text(viz.Bad, " infeasible: no packing exists")
	case r.cancelled:
		state, tone = "cancelled", viz.Warn
	default:
		state, tone = r.status(), viz.Plain
	}
	bound, best := "-", "-"
	if last := len(history.Samples) - 1; last >= 0 {
		if bound = m.document.instance.Cost(history.Samples[last].Bound).String(); history.Samples[last].Packed {
			best = m.document.instance.Cost(history.Samples[last].Objective).String()
		}
	}
	return viz.Text(tone, " "+fmt.Sprintf(solverColumns, state, bound, best, history.Elapsed(), fmt.Sprint(r.log.Len())))
}
