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
	if p := polygonAt(s.State.Log(), s.State.Step()); p != nil {
		return "Patterns as points", p.draw(cells, rows)
	}
	return "", nil
}

// Draw sets the story in lines, spaced out if rows allow. A long one takes more rows, to be scrolled.
func (s Step) Draw(cells, rows int) []Line {
	var blocks [][]Line
	for _, paragraph := range s.Story.Text {
		blocks = append(blocks, Wrap(Plain, Clean(paragraph), cells))
	}
	var bars []Line
	for _, bin := range s.Story.Bins {
		bars = append(bars, BarOf(s.State.Log(), bin, 0).Draw(cells))
	}
	if len(bars) > 0 {
		blocks = append(blocks, bars)
	}
	for _, paragraph := range s.Story.More {
		blocks = append(blocks, Wrap(Dim, Clean(paragraph), cells))
	}
	if len(slices.Concat(blocks...))+len(blocks)-1 <= rows {
		for i := range len(blocks) - 1 {
			blocks[i] = append(blocks[i], nil)
		}
	}
	return slices.Concat(blocks...)
}
