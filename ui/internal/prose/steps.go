package prose

import (
	"fmt"
	"math"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz"
)

// Pseudocode lists the method at a step, its current line marked and in view.
func Pseudocode(log *trace.Log, step, rows int) (lines []viz.Line) {
	listing, current := narrate.Pseudocode(log, step)
	for i, text := range listing {
		lines = append(lines, viz.Text(viz.Plain, "  "+text))
		if i == current {
			lines[i] = viz.Text(viz.Accent, "▶ ").Add(viz.Changed, text)
		}
	}
	return lines[max(0, min(current-rows/2, len(lines)-rows)):]
}

// Column sets facts under a title.
func Column(title string, facts []string) []viz.Line {
	lines := []viz.Line{viz.Text(viz.Accent, viz.Clean(title))}
	for _, fact := range facts {
		lines = append(lines, viz.Text(viz.Plain, viz.Clean(fact)))
	}
	return lines
}

// column describes a state.
func column(state *trace.State) []viz.Line {
	log, step, path := state.Log(), state.Step(), state.Path()
	decisions := fmt.Sprintf("%d decisions in force", len(path))
	if len(path) == 1 {
		decisions = "1 decision in force"
	}
	facts := []string{decisions, viz.Residual{State: state, Items: state.Residual()}.Title(math.MaxInt)}
	for _, decision := range path {
		if kind := log.At(decision).Kind; kind != trace.Fix && kind != trace.Place {
			facts = append(facts, narrate.Label(log, decision, decision))
		}
	}
	title := fmt.Sprintf("step %d: %s", step+1, narrate.Label(log, step, step))
	return append(Column(title, facts), nil)
}

// Compare returns a column for each of two states, with the bins that only it has.
func Compare(a, b *trace.State) (left, right []viz.Line) {
	binsA, binsB := viz.LayoutOfBins(a.Log(), a.Bins()), viz.LayoutOfBins(b.Log(), b.Bins())
	return append(column(a), binsA.Diff(binsB)...), append(column(b), binsB.Diff(binsA)...)
}
