package viz

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
)

// Story sets a step's story in lines, spaced out if rows allow.
func Story(log *trace.Log, story narrate.Story, cells, rows int) []Line {
	var blocks [][]Line
	for _, paragraph := range story.Text {
		blocks = append(blocks, Wrap(Plain, Clean(paragraph), cells))
	}
	var bars []Line
	for _, bin := range story.Bins {
		bars = append(bars, BarOf(log, bin, 0).Draw(cells))
	}
	if len(bars) > 0 {
		blocks = append(blocks, bars)
	}
	for _, paragraph := range story.More {
		blocks = append(blocks, Wrap(Dim, Clean(paragraph), cells))
	}
	dense := slices.Concat(blocks...)
	if len(dense)+len(blocks)-1 > rows {
		return dense
	}
	var spaced []Line
	for i, block := range blocks {
		if i > 0 {
			spaced = append(spaced, nil)
		}
		spaced = append(spaced, block...)
	}
	return spaced
}

// touchedBin returns the bin that the state's step made or added to, or −1.
func touchedBin(state *trace.State) int {
	switch event := state.Log().At(state.Step()); event.Kind {
	case trace.Fix:
		return len(state.Bins()) - 1
	case trace.Place:
		return int(event.Bin)
	}
	return -1
}

// Fixed lists a state's bins, newest first, leaving out the first skip. It
// scrolls further where the step touched an older bin.
func Fixed(state *trace.State, found int64, skip, cells, rows int) []Line {
	bins, touched := state.Bins(), touchedBin(state)
	newest := len(bins) - 1 - skip
	if skip == 0 && touched >= 0 {
		newest = min(newest, touched+rows-1)
	}
	digits := len(strconv.Itoa(len(bins)))
	var lines []Line
	for number := newest; number >= 0 && len(lines) < rows; number-- {
		bin := bins[number]
		tone, origin := Origin(bin.Reason)
		line := Text(Dim, " "+alignRight(strconv.Itoa(number+1), digits)+" ")
		if number == touched {
			line = Text(Changed, "+"+alignRight(strconv.Itoa(number+1), digits)).Add(Plain, " ")
		}
		if bin.Count > 1 {
			line = line.Add(Strong, fmt.Sprintf("%d of ", bin.Count))
		}
		line = append(line, BarOf(state.Log(), bin, found).Sum()...)
		if free := state.Log().Free(bin); origin == "" && free > 0 {
			tone, origin = Dim, state.Log().Instance().Size(free).String()+" free"
		}
		if line.Width()+len(origin) >= cells {
			origin = ""
		}
		lines = append(lines, line.Against(Text(tone, origin), cells))
	}
	return lines
}

// StepText returns a state's step as plain text, for a handout or a screen reader.
func StepText(state *trace.State, cells int) string {
	story, step := narrate.Step(state), state.Step()
	text := fmt.Sprintf("Step %d: %s\n", step+1, Clean(narrate.Label(state.Log(), step, step)))
	for _, line := range Wrap(Plain, Clean(strings.Join(slices.Concat(story.Text, story.More), " ")), cells-2) {
		text += "  " + line.String() + "\n"
	}
	return text + "\n"
}

// Pseudocode lists the method at a step, its current line marked and in view.
func Pseudocode(log *trace.Log, step, rows int) (lines []Line) {
	listing, current := narrate.Pseudocode(log, step)
	for i, text := range listing {
		if lines = append(lines, Text(Plain, "  "+text)); i == current {
			lines[i] = Text(Accent, "▶ ").Add(Changed, text)
		}
	}
	return lines[max(0, min(current-rows/2, len(lines)-rows)):]
}
