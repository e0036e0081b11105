package solve

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/trace"
	"pgregory.net/rapid"
)

// drawJob draws a workshop job: mostly with several bin types, a kerf and a trim, and often with a limit on pieces.
func drawJob(t *rapid.T) (in *instances.Instance) {
	if brute.Spread(t, 0, 4, "one type") == 4 {
		in = brute.Plain(t, 8)
	} else {
		in = brute.Stocked(t, 8)
		in.Kerf, in.Trim = brute.Spread(t, 0, 2, "kerf"), brute.Spread(t, 0, 2, "trim")
		for i := range in.BinTypes {
			in.BinTypes[i].Capacity += 2
		}
	}
	in.MaxPieces = max(0, brute.Spread(t, 0, 7, "pieces")-4)
	return in
}

func TestStockAndPieceLimitsAgainstBruteForce(t *testing.T) {
	seen := map[Status]int{}
	brute.Check(t, 800, func(t *rapid.T) {
		in := drawJob(t)
		optimum := brute.Best(in)
		for _, method := range Methods() {
			seen[holdToOptimum(t, in, Options{Method: method.Name}, method.Exact, optimum).Status]++
		}
	})
	if seen[Infeasible] == 0 || seen[Optimal] == 0 {
		t.Errorf("the statuses were %v", seen)
	}
}

func withStock(in *instances.Instance, types ...instances.BinType) *instances.Instance {
	in.Problem, in.Capacity, in.BinTypes = instances.VariableSize, 0, types
	return in
}

func TestWorkedStock(t *testing.T) {
	in := withStock(instances.New(0, 7, 4, 3),
		instances.BinType{Capacity: 11, Cost: 11, Available: 2}, instances.BinType{Capacity: 6, Cost: 6, Available: 2})
	wantOptimum(t, in, Options{}, 17)
	in.Items[0].Count = 4
	const want = "items of 7 or more come to 28, and the bins that can take them hold only 22"
	result, _ := solveChecked(t, in, Options{})
	if result.Status != Infeasible || !strings.Contains(result.Note, want) {
		t.Errorf("got %s: %s", result.Status, result.Note)
	}
}

// The optima are those of the arc-flow model, on HiGHS.
func TestParityPrunesOnTheWayToTheOptimum(t *testing.T) {
	for _, c := range []struct {
		rows    [][2]int64
		stock   []int64
		optimum int64
	}{
		{[][2]int64{{28, 15}, {14, 12}, {37, 3}, {8, 10}}, []int64{60, 50}, 810},
		{[][2]int64{{21, 56}, {37, 53}, {31, 19}, {27, 54}}, []int64{60, 45, 40}, 5445},
	} {
		var types []instances.BinType
		for _, length := range c.stock {
			types = append(types, instances.BinType{Capacity: length, Cost: length, Available: instances.Unlimited})
		}
		pruned := false
		watch := func(event trace.Event) { pruned = pruned || event.Reason == reasons.Parity }
		wantOptimum(t, withStock(counted(0, c.rows), types...), Options{Observer: watch}, c.optimum)
		if !pruned {
			t.Errorf("parity pruned nothing on the way to %d", c.optimum)
		}
	}
}

func TestHugeCountsAreProvenInFewPatterns(t *testing.T) {
	random := rand.New(rand.NewPCG(18, 18))
	for round := range 30 {
		in := &instances.Instance{Capacity: 6000, Kerf: 3}
		for range 2 + round {
			weight, count := 300+random.Int64N(3000), 1+random.Int64N(1e15)>>(10*random.IntN(5))
			in.Items = append(in.Items, instances.Item{Weight: weight, Count: count})
		}
		if round%3 == 0 {
			withStock(in,
				instances.BinType{Capacity: 6000, Cost: 3, Available: instances.Unlimited},
				instances.BinType{Capacity: 4500, Cost: 2, Available: 1e12})
		}
		r, _ := solveChecked(t, in, Options{})
		overfull := slices.ContainsFunc(r.Bins, func(bin Bin) bool { return r.Free(bin) < 0 })
		if r.Status != Optimal || len(r.Bins) > 6*len(in.Items) || overfull {
			t.Errorf("round %d: %s, %d..%d, in %d patterns", round, r.Status, r.Bound, r.Objective, len(r.Bins))
		}
	}
}
