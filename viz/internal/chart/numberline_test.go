package chart

import (
	"regexp"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/viz/internal/viztest"
)

func TestANumberLineFitsAndShowsTheGap(t *testing.T) {
	estimates := func(low, high int64) *rapid.Generator[[]solve.Estimate] {
		return rapid.SliceOfN(rapid.Map(rapid.Int64Range(low, high), func(value int64) solve.Estimate {
			return solve.Estimate{Name: "local-search", Known: true, Value: value}
		}), 1, 9)
	}
	rapid.Check(t, func(t *rapid.T) {
		all := &solve.Estimates{Lower: estimates(1, 20).Draw(t, "lower"), Upper: estimates(30, 50).Draw(t, "upper")}
		cells, rows := rapid.IntRange(40, 160).Draw(t, "cells"), rapid.IntRange(2, 20).Draw(t, "rows")
		lines := NumberLine{Instance: instances.New(1, 1), Estimates: all}.Draw(cells, rows)
		viztest.ExpectFit(t, "number line", lines, cells, rows)
		if !regexp.MustCompile("(?m)^[─┴]*┴━+┬[─┬]*$").MatchString(viztest.TextOf(lines)) {
			t.Fatalf("no heavy stretch lies between the bounds and the packings:\n%s", viztest.TextOf(lines))
		}
	})
}

func TestEachRowRulesOutItsSide(t *testing.T) {
	known := func(name string, value int64) solve.Estimate {
		return solve.Estimate{Name: name, Known: true, Value: value}
	}
	line := NumberLine{Instance: instances.New(10, 5), Selected: "b", Estimates: &solve.Estimates{
		Lower: []solve.Estimate{known("a", 2), {Name: "late"}}, Upper: []solve.Estimate{known("b", 3), known("c", 4)},
	}}
	const want = `━ a ━▶░░░░░░░░░░
     ░░░░░░░░░░░
     ░░░░░░░░░░◀━━━━━━━━━━[b]━
     ░░░░░░░░░░░        ◀━ c ━
─────┬━━━━━━━━━┬────────┬─────
     2         3        4
`
	if got := viztest.TextOf(line.DrawRows(30)); got != want {
		t.Errorf("got:\n%s", got)
	}
}
