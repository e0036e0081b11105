package ui

import (
	"context"
	"fmt"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/ui/internal/layout"
	"github.com/binstep/binstep/ui/internal/prose"
	"github.com/binstep/binstep/viz"
)

// boundsView is screen 4: every bound and heuristic on one number line.
type boundsView struct {
	estimates *solve.Estimates
	err       error
	asked     bool
	list      picker
}

// screenTime is how long a screen's own calculations may take.
const screenTime = 10 * time.Second

// opened starts the calculation the first time that the screen shows.
func (v *boundsView) opened(m *model) tea.Cmd {
	if v.asked {
		return nil
	}
	v.asked = true
	in := m.document.instance
	return m.document.background(func(ctx context.Context) func(*model) tea.Cmd {
		ctx, cancel := context.WithTimeout(ctx, screenTime)
		defer cancel()
		estimates, err := solve.Bounds(ctx, in, solve.Options{})
		return func(*model) tea.Cmd {
			v.estimates, v.err = estimates, err
			return nil
		}
	})
}

func (v *boundsView) actions(*model) []action {
	return []action{
		v.list.action("select a bound or heuristic"),
		bind("enter", "step through the heuristic, or the bound's method", func(m *model, _ string) tea.Cmd {
			name := v.all()[v.list.within(len(v.all()))].Name
			if method, ok := map[string]string{"l3": "mtrp", "lp": "branch-and-price"}[name]; ok {
				name = method
			} else if v.list.selected < len(v.estimates.Lower) {
				m.tell(viz.Warn, name+" is a formula: it has no steps.")
				return nil
			}
			return m.stepThrough(name)
		}).hinted("step through").when(len(v.all()) > 0),
	}
}

func (v *boundsView) all() []solve.Estimate {
	if v.estimates == nil {
		return nil
	}
	return slices.Concat(v.estimates.Lower, v.estimates.Upper)
}

func (v *boundsView) mouse(_ *model, event tea.MouseEvent) tea.Cmd {
	v.list.mouse(event)
	return nil
}

func (v *boundsView) draw(m *model, columns, rows int) []viz.Line {
	const title = "Bounds above, packings below; the optimum is between"
	all, in := v.all(), m.document.instance
	switch {
	case v.err != nil:
		return paragraph(title, v.err.Error(), columns, rows)
	case v.estimates == nil:
		return paragraph(title, "Running every bound and heuristic…", columns, rows)
	case len(all) == 0:
		return paragraph(title, fmt.Sprintf("No bound or heuristic applies to the problem %s.", in.Kind()), columns, rows)
	}
	chosen := all[v.list.within(len(all))]
	line := viz.NumberLine{Instance: in, Estimates: v.estimates, Selected: chosen.Name}.Draw(columns-4, max(6, rows/4))
	upper := len(line) + 2
	body := v.list.draw(prose.EstimateRows(in, v.estimates), upper+1, rows-upper-5)
	body = append(append(body, nil), viz.Wrap(viz.Plain, chosen.Name+": "+chosen.Reason, columns-4)...)
	return append(layout.Box{Title: title}.Draw(line, columns, upper), layout.Box{Title: "Why"}.Draw(body, columns, rows-upper)...)
}
