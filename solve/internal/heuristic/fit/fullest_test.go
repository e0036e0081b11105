package fit

import (
	"testing"

	"github.com/binstep/binstep/solve/internal/brute"
	"pgregory.net/rapid"
)

func TestFullestFindsTheHeaviestSetThatFits(t *testing.T) {
	brute.Check(t, 300, func(t *rapid.T) {
		p := brute.Problem(t, 10)
		sums := []int64{0}
		var want int64
		for _, weight := range brute.Expand(p) {
			for _, sum := range sums {
				if sum+weight <= p.Capacity {
					sums = append(sums, sum+weight)
					want = max(want, sum+weight)
				}
			}
		}
		if got := p.Load(Fullest(p, Decreasing(p), p.Capacity, 1_000_000)); got != want {
			t.Fatalf("got a load of %d, want %d", got, want)
		}
		if greedy := p.Load(Fullest(p, Decreasing(p), p.Capacity, 0)); greedy == 0 || greedy > want {
			t.Fatalf("with no steps, got a load of %d, and the most is %d", greedy, want)
		}
	})
}
