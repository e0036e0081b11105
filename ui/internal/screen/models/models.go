// Package models is the screen that folds a small instance's arc-flow graph into reflect, stage by stage, and lists
// every formulation's size and LP value.
package models

import (
	"context"
	"fmt"
	"slices"

	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/modelsize"
	"github.com/binstep/binstep/ui/internal/pane"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

const (
	// maxDrawnArcs is the most arcs with which a drawn graph is still legible.
	maxDrawnArcs = 250
	// maxKeptVariables is the largest model that is kept in order to draw only the arcs that a packing uses.
	maxKeptVariables = 5000
)

type screen struct {
	view.Env
	widget.Scroller
	// hasGraph says that the problem's bins are paths in a graph. chained says that cut items link bins into chains.
	hasGraph, chained bool
	rows              []modelsize.Row
	// plain and folded are arc-flow and reflect, where they are small enough to draw.
	plain, folded *solve.Model
	// walked is the reflect model of a problem with chains. It is kept even if the whole graph is too large to draw.
	walked *solve.Model
	// stage numbers the pictures: arc-flow, each step of the folding, reflect, and the table. bin is the bin whose path
	// is marked.
	stage, bin int
	graph      viz.Graph
}

// New returns the screen.
func New(env view.Env) view.View {
	in := env.Doc.Instance
	hasGraph := slices.ContainsFunc(solve.Formulations(), func(f solve.Method) bool {
		return f.Name == "reflect" && f.Solves(in)
	})
	return &screen{Env: env, hasGraph: hasGraph, chained: hasGraph && !viz.PictureOf(in).Plain}
}

func (s *screen) Start() {
	in := s.Doc.Instance
	s.Doc.Background(func(ctx context.Context) func() {
		plain, err := solve.BuildModel(ctx, in, "arc-flow")
		if err != nil || plain.Variables > maxKeptVariables {
			return s.measureNext
		}
		isSmall := plain.Variables <= 2*maxDrawnArcs && len(plain.Arcs()) <= maxDrawnArcs
		folded, err := solve.BuildModel(ctx, in, "reflect")
		return func() {
			if err == nil && isSmall {
				s.plain, s.folded = plain, folded
			}
			if s.chained {
				s.walked = folded
			}
			s.measureNext()
		}
	})
}

// measureNext measures the formulations one at a time, so that the table fills row by row.
func (s *screen) measureNext() {
	left := solve.Formulations()[len(s.rows):]
	if len(left) == 0 {
		return
	}
	s.Doc.Background(func(ctx context.Context) func() {
		row := modelsize.Named(ctx, s.Doc.Instance, left[0].Name, document.ScreenTimeLimit/3)
		return func() {
			s.rows = append(s.rows, row)
			s.measureNext()
		}
	})
}

func (s *screen) Actions() []view.Action {
	fold := func() {
		s.stage++
		s.Top = 0
	}
	return []view.Action{
		view.Bind("f", "next stage: arc-flow, reflect, the table", fold).Hinted("fold").When(s.plain != nil),
		view.Bind("tab", "mark the next bin's path", func() { s.bin++ }).Hinted("next bin").
			When(s.plain != nil || s.walked != nil),
		s.Scroll(),
	}
}

func (s *screen) Offer(exports []view.Export, showing bool) []view.Export {
	if !showing || s.graph.Arcs == nil {
		return exports
	}
	return slices.Insert(exports, 0,
		view.TextExport("this graph, for Graphviz", "-graph.dot", s.graph.DOT),
		view.TextExport("this graph, as a picture", "-graph.svg", s.graph.SVG))
}

// withFlow returns a model's graph with the best packing's flow and one bin's path, and a caption that says so.
func (s *screen) withFlow(model *solve.Model, caption string) (viz.Graph, string) {
	graph := viz.Graph{Instance: s.Doc.Instance, Arcs: model.Arcs(), Flow: map[solve.Arc]int64{}}
	best := s.Doc.BestRun()
	if best == nil {
		return graph, caption
	}
	bins := best.Log.At(best.Incumbent()).Packing
	for _, bin := range bins {
		for _, arc := range model.Path(bin) {
			graph.Flow[arc] += bin.Count
		}
	}
	bin := bins[s.bin%len(bins)]
	graph.Path = model.Path(bin)
	sum := viz.BarOf(best.Log, trace.Bin{Items: bin.Items}, 0).Sum()
	unit := view.Either(bin.Type > 0 && s.chained, "chain", "bin")
	return graph, fmt.Sprintf("%s ═ is the best packing's flow; ━ is its %s %s.", caption, unit, sum)
}

const walksCaption = "Reflect: a chain of bins is a walk that uses arcs in either direction. " +
	"It turns at the middle on an arc ↩, which counts as one bin, and at 0 on an arc that says cut."

func (s *screen) stages() (graphs []viz.Graph, captions []string) {
	if s.plain == nil {
		return nil, nil
	}
	first := "Arc-flow: each arc is an item at a position, and a bin is a path from 0."
	last := "Reflect: a bin is two paths from 0 that meet, one by a reflected arc ↩."
	if s.chained {
		first += " An arc that says cut runs from ● past the bin's end, and on from 0 to ▶ in a later bin."
		last = walksCaption
	}
	plain, first := s.withFlow(s.plain, first)
	folded, last := s.withFlow(s.folded, last)
	graphs, captions = plain.Folding()
	return append(slices.Insert(graphs, 0, plain), folded), append(slices.Insert(captions, 0, first), last)
}

func (s *screen) Draw(columns, rows int) []viz.Line {
	graphs, captions := s.stages()
	s.stage %= len(graphs) + 1
	table := s.drawTable(columns)
	if s.stage == len(graphs) {
		return append(table, s.drawPaths(columns, rows-len(table))...)
	}
	s.graph = graphs[s.stage]
	box := widget.Box{
		Title: fmt.Sprintf("Graph: %d item arcs", len(s.graph.Arcs)),
		Note:  fmt.Sprintf("stage %d of %d", s.stage+1, len(graphs)+1),
	}
	lines := append(viz.Wrap(viz.Plain, captions[s.stage], widget.Readable(columns)), nil)
	lines = append(lines, s.graph.Draw(columns-4)...)
	if len(lines)+2+len(table) > rows {
		return s.Frame(box, lines, columns, rows)
	}
	lines = append(s.Frame(box, lines, columns, len(lines)+2), table...)
	return append(lines, s.drawPaths(columns, rows-len(lines))...)
}

func (s *screen) drawTable(columns int) []viz.Line {
	lines := modelsize.WithBars(s.rows, columns-4)
	for _, due := range solve.Formulations()[len(s.rows):] {
		lines = append(lines, viz.Text(viz.Strong, due.Name).Fit(16).Add(viz.Dim, "measuring…"))
	}
	note := "A higher LP value is a stronger bound; a smaller model is quicker to solve."
	if !s.hasGraph {
		note += " No graph is drawn for this problem: the sample small-graph has one."
	} else if s.plain == nil {
		note += " The whole graph is too large to draw; the sample small-graph has one."
	}
	lines = append(lines, viz.Wrap(viz.Dim, note, columns-4)...)
	return widget.Box{Title: "The formulations, side by side"}.Draw(lines, columns, len(lines)+2)
}

// drawPaths shows the arcs that the best packing uses or, where there are none to draw, the items.
func (s *screen) drawPaths(columns, rows int) []viz.Line {
	const minRows = 5
	best := s.Doc.BestRun()
	switch {
	case rows < minRows:
		return nil
	case best != nil && s.walked != nil && s.plain == nil:
		return s.drawWalks(columns, rows)
	case best == nil || !s.hasGraph || s.chained:
		return pane.Items(s.Doc.Run.Log, s.Doc.Highlight, columns, rows)
	}
	paths := viz.Paths{Log: best.Log, Bins: best.Log.At(best.Incumbent()).Packing}
	box := widget.Box{Title: "The best packing in arc-flow: a bin is a path, and an item an arc"}
	return box.Draw(paths.Draw(columns-4, rows-2), columns, rows)
}

// drawWalks shows the part of reflect that the best packing's chains use.
func (s *screen) drawWalks(columns, rows int) []viz.Line {
	graph, caption := s.withFlow(s.walked, walksCaption)
	graph.Arcs = slices.DeleteFunc(graph.Arcs, func(arc solve.Arc) bool { return graph.Flow[arc] == 0 })
	lines := append(viz.Wrap(viz.Dim, caption, columns-4), graph.Draw(columns-4)...)
	return s.Frame(widget.Box{Title: "The arcs of reflect that the best packing uses"}, lines, columns, rows)
}
