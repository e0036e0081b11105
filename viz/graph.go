package viz

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
)

// Graph is the item arcs of arc-flow or reflect, with a packing's flow on them.
// Loss arcs, which join each position to the next, are left to the axis.
type Graph struct {
	Instance *instances.Instance
	Arcs     []solve.Arc
	// Flow counts the bins on each arc, and Path is the arcs of one of them.
	Flow map[solve.Arc]int64
	Path []solve.Arc
	// Doomed marks the arcs that the next step of folding removes or changes.
	Doomed func(solve.Arc) bool
}

// end is the capacity, in the arcs' half units.
func (g Graph) end() int64 { return 2 * g.Instance.Room(g.Instance.LargestCapacity()) }

func (g Graph) position(halves int64) string {
	return instances.Decimal{Units: 5 * halves, Places: g.Instance.Decimals + 1}.String()
}

// Folding returns the stages by which an arc-flow graph of one capacity becomes reflect, each with its words.
func (g Graph) Folding() (stages []Graph, captions []string) {
	middle := g.end() / 2
	add := func(caption string, doomed func(solve.Arc) bool) {
		count := len(slices.DeleteFunc(slices.Clone(g.Arcs), func(a solve.Arc) bool { return !doomed(a) }))
		stages, captions = append(stages, Graph{Instance: g.Instance, Arcs: g.Arcs, Doomed: doomed}), append(captions, fmt.Sprintf(caption, g.position(middle), count))
	}
	late := func(a solve.Arc) bool { return a.Tail >= middle }
	add("Fold the bin at its middle, %s. A bin's second half can be a path from 0 too, so the arcs that start past the middle go: %d of them.", late)
	g.Arcs = slices.DeleteFunc(slices.Clone(g.Arcs), late)
	add("An arc that crosses %s is reflected: it now ends where the bin's other path must end. That changes %d.", func(a solve.Arc) bool { return a.Head > middle })
	g.Arcs = slices.Clone(g.Arcs)
	for i, a := range g.Arcs {
		if a.Head > middle {
			g.Arcs[i].Head, g.Arcs[i].Reflected = g.end()-a.Head, true
		}
	}
	add("Everything now lies below %s. The shorter path can always be the reflected one, so reflected arcs that point backward go too: %d.", func(a solve.Arc) bool { return a.Tail > a.Head })
	return stages, captions
}

func (g Graph) tone(a solve.Arc) (tone Tone, stroke string) {
	switch {
	case g.Doomed != nil && g.Doomed(a):
		return Bad, "╌"
	case slices.Contains(g.Path, a):
		return Accent, "━"
	case g.Flow[a] > 0:
		return Good, "═"
	case g.Doomed != nil:
		return Plain, "─"
	}
	return Dim, "─"
}

func (g Graph) label(a solve.Arc) string {
	if g.Flow[a] > 1 {
		return fmt.Sprintf("%s×%d", g.Instance.Size(a.Weight), g.Flow[a])
	}
	return g.Instance.Size(a.Weight).String()
}

// ordered puts the picked bin's arcs first, then those with flow, so that they get the top rows.
func (g Graph) ordered() []solve.Arc {
	rank := func(a solve.Arc) int {
		tone, _ := g.tone(a)
		return map[Tone]int{Accent: -2, Good: -1}[tone]
	}
	return slices.SortedStableFunc(slices.Values(g.Arcs), func(a, b solve.Arc) int { return cmp.Or(rank(a)-rank(b), cmp.Compare(a.Tail, b.Tail)) })
}

// Draw hangs the arcs under an axis, as many on a row as fit. A reflected arc ends in ↩.
func (g Graph) Draw(cells int) []Line {
	s := scale{0, g.end(), cells - 6}
	axis := grid{width: cells, cells: make([]Span, cells)}
	axis.write(0, 0, Span{strings.Repeat("─", s.cells), Dim})
	var ticks, lanes labels
	for _, at := range []int64{0, g.end(), g.end() / 2} {
		ticks.place(Text(Strong, g.position(at)), s.at(at), cells, 1)
		axis.write(s.at(at), 0, Span{"┼", Strong})
	}
	for _, a := range g.ordered() {
		from, to := s.at(min(a.Tail, a.Head)), s.at(max(a.Tail, a.Head))
		tone, stroke := g.tone(a)
		tip, label := map[bool]string{false: "▶", true: "↩"}[a.Reflected], g.label(a)
		spare := to - from - 1 - width(label)
		text := "●" + strings.Repeat(stroke, max(0, spare/2)) + label + strings.Repeat(stroke, max(0, spare-spare/2)) + tip
		if a.Tail > a.Head {
			text = tip + strings.TrimSuffix(strings.TrimPrefix(text, "●"), tip) + "●"
		}
		lanes.place(Text(tone, text), from+width(text)/2, cells, len(g.Arcs))
		for _, at := range []int64{a.Tail, a.Head} {
			ticks.place(Text(Dim, g.position(at)), s.at(at), cells, 1)
			axis.write(s.at(at), 0, Span{"┬", Plain})
		}
	}
	return slices.Concat(ticks.lines(), []Line{axis.line(0)}, lanes.lines())
}

// DOT returns the graph for Graphviz, with its loss arcs.
func (g Graph) DOT() string {
	var out strings.Builder
	out.WriteString("digraph model {\n  rankdir=LR;\n  node [shape=circle];\n")
	var vertices []int64
	for _, a := range g.Arcs {
		tone, _ := g.tone(a)
		fmt.Fprintf(&out, "  %q -> %q [label=%s, color=%q, style=%s];\n", g.position(a.Tail), g.position(a.Head), dotString(g.label(a)), inks[tone],
			map[bool]string{false: "solid", true: "dashed"}[a.Reflected])
		vertices = append(vertices, a.Tail, a.Head)
	}
	vertices = slices.Compact(slices.Sorted(slices.Values(vertices)))
	for i := 1; i < len(vertices); i++ {
		fmt.Fprintf(&out, "  %q -> %q [style=dotted];\n", g.position(vertices[i-1]), g.position(vertices[i]))
	}
	return out.String() + "}\n"
}

// SVG returns the graph as bows over an axis, the reflected ones under it.
func (g Graph) SVG() string {
	const wide, high, margin = 1000, 640, 40
	s := scale{0, g.end(), wide - 2*margin}
	var body strings.Builder
	fmt.Fprintf(&body, `<path d="M%d %dH%d" stroke="#888" stroke-dasharray="2 3"/>`+"\n", margin, high/2, wide-margin)
	for _, a := range slices.Backward(g.ordered()) {
		tone, _ := g.tone(a)
		from, to := margin+s.at(a.Tail), margin+s.at(a.Head)
		rise := -20 - max(to-from, from-to)/2
		if a.Reflected {
			rise = 40 - rise
		}
		fmt.Fprintf(&body, `<path d="M%d %dQ%d %d %d %[2]d" fill="none" stroke="%[6]s" stroke-width="%[7]d"/><text x="%[3]d" y="%[8]d" text-anchor="middle" fill="%[6]s">%[9]s</text>`,
			from, high/2, (from+to)/2, high/2+rise, to, inks[tone], 1+2*min(1, g.Flow[a]), high/2+rise/2-4, g.label(a))
		for _, at := range []int64{a.Tail, a.Head} {
			fmt.Fprintf(&body, `<circle cx="%d" cy="%d" r="3"/><text x="%[1]d" y="%[3]d" text-anchor="middle" font-size="10">%[4]s</text>`+"\n", margin+s.at(at), high/2, high/2+16, g.position(at))
		}
	}
	return svgDocument(wide, high, body.String())
}

// ModelRow is a formulation's size and LP value, or why it has none.
type ModelRow struct {
	Formulation string   `json:"formulation"`
	Variables   int      `json:"variables"`
	Constraints int      `json:"constraints"`
	NonZeros    int      `json:"nonzeros"`
	LPValue     *float64 `json:"lp_value"`
	Note        string   `json:"note,omitempty"`
}

// ModelTable sets formulations side by side.
func ModelTable(rows []ModelRow) []Line {
	lines := []Line{Text(Dim, fmt.Sprintf("%-15s %10s %12s %10s  %s", "formulation", "variables", "constraints", "non-zeros", "LP value"))}
	for _, row := range rows {
		line := Text(Strong, row.Formulation).Fit(16)
		if row.Variables > 0 {
			line = line.Add(Plain, fmt.Sprintf("%10d %12d %10d  ", row.Variables, row.Constraints, row.NonZeros))
		}
		if row.LPValue != nil {
			line = line.Add(Accent, fmt.Sprintf("%.6f", *row.LPValue))
		}
		lines = append(lines, line.Add(Dim, row.Note))
	}
	return lines
}
