package solve

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/brute"
	"pgregory.net/rapid"
)

func TestSmallJobsAreProvenWhateverTheirSizes(t *testing.T) {
	brute.Check(t, 600, func(t *rapid.T) {
		k := drawKnown(t, brute.Any).withLargerSizes(t)
		wantOptimum(t, k.in, Options{}, k.value.Capped())
	})
}

// An item that is some whole bins longer adds that many bins, and as many cuts.
func TestFragmentsOfVeryLongItemsAreProven(t *testing.T) {
	if testing.Short() {
		t.Skip("it is slow")
	}
	const longer = 3000
	brute.Check(t, 120, func(t *rapid.T) {
		k := drawKnown(t, brute.Fragmented)
		in, optimum := k.in, k.value.Capped()+longer
		in.Items[0].Weight += longer * in.Capacity
		if in.MaxBins != nil {
			*in.MaxBins += longer
		} else {
			*in.MaxFragmentations += longer
		}
		wantOptimum(t, in, Options{}, optimum)
	})
}

func TestATypeThatDoesNotPayLeavesNoGap(t *testing.T) {
	const pairs = 3e12
	// The last item takes the long bin or, where it is cheaper and fits, the short one.
	for short, last := range map[instances.BinType]int64{
		{Capacity: 5, Cost: 9}: 130, {Capacity: 20, Cost: 1}: 130,
		{Capacity: 20, Cost: 0}: 130, {Capacity: 21, Cost: 67}: 67,
	} {
		short.Available = instances.Unlimited
		long := instances.BinType{Capacity: 47, Cost: 130, Available: instances.Unlimited}
		wantOptimum(t, withStock(counted(0, [][2]int64{{21, 2*pairs + 1}}), long, short), Options{}, 130*pairs+last)
	}
}

func TestAnEarlyEndSaysWhy(t *testing.T) {
	if testing.Short() {
		t.Skip("it is slow")
	}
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
	manyWeights.MaxPieces = 3 // This keeps the grid out, which would prove it.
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
