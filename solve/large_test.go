package solve

import (
	"context"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"reflect"
	"runtime"
	"testing"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/methods/runner"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/solve/verify"
)

// uniform draws weights evenly between two percentages of 10^7.
func uniform(items int, low, high int64) *instances.Instance {
	random, in := rand.New(rand.NewPCG(uint64(items), 16)), instances.New(1e7)
	for range items {
		in.Items = append(in.Items, instances.Item{Weight: low*1e5 + random.Int64N((high-low)*1e5), Count: 1})
	}
	return in
}

// Many of these go two to a bin, so neither the total weight nor a rounding of it is the bound.
func TestManyWeightsAreProvenByAGridThatVerifyRechecks(t *testing.T) {
	if testing.Short() {
		t.Skip("it is slow")
	}
	in := uniform(3000, 25, 42)
	result, err := Solve(t.Context(), in, Options{})
	if err != nil || result.Status != Optimal || result.solution.Proof.Kind != "grid" {
		t.Fatalf("got %v, %s by %s", err, result.Status, result.solution.Proof.Kind)
	}
	data, _ := json.Marshal(result)
	if report, err := verify.Check(in, "", data); err != nil || len(report.Unchecked) > 0 {
		t.Errorf("verify says %v, and leaves %v", err, report.Unchecked)
	}
}

// Several methods take slices here, and none of them may look at a clock.
func TestSharedTimeRepeatsWatchedOrNot(t *testing.T) {
	in := uniform(900, 25, 42)
	var first *Result
	for _, observer := range []func(trace.Event){nil, nil, func(trace.Event) {}} {
		result, err := Solve(t.Context(), in, Options{Seed: 7, Observer: observer})
		if err != nil || result.Method != "grid" {
			t.Fatalf("got %v, by %s", err, result.Method)
		}
		if first == nil {
			first = result
		}
		if !reflect.DeepEqual(result.Bins, first.Bins) {
			t.Error("a run packed differently")
		}
	}
}

// A large job's packings are laid out as they come.
func TestALargeJobReturnsThePackingThatItLastToldOf(t *testing.T) {
	in := uniform(runner.ManyRows, 20, 60)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var told Progress
	result, err := Solve(ctx, in, Options{Progress: func(progress Progress) {
		if told.Packed && progress.Objective < told.Objective {
			cancel()
		}
		told = progress
	}})
	if err != nil || result.Objective != told.Objective || int64(len(result.Bins)) != told.Objective {
		t.Errorf("got %v; %d bins, and it last told of %d", err, len(result.Bins), told.Objective)
	}
}

// BenchmarkManyWeights gives auto 10 s on weights from 10% to 45% of the capacity.
func BenchmarkManyWeights(b *testing.B) {
	for _, items := range []int{1e4, 1e5, 1e6} {
		b.Run(fmt.Sprint(items), func(b *testing.B) {
			in := uniform(items, 10, 45)
			for b.Loop() {
				result := solveWithin(b, in, 10*time.Second)
				var memory runtime.MemStats
				runtime.ReadMemStats(&memory)
				b.ReportMetric(float64(result.Objective), "bins")
				b.ReportMetric(float64(result.Objective-result.Bound), "bins-over-bound")
				b.ReportMetric(float64(memory.Sys)/1e6, "MB-from-system")
			}
		})
	}
}

// BenchmarkDeadline reports how late the answer for a million items is, at worst, over deadlines in every phase.
func BenchmarkDeadline(b *testing.B) {
	// Pairs and triples mix in these, so that the gap stays open.
	in := uniform(1e6, 20, 60)
	for b.Loop() {
		var latest time.Duration
		for limit := time.Second; limit < 5*time.Second; limit += 370 * time.Millisecond {
			ctx, cancel := context.WithTimeout(b.Context(), limit)
			deadline, _ := ctx.Deadline()
			if _, err := Solve(ctx, in, Options{}); err != nil {
				b.Fatal(err)
			}
			latest = max(latest, time.Since(deadline))
			cancel()
		}
		b.ReportMetric(float64(latest.Milliseconds()), "ms-late")
	}
}
