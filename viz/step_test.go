package viz

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
)

func TestThePanesOfAnyStepFitTheirSize(t *testing.T) {
	logs := []*trace.Log{
		logOf(t, sample(t, "demo-ai"), "triplet"),
		logOf(t, sample(t, "demo-ani"), "ffd"),
		logOf(t, sample(t, "two-weights"), "multiplicity"),
		logOf(t, sample(t, "demo-fragments"), "chains"),
	}
	rapid.Check(t, func(t *rapid.T) {
		log := logs[rapid.IntRange(0, len(logs)-1).Draw(t, "log")]
		state := trace.NewState(log)
		state.Seek(rapid.IntRange(0, log.Len()-1).Draw(t, "step"))
		cells, rows := rapid.IntRange(76, 160).Draw(t, "cells"), rapid.IntRange(4, 50).Draw(t, "rows")
		step := Step{State: state, Story: narrate.Step(state)}
		_, figure := step.Figure(cells, rows)
		left := Residual{State: state, Items: state.Residual(), Larges: narrate.Larges(state)}
		residual, _ := left.Draw(cells/2, rows)
		expectFit(t, "story", step.Draw(cells, rows), cells, math.MaxInt)
		expectFit(t, "figure", figure, cells, rows)
		expectFit(t, "residual", residual, cells/2, rows)
		expectFit(t, "wall", Wall{State: state}.Draw(cells, rows), cells, rows)
		expectFit(t, "overview", Overview{Log: log, Cursor: state.Step()}.Draw(cells, rows), cells, rows)
	})
}
