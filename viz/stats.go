package viz

import (
	"fmt"
	"math/big"

	"github.com/binstep/binstep/solve/trace"
)

// Stats sums up the steps from first to last, in a few lines.
func (t Tree) Stats(first, last int) []string {
	log, picture := t.Log, PictureOf(t.Log.Instance())
	var events [trace.Finish + 1]int
	choices, deepest, closed := 0, 0, new(big.Int)
	for step := first; step <= last; step++ {
		event, forks := log.At(step), log.Forks(step)
		if events[event.Kind]++; event.Choice {
			choices, forks = choices+1, forks+1
		}
		deepest = max(deepest, forks)
		if event.Kind == trace.Fix {
			closed.Add(closed, big.NewInt(max(1, event.Count)*picture.binsIn(event.Type)))
		}
	}
	return []string{
		count(last-first+1, "step"),
		fmt.Sprintf("%s, at most %d deep", count(choices, "choice"), deepest),
		fmt.Sprintf("%s closed, %s placed", many(closed, "bin"), count(events[trace.Place], "item")),
		fmt.Sprintf("%s, %s", count(events[trace.Prune], "dead end"), count(events[trace.Backtrack], "backtrack")),
		fmt.Sprintf("%s, %s", count(events[trace.Incumbent], "better packing"), count(events[trace.Bound], "better bound")),
	}
}
