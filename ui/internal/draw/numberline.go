package draw

import (
	"maps"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/viz"
)

// NumberLine draws the bounds above an axis and the heuristics below it, in at
// most rows lines. The stretch that may hold the optimum is drawn heavy.
func NumberLine(in *instances.Instance, estimates *solve.Estimates, selected string, cells, rows int) []viz.Line {
	lower, upper := byValue(estimates.Lower), byValue(estimates.Upper)
	lows, ups := slices.Sorted(maps.Keys(lower)), slices.Sorted(maps.Keys(upper))
	all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(lows, ups))))
	if len(all) == 0 {
		return nil
	}
	const margin = 4
	s := scale{all[0], all[len(all)-1], cells - 2*margin}
	axis := slices.Repeat([]viz.Span{toned("─", viz.Dim)}, cells)
	if len(lows) > 0 && len(ups) > 0 {
		for x := s.at(lows[len(lows)-1]); x <= s.at(ups[0]); x++ {
			axis[margin+x] = toned("━", viz.Warn)
		}
	}
	var above, below, ticks labels
	for _, value := range all {
		x := margin + s.at(value)
		switch {
		case upper[value] == nil:
			axis[x] = toned("┴", viz.Accent)
		case lower[value] == nil:
			axis[x] = toned("┬", viz.Good)
		default:
			axis[x] = toned("◆", viz.Warn)
		}
		// A value with no room for its tick is written with its names.
		if text := in.Cost(value).String(); !ticks.place(viz.Text(viz.Strong, text), x, cells, 1) {
			lower[value], upper[value] = prefixed(text+":", lower[value]), prefixed(text+":", upper[value])
		}
	}
	// The values next to the optimum matter most, so they get the rows next to the axis.
	for _, value := range slices.Backward(lows) {
		above.placeNames(lower[value], selected, viz.Accent, margin+s.at(value), cells, (rows-2)/2)
	}
	for _, value := range ups {
		below.placeNames(upper[value], selected, viz.Good, margin+s.at(value), cells, rows-2-len(above))
	}
	top := above.lines()
	slices.Reverse(top)
	return slices.Concat(top, []viz.Line{axis}, ticks.lines(), below.lines())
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

func (l *labels) placeNames(names []string, selected string, tone viz.Tone, x, cells, rows int) {
	spans := make([]viz.Span, len(names))
	for i, name := range names {
		if spans[i] = (toned(name, tone)); name == selected {
			spans[i] = toned("["+name+"]", viz.Changed)
		}
	}
	for _, line := range flow(spans, " ", max(20, cells/3)) {
		l.place(line, x, cells, rows)
	}
}

func estimateRow(in *instances.Instance, estimate solve.Estimate, lower bool, valueWidth int) viz.Line {
	value, tone := "≤ ", viz.Good
	if lower {
		value, tone = "≥ ", viz.Accent
	}
	if value += alignRight(in.Cost(estimate.Value).String(), valueWidth); !estimate.Known {
		value, tone = alignRight("-", valueWidth+2), viz.Dim
	}
	return viz.Text(viz.Strong, estimate.Name).Fit(14).Add(tone, value).Add(viz.Plain, "  "+estimate.Reason)
}

// EstimateRows sets each estimate as its name, value and reason, the bounds first.
func EstimateRows(in *instances.Instance, estimates *solve.Estimates) []viz.Line {
	all, valueWidth := slices.Concat(estimates.Lower, estimates.Upper), 0
	for _, estimate := range all {
		valueWidth = max(valueWidth, len(in.Cost(estimate.Value).String()))
	}
	rows := make([]viz.Line, len(all))
	for i, estimate := range all {
		rows[i] = estimateRow(in, estimate, i < len(estimates.Lower), valueWidth)
	}
	return rows
}
