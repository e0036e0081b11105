package solve

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/trace"
)

func randomJob(random *rand.Rand) *instances.Instance {
	in := shuffled(brute.Random(random, 8), random)
	in.MaxPieces = random.Int64N(2) * random.Int64N(4)
	if random.IntN(5) == 0 {
		return in
	}
	in.Problem, in.BinTypes = instances.VariableSize, []instances.BinType{{Capacity: in.Capacity}}
	for range random.IntN(3) {
		in.BinTypes = append(in.BinTypes, instances.BinType{Capacity: 1 + random.Int64N(in.Capacity)})
	}
	for t := range in.BinTypes {
		binType := &in.BinTypes[t]
		binType.Cost = []int64{binType.Capacity, random.Int64N(20), 5 * random.Int64N(4)}[random.IntN(3)]
		binType.Available = random.Int64N(6) - 1
		binType.Capacity += 2
	}
	in.Capacity, in.Kerf, in.Trim = 0, random.Int64N(3), random.Int64N(3)
	return in
}

func TestStockAndPieceLimitsAgainstBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(17, 17))
	seen := map[Status]int{}
	for range brute.Rounds(1200) {
		in := randomJob(random)
		p, _ := pack.From(in)
		optimum := brute.Cheapest(p)
		for _, method := range Methods() {
			result, err := solveChecked(t, in, Options{Method: method.Name})
			if err != nil {
				continue
			}
			seen[result.Status]++
			settled := result.Status == Optimal || result.Status == Infeasible
			if method.Exact && !settled || result.Status == Infeasible && optimum != pack.Unlimited || result.Bound > optimum || result.Packed() && result.Objective < optimum {
				t.Fatalf("%s on %+v: %s, %d..%d, but the optimum is %d", method.Name, in, result.Status, result.Bound, result.Objective, optimum)
			}
		}
	}
	if seen[Infeasible] == 0 || seen[Optimal] == 0 {
		t.Errorf("the statuses were %v", seen)
	}
}

func TestWorkedStock(t *testing.T) {
	in := instances.New(0, 7, 4, 3)
	in.Problem, in.BinTypes = instances.VariableSize, []instances.BinType{{Capacity: 11, Cost: 11, Available: 2}, {Capacity: 6, Cost: 6, Available: 2}}
	if result, _ := solveChecked(t, in, Options{}); result.Status != Optimal || result.Objective != 17 {
		t.Errorf("got %s %d, want 17", result.Status, result.Objective)
	}
	in.Items[0].Count = 4
	if result, _ := solveChecked(t, in, Options{}); result.Status != Infeasible || !strings.Contains(result.Note, "items of 7 or more come to 28, and the bins that can take them hold only 22") {
		t.Errorf("got %s: %s", result.Status, result.Note)
	}
}

// The optima are those of the arc-flow model, on HiGHS.
func TestParityPrunesOnTheWayToTheOptimum(t *testing.T) {
	for _, c := range []struct {
		items   []instances.Item
		stock   []int64
		optimum int64
	}{
		{[]instances.Item{{Weight: 28, Count: 15}, {Weight: 14, Count: 12}, {Weight: 37, Count: 3}, {Weight: 8, Count: 10}}, []int64{60, 50}, 810},
		{[]instances.Item{{Weight: 21, Count: 56}, {Weight: 37, Count: 53}, {Weight: 31, Count: 19}, {Weight: 27, Count: 54}}, []int64{60, 45, 40}, 5445},
	} {
		in := &instances.Instance{Problem: instances.VariableSize, Items: c.items}
		for _, length := range c.stock {
			in.BinTypes = append(in.BinTypes, instances.BinType{Capacity: length, Cost: length, Available: instances.Unlimited})
		}
		pruned := false
		result, _ := solveChecked(t, in, Options{Observer: func(event trace.Event) { pruned = pruned || event.Reason == reasons.Parity }})
		if result.Status != Optimal || result.Objective != c.optimum || !pruned {
			t.Errorf("got %s %d, want %d; parity pruned: %v", result.Status, result.Objective, c.optimum, pruned)
		}
	}
}

func TestHugeCountsAreProvenInFewPatterns(t *testing.T) {
	random := rand.New(rand.NewPCG(18, 18))
	for round := range 30 {
		in := &instances.Instance{Capacity: 6000, Kerf: 3}
		for range 2 + round {
			in.Items = append(in.Items, instances.Item{Weight: 300 + random.Int64N(3000), Count: 1 + random.Int64N(1e15)>>(10*random.IntN(5))})
		}
		if round%3 == 0 {
			in.Problem, in.Capacity = instances.VariableSize, 0
			in.BinTypes = []instances.BinType{{Capacity: 6000, Cost: 3, Available: instances.Unlimited}, {Capacity: 4500, Cost: 2, Available: 1e12}}
		}
		result, _ := solveChecked(t, in, Options{})
		if result.Status != Optimal || len(result.Bins) > 6*len(in.Items) || slices.ContainsFunc(result.Bins, func(bin Bin) bool { return result.Free(bin) < 0 }) {
			t.Errorf("round %d: %s, %d..%d, in %d patterns", round, result.Status, result.Bound, result.Objective, len(result.Bins))
		}
	}
}
