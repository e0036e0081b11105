package lesson

import (
	"fmt"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/pane"
)

// Stop is one view of the tour: a step, a pane of a pane.Board or −1 for all, and a weight that is selected or 0.
type Stop struct {
	Title, Text string
	Step, Pane  int
	Found       int64
}

// Tour returns a run, and about a minute's reading on its four panes.
func Tour() (*trace.Log, []Stop) {
	r := watch(sample("demo-ai"), "triplet")
	forced, backtrack := r.steps(trace.Fix, trace.Forced), r.steps(trace.Backtrack, "")[0]
	large := r.At(forced[0]).Items[0].Weight
	picked := r.At(backtrack + 2).Items[0].Weight
	return r.Log, []Stop{
		{"what is left", "Items must go into as few bins as possible. This pane has those not yet packed, heaviest " +
			"first. The shade over a large one is the gap that it leaves in a bin.", 1, pane.Residual, 0},
		{"this step", fmt.Sprintf("The gap that %d leaves, magnified. Two items fill it, and no sum of the others "+
			"does. So if any packing fills every bin, some such packing has this triplet: it is forced.", large),
			forced[0], pane.Step, 0},
		{"the bins", "Each bin that is settled goes up on this wall, to scale. The outlines are the bins that " +
			"the items' weight still calls for.", backtrack - 1, pane.Wall, 0},
		{"the search", "Where nothing is forced, the search guesses. The tree grows as you step: the path in force " +
			"is heavy, a failed guess stands to its left, and a ring is one not yet tried.",
			backtrack + 2, pane.Tree, 0},
		{"one selection", fmt.Sprintf("Click an item, or press tab and ↑↓, and it lights up everywhere, like %d here. "+
			"Z gives a pane the whole window.", picked), backtrack + 2, -1, picked},
	}
}
