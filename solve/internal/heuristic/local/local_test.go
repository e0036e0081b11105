package local

import (
	"math"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
)

func never() bool { return false }

// mostLoad returns the heaviest load that fits a room, by trying every subset within the limit on pieces.
func mostLoad(weights []int64, room, pieces int64) int64 {
	if len(weights) == 0 || pieces == 0 {
		return 0
	}
	most := mostLoad(weights[1:], room, pieces)
	if weights[0] <= room {
		most = max(most, weights[0]+mostLoad(weights[1:], room-weights[0], pieces-1))
	}
	return most
}

// Nine items have too few subsets to use up a bin's node budget.
func TestLeastSlackMakesTheFullestBinOfTheHeaviestItem(t *testing.T) {
	brute.Check(t, 1000, func(t *rapid.T) {
		capacity, weights := brute.Weights(t, 9)
		in := instances.New(capacity, weights...)
		in.MaxPieces = rapid.Int64Range(0, 4).Draw(t, "pieces")
		p, _ := rules.Prepare(in)
		packing := LeastSlack(p, never)
		if err := p.Check(packing); err != nil {
			t.Fatal(err)
		}
		for i, pattern := range packing {
			left := brute.Expand(p.Without(packing[:i]))
			want := left[0] + mostLoad(left[1:], capacity-left[0], p.PieceLimit()-1)
			if p.Weights[pattern.Items[0].Kind] != left[0] || p.Load(pattern.Items) != want {
				t.Fatalf("of %v in %d it packs %v, want a load of %d", left, capacity, pattern, want)
			}
		}
	})
}

func TestLeastSlackTakesTheCheapestStockThatIsLeft(t *testing.T) {
	in := instances.New(0, 5, 5, 5, 5, 5, 5)
	in.Problem = instances.VariableSize
	in.BinTypes = []instances.BinType{{Capacity: 15, Cost: 15, Available: 1}, {Capacity: 10, Cost: 8, Available: 2}}
	p, _ := rules.Prepare(in)
	if packing := LeastSlack(p, never); p.Check(packing) != nil || p.Cost(packing) != 8+8+15 {
		t.Errorf("got %v, want both cheap bins and then the expensive one", packing)
	}
	in.BinTypes[1].Available = 1
	p, _ = rules.Prepare(in)
	if packing := LeastSlack(p, never); packing != nil {
		t.Errorf("got %v from too little stock", packing)
	}
}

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
			better := newTabuSearch(p, packing, random).run(50_000, nil, never)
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
	Persist(worker, math.MaxInt)
	if first != bins/6*7 || worker.Upper() > bins+bins/100 {
		t.Errorf("it went from %d to %d bins", first, worker.Upper())
	}
}
