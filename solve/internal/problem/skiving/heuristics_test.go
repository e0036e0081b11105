package skiving

import (
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

func TestBoundsAndPackingsAgainstBruteForce(t *testing.T) {
	countIsBest := false
	brute.Check(t, 500, func(t *rapid.T) {
		p, _ := rules.Prepare(brute.ToFill(t, 10))
		optimum := brute.MostFilled(p)
		byWeight, byCount := p.Rules.Objective(bound.ByWeight(p).Bound), p.Rules.Objective(byCount(p).Bound)
		if min(byWeight, byCount) < optimum {
			t.Fatalf("the bounds are %d and %d, and the optimum is %d", byWeight, byCount, optimum)
		}
		countIsBest = countIsBest || byCount < byWeight
		for _, greedy := range []greedy{{}, {Steps: 50}, {Steps: 50, Random: rand.New(rand.NewPCG(1, 1))}} {
			packing := greedy.Pack(p)
			left, _ := p.Without(packing).Total().DivMod(p.Capacity)
			if err := p.Check(packing); err != nil || left > 0 {
				t.Fatalf("%+v gives %v, and leaves the weight of %d bins: %v", greedy, packing, left, err)
			}
		}
	})
	if !countIsBest {
		t.Error("the bound by count was never the better one")
	}
}

func TestReshufflingFillsMoreThanTheGreedyStart(t *testing.T) {
	in, _ := generate.New("triplets", 300, 1)
	in.Problem = "skiving"
	p, _ := rules.Prepare(in)
	worker, release := scoreboard.New(t.Context(), p, nil, nil)
	defer release()
	start := greedy{}.Pack(p)
	worker.Offer(start)
	Reshuffle(worker, 20*effort.Millisecond)
	if got := worker.Outcome().Packing.Bins(); got <= start.Bins() || got < 97 {
		t.Errorf("from %d bins it reaches %d, of 100", start.Bins(), got)
	}
}
