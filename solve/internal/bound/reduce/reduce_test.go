package reduce

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

func never() bool { return false }

func TestDominantBinsLoseNothing(t *testing.T) {
	triplets := 0
	brute.Check(t, 1500, func(t *rapid.T) {
		p := brute.Problem(t, 10)
		fixed := Dominant(p, never)
		for _, pattern := range fixed {
			if p.Load(pattern.Items) > p.Capacity {
				t.Fatalf("%v is overfull", pattern)
			}
			if pack.Pieces(pattern.Items) == 3 {
				triplets++
			}
		}
		rest := p.Without(fixed)
		if slices.Min(rest.Demands) < 0 || fixed.Bins()+brute.Optimum(rest) != brute.Optimum(p) {
			t.Fatalf("fixing %v leaves %v", fixed, rest.Demands)
		}
	})
	if triplets == 0 {
		t.Error("no bin of three items was fixed")
	}
}

// Each 99 gets a bin to itself, 94 gets one with 6, and no bin for 79 dominates the others.
func TestEachBinIsTracedWithItsItem(t *testing.T) {
	p := pack.New(100, 99, 99, 94, 79, 6, 8, 7, 5, 4)
	for singly, want := range map[bool][][2]int64{false: {{2, 99}, {1, 94}}, true: {{1, 99}, {1, 99}, {1, 94}}} {
		var got [][2]int64
		worker, release := scoreboard.New(t.Context(), p, func(event trace.Event) {
			step := steps.Read[steps.Dominant](&event)
			got = append(got, [2]int64{step.Bins, step.For})
		}, nil)
		fixed := Traced(worker, singly)
		release()
		if !slices.Equal(got, want) || fixed.Bins() != 3 {
			t.Errorf("singly %v: fixed %v, and traced the bins and items %v; want %v", singly, fixed, got, want)
		}
	}
}
