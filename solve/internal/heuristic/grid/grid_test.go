package grid

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

func solved(t *testing.T, p *pack.Problem, cells int) *LP {
	worker, release := scoreboard.New(t.Context(), p, nil, nil)
	t.Cleanup(release)
	lp := New(worker, p, cells, Scale{})
	lp.Solve(p, 1e-6)
	return lp
}

// These prices are arbitrary, and need not be in order as an LP's would be.
func TestNoBinHoldsMoreThanAScaleSays(t *testing.T) {
	brute.Check(t, 1000, func(t *rapid.T) {
		capacity, weights := brute.Weights(t, 8)
		scale := newScale(capacity, rapid.SliceOfN(rapid.Float64Range(0, 1), 2, 12).Draw(t, "prices"))
		for _, set := range brute.Subsets(len(weights)) {
			var load, value int64
			for _, item := range set {
				load, value = load+weights[item], value+scale.Value(weights[item])
			}
			if load <= capacity && value > scale.Bin {
				t.Fatalf("of %v in %d, the items %v hold %d, over %d", weights, capacity, set, value, scale.Bin)
			}
		}
	})
}

func TestTheBoundIsTheLPsAndNoMoreThanTheOptimum(test *testing.T) {
	brute.Check(test, 300, func(t *rapid.T) {
		p := brute.Problem(t, 9)
		lp := solved(test, p, rapid.IntRange(1, 60).Draw(t, "cells"))
		if proof := lp.Scale().Bound(p); proof.Bound > brute.Optimum(p) || math.Abs(proof.LP-lp.Bins()) > 1e-4 {
			t.Fatalf("%+v: the bound is %d from %g, and the LP is %g", p, proof.Bound, proof.LP, lp.Bins())
		}
	})
}

// No three of these fit a bin, which their total weight does not show.
func TestAGridSeesThatBinsHoldOnlyTwo(t *testing.T) {
	p := pack.Empty(1e9)
	for i := range int64(5000) {
		p.Add(4e8-10_000*i, 3)
	}
	lp := solved(t, p, Cells(0))
	if got := lp.Scale().Bound(p).Bound; got != 7500 {
		t.Errorf("the bound is %d", got)
	}
	for _, shape := range lp.Plan().Shapes {
		if pack.Pieces(shape.Points) != 2 {
			t.Errorf("the plan has the shape %v", shape.Points)
		}
	}
}
