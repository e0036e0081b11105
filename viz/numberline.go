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
}

// Draw returns at most rows lines. The stretch that may hold the optimum is drawn heavy.
func (n NumberLine) Draw(cells, rows int) []Line {
	in, estimates, selected := n.Instance, n.Estimates, n.Selected
	lower, upper := byValue(estimates.Lower), byValue(estimates.Upper)
	lows, ups := slices.Sorted(maps.Keys(lower)), slices.Sorted(maps.Keys(upper))
	all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(lows, ups))))
	if len(all) == 0 {
		return nil
	}
	const margin = 4
	s := scale{all[0], all[len(all)-1], cells - 2*margin}
	axis := slices.Repeat([]Span{toned("─", Dim)}, cells)
	if len(lows) > 0 && len(ups) > 0 {
		for x := s.at(lows[len(lows)-1]); x <= s.at(ups[0]); x++ {
			axis[margin+x] = toned("━", Warn)
		}
	}
	var above, below, ticks labels
	for _, value := range all {
		x := margin + s.at(value)
		switch {
		case upper[value] == nil:
			axis[x] = toned("┴", Accent)
		case lower[value] == nil:
			axis[x] = toned("┬", Good)
		default:
			axis[x] = toned("◆", Warn)
		}
		// A value with no room for its tick is written with its names.
		if text := in.Cost(value).String(); !ticks.place(Text(Strong, text), x, cells, 1) {
			lower[value], upper[value] = prefixed(text+":", lower[value]), prefixed(text+":", upper[value])
		}
	}
	// The values next to the optimum matter most, so they get the rows next to the axis.
	for _, value := range slices.Backward(lows) {
		above.placeNames(lower[value], selected, Accent, margin+s.at(value), cells, (rows-2)/2)
	}
	for _, value := range ups {
		below.placeNames(upper[value], selected, Good, margin+s.at(value), cells, rows-2-len(above))
	}
	top := above.lines()
	slices.Reverse(top)
	return slices.Concat(top, []Line{axis}, ticks.lines(), below.lines())
}

func prefixed(first string, names []string) []string {
	if names == nil {
		return nil
	}
	return append([]string{first}, names...)
}

func byValue(estimates []solve.Estimate) map[int64][]string {
	names := map[int64][]string{}
	for _, estimate := range estimates {
		if estimate.Known {
			names[estimate.Value] = append(names[estimate.Value], estimate.Name)
		}
	}
	return names
}

func (l *labels) placeNames(names []string, selected string, tone Tone, x, cells, rows int) {
	spans := make([]Span, len(names))
	for i, name := range names {
		if spans[i] = (toned(name, tone)); name == selected {
			spans[i] = toned("["+name+"]", Changed)
		}
	}
	for _, line := range flow(spans, " ", max(20, cells/3)) {
		l.place(line, x, cells, rows)
	}
}
