package solve

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/brute"
)

func TestSmallJobsAreProvenWhateverTheirSizes(t *testing.T) {
	random := rand.New(rand.NewPCG(33, 33))
	for round := range brute.Rounds(600) {
		k := smallKnown(random, round).withLargerSizes(random)
		if result := k.hold(t, Options{}, time.Minute); result.Status != Optimal {
			t.Fatalf("%s: %d..%d: %s", asJSON(k.in), result.Bound, result.Objective, result.Warning)
		}
	}
}

// An item that is some whole bins longer adds that many bins, and as many cuts.
func TestFragmentsOfVeryLongItemsAreProven(t *testing.T) {
	const longer = 3000
	random := rand.New(rand.NewPCG(34, 34))
	for round := range brute.Rounds(120) {
		k := smallKnown(random, 4+round%2)
		in, optimum := k.in, k.value.Capped()+longer
		in.Items[0].Weight += longer * in.Capacity
		if in.MaxBins != nil {
			*in.MaxBins += longer
		} else {
			*in.MaxFragmentations += longer
		}
		if result, _ := solveChecked(t, in, Options{}); result.Status != Optimal || result.Objective != optimum {
			t.Fatalf("%s: %d..%d, want %d", asJSON(in), result.Bound, result.Objective, optimum)
		}
	}
}

func TestATypeThatDoesNotPayLeavesNoGap(t *testing.T) {
	const pairs = 3e12
	// The last item takes the long bin or, where it is cheaper and fits, the short one.
	for short, last := range map[instances.BinType]int64{
		{Capacity: 5, Cost: 9}: 130, {Capacity: 20, Cost: 1}: 130, {Capacity: 20, Cost: 0}: 130, {Capacity: 21, Cost: 67}: 67,
	} {
		short.Available = instances.Unlimited
		in := &instances.Instance{
			Problem:  instances.VariableSize,
			BinTypes: []instances.BinType{{Capacity: 47, Cost: 130, Available: instances.Unlimited}, short},
			Items:    []instances.Item{{Weight: 21, Count: 2*pairs + 1}},
		}
		if result, _ := solveChecked(t, in, Options{}); result.Status != Optimal || result.Objective != 130*pairs+last {
			t.Errorf("%+v: %s, %d..%d", short, result.Status, result.Bound, result.Objective)
		}
	}
}

func TestAnEarlyEndSaysWhy(t *testing.T) {
	random := rand.New(rand.NewPCG(35, 35))
	manyWeights := instances.New(1e9)
	for range 11_000 {
		manyWeights.Items = append(manyWeights.Items, instances.Item{Weight: 2e8 + random.Int64N(3e8), Count: 10})
	}
	manyFragments := *manyWeights
	manyFragments.Problem, manyFragments.MaxFragmentations = instances.Fragmentation, new(int64(1))
	manyFragments.Items = slices.Clone(manyWeights.Items)
	for i := range manyFragments.Items {
		manyFragments.Items[i].Count = 1
	}
	for _, c := range []struct {
		in           *instances.Instance
		method, want string
	}{
		{manyWeights, "auto", "up to 10000, and there are 11000"},
		{&manyFragments, "auto", "up to 3000, and there are 11000"},
		{manyWeights, "ffd", "is a heuristic"},
	} {
		result, err := Solve(context.Background(), c.in, Options{Method: c.method})
		if err != nil || result.Status != Feasible || !strings.Contains(result.Warning, c.want) {
			t.Errorf("%s on %s: want %q; got %v, %q", c.method, c.in.Kind(), c.want, err, result.Warning)
		}
	}
}
