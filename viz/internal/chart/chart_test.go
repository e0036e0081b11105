package chart

import (
	"fmt"
	"regexp"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/viz/internal/viztest"
)

func TestMain(m *testing.M) { viztest.Main(m) }

func TestAChartFitsAndEndsWhereTheBoundsMeet(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		optimum := rapid.Int64Range(50, 1<<40).Draw(t, "optimum")
		series := Series{Name: "auto", Highlighted: true}
		for gap := rapid.Int64Range(0, 9).Draw(t, "gap"); gap >= 0; gap-- {
			series.End += time.Duration(rapid.Int64Range(1, 1e10).Draw(t, "pause"))
			progress := solve.Progress{Bound: optimum - gap, Objective: optimum + gap, Packed: true}
			series.Samples = append(series.Samples, Sample{At: series.End, Progress: progress})
		}
		cells, rows := rapid.IntRange(76, 160).Draw(t, "cells"), rapid.IntRange(2, 50).Draw(t, "rows")
		lines := Chart{Instance: instances.New(1, 1), Series: []Series{series}}.Draw(cells, rows)
		viztest.ExpectFit(t, "chart", lines, cells, rows)
		if !regexp.MustCompile(fmt.Sprint(optimum, " │.*◆ auto")).MatchString(viztest.TextOf(lines)) {
			t.Fatalf("the run does not end on the row of %d:\n%s", optimum, viztest.TextOf(lines))
		}
	})
}
