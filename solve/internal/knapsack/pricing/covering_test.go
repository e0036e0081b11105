package pricing

import (
	"cmp"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// drawCovering is sometimes so large that the table has to be coarse.
func drawCovering(t *rapid.T) *Knapsack {
	capacity, weights := brute.Weights(t, 6)
	scale := []int64{1, 1, 1e4, 1e12}[brute.Spread(t, 0, 3, "scale")]
	k := &Knapsack{Capacity: capacity * scale, Waste: capacity * scale, Covering: true, Pieces: pack.Unlimited}
	if rapid.Bool().Draw(t, "limits excess") {
		k.Waste = brute.Spread(t, 0, capacity*scale/4, "excess")
	}
	for _, weight := range weights {
		item := Item{Weight: weight*scale - brute.Spread(t, 0, scale-1, "noise"), Limit: brute.Spread(t, 1, 4, "limit")}
		prices := []int64{0, weight << 40, brute.Spread(t, 0, 1000, "price") << 38}
		item.Value = -prices[brute.Spread(t, 0, 2, "pricing")]
		k.Items = append(k.Items, item)
	}
	slices.SortFunc(k.Items, func(a, b Item) int { return cmp.Compare(b.Weight, a.Weight) })
	last := int64(len(k.Items) - 1)
	for range brute.Spread(t, 0, 2, "conflicts") {
		if a, b := brute.Spread(t, 0, last, "one"), brute.Spread(t, 0, last, "other"); a != b {
			k.Items[a].Conflicts = append(k.Items[a].Conflicts, int32(b))
			k.Items[b].Conflicts = append(k.Items[b].Conflicts, int32(a))
		}
	}
	return k
}

// coveringValue returns impossible for counts that are no pattern.
func coveringValue(k *Knapsack, counts []int64) (value int64) {
	var load int64
	for i, count := range counts {
		clashes := slices.ContainsFunc(k.Items[i].Conflicts, func(other int32) bool { return counts[other] > 0 })
		if count > k.Items[i].Limit || count > 0 && clashes {
			return impossible
		}
		load, value = load+count*k.Items[i].Weight, value+count*k.Items[i].Value
	}
	if load < k.Capacity || load > k.Capacity+k.Waste {
		return impossible
	}
	return value
}

func bestCovering(k *Knapsack, counts []int64) int64 {
	if len(counts) == len(k.Items) {
		return coveringValue(k, counts)
	}
	best := int64(impossible)
	for count := range k.Items[len(counts)].Limit + 1 {
		best = max(best, bestCovering(k, append(counts, count)))
	}
	return best
}

func TestTheCheapestCoveringIsFound(t *testing.T) {
	brute.Check(t, 150, func(t *rapid.T) {
		k, pricer := drawCovering(t), Pricer{Stopped: func() bool { return false }}
		pricer.Load(k)
		best, ceiling := pricer.Best(k.Capacity, -MostPrice, true)
		want := max(bestCovering(k, nil), -MostPrice)
		if ceiling != want || (best.Items == nil) != (want == -MostPrice) {
			t.Fatalf("%+v: got %+v and the ceiling %d, want %d", k, best, ceiling, want)
		}
		for _, pattern := range pricer.Diverse(k.Capacity, -MostPrice, 5) {
			counts := make([]int64, len(k.Items))
			for _, entry := range pattern.Items {
				counts[entry.Kind] = entry.Count
			}
			if coveringValue(k, counts) != pattern.Value {
				t.Fatalf("%+v: %+v is no pattern, or has another value", k, pattern)
			}
		}
	})
}

func TestCountlessCopiesAreNotTriedOneByOne(t *testing.T) {
	k := &Knapsack{Capacity: 1e15, Waste: 1e15, Covering: true, Pieces: pack.Unlimited, Items: []Item{
		{Weight: 7, Value: -8, Limit: 1e15}, {Weight: 6, Value: -6, Limit: 1e15}, {Weight: 3, Value: -4, Limit: 1e15},
	}}
	pricer := Pricer{Stopped: func() bool { return false }}
	pricer.Load(k)
	// Sixes leave 4. One more six passes the capacity by 2, and so costs 2 more than it; a seven and a three do too.
	if _, ceiling := pricer.Best(k.Capacity, -MostPrice, true); ceiling != -(1e15 + 2) {
		t.Errorf("got %d", ceiling)
	}
}
