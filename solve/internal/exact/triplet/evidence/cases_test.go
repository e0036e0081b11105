package evidence

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/trace"
)

func singly(items []trace.Entry) (weights []int64) {
	for _, item := range items {
		weights = append(weights, slices.Repeat([]int64{item.Weight}, int(item.Count))...)
	}
	return weights
}

// expectCase checks the case at the head of a list, with all under it, and returns the rest of the list.
func expectCase(t *rapid.T, left Residual, list []Case) []Case {
	c := list[0]
	others := singly(left.With([]trace.Entry{{Weight: c.Item, Count: 1}}, -1).Items)
	ways := len(subsets(left.Capacity, c.Item, others))
	if c.Item == left.Capacity {
		ways++
	}
	if !left.Has(c.Item) || len(c.Ways) != ways {
		t.Fatalf("among %v, %d has %d full bins, and not %v", left.Items, c.Item, ways, c.Ways)
	}
	list = list[1:]
	for _, bin := range c.Ways {
		if assumed := list[0].Bins; !slices.Equal(assumed[len(assumed)-1], bin) {
			t.Fatalf("the case of %v assumes %v", bin, assumed)
		}
		list = expectCase(t, left.With(bin, -1), list)
	}
	return list
}

func TestCasesProveJustWhatIsTrue(t *testing.T) {
	deep := 0
	brute.Check(t, 1000, func(t *rapid.T) {
		capacity := rapid.Int64Range(8, 60).Draw(t, "capacity")
		weights := rapid.SliceOfN(rapid.Int64Range(2, capacity), 4, 10).Draw(t, "weights")
		r := residualOf(capacity, weights)
		if over := (trace.Bin{Items: r.Items}).Load() % capacity; over > 0 {
			weights = append(weights, capacity-over)
			r = residualOf(capacity, weights)
		}
		bins, proof := trace.Bin{Items: r.Items}.Load()/capacity, r.Cases()
		if isPerfect := brute.Optimum(pack.New(capacity, weights...)) == bins; isPerfect != (proof == nil) {
			t.Fatalf("%v in %d is perfect: %v, and its proof is %+v", weights, capacity, isPerfect, proof)
		}
		if proof == nil {
			return
		}
		if rest := expectCase(t, r, proof.List); len(rest) > 0 {
			t.Fatalf("%v belong to no case", rest)
		}
		if len(proof.List) > 1 {
			deep++
		}
	})
	if deep == 0 {
		t.Error("no proof had a second case")
	}
}

func TestHalvesOfACoreHoldEachItemTwice(t *testing.T) {
	core := residualOf(570, []int64{416, 207, 198, 192, 144, 137, 108, 68, 62, 59, 49, 26, 20, 16, 8})
	left, halves := core.With(core.Items, 1), core.Cases().Halves
	for _, bin := range halves {
		left = left.With(bin, -1)
		if (trace.Bin{Items: bin}).Load() != core.Capacity {
			t.Errorf("%v is not full", bin)
		}
	}
	if len(halves) != 6 || len(left.Items) > 0 {
		t.Errorf("%v leave %v", halves, left.Items)
	}
}

func TestSumsAreThoseOfTheSubsets(t *testing.T) {
	brute.Check(t, 500, func(t *rapid.T) {
		const radius = 6
		factor := rapid.Int64Range(1, 4).Draw(t, "factor")
		weights := rapid.SliceOfN(rapid.Map(rapid.Int64Range(1, 30), func(w int64) int64 { return w * factor }), 1, 9).
			Draw(t, "weights")
		target := rapid.Int64Range(1, 100).Draw(t, "target")
		reached, unit := residualOf(200, weights).Sums(target, radius)
		for sum := max(1, target-radius*unit); sum <= target+radius*unit; sum++ {
			got := (sum-target)%unit == 0 && reached[radius+(sum-target)/unit]
			if want := len(subsets(sum, 0, weights)) > 0; got != want {
				t.Fatalf("%v reach %d: %v", weights, sum, want)
			}
		}
	})
}

func TestTheTableCountsThePairsThatAreListed(t *testing.T) {
	brute.Check(t, 200, func(t *rapid.T) {
		capacity := rapid.Int64Range(250, 260).Draw(t, "capacity")
		weights := rapid.SliceOfNDistinct(rapid.Int64Range(1, capacity+5), 70, 120, rapid.ID).Draw(t, "weights")
		r := residualOf(capacity, append(weights, weights[:30]...))
		larges := r.Larges()
		for _, large := range larges {
			if listed := len(r.Pairs(large.Weight)); large.Pairs != listed {
				t.Fatalf("%d has %d pairs, and not %d", large.Weight, listed, large.Pairs)
			}
		}
	})
}
