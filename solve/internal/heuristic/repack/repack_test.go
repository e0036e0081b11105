package repack

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
)

func TestExactPairsCostNothing(t *testing.T) {
	brute.Check(t, 500, func(t *rapid.T) {
		p := brute.Problem(t, 10)
		rest := p.Without(nil)
		pairs := takePairs(rest)
		if got, want := pairs.Bins()+brute.Optimum(rest), brute.Optimum(p); got != want {
			t.Fatalf("%+v: with the pairs %v it takes %d bins, not %d", p, pairs, got, want)
		}
		for kind, weight := range rest.Weights {
			other, there := rest.KindOf(p.Capacity - weight)
			if there && other != kind && rest.Demands[kind] > 0 && rest.Demands[other] > 0 {
				t.Fatalf("%+v: %d and its partner are left", p, weight)
			}
		}
	})
}

// First fit finishes and the pools get no work, so any gain over first fit comes from the grid.
func TestOneDescentIsWithinAThousandth(t *testing.T) {
	for _, copies := range []int64{1, 1e12} {
		p := pack.Empty(1e7)
		worker, release := scoreboard.New(t.Context(), p, nil, nil)
		defer release()
		random := worker.Random(0)
		for weight := int64(4.5e6); weight > 1e6; weight -= 1 + random.Int64N(700) {
			p.Add(weight, copies+random.Int64N(copies))
		}
		worker.Offer(fit.FirstDecreasing(p))
		first := worker.Upper()
		Run(worker, 0, func(p *pack.Problem, _, _ int64) pack.Packing { return fit.FirstDecreasing(p) })
		lower, upper := worker.Lower(), worker.Upper()
		if upper-lower > lower/1000 || first-lower < lower/200 {
			t.Errorf("with %d copies: %d..%d, from first fit's %d", copies, lower, upper, first)
		}
	}
}

func TestRepackingKeepsTheStock(t *testing.T) {
	p := pack.New(10, 5).WithDemands([]int64{40})
	p.Types = []pack.BinType{{Capacity: 10, Cost: 10, Available: 7}, {Capacity: 5, Cost: 8, Available: pack.Unlimited}}
	worker, release := scoreboard.New(t.Context(), p, nil, nil)
	defer release()
	var singles pack.Packing
	for range 40 {
		singles = append(singles, pack.Pattern{Count: 1, Items: pack.Entries(0), Type: 1})
	}
	worker.Offer(singles)
	Repack(worker, worker.Random(0), effort.Millisecond, func(p *pack.Problem, _ pack.Packing, _ int64) pack.Packing {
		return fit.Largest(p)
	})
	if want := int64(7*10 + 26*8); worker.Upper() != want {
		t.Errorf("the cost is %d, want %d", worker.Upper(), want)
	}
}
