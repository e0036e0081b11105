package multiplicity

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/binstep/binstep/solve/internal/arith"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/scoreboard"
)

func solve(p *pack.Problem) (lower, upper int64) {
	worker, release := scoreboard.New(context.Background(), p, nil, nil)
	defer release()
	Solve(worker)
	return worker.Lower(), worker.Upper()
}

func TestWorkedValues(t *testing.T) {
	if got, want := hull(5, 3, 14), []point{{0, 4}, {1, 3}, {2, 1}, {2, 0}}; !slices.Equal(got, want) {
		t.Errorf("the hull is %v, want %v", got, want)
	}
	for _, n := range []int64{1, 6, 7, 1000, 1e15} {
		if lower, upper := solve(&pack.Problem{Capacity: 14, Weights: []int64{5, 3}, Demands: []int64{n, n}}); lower != upper || upper != arith.CeilDiv(3*n, 5) {
			t.Errorf("%d of each: %d..%d", n, lower, upper)
		}
	}
	if lower, upper := solve(&pack.Problem{Capacity: 182, Weights: []int64{91, 26, 14}, Demands: []int64{1, 4, 12}}); lower != 2 || upper != 3 {
		t.Errorf("the non-IRUP example: %d..%d, want 2..3", lower, upper)
	}
}

func TestHullHoldsEveryPattern(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 15))
	for range 3000 {
		light := 1 + random.Int64N(300)
		heavy := light + 1 + random.Int64N(400)
		capacity := heavy + random.Int64N(40_000)
		vertices := hull(heavy, light, capacity)
		for i, b := range vertices[1:] {
			a := vertices[i]
			for x := range capacity/heavy + 1 {
				if y := (capacity - x*heavy) / light; (a.y-b.y)*(x-a.x)+(b.x-a.x)*(y-a.y) > 0 {
					t.Fatalf("%d and %d in %d: (%d, %d) is outside %v", heavy, light, capacity, x, y, vertices)
				}
			}
		}
	}
}

func TestWithinItsGuarantee(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 16))
	for round := range 1500 {
		p := brute.Random(random, 5)
		small := round%2 == 0
		for kind := range p.Demands {
			if p.Demands[kind] = 1 + random.Int64N(1e15); small {
				p.Demands[kind] = 1 + random.Int64N(int64(12/len(p.Demands)))
			}
		}
		lower, upper := solve(p)
		if upper-lower > max(0, int64(len(p.Weights))-2) || small && (brute.Optimum(p) < lower || brute.Optimum(p) > upper) {
			t.Fatalf("%+v: %d..%d", p, lower, upper)
		}
	}
}

// BenchmarkTwoWeights has Fibonacci weights, the worst case of Euclid's algorithm.
func BenchmarkTwoWeights(b *testing.B) {
	p := &pack.Problem{Capacity: 1e15, Weights: []int64{39_088_169, 24_157_817}, Demands: []int64{1e15, 1e15 - 1}}
	for b.Loop() {
		if lower, upper := solve(p); lower != upper {
			b.Fatalf("%d..%d", lower, upper)
		}
	}
}
