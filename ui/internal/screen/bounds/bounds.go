// Package bounds is the screen of every bound and heuristic on one number line.
package bounds

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/layout"
	"github.com/binstep/binstep/ui/internal/prose"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

type screen struct {
	view.Env
	estimates *solve.Estimates
	err       error
	// all has the bounds and then the heuristics, and rows a line for each.
	all  []solve.Estimate
	rows []viz.Line
	list *widget.List
}

// New returns the screen.
func New(env view.Env) view.View {
	s := &screen{Env: env}
	s.list = widget.NewList(func() int { return len(s.rows) }, func(i int) viz.Line { return s.rows[i] })
	return s
}

func (s *screen) Start() {
	in := s.Doc.Instance
	s.Doc.Within(document.Patience, func(ctx context.Context) func() {
		estimates, err := solve.Bounds(ctx, in, solve.Options{})
		return func() {
			s.estimates, s.err = estimates, err
			if err == nil {
				s.all = slices.Concat(estimates.Lower, estimates.Upper)
				s.rows = prose.EstimateRows(in, estimates)
			}
		}
	})
}

func (s *screen) Actions() []view.Action {
	const help = "step through the heuristic, or the bound's method"
	return []view.Action{
		s.list.Action("select a bound or heuristic").Hinted("select"),
		view.Bind("enter", help, s.enter).Hinted("step through").When(len(s.all) > 0),
	}
}

// methodOf names the method whose steps show a bound. The other bounds are formulas.
var methodOf = map[string]string{"l3": "mtrp", "lp": "branch-and-price"}

func (s *screen) enter() {
	name := s.all[s.list.Selected()].Name
	if methodOf[name] == "" && s.list.Selected() < len(s.estimates.Lower) {
		s.Tell(viz.Warn, name+" is a formula: it has no steps.")
		return
	}
	s.StepThrough(cmp.Or(methodOf[name], name))
}

func (s *screen) Mouse(event tea.MouseEvent) { s.list.Mouse(event) }

func (s *screen) Draw(columns, rows int) []viz.Line {
	const title = "Bounds above, packings below; the optimum is between"
	in := s.Doc.Instance
	switch {
	case s.err != nil:
		return widget.Paragraph(title, s.err.Error(), columns, rows)
	case s.estimates == nil:
		return widget.Paragraph(title, "Running every bound and heuristic…", columns, rows)
	case len(s.all) == 0:
		text := fmt.Sprintf("No bound or heuristic applies to the problem %s.", in.Kind())
		return widget.Paragraph(title, text, columns, rows)
	}
	chosen := s.all[s.list.Selected()]
	line := viz.NumberLine{Instance: in, Estimates: s.estimates, Selected: chosen.Name}.Draw(columns-4, max(6, rows/4))
	upper := len(line) + 2
	body := append(s.list.Draw(upper+1, rows-upper-5), nil)
	body = append(body, viz.Wrap(viz.Plain, chosen.Name+": "+chosen.Reason, columns-4)...)
	why := layout.Box{Title: "Why"}.Draw(body, columns, rows-upper)
	return append(layout.Box{Title: title}.Draw(line, columns, upper), why...)
}
