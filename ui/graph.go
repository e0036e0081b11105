package ui

import (
	"context"
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/layout"
	"github.com/binstep/binstep/ui/internal/modelsize"
	"github.com/binstep/binstep/viz"
)

// modelView is screen 5: a small instance's graph, folding from arc-flow into
// reflect, and every formulation's size and LP value.
type modelView struct {
	scroller
	asked bool
	rows  []modelsize.Row
	// plain and folded are arc-flow and reflect, where they are small enough to draw.
	plain, folded *solve.Model
	// stage counts from arc-flow, through the folding, to reflect and then the table.
	stage, bin int
	graph      viz.Graph
}

// mostDrawn is the number of arcs up to which a graph can be read.
const mostDrawn = 250

func (v *modelView) opened(m *model) tea.Cmd {
	if v.asked {
		return nil
	}
	v.asked = true
	in := m.document.instance
	return m.document.background(func(ctx context.Context) func(*model) tea.Cmd {
		if !viz.PictureOf(in).Stepwise {
			return v.measureNext
		}
		plain, plainErr := solve.BuildModel(ctx, in, "arc-flow")
		if plainErr != nil || plain.Variables > 2*mostDrawn || len(plain.Arcs()) > mostDrawn {
			return v.measureNext
		}
		folded, err := solve.BuildModel(ctx, in, "reflect")
		return func(m *model) tea.Cmd {
			if err == nil {
				v.plain, v.folded = plain, folded
			}
			return v.measureNext(m)
		}
	})
}

// measureNext sizes the formulations one at a time, so that the table fills as they come.
func (v *modelView) measureNext(m *model) tea.Cmd {
	all, in := solve.Formulations(), m.document.instance
	if len(v.rows) == len(all) {
		return nil
	}
	name := all[len(v.rows)].Name
	return m.document.background(func(ctx context.Context) func(*model) tea.Cmd {
		row := modelsize.Named(ctx, in, name, screenTime/3)
		return func(m *model) tea.Cmd {
			v.rows = append(v.rows, row)
			return v.measureNext(m)
		}
	})
}

func (v *modelView) actions(*model) []action {
	return []action{
		bind("f", "fold on: arc-flow, reflect, the table", do(func(*model) { v.stage, v.top = v.stage+1, 0 })).hinted("fold").when(v.plain != nil),
		bind("tab", "pick out the next bin's path", do(func(*model) { v.bin++ })).hinted("next bin").when(v.plain != nil),
		v.scrollAction().hinted(""),
	}
}

func (v *modelView) exports() []export {
	if v.graph.Arcs == nil {
		return nil
	}
	return []export{textExport("this graph, for Graphviz", "-graph.dot", v.graph.DOT), textExport("this graph, as a picture", "-graph.svg", v.graph.SVG)}
}

// withFlow lays the best packing on a model's graph, and picks out one bin.
func (v *modelView) withFlow(m *model, model *solve.Model) (graph viz.Graph, picked string) {
	graph = viz.Graph{Instance: m.document.instance, Arcs: model.Arcs(), Flow: map[solve.Arc]int64{}}
	best := m.document.bestRun()
	if best == nil {
		return graph, ""
	}
	_, incumbent := best.log.Best(best.log.Len() - 1)
	bins := best.log.At(incumbent).Packing
	for _, bin := range bins {
		for _, arc := range model.Path(bin) {
			graph.Flow[arc] += bin.Count
		}
	}
	bin := bins[v.bin%len(bins)]
	graph.Path = model.Path(bin)
	return graph, fmt.Sprintf(" ═ is the best packing's flow; ━ is its bin %s.", viz.BarOf(best.log, trace.Bin{Items: bin.Items}, 0).Sum())
}

func (v *modelView) draw(m *model, columns, rows int) []viz.Line {
	var stages []viz.Graph
	var captions []string
	if v.plain != nil {
		plain, picked := v.withFlow(m, v.plain)
		stages, captions = []viz.Graph{plain}, []string{"Arc-flow: each arc is an item at a position, and a bin is a path from 0." + picked}
		folding, words := plain.Folding()
		stages, captions = append(stages, folding...), append(captions, words...)
		folded, picked := v.withFlow(m, v.folded)
		stages, captions = append(stages, folded), append(captions, "Reflect: a bin is two paths from 0 that meet, one by a reflected arc ↩."+picked)
	}
	cells := min(columns-4, readableWidth)
	if v.stage %= len(stages) + 1; v.stage < len(stages) {
		v.graph = stages[v.stage]
		box := layout.Box{Title: fmt.Sprintf("Graph: %d item arcs", len(v.graph.Arcs)), Note: fmt.Sprintf("stage %d of %d", v.stage+1, len(stages)+1)}
		return scrolled(box, append(append(viz.Wrap(viz.Plain, captions[v.stage], cells), nil), v.graph.Draw(columns-4)...), &v.top, columns, rows)
	}
	lines := modelsize.Table(v.rows)
	if len(v.rows) < len(solve.Formulations()) {
		lines = append(lines, viz.Text(viz.Dim, "measuring…"))
	}
	note := "A higher LP value is a stronger bound; a smaller model is quicker to solve."
	if !viz.PictureOf(m.document.instance).Stepwise {
		note += " No graph is drawn for this problem: screen 3 has its bins, and the sample small-graph has a graph."
	} else if v.plain == nil {
		note += " This instance's graph is too large to draw: open the sample small-graph to see one."
	}
	return layout.Box{Title: "The formulations, side by side"}.Draw(append(append(lines, nil), viz.Wrap(viz.Dim, note, cells)...), columns, rows)
}
