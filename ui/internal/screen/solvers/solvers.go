// Package solvers is the screen of the methods and their runs, side by side.
package solvers

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/charmbracelet/bubbles/table"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

const (
	nameWidth = 20
	// figures is the format of a run's numbers. They share one table column, where a method with no run has its
	// summary.
	figures = "%-11s %7s %7s %9s %9s"
)

type screen struct {
	view.Env
	methods []solve.Method
	list    *widget.List
}

// New returns the screen, which lists first the methods that can solve the instance.
func New(env view.Env) view.View {
	takes := func(method solve.Method) bool { return method.Solves(env.Doc.Instance) }
	refuses := func(method solve.Method) bool { return !takes(method) }
	s := &screen{Env: env}
	s.methods = append(slices.DeleteFunc(solve.Methods(), refuses), slices.DeleteFunc(solve.Methods(), takes)...)
	s.list = widget.NewList(func() int { return len(s.methods) }, s.name)
	return s
}

func (s *screen) chosen() solve.Method { return s.methods[s.list.Selected()] }

func (s *screen) Actions() []view.Action {
	name := s.chosen().Name
	r := s.Doc.RunOf(name)
	return []view.Action{
		s.list.Action("select a method").Hinted("select"),
		view.Bind("r", "run it, beside the others", func() { s.Doc.Start(name) }).Hinted("run"),
		view.Bind("x", "cancel its run", r.Cancel).Hinted("cancel").When(r != nil && !r.Finished),
		view.Bind("enter", "open its trace", func() { s.StepThrough(name) }).Hinted("open trace"),
	}
}

func (s *screen) Mouse(event tea.MouseEvent) {
	if s.list.Mouse(event) {
		s.StepThrough(s.chosen().Name)
	}
}

func (s *screen) Draw(columns, rows int) []viz.Line {
	chosen, upper := s.chosen(), min(len(s.methods)+4, max(rows*3/5, rows-12))
	body := s.list.DrawTable(1, upper-3, []table.Column{
		{Title: "  method", Width: nameWidth},
		{Title: fmt.Sprintf(figures, "state", "bound", "best", "time", "steps"), Width: columns - 4 - nameWidth},
	}, s.state)
	about := viz.Text(viz.Dim, chosen.Name+": "+chosen.Summary)
	if r := s.Doc.RunOf(chosen.Name); r != nil && r.Err != nil {
		about = viz.Text(viz.Warn, viz.Clean(r.Err.Error()))
	}
	chart := viz.Chart{Instance: s.Doc.Instance}
	for _, method := range s.methods {
		if r := s.Doc.RunOf(method.Name); r != nil {
			history := r.History()
			history.Highlighted = r == cmp.Or(s.Doc.RunOf(chosen.Name), s.Doc.Run)
			chart.Series = append(chart.Series, history)
		}
	}
	lower := widget.Box{Title: "Bounds over time"}.Draw(chart.Draw(columns-4, rows-upper-2), columns, rows-upper)
	return append(widget.Box{Title: "Methods"}.Draw(append(body, about), columns, upper), lower...)
}

func (s *screen) name(row int) viz.Line {
	method := s.methods[row]
	if !method.Solves(s.Doc.Instance) && s.Doc.RunOf(method.Name) == nil {
		return viz.Text(viz.Dim, method.Name)
	}
	return viz.Text(viz.Strong, method.Name)
}

func (s *screen) state(row int) viz.Line {
	method := s.methods[row]
	switch r := s.Doc.RunOf(method.Name); {
	case r == nil && method.Solves(s.Doc.Instance):
		return viz.Text(viz.Dim, method.Summary)
	case r == nil:
		return viz.Text(viz.Dim, "not for the problem "+string(s.Doc.Instance.Kind()))
	case !r.Finished:
		return s.figuresOf(r, viz.Accent, s.Spinner()+" running")
	case errors.Is(r.Err, solve.ErrNotApplicable):
		return viz.Text(viz.Warn, "does not apply")
	case r.Err != nil:
		return viz.Text(viz.Bad, "failed")
	case r.Status() == string(solve.Optimal):
		return s.figuresOf(r, viz.Good, "optimal")
	case r.Status() == string(solve.Infeasible):
		return viz.Text(viz.Bad, "infeasible: no packing exists")
	case r.Cancelled:
		return s.figuresOf(r, viz.Warn, "cancelled")
	default:
		return s.figuresOf(r, viz.Plain, r.Status())
	}
}

func (s *screen) figuresOf(r *document.Run, tone viz.Tone, state string) viz.Line {
	history := r.History()
	bound, best := "-", "-"
	if len(history.Samples) > 0 {
		last := history.Samples[len(history.Samples)-1]
		bound = s.Doc.Instance.Cost(last.Bound).String()
		best = view.Either(last.Packed, s.Doc.Instance.Cost(last.Objective).String(), best)
	}
	return viz.Text(tone, fmt.Sprintf(figures, state, bound, best, history.Elapsed(), fmt.Sprint(r.Log.Len())))
}
