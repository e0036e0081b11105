package topup

import (
	"cmp"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/brute"
)

// drawKnapsack is sometimes so large that the table has to be coarse.
func drawKnapsack(t *rapid.T) *Knapsack {
	capacity, weights := brute.Weights(t, 6)
	scale := []int64{1, 1, 1e4, 1e12}[brute.Spread(t, 0, 3, "scale")]
	k := &Knapsack{Capacity: capacity * scale, Excess: capacity * scale}
	if rapid.Bool().Draw(t, "limits excess") {
		k.Excess = brute.Spread(t, 0, capacity*scale/4, "excess")
	}
	for _, weight := range weights {
		item := Item{Weight: weight*scale - brute.Spread(t, 0, scale-1, "noise"), Limit: brute.Spread(t, 1, 4, "limit")}
		item.Price = []int64{0, weight << 40, brute.Spread(t, 0, 1000, "price") << 38}[brute.Spread(t, 0, 2, "pricing")]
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

// priceOf returns impossible for counts that are no pattern.
func priceOf(k *Knapsack, counts []int64) (price int64) {
	var load int64
	for i, count := range counts {
		clashes := slices.ContainsFunc(k.Items[i].Conflicts, func(other int32) bool { return counts[other] > 0 })
		if count > k.Items[i].Limit || count > 0 && clashes {
			return impossible
		}
		load, price = load+count*k.Items[i].Weight, price+count*k.Items[i].Price
	}
	if load < k.Capacity || load > k.Capacity+k.Excess {
		return impossible
	}
	return price
}

func cheapestOfAll(k *Knapsack, counts []int64) int64 {
	if len(counts) == len(k.Items) {
		return priceOf(k, counts)
	}
	least := int64(impossible)
	for count := range k.Items[len(counts)].Limit + 1 {
		least = min(least, cheapestOfAll(k, append(counts, count)))
	}
	return least
}

func TestTheCheapestPatternIsFound(t *testing.T) {
	brute.Check(t, 150, func(t *rapid.T) {
		k, pricer := drawKnapsack(t), Pricer{Stopped: func() bool { return false }}
		pricer.Load(k)
		best, floor := pricer.Cheapest(MostPrice, true)
		if want := min(cheapestOfAll(k, nil), MostPrice); floor != want || (best.Items == nil) != (want == MostPrice) {
			t.Fatalf("%+v: got %+v and the floor %d, want %d", k, best, floor, want)
		}
		for _, pattern := range pricer.Diverse(MostPrice, 5) {
			counts := make([]int64, len(k.Items))
			for _, entry := range pattern.Items {
				counts[entry.Kind] = entry.Count
			}
			if priceOf(k, counts) != pattern.Price {
				t.Fatalf("%+v: %+v is no pattern, or has another price", k, pattern)
			}
		}
	})
}

func TestCountlessCopiesAreNotTriedOneByOne(t *testing.T) {
	k := &Knapsack{Capacity: 1e15, Excess: 1e15, Items: []Item{
		{Weight: 7, Price: 8, Limit: 1e15}, {Weight: 6, Price: 6, Limit: 1e15}, {Weight: 3, Price: 4, Limit: 1e15},
	}}
	pricer := Pricer{Stopped: func() bool { return false }}
	pricer.Load(k)
	// Sixes leave 4. One more six passes the capacity by 2, and so costs 2 more than it; a seven and a three do too.
	if _, floor := pricer.Cheapest(MostPrice, true); floor != 1e15+2 {
		t.Errorf("got %d", floor)
	}
}
