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

// Folding returns the stages by which an arc-flow graph of one capacity becomes reflect, each with its
// words. A graph of several capacities has none.
func (g Graph) Folding() (stages []Graph, captions []string) {
	if !PictureOf(g.Instance).folds {
		return nil, nil
	}
	middle := g.end() / 2
	add := func(doomed func(solve.Arc) bool, caption string) (spared []solve.Arc) {
		spared = slices.DeleteFunc(slices.Clone(g.Arcs), doomed)
		stages = append(stages, Graph{Instance: g.Instance, Arcs: g.Arcs, Doomed: doomed})
		captions = append(captions, fmt.Sprintf(caption, g.position(middle), len(g.Arcs)-len(spared)))
		return spared
	}
	if !PictureOf(g.Instance).Plain {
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
	label := g.Instance.Size(a.Weight).String()
	if g.Flow[a] > 1 {
		label += fmt.Sprint("×", g.Flow[a])
	}
	switch {
	case a.Cuts == 1:
		return label + " cut"
	case a.Cuts > 1:
		return label + ", " + count(a.Cuts, "cut")
	}
	return label
}

// ordered puts the picked bin's arcs first, then those with flow, so that they get the top rows.
func (g Graph) ordered() []solve.Arc {
	rank := func(a solve.Arc) int {
		tone, _ := g.tone(a)
		return map[Tone]int{Accent: -2, Good: -1}[tone]
	}
	return slices.SortedStableFunc(slices.Values(g.Arcs), func(a, b solve.Arc) int {
		return cmp.Or(rank(a)-rank(b), cmp.Compare(a.Tail, b.Tail))
	})
}

// Draw hangs the arcs under an axis, as many on a row as fit. A reflected arc ends in ↩.
// Like it, an arc that cuts its item is drawn between its ends, and not along the way that it goes.
func (g Graph) Draw(cells int) []Line {
	s := scale{0, g.end(), max(0, cells-6)}
	axis := newCanvas(cells, 1)
	axis.write(0, 0, Span{strings.Repeat("─", s.cells), Dim})
	var ticks, lanes labels
	tick := func(mark Span, tone Tone, positions ...int64) {
		for _, at := range positions {
			ticks.place(Text(tone, g.position(at)), s.at(at), cells, 1)
			axis.write(s.at(at), 0, mark)
		}
	}
	tick(Span{"┼", Strong}, Strong, 0, g.end(), g.end()/2)
	for _, a := range g.ordered() {
		from, to := s.at(min(a.Tail, a.Head)), s.at(max(a.Tail, a.Head))
		tone, stroke := g.tone(a)
		left, label, right := "●", g.label(a), "▶"
		if a.Reflected {
			right = "↩"
		}
		if a.Tail > a.Head {
			left, right = right, left
		}
		spare := max(0, to-from-1-width(label))
		text := left + strings.Repeat(stroke, spare/2) + label + strings.Repeat(stroke, spare-spare/2) + right
		lanes.place(Text(tone, text), from+width(text)/2, cells, len(g.Arcs))
		tick(Span{"┬", Plain}, Dim, a.Tail, a.Head)
	}
	return slices.Concat(ticks.lines(), []Line{axis.line(0)}, lanes.lines())
}
