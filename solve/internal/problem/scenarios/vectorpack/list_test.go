package vectorpack

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/branchprice/itemsets"
	"github.com/binstep/binstep/solve/internal/brute"
)

func TestListingFindsEverySetWithinTheSlack(t *testing.T) {
	brute.Check(t, 300, func(t *rapid.T) {
		s := solverOf(brute.WithScenarios(t, 8))
		groups, prices := make([]itemsets.Group, len(s.weights)), make([]int64, s.scenarios)
		for item := range groups {
			groups[item] = itemsets.Group{Items: []int{item}, Value: max(0, brute.Spread(t, 0, 50, "value")-10)}
		}
		for k := range prices {
			prices[k] = brute.Spread(t, 0, 60, "price")
		}
		slack := brute.Spread(t, 0, 60, "slack")
		want := slices.DeleteFunc(brute.Subsets(len(groups)), func(set []int) bool {
			var excess int64
			for _, item := range set {
				excess -= groups[item].Value
			}
			loads := s.appendLoads(nil, set)
			for k, load := range loads {
				excess += prices[k] * min(1, load)
			}
			return len(set) == 0 || excess > slack || slices.Max(loads) > s.capacity
		})
		got, complete := s.List(groups, prices, slack, 1000)
		slices.SortFunc(got, slices.Compare)
		slices.SortFunc(want, slices.Compare)
		if !complete || !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("got %v (complete: %v), want %v", got, complete, want)
		}
		if len(want) > 1 {
			_, complete = s.List(groups, prices, slack, len(want)-1)
			if complete {
				t.Fatalf("a list of %d sets passed for one of fewer", len(want))
			}
		}
	})
}

// countedLists counts the shortlists that a Solver makes.
type countedLists struct {
	*Solver
	made *int
}

func (c countedLists) List(groups []itemsets.Group, prices []int64, slack int64, most int) ([][]int, bool) {
	*c.made++
	return c.Solver.List(groups, prices, slack, most)
}

// noLists hides a Solver's List method.
type noLists struct{ itemsets.Oracle }

// withManyScenarios makes an instance too large for brute force, whose LP is often just under a whole number.
func withManyScenarios(seed uint64) *instances.Instance {
	const items, scenarios = 22, 40
	random := rand.New(rand.NewPCG(seed, 0))
	in := &instances.Instance{Problem: instances.Scenarios, Capacity: 100}
	for range items {
		item := instances.Item{Weight: 10 + random.Int64N(60), Count: 1}
		for _, k := range random.Perm(scenarios)[:scenarios/2] {
			item.Scenarios = append(item.Scenarios, k+1)
		}
		in.Items = append(in.Items, item)
	}
	return in
}

func TestShortlistsChangeNoOptimum(t *testing.T) {
	optimum := func(s *Solver, oracle itemsets.Oracle) int64 {
		engine := itemsets.New(s.worker, oracle, s.Best(), 0)
		engine.Relax(100)
		for round := 0; round < 5 && !s.worker.Done(); round++ {
			engine.Branch(1 << 20)
		}
		if s.worker.Lower() != s.worker.Upper() {
			t.Fatalf("the search ended at %d..%d", s.worker.Lower(), s.worker.Upper())
		}
		return s.worker.Upper()
	}
	made := 0
	for seed := range uint64(80) {
		with, without := solverOf(withManyScenarios(seed)), solverOf(withManyScenarios(seed))
		got, want := optimum(with, countedLists{with, &made}), optimum(without, noLists{without})
		if got != want {
			t.Errorf("seed %d: %d bins with shortlists, and %d without", seed, got, want)
		}
	}
	if made < 10 {
		t.Errorf("only %d shortlists were made", made)
	}
}
