package viz

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
)

// Side is one of two things to compare: a node of a search, or a whole run.
type Side struct {
	Title string
	Log   *trace.Log
	// Facts are lines of the side's own, and Bins what it has packed.
	Facts []string
	Bins  []trace.Bin
}

// NodeSide describes a state.
func NodeSide(state *trace.State) Side {
	log, step := state.Log(), state.Step()
	side := Side{Title: fmt.Sprintf("step %d: %s", step+1, narrate.Label(log, step, step)), Log: log, Bins: state.Bins()}
	side.Facts = []string{count(len(state.Path()), "decision") + " in force", Residual{State: state, Items: state.Residual()}.Title()}
	for _, decision := range state.Path() {
		if event := log.At(decision); event.Kind != trace.Fix && event.Kind != trace.Place {
			side.Facts = append(side.Facts, narrate.Label(log, decision, decision))
		}
	}
	return side
}

// StatLines sets the statistics of some steps, one on each line.
func StatLines(stats trace.Stats) []string {
	return []string{
		count(stats.Steps, "step"),
		fmt.Sprintf("%s, at most %d deep", count(stats.Choices, "choice"), stats.Deepest),
		fmt.Sprintf("%s closed, %s placed", count(stats.Events[trace.Fix], "bin"), count(stats.Events[trace.Place], "item")),
		fmt.Sprintf("%s, %s", count(stats.Events[trace.Prune], "dead end"), count(stats.Events[trace.Backtrack], "backtrack")),
		fmt.Sprintf("%s, %s", count(stats.Events[trace.Incumbent], "better packing"), count(stats.Events[trace.Bound], "better bound")),
	}
}

// contents counts bins by what they hold.
func (s Side) contents() map[string]int64 {
	counts := map[string]int64{}
	for _, bin := range s.Bins {
		byWeight := map[int64]int64{}
		for _, item := range bin.Items {
			byWeight[item.Weight] += item.Count
		}
		var parts []string
		for _, weight := range slices.Backward(slices.Sorted(maps.Keys(byWeight))) {
			parts = append(parts, entryText(s.Log.Instance(), trace.Entry{Weight: weight, Count: byWeight[weight]}))
		}
		counts[strings.Join(parts, " + ")] += bin.Count
	}
	return counts
}

// Compare returns a column for each side, with the bins that only it has.
func Compare(a, b Side) (left, right []Line) {
	contents := [2]map[string]int64{a.contents(), b.contents()}
	var columns [2][]Line
	for i, side := range []Side{a, b} {
		lines := []Line{Text(Accent, Clean(side.Title))}
		for _, fact := range side.Facts {
			lines = append(lines, Text(Plain, Clean(fact)))
		}
		var own []Line
		var shared, only int64
		keys := slices.SortedFunc(maps.Keys(contents[i]), func(x, y string) int { return cmp.Compare(y, x) })
		for _, key := range keys {
			common := min(contents[i][key], contents[1-i][key])
			if shared += common; contents[i][key] > common {
				only += contents[i][key] - common
				own = append(own, Text(Warn, fmt.Sprintf("+ %d× ", contents[i][key]-common)).Add(Plain, key))
			}
		}
		columns[i] = append(append(lines, nil, Text(Strong, fmt.Sprintf("%s in both, %d only here", count(shared, "bin"), only))), own...)
	}
	return columns[0], columns[1]
}
