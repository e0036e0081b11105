package lesson

import (
	"fmt"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/pane"
)

// Stop is one page of the tour. Pane is the pane.Board's focus, or −1 for none, and Highlight is a weight, or 0.
type Stop struct {
	Title, Text string
	Step, Pane  int
	Highlight   int64
}

// Tour returns a run, and the pages that introduce the four panes on that run.
func Tour() (*trace.Log, []Stop) {
	r := runMethod(sample("demo-ai"), "triplet")
	forced, backtrack := r.steps(trace.Fix, trace.Forced), r.steps(trace.Backtrack, "")[0]
	stall := r.steps(trace.Note, "")[0]
	large := r.At(forced[0]).Items[0].Weight
	picked := r.At(backtrack + 2).Items[0].Weight
	return r.Log, []Stop{
		{"what is left", "Items must go into as few bins as possible. This pane shows the unpacked items, heaviest " +
			"first. A large item takes half a bin or more, and the shaded part above it is the gap that it leaves.",
			1, pane.Residual, 0},
		{"pairs", "Under each large item is its number of pairs: the ways in which two other items fill its " +
			"gap exactly. A large item with one of its pairs is a triplet, which is a full bin.", 1, pane.Residual, 0},
		{"this step", fmt.Sprintf("This is the gap that %d leaves. Two items fill it, and no set of the others "+
			"does. So if any packing fills every bin, some such packing has this triplet: it is forced.", large),
			forced[0], pane.Step, 0},
		{"peeling", "Taking out forced triplets, one after another, is called peeling. Each becomes a bin here, " +
			"drawn to scale. The outlines are the bins that the remaining items need, judged by their weight.",
			forced[1], pane.Bins, 0},
		{"class AI", "This instance is of class AI, short for augmented IRUP: triplets added around a small, hard " +
			"part, called the core. One core item was cut into two pieces, which makes peeling stall.",
			stall, pane.Step, 0},
		{"the search", "At a stall, the search guesses which item is a piece. Each ? is a guess, each ✗ a dead end, " +
			"and ○ a guess not yet tried. Siblings stand side by side, and the current path is bold.",
			backtrack + 2, pane.Tree, 0},
		{"one selection", fmt.Sprintf("Click an item, or press tab and ↑↓, and every pane highlights it, "+
			"like %d here. Z gives a pane the whole window.", picked), backtrack + 2, -1, picked},
	}
}
