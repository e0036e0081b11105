package draw

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz"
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
	side.Facts = []string{count(len(state.Path()), "decision") + " in force", Residual{State: state, Items: state.Residual()}.Title(math.MaxInt)}
	for _, decision := range state.Path() {
		if event := log.At(decision); event.Kind != trace.Fix && event.Kind != trace.Place {
			side.Facts = append(side.Facts, narrate.Label(log, decision, decision))
		}
	}
	return side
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
func Compare(a, b Side) (left, right []viz.Line) {
	contents := [2]map[string]int64{a.contents(), b.contents()}
	var columns [2][]viz.Line
	noun := "bin"
	if a.Log.Instance().Kind() == instances.Fragmentation {
		noun = "chain"
	}
	for i, side := range []Side{a, b} {
		lines := []viz.Line{viz.Text(viz.Accent, viz.Clean(side.Title))}
		for _, fact := range side.Facts {
			lines = append(lines, viz.Text(viz.Plain, viz.Clean(fact)))
		}
		var own []viz.Line
		var shared, only int64
		keys := slices.SortedFunc(maps.Keys(contents[i]), func(x, y string) int { return cmp.Compare(y, x) })
		for _, key := range keys {
			common := min(contents[i][key], contents[1-i][key])
			if shared += common; contents[i][key] > common {
				only += contents[i][key] - common
				own = append(own, viz.Text(viz.Warn, fmt.Sprintf("+ %d× ", contents[i][key]-common)).Add(viz.Plain, key))
			}
		}
		columns[i] = append(append(lines, nil, viz.Text(viz.Strong, fmt.Sprintf("%s in both, %d only here", count(shared, noun), only))), own...)
	}
	return columns[0], columns[1]
}
