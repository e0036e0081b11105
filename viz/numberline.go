package viz

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
)

// scale places values from low to high on so many cells.
type scale struct {
	low, high int64
	cells     int
}

func (s scale) at(value int64) int {
	if s.high == s.low {
		return s.cells / 2
	}
	return int(math.Round(float64(value-s.low) / float64(s.high-s.low) * float64(s.cells-1)))
}

// NumberLine draws the bounds above an axis and the heuristics below it, in at
// most rows lines. The stretch that may hold the optimum is drawn heavy.
func NumberLine(in *instances.Instance, estimates *solve.Estimates, selected string, cells, rows int) []Line {
	lower, upper := byValue(estimates.Lower), byValue(estimates.Upper)
	lows, ups := slices.Sorted(maps.Keys(lower)), slices.Sorted(maps.Keys(upper))
	all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(lows, ups))))
	if len(all) == 0 {
		return nil
	}
	const margin = 4
	s := scale{all[0], all[len(all)-1], cells - 2*margin}
	axis := slices.Repeat([]Span{{"─", Dim}}, cells)
	if len(lows) > 0 && len(ups) > 0 {
		for x := s.at(lows[len(lows)-1]); x <= s.at(ups[0]); x++ {
			axis[margin+x] = Span{"━", Warn}
		}
	}
	var above, below, ticks labels
	for _, value := range all {
		x := margin + s.at(value)
		switch {
		case upper[value] == nil:
			axis[x] = Span{"┴", Accent}
		case lower[value] == nil:
			axis[x] = Span{"┬", Good}
		default:
			axis[x] = Span{"◆", Warn}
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

// labels is rows of text, each placed where it does not touch another.
type labels [][]label

type label struct {
	x    int
	text Line
}

func (l *labels) placeNames(names []string, selected string, tone Tone, x, cells, rows int) {
	spans := make([]Span, len(names))
	for i, name := range names {
		if spans[i] = (Span{name, tone}); name == selected {
			spans[i] = Span{"[" + name + "]", Changed}
		}
	}
	for _, line := range flow(spans, " ", max(20, cells/3)) {
		l.place(line, x, cells, rows)
	}
}

// place centres text on x in the first row with room, and drops it if there is none.
func (l *labels) place(text Line, x, cells, rows int) (placed bool) {
	x = max(0, min(x-text.Width()/2, cells-text.Width()))
	for row := range rows {
		if row == len(*l) {
			*l = append(*l, nil)
		}
		if !slices.ContainsFunc((*l)[row], func(other label) bool { return x < other.x+other.text.Width()+2 && other.x < x+text.Width()+2 }) {
			(*l)[row] = append((*l)[row], label{x, text})
			return true
		}
	}
	return false
}

func (l labels) lines() []Line {
	lines := make([]Line, len(l))
	for row, placed := range l {
		slices.SortFunc(placed, func(a, b label) int { return a.x - b.x })
		for _, one := range placed {
			lines[row] = append(lines[row].Add(Plain, strings.Repeat(" ", one.x-lines[row].Width())), one.text...)
		}
	}
	return lines
}

func estimateRow(in *instances.Instance, estimate solve.Estimate, lower bool, valueWidth int) Line {
	value, tone := "≤ ", Good
	if lower {
		value, tone = "≥ ", Accent
	}
	if value += alignRight(in.Cost(estimate.Value).String(), valueWidth); !estimate.Known {
		value, tone = alignRight("-", valueWidth+2), Dim
	}
	return Text(Strong, estimate.Name).Fit(14).Add(tone, value).Add(Plain, "  "+estimate.Reason)
}

// EstimateRows sets each estimate as its name, value and reason, the bounds first.
func EstimateRows(in *instances.Instance, estimates *solve.Estimates) []Line {
	all, valueWidth := slices.Concat(estimates.Lower, estimates.Upper), 0
	for _, estimate := range all {
		valueWidth = max(valueWidth, len(in.Cost(estimate.Value).String()))
	}
	rows := make([]Line, len(all))
	for i, estimate := range all {
		rows[i] = estimateRow(in, estimate, i < len(estimates.Lower), valueWidth)
	}
	return rows
}
