package draw

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz"
)

// Story sets a step's story in lines, spaced out if rows allow.
func Story(log *trace.Log, story narrate.Story, cells, rows int) []viz.Line {
	var blocks [][]viz.Line
	for _, paragraph := range story.Text {
		blocks = append(blocks, Wrap(viz.Plain, viz.Clean(paragraph), cells))
	}
	var bars []viz.Line
	for _, bin := range story.Bins {
		bars = append(bars, viz.BarOf(log, bin, 0).Draw(cells))
	}
	if len(bars) > 0 {
		blocks = append(blocks, bars)
	}
	for _, paragraph := range story.More {
		blocks = append(blocks, Wrap(viz.Dim, viz.Clean(paragraph), cells))
	}
	dense := slices.Concat(blocks...)
	if len(dense)+len(blocks)-1 > rows {
		return dense
	}
	var spaced []viz.Line
	for i, block := range blocks {
		if i > 0 {
			spaced = append(spaced, nil)
		}
		spaced = append(spaced, block...)
	}
	return spaced
}

// Fixed lists a state's bins, newest first, leaving out the first skip. It
// scrolls further where the step touched an older bin.
func Fixed(state *trace.State, found int64, skip, cells, rows int) []viz.Line {
	bins, touched := state.Bins(), state.Touched()
	newest := len(bins) - 1 - skip
	if skip == 0 && touched >= 0 {
		newest = min(newest, touched+rows-1)
	}
	digits := len(strconv.Itoa(len(bins)))
	var lines []viz.Line
	for number := newest; number >= 0 && len(lines) < rows; number-- {
		bin := bins[number]
		tone, origin := viz.Origin(bin.Reason)
		line := viz.Text(viz.Dim, " "+alignRight(strconv.Itoa(number+1), digits)+" ")
		if number == touched {
			line = viz.Text(viz.Changed, "+"+alignRight(strconv.Itoa(number+1), digits)).Add(viz.Plain, " ")
		}
		if bin.Count > 1 {
			line = line.Add(viz.Strong, fmt.Sprintf("%d of ", bin.Count))
		}
		line = append(line, viz.BarOf(state.Log(), bin, found).Sum()...)
		if free := state.Log().Free(bin); origin == "" && free > 0 {
			tone, origin = viz.Dim, state.Log().Instance().Size(free).String()+" free"
		}
		if line.Width()+len(origin) >= cells {
			origin = ""
		}
		lines = append(lines, line.Against(viz.Text(tone, origin), cells))
	}
	return lines
}

// StepText returns a state's step as plain text, for a handout or a screen reader.
func StepText(state *trace.State, cells int) string {
	story, step := narrate.Step(state), state.Step()
	text := fmt.Sprintf("Step %d: %s\n", step+1, viz.Clean(narrate.Label(state.Log(), step, step)))
	for _, line := range Wrap(viz.Plain, viz.Clean(strings.Join(slices.Concat(story.Text, story.More), " ")), cells-2) {
		text += "  " + line.String() + "\n"
	}
	return text + "\n"
}

// Pseudocode lists the method at a step, its current line marked and in view.
func Pseudocode(log *trace.Log, step, rows int) (lines []viz.Line) {
	listing, current := narrate.Pseudocode(log, step)
	for i, text := range listing {
		if lines = append(lines, viz.Text(viz.Plain, "  "+text)); i == current {
			lines[i] = viz.Text(viz.Accent, "▶ ").Add(viz.Changed, text)
		}
	}
	return lines[max(0, min(current-rows/2, len(lines)-rows)):]
}
