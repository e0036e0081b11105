package solve

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
)

// toSpread draws weights evenly from those with so many digits.
func toSpread(items, bins int64, digits int) *instances.Instance {
	random := rand.New(rand.NewPCG(uint64(items), uint64(digits)))
	least := int64(math.Pow10(digits - 1))
	in := &instances.Instance{Problem: instances.Balance, Bins: bins}
	for range items {
		in.Items = append(in.Items, instances.Item{Weight: least + random.Int64N(9*least), Count: 1})
	}
	return in
}

// With three items in each bin, rebalance gains in round after round, and would keep the others waiting.
func TestSmallGainsDoNotHoldBackTheSearchForEvenBins(t *testing.T) {
	method, gains := "", 0
	observe := func(event trace.Event) {
		if event.Kind == trace.Start {
			method = event.Reason
		}
		if event.Kind == trace.Incumbent && method == "rebalance" {
			gains++
		}
	}
	result, err := Solve(t.Context(), toSpread(15_000, 5000, 3), Options{Observer: observe})
	if err != nil {
		t.Fatal(err)
	}
	if result.Status != Optimal || gains > 5 {
		t.Errorf("got %s, after %d gains by rebalance", result.Status, gains)
	}
}

// BenchmarkEvenBins gives auto 10 s on jobs that are large, or whose sizes have many digits.
func BenchmarkEvenBins(b *testing.B) {
	jobs := []struct {
		items, bins int64
		digits      int
	}{
		{1000, 16, 5}, {10_000, 32, 7}, {1_000_000, 333_333, 3},
		{60, 16, 5}, {100, 25, 5}, {120, 10, 10}, {30_000, 10_000, 7},
	}
	for _, job := range jobs {
		b.Run(fmt.Sprintf("%d-in-%d-digits-%d", job.items, job.bins, job.digits), func(b *testing.B) {
			in := toSpread(job.items, job.bins, job.digits)
			for b.Loop() {
				result := solveWithin(b, in, 10*time.Second)
				b.ReportMetric(float64(result.Objective), "load")
				b.ReportMetric(float64(result.Objective-result.Bound), "over-bound")
			}
		})
	}
}
