package flow

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// On a subset of the arcs, splits never make the result worse, nor better than the optimum. All arcs give the optimum.
func TestSplitsMakeRealPackings(t *testing.T) {
	gains := 0
	brute.Check(t, 400, func(t *rapid.T) {
		capacity, scale := brute.Spread(t, 6, 16, "capacity"), []int64{1, 1e15 / 16}[brute.Spread(t, 0, 1, "scaled")]
		weights := make([]int64, brute.Spread(t, 3, 9, "items"))
		for i := range weights {
			weights[i] = scale * brute.Spread(t, 1, capacity*2/3, "weight")
		}
		p, _ := pack.From(instances.New(scale*capacity, weights...))
		arcs, _ := reflectArcs(p, never)
		keepsAll, optimum := brute.Spread(t, 0, 4, "whole") == 0, brute.Optimum(p)
		arcs = slices.DeleteFunc(arcs, func(Arc) bool { return !keepsAll && brute.Spread(t, 0, 2, "dropped") == 0 })
		f, _ := PerBin.ReflectOn(p, arcs, never)
		without, _ := integerOptimum(t, p, f, p.Items())
		f.AllowSplits(p, never)
		with, solution := integerOptimum(t, p, f, p.Items())
		if with > without || with < optimum || keepsAll && with != optimum {
			t.Fatalf("%+v on %v: %d with splits and %d without; the optimum is %d", p, arcs, with, without, optimum)
		}
		if solution == nil {
			return
		}
		if with < without {
			gains++
		}
		packing := f.Whole(solution, func(Split, pack.Pattern) {})
		if kept, rest := p.Trim(packing); rest.Items() > 0 || p.Check(kept) != nil || packing.Bins() > with {
			t.Fatalf("%+v: a solution of %d bins makes %v", p, with, packing)
		}
	})
	if gains == 0 {
		t.Error("no case needed a split")
	}
}

func TestSplitsFollowEachOtherInHugeCounts(t *testing.T) {
	const bins = 1e15
	packing, calls := pack.Packing{{Count: bins, Items: pack.Entries(0, 0)}}, 0
	made := func(Split, pack.Pattern) { calls++ }
	packing = Split{0, 1, 1}.apply(packing, bins+1, made)
	packing = Split{1, 2, 3}.apply(packing, 2, made)
	taken := make([]int64, 4)
	for _, pattern := range packing {
		pattern.Take(taken, -1)
	}
	if want := []int64{bins - 1, 2 * bins, 2, 2}; !slices.Equal(taken, want) || packing.Bins() != bins || calls != 3 {
		t.Errorf("%d steps made %v", calls, packing)
	}
}
