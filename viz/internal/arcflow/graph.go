// Package arcflow draws the graphs of the arc-flow and reflect models, and bins as paths in them.
package arcflow

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/num"
	"github.com/binstep/binstep/viz/internal/packing"
	"github.com/binstep/binstep/viz/internal/svg"
)

// Graph is the item arcs of the arc-flow or reflect model, with a packing's flow on them. Loss arcs, which join each
// position to the next, are not listed: the axis stands for them.
type Graph struct {
	Instance *instances.Instance
	Arcs     []solve.Arc
	// Flow counts the bins on each arc, and Path is the arcs of one of them.
	Flow map[solve.Arc]int64
	Path []solve.Arc
	// Doomed marks the arcs that the next step of folding removes or changes.
	Doomed func(solve.Arc) bool
}

// end returns the capacity in half units, in which the positions of arcs are given.
func (g Graph) end() int64 { return 2 * g.Instance.Room(g.Instance.LargestCapacity()) }

func (g Graph) position(halves int64) string {
	return instances.Decimal{Units: 5 * halves, Places: g.Instance.Decimals + 1}.String()
}

// Folding returns the stages by which an arc-flow graph of one capacity becomes the reflect graph, with a caption for
// each. A graph of several capacities has no stages.
func (g Graph) Folding() (stages []Graph, captions []string) {
	if !packing.PictureOf(g.Instance).CanFold {
		return nil, nil
	}
	middle := g.end() / 2
	add := func(doomed func(solve.Arc) bool, caption string) (spared []solve.Arc) {
		spared = slices.DeleteFunc(slices.Clone(g.Arcs), doomed)
		stages = append(stages, Graph{Instance: g.Instance, Arcs: g.Arcs, Doomed: doomed})
		captions = append(captions, fmt.Sprintf(caption, g.position(middle), len(g.Arcs)-len(spared)))
		return spared
	}
	if !packing.PictureOf(g.Instance).Plain {
		add(func(a solve.Arc) bool { return max(a.Tail, a.Head) > middle }, "Fold each bin at its middle, %s. "+
			"An end of an arc that lies past the middle falls on its mirror image, which moves %d arcs. "+
			"Those that then coincide are one, and those that no chain needs, laid from both its ends, go.")
		return stages, captions
	}
	g.Arcs = add(func(a solve.Arc) bool { return a.Tail >= middle }, "Fold the bin at its middle, %s. "+
		"A bin's second half can be a path from 0 too, so the arcs that start past the middle go: %d of them.")
	add(func(a solve.Arc) bool { return a.Head > middle },
		"An arc that crosses %s is reflected: it now ends where the bin's other path must end. That changes %d.")
	g.Arcs = slices.Clone(g.Arcs)
	for i, a := range g.Arcs {
		if a.Head > middle {
			g.Arcs[i].Head, g.Arcs[i].Reflected = g.end()-a.Head, true
		}
	}
	add(func(a solve.Arc) bool { return a.Tail > a.Head }, "No arc now passes %s. "+
		"A bin's lighter path can always be the one that ends in its reflected arc, "+
		"so reflected arcs that point backward go too: %d of them.")
	return stages, captions
}

func (g Graph) tone(a solve.Arc) (tone cell.Tone, stroke string) {
	switch {
	case g.Doomed != nil && g.Doomed(a):
		return cell.Bad, "╌"
	case slices.Contains(g.Path, a):
		return cell.Accent, "━"
	case g.Flow[a] > 0:
		return cell.Good, "═"
	case g.Doomed != nil:
		return cell.Plain, "─"
	}
	return cell.Dim, "─"
}

func (g Graph) label(a solve.Arc) string {
	label := g.Instance.Size(a.Weight).String()
	if g.Flow[a] > 1 {
		label += fmt.Sprint("×", g.Flow[a])
	}
	switch {
	case a.Cuts == 1:
		return label + " cut"
	case a.Cuts > 1:
		return label + ", " + num.Count(a.Cuts, "cut")
	}
	return label
}

// ordered returns the arcs of Path first and then those with flow, so that they get the top rows.
func (g Graph) ordered() []solve.Arc {
	rank := func(a solve.Arc) int {
		tone, _ := g.tone(a)
		return map[cell.Tone]int{cell.Accent: -2, cell.Good: -1}[tone]
	}
	return slices.SortedStableFunc(slices.Values(g.Arcs), func(a, b solve.Arc) int {
		return cmp.Or(rank(a)-rank(b), cmp.Compare(a.Tail, b.Tail))
	})
}

// Draw sets the arcs under an axis, as many in a row as fit. A reflected arc ends in ↩. A reflected arc, or one that
// cuts its item, is drawn straight between its ends, and not along the positions that its item covers.
func (g Graph) Draw(cells int) []cell.Line {
	s := cell.Scale{High: g.end(), Cells: max(0, cells-6)}
	axis := cell.NewCanvas(cells, 1)
	axis.Write(0, 0, cell.Dim.Span(strings.Repeat("─", s.Cells)))
	var ticks, lanes cell.Labels
	tick := func(mark cell.Span, tone cell.Tone, positions ...int64) {
		for _, at := range positions {
			ticks.Place(cell.Text(tone, g.position(at)), s.At(at), cells, 1)
			axis.Write(s.At(at), 0, mark)
		}
	}
	tick(cell.Strong.Span("┼"), cell.Strong, 0, g.end(), g.end()/2)
	for _, a := range g.ordered() {
		from, to := s.At(min(a.Tail, a.Head)), s.At(max(a.Tail, a.Head))
		tone, stroke := g.tone(a)
		left, label, right := "●", g.label(a), "▶"
		if a.Reflected {
			right = "↩"
		}
		if a.Tail > a.Head {
			left, right = right, left
		}
		spare := max(0, to-from-1-cell.Width(label))
		text := left + strings.Repeat(stroke, spare/2) + label + strings.Repeat(stroke, spare-spare/2) + right
		lanes.Place(cell.Text(tone, text), from+cell.Width(text)/2, cells, len(g.Arcs))
		tick(cell.Plain.Span("┬"), cell.Dim, a.Tail, a.Head)
	}
	return slices.Concat(ticks.Lines(), []cell.Line{axis.Line(0)}, lanes.Lines())
}

// DOT returns the graph for Graphviz, with its loss arcs.
func (g Graph) DOT() string {
	var out strings.Builder
	out.WriteString("digraph model {\n  rankdir=LR;\n  node [shape=circle];\n")
	var vertices []int64
	for _, a := range g.Arcs {
		tone, _ := g.tone(a)
		style := "solid"
		if a.Reflected {
			style = "dashed"
		}
		fmt.Fprintf(&out, "  %q -> %q [label=%q, color=%q, style=%s];\n",
			g.position(a.Tail), g.position(a.Head), g.label(a), svg.Inks[tone], style)
		vertices = append(vertices, a.Tail, a.Head)
	}
	vertices = slices.Compact(slices.Sorted(slices.Values(vertices)))
	for i := 1; i < len(vertices); i++ {
		fmt.Fprintf(&out, "  %q -> %q [style=dotted];\n", g.position(vertices[i-1]), g.position(vertices[i]))
	}
	return out.String() + "}\n"
}

// SVG returns the graph as curves over an axis, with the reflected arcs under it.
func (g Graph) SVG() string {
	const wide, high, margin, axis = 1000, 640, 40, 320
	s := cell.Scale{High: g.end(), Cells: wide - 2*margin}
	var body strings.Builder
	fmt.Fprintf(&body, svg.Opening+` viewBox="0 0 %d %d"`+svg.Font+`><rect width="%[1]d" height="%[2]d" fill="#fff"/>
<path d="M%d %dH%d" stroke="#888" stroke-dasharray="2 3"/>`+"\n", wide, high, margin, axis, wide-margin)
	for _, a := range slices.Backward(g.ordered()) {
		tone, _ := g.tone(a)
		from, to := margin+s.At(a.Tail), margin+s.At(a.Head)
		rise := -20 - max(to-from, from-to)/2
		if a.Reflected {
			rise = 40 - rise
		}
		fmt.Fprintf(&body, `<path d="M%d %dQ%d %d %d %d" fill="none" stroke="%s" stroke-width="%d"/>`,
			from, axis, (from+to)/2, axis+rise, to, axis, svg.Inks[tone], 1+2*min(1, g.Flow[a]))
		body.WriteString(svg.Text((from+to)/2, axis+rise/2-4, svg.Centred+svg.Fill(svg.Inks[tone]), g.label(a)))
		for _, at := range []int64{a.Tail, a.Head} {
			fmt.Fprintf(&body, `<circle cx="%d" cy="%d" r="3"/>`, margin+s.At(at), axis)
			body.WriteString(svg.Text(margin+s.At(at), axis+16, svg.Centred+` font-size="10"`, g.position(at)) + "\n")
		}
	}
	return body.String() + "</svg>\n"
}
