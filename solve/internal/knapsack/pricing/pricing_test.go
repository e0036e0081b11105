package pricing

import (
	"cmp"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

func TestKernelsAgree(t *testing.T) {
	cell := rapid.OneOf(rapid.Int64Range(0, 1<<50), rapid.Int64Range(0, 1<<50), rapid.Just[int64](impossible))
	brute.Check(t, 20, func(t *rapid.T) {
		cells := rapid.SliceOfN(cell, 50, 50).Draw(t, "cells")
		for size := range cells {
			for shift := 1; shift < size; shift++ {
				row, portable := slices.Clone(cells[:size]), slices.Clone(cells[:size])
				relax(row[shift:], row[shift:], row, 1<<48)
				relaxPortable(portable[shift:], portable[shift:], portable, 1<<48)
				if !slices.Equal(row, portable) {
					t.Fatalf("%d cells shifted by %d differ", size, shift)
				}
			}
		}
	})
}

func drawKnapsack(t *rapid.T) *Knapsack {
	scale := rapid.SampledFrom([]int64{70, 5000, 1e12}).Draw(t, "scale")
	k := &Knapsack{Capacity: scale - brute.Spread(t, 0, min(scale-20, 1e9), "less"), Pieces: pack.Unlimited}
	k.Waste = rapid.SampledFrom([]int64{k.Capacity, k.Capacity / 10, 0}).Draw(t, "waste")
	if brute.Spread(t, 0, 3, "limited") == 3 {
		k.Pieces = brute.Spread(t, 1, 4, "pieces")
	}
	for i := range brute.Spread(t, 1, 7, "items") {
		weight, limit := brute.Spread(t, 1, k.Capacity*2/3, "weight"), brute.Spread(t, 1, 3, "limit")
		if i == 3 {
			weight, limit = 1+weight/60, 50
		}
		ninths := brute.Spread(t, 0, 3, "value") + 8*brute.Spread(t, 0, 1, "good")
		value := int64(float64(weight) / float64(k.Capacity) * (1 << 50) * float64(ninths) / 9)
		k.Items = append(k.Items, Item{Weight: weight, Value: value, Limit: min(limit, k.Capacity/weight), Pieces: 1})
	}
	slices.SortFunc(k.Items, func(a, b Item) int { return cmp.Compare(b.Weight, a.Weight) })
	item := rapid.Int32Range(0, int32(len(k.Items)-1))
	for range brute.Spread(t, 0, 2, "conflicts") {
		a, b := item.Draw(t, "one"), item.Draw(t, "other")
		if a != b {
			k.Items[a].Conflicts = append(k.Items[a].Conflicts, b)
			k.Items[b].Conflicts = append(k.Items[b].Conflicts, a)
		}
	}
	for c := range max(0, brute.Spread(t, -2, 3, "cuts")) {
		cut := Cut{Denominator: brute.Spread(t, 2, 5, "denominator"), Price: brute.Spread(t, 0, 8, "cut price") << 45}
		k.Cuts = append(k.Cuts, cut)
		for i := range k.Items {
			if multiplier := brute.Spread(t, 0, cut.Denominator-1, "multiplier"); multiplier > 0 {
				k.Items[i].Terms = append(k.Items[i].Terms, Term{int(c), multiplier})
			}
		}
	}
	return k
}

// valueOf returns the value of a pattern, or 0 if it breaks a rule.
func valueOf(k *Knapsack, capacity int64, counts []int64) (value int64) {
	var pieces int64
	sums := make([]int64, len(k.Cuts))
	isTaken := func(other int32) bool { return counts[other] > 0 }
	for i, count := range counts {
		item := k.Items[i]
		if count > item.Limit || count > 0 && slices.ContainsFunc(item.Conflicts, isTaken) {
			return 0
		}
		value += count * item.Value
		capacity -= count * item.Weight
		pieces += count
		for _, term := range item.Terms {
			sums[term.Cut] += count * term.Multiplier
		}
	}
	for c, cut := range k.Cuts {
		value -= cut.Price * (sums[c] / cut.Denominator)
	}
	if capacity < 0 || capacity > k.Waste || pieces > k.Pieces {
		return 0
	}
	return value
}

func enumerate(k *Knapsack, capacity int64, counts []int64) (best int64) {
	if len(counts) == len(k.Items) {
		return valueOf(k, capacity, counts)
	}
	for count := range k.Items[len(counts)].Limit + 1 {
		best = max(best, enumerate(k, capacity, append(counts, count)))
	}
	return best
}

func TestBestAgreesWithEnumeration(t *testing.T) {
	brute.Check(t, 1500, func(t *rapid.T) {
		k := drawKnapsack(t)
		p := &Pricer{Stopped: func() bool { return false }}
		if k.Capacity < 1e6 {
			p.started = true
			p.shift = rapid.UintRange(0, 6).Draw(t, "shift")
		}
		p.Load(k)
		capacity := k.Capacity - brute.Spread(t, 0, 1, "smaller")*brute.Spread(t, 0, k.Capacity/2, "by")
		want := enumerate(k, capacity, make([]int64, 0, 8))
		best, ceiling := p.Best(capacity, 0, true)
		if ceiling < want || best.Value > want || p.work > 0 && best.Value != want {
			t.Fatalf("%+v in %d: found %d under %d, want %d", k, capacity, best.Value, ceiling, want)
		}
		if _, ceiling := p.Best(capacity, want, true); ceiling != want {
			t.Fatalf("%+v in %d: the ceiling is %d, want %d", k, capacity, ceiling, want)
		}
		for _, pattern := range append(p.Diverse(capacity, want/2, 5), best) {
			counts := make([]int64, len(k.Items))
			for _, entry := range pattern.Items {
				counts[entry.Kind] = entry.Count
			}
			if valueOf(k, capacity, counts) != pattern.Value {
				t.Fatalf("%+v in %d: %+v breaks a rule or has another value", k, capacity, pattern)
			}
		}
	})
}

// A cut that takes back all of each item's value leaves the table nothing to prune by.
func TestUnderCutsItGivesUpWithATrueCeiling(t *testing.T) {
	k := &Knapsack{Capacity: 600, Waste: 600, Pieces: pack.Unlimited, Cuts: []Cut{{Denominator: 2, Price: 20}}}
	for weight := int64(70); weight > 10; weight-- {
		k.Items = append(k.Items, Item{Weight: weight, Value: 10, Limit: 1, Pieces: 1, Terms: []Term{{0, 1}}})
	}
	p := &Pricer{Stopped: func() bool { return false }}
	p.Load(k)
	if best, ceiling := p.Best(k.Capacity, 10, true); !p.GaveUp || best.Items != nil || ceiling <= 10 {
		t.Errorf("it found %+v under %d, and has given up: %t", best, ceiling, p.GaveUp)
	}
}

func TestPairsFindAFourThatFillsTheBin(t *testing.T) {
	brute.Check(t, 100, func(t *rapid.T) {
		k := &Knapsack{Capacity: 1e9, Waste: 1e9, Pieces: pack.Unlimited}
		weights, left := []int64{}, k.Capacity
		for range 3 {
			weights = append(weights, brute.Spread(t, 2e8, 2.6e8, "weight"))
			left -= weights[len(weights)-1]
		}
		weights = append(weights, left, 7e8+1, 6e8+3)
		slices.Sort(weights)
		for _, weight := range slices.Backward(weights) {
			k.Items = append(k.Items, Item{Weight: weight, Value: weight, Limit: 2, Pieces: 1})
		}
		p := &Pricer{Stopped: func() bool { return false }}
		p.Load(k)
		if found := p.upToFourItems(nil, k.Capacity, k.Capacity-1, 1); len(found) != 1 || found[0].Value != k.Capacity {
			t.Fatalf("in %v it found %v", weights, found)
		}
	})
}

func BenchmarkRelax(b *testing.B) {
	row := make([]int64, 4096)
	kernels := map[string]func(to, keep, take []int64, value int64){"chosen": relax, "portable": relaxPortable}
	for name, kernel := range kernels {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				kernel(row[100:], row[100:], row, 1)
			}
		})
	}
}
