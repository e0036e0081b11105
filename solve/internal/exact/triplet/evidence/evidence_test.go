package evidence

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/trace"
)

func residualOf(capacity int64, weights []int64) Residual {
	r := Residual{Capacity: capacity}
	for _, weight := range weights {
		r = r.With([]trace.Entry{{Weight: weight, Count: 1}}, 1)
	}
	return r
}

// subsets lists every different set of the weights that fills a large item's bin.
func subsets(capacity, large int64, weights []int64) (found []Residual) {
	for mask := 1; mask < 1<<len(weights); mask++ {
		var chosen []int64
		load := large
		for i, weight := range weights {
			if mask>>i&1 == 1 {
				chosen = append(chosen, weight)
				load += weight
			}
		}
		if load != capacity {
			continue
		}
		if set := residualOf(capacity, chosen); !holds(found, set.Items) {
			found = append(found, set)
		}
	}
	return found
}

func holds(sets []Residual, items []trace.Entry) bool {
	return slices.ContainsFunc(sets, func(set Residual) bool { return slices.Equal(set.Items, items) })
}

func pairsAmong(sets []Residual) []Residual {
	return slices.DeleteFunc(sets, func(set Residual) bool { return set.Count() != 2 })
}

func TestPairsAndCompletionsAreThoseOfEverySubset(t *testing.T) {
	brute.Check(t, 500, func(t *rapid.T) {
		capacity, weights := brute.Weights(t, 9)
		large := brute.Spread(t, 1, capacity-1, "large")
		r, all := residualOf(capacity, weights), subsets(capacity, large, weights)
		set, decided := r.Completion(large)
		if !decided || set == nil && all != nil || set != nil && !holds(all, set) {
			t.Fatalf("%d is completed by %v, want one of %v", large, set, all)
		}
		got, want := r.Pairs(large), pairsAmong(all)
		wrong := func(pair []trace.Entry) bool { return !holds(want, pair) }
		if len(got) != len(want) || slices.ContainsFunc(got, wrong) {
			t.Fatalf("%d has the pairs %v, want %v", large, got, want)
		}
	})
}

func TestLargesComeByTheirPairs(t *testing.T) {
	brute.Check(t, 300, func(t *rapid.T) {
		capacity, weights := brute.Weights(t, 9)
		r := residualOf(capacity, weights)
		var want, pairless []Large
		for _, item := range r.Items {
			switch pairs := len(pairsAmong(subsets(capacity, item.Weight, weights))); {
			case 2*item.Weight < capacity:
			case pairs == 0:
				pairless = append(pairless, Large{item, 0})
			default:
				want = append(want, Large{item, pairs})
			}
		}
		slices.SortStableFunc(want, func(a, b Large) int { return a.Pairs - b.Pairs })
		want = append(want, pairless...)
		if got := r.Larges(); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestARivalSharesNoItemWithItsTriplet(t *testing.T) {
	pair := []trace.Entry{{Weight: 5, Count: 1}, {Weight: 1, Count: 1}}
	rival, _ := residualOf(13, []int64{7, 5, 2, 2, 2, 1}).Rival(7, pair)
	if want := []trace.Entry{{Weight: 2, Count: 3}}; !slices.Equal(rival, want) {
		t.Errorf("got %v, want %v", rival, want)
	}
	if rival, decided := residualOf(13, []int64{7, 5, 3, 2, 1}).Rival(7, pair); rival != nil || !decided {
		t.Errorf("3 + 2 + 1 needs the triplet's 1, but got %v", rival)
	}
}

func TestHugeSumsAreLeftUndecided(t *testing.T) {
	if set, decided := residualOf(1e15, []int64{1e14 + 1, 1e14, 7}).Completion(6e14); decided {
		t.Errorf("decided on %v", set)
	}
}
