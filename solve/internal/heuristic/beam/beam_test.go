package beam

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

// planted returns a problem made by cutting each bin into three items, which leave up to mostWaste of it empty.
func planted(t *rapid.T, bins int, capacity, mostWaste int64) *pack.Problem {
	var weights []int64
	for range bins {
		a, b := brute.Spread(t, capacity/5, 2*capacity/5, "a"), brute.Spread(t, capacity/5, 2*capacity/5, "b")
		weights = append(weights, a, b, capacity-a-b-brute.Spread(t, 0, mostWaste, "waste"))
	}
	return pack.New(capacity, weights...)
}

// The search is a heuristic, so in a long run it may miss now and then.
func TestPlantedPackingsAreFound(t *testing.T) {
	const bins = 40
	cases, missed := 0, 0
	brute.Check(t, 20, func(t *rapid.T) {
		waste := rapid.Int64Range(0, 1).Draw(t, "waste")
		worker, release := scoreboard.New(t.Context(), planted(t, bins, 5000+45_000*waste, waste), nil, nil)
		defer release()
		s := New(worker, bins, Few, &Team{})
		for s != nil && worker.Upper() > bins && s.width < 1024 && !s.Exhausted() {
			s.Widen()
		}
		cases++
		if worker.Upper() != bins {
			missed++
		}
	})
	if missed > cases/25 {
		t.Errorf("it missed %d of %d packings", missed, cases)
	}
}

// Belief propagation is exact on a tree, such as this path, so its estimate must equal the count.
func TestEntropyCountsTheCoversOfATree(t *testing.T) {
	g := &graph{sums: make([]float32, 4), concentration: make([]float32, 4)}
	for _, items := range [][]int32{{0}, {1}, {2}, {3}, {0, 1}, {1, 2}, {2, 3}} {
		g.open = append(g.open, openPattern{pieces: int32(len(items)), prior: 1})
		for _, item := range items {
			g.edges = append(g.edges, edge{item, 1})
		}
	}
	g.sumMessages()
	for range 200 {
		g.propagate()
	}
	if covers := math.Exp(g.entropy()); math.Abs(covers-5) > 1e-3 || math.Abs(float64(g.beliefs[5])-0.2) > 1e-3 {
		t.Errorf("%g covers, %g of them with the middle pair; want 5 and a fifth", covers, g.beliefs[5])
	}
}

func TestASearchWithNoPackingIsExhausted(t *testing.T) {
	// Each item is in a full pattern, but the 8s need more 2s than there are.
	worker, release := scoreboard.New(context.Background(), pack.New(10, 8, 8, 8, 2, 7, 3, 3, 3, 3, 5, 5, 5), nil, nil)
	defer release()
	s := New(worker, 6, Few, &Team{})
	s.Widen()
	if !s.Exhausted() || worker.Upper() != scoreboard.NoPacking {
		t.Errorf("exhausted: %v; the packing has %d bins", s.Exhausted(), worker.Upper())
	}
}

// These items have far more full patterns than Few allows, so the search decimates them first.
func TestManyPatternsAreDecimatedAndPacked(t *testing.T) {
	const bins, capacity = 150, 3000
	random := rand.New(rand.NewPCG(1, 1))
	var weights []int64
	for range bins {
		a, b := 600+random.Int64N(600), 600+random.Int64N(600)
		weights = append(weights, a, b, capacity-a-b)
	}
	worker, release := scoreboard.New(t.Context(), pack.New(capacity, weights...), nil, nil)
	defer release()
	if New(worker, bins, Few, &Team{}) != nil {
		t.Fatal("the patterns are few")
	}
	s := New(worker, bins, Many, &Team{})
	for beams := 0; worker.Upper() > bins && beams < 30; beams++ {
		s.Widen()
	}
	if len(s.root.messages) <= startEdges || worker.Upper() != bins {
		t.Errorf("from %d edges, the packing has %d bins", len(s.root.messages), worker.Upper())
	}
}

func TestAFrontierHandsOutEachOptionOnceAndTheBestFirst(t *testing.T) {
	f, parent := newFrontier(1), &node{}
	var got []float64
	for _, scores := range [][]float64{{1, 5, 3}, {4, 0}, nil, nil} {
		var fresh []option
		for _, score := range scores {
			fresh = append(fresh, option{parent: parent, score: score})
		}
		for _, o := range f.choose(0, fresh, 2) {
			got = append(got, o.score)
			if waited := !slices.Contains(scores, o.score); waited != (o.parent == nil) {
				t.Errorf("the option %g waited: %v; its parent is %v", o.score, waited, o.parent)
			}
		}
	}
	if want := []float64{5, 3, 4, 1, 0}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// Beside triplets a pair is of no use, unless some bin takes four items.
func TestAPatternThatTheCountOfItemsRulesOutIsDropped(t *testing.T) {
	p := pack.New(100, 56, 23, 21, 44, 30, 26, 35, 33, 32) // 56 + 44 fills a bin, and no four do.
	worker, release := scoreboard.New(t.Context(), p, nil, nil)
	defer release()
	s := New(worker, 3, Few, &Team{})
	isPair := func(p pattern) bool { return p.pieces == 2 }
	if !slices.ContainsFunc(s.patterns, isPair) {
		t.Fatal("no pair is listed")
	}
	if slices.ContainsFunc(s.root.open, func(id int32) bool { return isPair(s.patterns[id]) }) {
		t.Error("the search may begin with a pair")
	}
}
