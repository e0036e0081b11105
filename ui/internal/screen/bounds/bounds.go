// Package bounds is the screen that puts every bound and heuristic on one number line, as each result arrives.
package bounds

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/prose"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

type screen struct {
	view.Env
	estimates *solve.Estimates
	err       error
	isDone    bool
	// all has the lower estimates and then the upper ones, and rows has a line for each.
	all  []solve.Estimate
	rows []viz.Line
	list *widget.List
	// state replays a log to which each selected estimate's step is appended, and figures caches those steps' figures.
	state   *trace.State
	figures map[*trace.Event]narrate.Figure
	// left and upper are the size of the list, for the mouse.
	left, upper int
}

// New returns the screen.
func New(env view.Env) view.View {
	s := &screen{Env: env, figures: map[*trace.Event]narrate.Figure{}}
	s.list = widget.NewList(func() int { return len(s.rows) }, func(i int) viz.Line { return s.rows[i] })
	return s
}

func (s *screen) Start() {
	// The channel has room for every estimate, so the solver never waits for the screen.
	updates := make(chan solve.Estimates, 2*len(solve.Methods()))
	in := s.Doc.Instance
	s.state = trace.NewState(trace.NewLog(in))
	s.listen(updates)
	s.Doc.Within(document.ScreenTimeLimit, func(ctx context.Context) func() {
		defer close(updates)
		_, err := solve.Bounds(ctx, in, solve.Options{Estimated: func(soFar solve.Estimates) { updates <- soFar }})
		return func() { s.err = err }
	})
}

// listen waits for the next estimate in the background, stores it, and listens again.
func (s *screen) listen(updates <-chan solve.Estimates) {
	s.Doc.Background(func(context.Context) func() {
		estimates, more := <-updates
		return func() {
			s.isDone = !more
			if more {
				s.take(estimates)
				s.listen(updates)
			}
		}
	})
}

func (s *screen) take(estimates solve.Estimates) {
	s.estimates, s.all = &estimates, slices.Concat(estimates.Lower, estimates.Upper)
	s.rows = prose.EstimateRows(s.Doc.Instance, s.estimates)
	for i, row := range s.rows {
		s.rows[i] = row[:len(row)-1] // The reason goes under the picture.
	}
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
	isBound := (s.list.Selected() < len(s.estimates.Lower)) != s.Doc.Instance.Maximises()
	if methodOf[name] == "" && isBound {
		s.Tell(viz.Warn, name+" is a formula, so it has no steps to show.")
		return
	}
	s.StepThrough(cmp.Or(methodOf[name], name))
}

func (s *screen) Mouse(event tea.MouseEvent) {
	if event.Button != tea.MouseButtonLeft || event.X < s.left && event.Y < s.upper {
		s.list.Mouse(event)
	}
}

func (s *screen) figureOf(step *trace.Event) narrate.Figure {
	if _, known := s.figures[step]; !known && step != nil {
		log := s.state.Log()
		log.Append(*step)
		s.state.Seek(log.Len())
		s.figures[step] = narrate.Show(s.state)
	}
	return s.figures[step]
}

func (s *screen) Draw(columns, rows int) []viz.Line {
	const title = "The optimum is between the bounds and the packings"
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
	s.left, s.upper = s.rows[0].Width()+6, widget.Clamp(len(s.all)+4, 8, rows/2)
	list := widget.Box{Title: "Estimates", Focused: true}.Draw(s.list.Draw(1, s.upper-2), s.left, s.upper)
	line := viz.NumberLine{Instance: in, Estimates: s.estimates, Selected: chosen.Name}
	var lines []viz.Line
	if len(s.all)+4 <= s.upper {
		lines = line.DrawRows(columns - s.left - 4)
	} else {
		lines = line.Draw(columns-s.left-4, s.upper-2)
	}
	box := widget.Box{Title: title, Note: view.Either(s.isDone, "", s.Spinner()+" more to come")}
	why := viz.Step{State: s.state, Figure: s.figureOf(chosen.Step), Text: []string{chosen.Reason}}
	why.Found = s.Doc.Highlight
	picture := why.Draw(columns-4, rows-s.upper-2)
	lower := widget.Box{Title: "Why: " + chosen.Name}.Draw(picture.Lines, columns, rows-s.upper)
	return append(widget.Beside(list, box.Draw(lines, columns-s.left, s.upper)), lower...)
}
