package viz

import (
	"slices"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
)

// Step pictures what the last step of a state did.
type Step struct {
	State *trace.State
	// Story is the step in words, as package narrate tells it.
	Story narrate.Story
}

// Figure returns the large picture that some steps have, and its title. The others have no lines.
func (s Step) Figure(cells, rows int) (title string, lines []Line) {
	if p, ok := polygonAt(s.State.Log(), s.State.Step()); ok {
		return "Patterns as points", p.draw(cells, rows)
	}
	return "", nil
}

// Draw sets the story in lines, spaced out if rows allow. A long one takes more rows, to be scrolled.
func (s Step) Draw(cells, rows int) []Line {
	log, story := s.State.Log(), s.Story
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
