package multiplicity

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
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
		lower, upper := solve(pack.New(14, 5, 3).WithDemands([]int64{n, n}))
		if lower != upper || upper != arith.CeilDiv(3*n, 5) {
			t.Errorf("%d of each: %d..%d", n, lower, upper)
		}
	}
	lower, upper := solve(pack.New(182, 91, 26, 14).WithDemands([]int64{1, 4, 12}))
	if lower != 2 || upper != 3 {
		t.Errorf("the non-IRUP example: %d..%d, want 2..3", lower, upper)
	}
}

func TestHullHoldsEveryPattern(t *testing.T) {
	brute.Check(t, 3000, func(t *rapid.T) {
		light := brute.Spread(t, 1, 300, "light")
		heavy := brute.Spread(t, light+1, light+400, "heavy")
		capacity := brute.Spread(t, heavy, heavy+40_000, "capacity")
		vertices := hull(heavy, light, capacity)
		for i, b := range vertices[1:] {
			a := vertices[i]
			for x := range capacity/heavy + 1 {
				if y := (capacity - x*heavy) / light; (a.y-b.y)*(x-a.x)+(b.x-a.x)*(y-a.y) > 0 {
					t.Fatalf("%d and %d in %d: (%d, %d) is outside %v", heavy, light, capacity, x, y, vertices)
				}
			}
		}
	})
}

func TestWithinItsGuarantee(t *testing.T) {
	brute.Check(t, 1500, func(t *rapid.T) {
		p := brute.Problem(t, 5)
		small, most := rapid.Bool().Draw(t, "small"), int64(1e15)
		if small {
			most = int64(12 / len(p.Demands))
		}
		for kind := range p.Demands {
			p.Demands[kind] = brute.Spread(t, 1, most, "demand")
		}
		lower, upper := solve(p)
		if upper-lower > max(0, int64(len(p.Weights))-2) {
			t.Fatalf("%+v: %d..%d is too wide", p, lower, upper)
		}
		if small && (brute.Optimum(p) < lower || brute.Optimum(p) > upper) {
			t.Fatalf("%+v: %d..%d leaves out the optimum", p, lower, upper)
		}
	})
}

// BenchmarkTwoWeights has Fibonacci weights, the worst case of Euclid's algorithm.
func BenchmarkTwoWeights(b *testing.B) {
	p := pack.New(1e15, 39_088_169, 24_157_817).WithDemands([]int64{1e15, 1e15 - 1})
	for b.Loop() {
		if lower, upper := solve(p); lower != upper {
			b.Fatalf("%d..%d", lower, upper)
		}
	}
}
