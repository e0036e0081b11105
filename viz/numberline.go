package viz

import (
	"maps"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
)

// NumberLine pictures the bounds above an axis and the heuristics below it.
type NumberLine struct {
	Instance  *instances.Instance
	Estimates *solve.Estimates
	// Selected names the estimate that stands out, if any.
	Selected string
	// Tall stacks the names to fill the rows, and shades the stretch that may hold the optimum.
	Tall bool
}

// Draw returns at most rows lines. The stretch that may hold the optimum is drawn heavy.
func (n NumberLine) Draw(cells, rows int) []Line {
	lower, upper := n.names(n.Estimates.Lower, Accent), n.names(n.Estimates.Upper, Good)
	lows, ups := slices.Sorted(maps.Keys(lower)), slices.Sorted(maps.Keys(upper))
	all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(lows, ups))))
	if len(all) == 0 {
		return nil
	}
	const margin = 4
	at := func(value int64) int { return margin + scale{all[0], all[len(all)-1], cells - 2*margin}.at(value) }
	axis := newCanvas(cells, 1)
	axis.fill(0, 0, cells, 1, '─', Dim)
	if len(lows) > 0 && len(ups) > 0 {
		for x := at(slices.Max(lows)); x <= at(ups[0]); x++ {
			axis.write(x, 0, Span{"━", Warn})
		}
	}
	var above, below, ticks labels
	for _, value := range all {
		mark := Span{"◆", Warn}
		if upper[value] == nil {
			mark = Span{"┴", Accent}
		} else if lower[value] == nil {
			mark = Span{"┬", Good}
		}
		axis.write(at(value), 0, mark)
		text := n.Instance.Cost(value).String()
		if !ticks.place(Text(Strong, text), at(value), cells, 1) {
			// A value with no room for its tick is written with its names.
			lower[value] = slices.Insert(lower[value], 0, Span{text + ":", Accent})
			upper[value] = slices.Insert(upper[value], 0, Span{text + ":", Good})
		}
	}
	place := func(side *labels, names []Span, value int64, rows int) {
		wide := max(20, cells/3)
		for n.Tall && wide > 1 && len(flow(names, wide-1)) <= rows {
			wide--
		}
		for _, line := range flow(names, wide) {
			side.place(line, at(value), cells, rows)
		}
	}
	// The values next to the optimum matter most, so they get the rows next to the axis.
	for _, value := range slices.Backward(lows) {
		place(&above, lower[value], value, (rows-2)/2)
	}
	for _, value := range ups {
		place(&below, upper[value], value, rows-2-len(above))
	}
	slices.Reverse(above)
	lines := slices.Concat(above.lines(), []Line{axis.line(0)}, ticks.lines(), below.lines())
	if !n.Tall {
		return lines
	}
	c := newCanvas(cells, rows)
	if len(lows) > 0 && len(ups) > 0 {
		c.fill(at(slices.Max(lows)), 0, at(ups[0])-at(slices.Max(lows))+1, rows, '░', Dim)
	}
	c.overlay((rows-len(lines))/2, lines)
	return c.drawing().Lines
}

// names lists the known estimates by their value.
func (n NumberLine) names(estimates []solve.Estimate, tone Tone) map[int64][]Span {
	names := map[int64][]Span{}
	for _, estimate := range estimates {
		name := Span{estimate.Name, tone}
		if estimate.Name == n.Selected {
			name = Span{"[" + estimate.Name + "]", Changed}
		}
		if estimate.Known {
			names[estimate.Value] = append(names[estimate.Value], name)
		}
	}
	return names
}
