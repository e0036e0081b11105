package local

import (
	"math"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
)

// The search is a heuristic, so it may miss now and then.
func TestTabuEmptiesBinsDownToTheOptimum(t *testing.T) {
	cases, missed := 0, 0
	brute.Check(t, 300, func(t *rapid.T) {
		p := brute.Problem(t, 12)
		var packing pack.Packing
		for kind, demand := range p.Demands {
			packing = append(packing, pack.Pattern{Count: demand, Items: pack.Entries(kind)})
		}
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		cases++
		for goal := max(2, brute.Optimum(p)); packing.Bins() > goal; {
			better := newTabuSearch(p, packing, random).run(50_000, nil, func() bool { return false })
			if better == nil {
				missed++
				return
			}
			if err := p.Check(better); err != nil || better.Bins() >= packing.Bins() {
				t.Fatalf("from %v it made %v: %v", packing, better, err)
			}
			packing = better
		}
	})
	if missed > cases/50 {
		t.Errorf("it missed the optimum of %d in %d", missed, cases)
	}
}

// First fit puts 4 + 4 together, and the optimum has 4 + 3 + 3 in every bin.
func TestImproveMovesWholePatternsOfHugeCounts(t *testing.T) {
	const bins = 6e14
	p := pack.New(10, 4, 3).WithDemands([]int64{bins, 2 * bins})
	worker, release := scoreboard.New(t.Context(), p, nil, nil)
	defer release()
	worker.Offer(fit.FirstDecreasing(p))
	first := worker.Upper()
	worker.Meter.Grant(0, 200*effort.Millisecond, worker.Stop)
	Run(worker, math.MaxInt)
	if first != bins/6*7 || worker.Upper() > bins+bins/100 {
		t.Errorf("it went from %d to %d bins", first, worker.Upper())
	}
}
