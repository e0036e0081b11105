package chain

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/branchprice/itemsets"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

// started returns a solver with its first packing, and only the bound from the total weight.
func started(in *instances.Instance) *Solver {
	p, _ := rules.Prepare(in)
	worker, _ := scoreboard.New(context.Background(), p, nil, nil)
	worker.Raise(BoundFrom(p, scoreboard.Proof{}))
	s := New(worker, true)
	s.Complete(nil)
	return s
}

func TestBranchAndPriceProvesTheOptimum(t *testing.T) {
	brute.Check(t, 300, func(t *rapid.T) {
		in := brute.Fragmented(t, 7)
		s, want := started(in), brute.Best(in)
		if got := Bound(s.problem).Bound; got > want {
			t.Fatalf("%+v: the bound %d is over the optimum %d", in, got, want)
		}
		engine := itemsets.New(s.worker, s, s.Sets(s.worker.Outcome().Packing), 0)
		engine.Relax(100)
		for round := 0; round < 20 && !s.worker.Done(); round++ {
			engine.Dive()
			engine.Branch(10 << round)
		}
		if s.worker.Lower() != want || s.worker.Upper() != want {
			t.Fatalf("%+v: got %d..%d, want %d", in, s.worker.Lower(), s.worker.Upper(), want)
		}
	})
}

func TestChainsAsStockStayOnBothSidesOfTheOptimum(t *testing.T) {
	raised := false
	brute.Check(t, 600, func(t *rapid.T) {
		in := brute.Fragmented(t, 7)
		s, want := started(in), brute.Best(in)
		before := s.worker.Lower()
		s.AsStock()
		if s.worker.Lower() > want || s.worker.Upper() < want {
			t.Fatalf("%+v: got %d..%d, want %d", in, s.worker.Lower(), s.worker.Upper(), want)
		}
		raised = raised || s.worker.Lower() > before
	})
	if !raised {
		t.Error("no bound was ever raised")
	}
}

// No two of these fit a bin, and they fill four exactly as two chains: 80 + 65 + 55, and 70 + 70 + 60.
func TestShortChainsSaveACut(t *testing.T) {
	in := instances.New(100, 80, 70, 70, 65, 60, 55)
	in.Problem, in.MaxBins = instances.Fragmentation, new(int64(4))
	s := started(in)
	before := s.worker.Upper()
	s.ShortChains()
	if before != 3 || s.worker.Upper() != brute.Best(in) {
		t.Errorf("from %d cuts to %d, want %d", before, s.worker.Upper(), brute.Best(in))
	}
}

// A large capacity has no table, and prices by a weaker bound.
func TestPricingFindsAChainJustWhenThereIsOne(t *testing.T) {
	brute.Check(t, 500, func(t *rapid.T) {
		in, factor := brute.Fragmented(t, 8), rapid.SampledFrom([]int64{1, 1e9}).Draw(t, "factor")
		in.Capacity *= factor
		for i := range in.Items {
			in.Items[i].Weight *= factor
		}
		s := started(in)
		groups := make([]itemsets.Group, len(s.weights))
		for item := range groups {
			groups[item] = itemsets.Group{Items: []int{item}, Value: brute.Spread(t, 0, 40, "value")}
		}
		prices := []int64{brute.Spread(t, 0, 100, "bin"), brute.Spread(t, 0, 30, "cut")}
		improves := func(set []int) bool {
			var surplus int64
			for _, item := range set {
				surplus += groups[item].Value
			}
			for resource, amount := range s.Uses(nil, set, []int{binsUsed, cutsMade}) {
				surplus -= prices[resource] * amount
			}
			return surplus > 0
		}
		want := slices.ContainsFunc(brute.Subsets(len(groups)), improves)
		sets, held := s.Price(groups, prices, 0, true)
		if len(sets) > 0 != want || held == want || len(slices.DeleteFunc(slices.Clone(sets), improves)) > 0 {
			t.Fatalf("%+v: got %v; there is an improving chain: %v", in, sets, want)
		}
	})
}
