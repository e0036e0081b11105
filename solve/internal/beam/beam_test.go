package beam

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/scoreboard"
)

// planted cuts each bin into three, leaving up to so much of it empty.
func planted(random *rand.Rand, bins int, capacity, mostWaste int64) *pack.Problem {
	var weights []int64
	for range bins {
		a, b := capacity/5+random.Int64N(capacity/5), capacity/5+random.Int64N(capacity/5)
		weights = append(weights, a, b, capacity-a-b-random.Int64N(mostWaste+1))
	}
	return pack.New(capacity, weights...)
}

func TestPlantedPackingsAreFound(t *testing.T) {
	random := rand.New(rand.NewPCG(31, 31))
	for round := range 20 {
		const bins = 40
		waste := int64(round % 2)
		worker, release := scoreboard.New(context.Background(), planted(random, bins, 5000+45_000*waste, waste), nil, nil)
		s := New(worker, bins)
		for s != nil && worker.Upper() > bins && s.Width() < 1024 {
			s.Widen()
		}
		if release(); worker.Upper() != bins {
			t.Errorf("round %d: no packing of %d bins; the search is nil: %v", round, bins, s == nil)
		}
	}
}

// On a path the estimate is exact, and so can be held against a count.
func TestEntropyCountsTheCoversOfATree(t *testing.T) {
	g := &graph{sums: make([]float32, 4)}
	for _, items := range [][]int32{{0}, {1}, {2}, {3}, {0, 1}, {1, 2}, {2, 3}} {
		g.open = append(g.open, openPattern{pieces: int32(len(items)), prior: 1})
		for _, item := range items {
			g.edges = append(g.edges, edge{item, 1})
		}
	}
	g.propagate(200)
	if covers := math.Exp(g.entropy()); math.Abs(covers-5) > 1e-3 || math.Abs(float64(g.beliefs[5])-0.2) > 1e-3 {
		t.Errorf("%g covers, %g of them with the middle pair; want 5 and a fifth", covers, g.beliefs[5])
	}
}

func TestASearchWithNoPackingRunsOut(t *testing.T) {
	// Each item is in a full pattern, but the 8s need more 2s than there are.
	worker, release := scoreboard.New(context.Background(), pack.New(10, 8, 8, 8, 2, 7, 3, 3, 3, 4, 4), nil, nil)
	defer release()
	s := New(worker, 5)
	if s.Widen(); !s.AtWidest() || worker.Upper() != scoreboard.NoPacking {
		t.Errorf("at its widest: %v; the packing has %d bins", s.AtWidest(), worker.Upper())
	}
}
