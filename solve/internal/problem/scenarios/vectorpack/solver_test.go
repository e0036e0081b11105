package vectorpack

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve/internal/branchprice/itemsets"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

// fromSingles returns a solver whose best packing has a bin for each item.
func fromSingles(p *pack.Problem) *Solver {
	worker, _ := scoreboard.New(context.Background(), p, nil, nil)
	var singles pack.Packing
	for kind := range p.Weights {
		singles = append(singles, pack.Pattern{Count: 1, Items: pack.Entries(kind)})
	}
	worker.Offer(singles)
	return New(worker)
}

func solverOf(in *instances.Instance) *Solver {
	p, _ := rules.Prepare(in)
	return fromSingles(p)
}

func prove(s *Solver) {
	engine := itemsets.New(s.worker, s, s.Best(), 0)
	engine.Relax(50)
	for round := 0; round < 20 && !s.worker.Done(); round++ {
		engine.Dive()
		engine.Branch(10 << round)
	}
}

func TestBranchAndPriceProvesTheOptimum(t *testing.T) {
	brute.Check(t, 200, func(t *rapid.T) {
		in := brute.WithScenarios(t, 7)
		s, want := solverOf(in), brute.Best(in)
		optimum := func(p *pack.Problem) scoreboard.Proof { return scoreboard.Proof{Bound: brute.Optimum(p)} }
		if bound := Bound(s.worker, optimum).Bound; bound < 1 || bound > want {
			t.Fatalf("%+v: one scenario gives the bound %d, and the optimum is %d", in, bound, want)
		}
		prove(s)
		if s.worker.Lower() != want || s.worker.Upper() != want {
			t.Fatalf("%+v: got %d..%d, want %d", in, s.worker.Lower(), s.worker.Upper(), want)
		}
	})
}

func TestPricingFindsASetJustWhenThereIsOne(t *testing.T) {
	brute.Check(t, 500, func(t *rapid.T) {
		s := solverOf(brute.WithScenarios(t, 8))
		groups, prices := make([]itemsets.Group, len(s.weights)), make([]int64, s.scenarios)
		for item := range groups {
			groups[item] = itemsets.Group{Items: []int{item}, Value: brute.Spread(t, 0, 40, "value")}
		}
		for k := range prices {
			prices[k] = brute.Spread(t, 0, 100, "price")
		}
		improves := func(values []itemsets.Group) func([]int) bool {
			return func(set []int) bool {
				var surplus int64
				for _, item := range set {
					surplus += max(0, values[item].Value)
				}
				loads := s.appendLoads(nil, set)
				for k, load := range loads {
					surplus -= prices[k] * min(1, load)
				}
				return surplus > 0 && slices.Max(loads) <= s.capacity
			}
		}
		// An exact pricing that was cheap the last time is run at once.
		s.fullWork = rapid.Int64Range(0, 1).Draw(t, "full work")
		asked, subsets := slices.Clone(groups), brute.Subsets(len(groups))
		sets, held := s.Price(groups, prices, 0, true)
		want := slices.ContainsFunc(subsets, improves(asked))
		if len(sets) > 0 != want || len(slices.DeleteFunc(slices.Clone(sets), improves(asked))) > 0 {
			t.Fatalf("got %v; there is an improving set: %v", sets, want)
		}
		if held && slices.ContainsFunc(subsets, improves(groups)) || !held && !want {
			t.Fatalf("held is %v for the values %v, lowered to %v", held, asked, groups)
		}
	})
}

func TestRoomsAgreeWithPlainLoads(t *testing.T) {
	brute.Check(t, 200, func(t *rapid.T) {
		scenarios, capacity := rapid.IntRange(1, 150).Draw(t, "scenarios"), brute.Spread(t, 1, 1e15, "capacity")
		r, loads := newRooms(scenarios, capacity), make([]int64, scenarios)
		for fits := true; fits; {
			weight := brute.Spread(t, (capacity+9)/10, capacity, "weight")
			members := rapid.SliceOfNDistinct(rapid.Int32Range(0, int32(scenarios-1)), 1, 9, rapid.ID).Draw(t, "in")
			for _, k := range members {
				loads[k] += weight
			}
			in := newSet(scenarios, members)
			fits = slices.Max(loads) <= capacity
			if r.has(weight, in) != fits || r.take(weight, in) != fits {
				t.Fatalf("%d in %v makes the loads %v of %d", weight, members, loads, capacity)
			}
		}
	})
}

func TestAnnealingKeepsItsCounts(t *testing.T) {
	for seed := range uint64(3) {
		in, _ := generate.New("scenarios", 70, seed)
		s := solverOf(in)
		s.Complete(nil)
		a := s.newAnnealer(s.worker.Random(seed))
		a.cool(300, hot)
		if plain := s.newLayout(a.nonEmptyBins()); !slices.Equal(a.used, plain.used) {
			t.Errorf("seed %d: annealing counts %v bins, and they are %v", seed, a.used, plain.used)
		} else if most := slices.Max(slices.Concat(plain.loads...)); most > s.capacity {
			t.Errorf("seed %d: a bin holds %d of %d", seed, most, s.capacity)
		}
	}
}

func TestEachHeuristicMostlyFindsTheOptimum(t *testing.T) {
	for name, run := range map[string]func(*Solver){
		"first fit": func(s *Solver) { s.Complete(nil) },
		"annealing": func(s *Solver) { s.Anneal(3000, s.worker.Random(0)) },
		"vns":       func(s *Solver) { s.VNS(2, s.worker.Random(0)) },
	} {
		t.Run(name, func(t *testing.T) {
			var runs, optimal int
			brute.Check(t, 60, func(t *rapid.T) {
				in := brute.WithScenarios(t, 7)
				s, want := solverOf(in), brute.Best(in)
				run(s)
				runs++
				if s.worker.Upper() == want {
					optimal++
				} else if s.worker.Upper() < want {
					t.Fatalf("%+v: %d is under the optimum %d", in, s.worker.Upper(), want)
				}
			})
			if 10*optimal < 8*runs {
				t.Errorf("only %d of %d packings are optimal", optimal, runs)
			}
		})
	}
}

func TestTheSchemeKeepsItsGuarantee(t *testing.T) {
	brute.Check(t, 60, func(t *rapid.T) {
		in := brute.WithScenarios(t, 7)
		s := solverOf(in)
		s.worker, _ = scoreboard.New(context.Background(), s.worker.Problem, nil, nil)
		s.APTAS(0.5, func(rounded *pack.Problem) pack.Packing {
			inner := fromSingles(rounded)
			prove(inner)
			return inner.worker.Outcome().Packing
		})
		most := 1.5*float64(brute.Best(in)) + 2 + math.Exp2(float64(s.scenarios))
		if float64(s.worker.Upper()) > most {
			t.Fatalf("%+v: %d is over %g", in, s.worker.Upper(), most)
		}
	})
}
