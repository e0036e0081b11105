package triplet

import (
	"context"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/internal/scoreboard"
	"github.com/binstep/binstep/solve/trace"
)

// solveTuned returns the proven optimum, or 0.
func solveTuned(p *pack.Problem) (int64, Outcome) {
	worker, release := scoreboard.New(context.Background(), p, nil, nil)
	defer release()
	worker.Raise(bound.L1(p))
	outcome := Solve(worker)
	if !worker.Done() {
		return 0, outcome
	}
	return worker.Upper(), outcome
}

func isPerfect(p *pack.Problem) bool {
	return brute.Optimum(p)*p.Capacity == p.Total().Capped()
}

func TestForcedTripletsKeepPerfectPackingsAndOptimalIsTrue(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	forced, imperfect := 0, 0
	for range 1600 {
		p := brute.RandomTriplets(random, 4+random.IntN(2))
		optimum, outcome := solveTuned(p)
		want := brute.Optimum(p)
		if optimum != 0 && optimum != want {
			t.Fatalf("%+v: proved %d, but the optimum is %d", p, optimum, want)
		}
		perfect := want*p.Capacity == p.Total().Capped()
		rest := p.WithDemands(slices.Clone(p.Demands))
		for _, pattern := range outcome.Forced {
			for _, entry := range pattern.Items {
				rest.Demands[entry.Kind] -= entry.Count
			}
			if forced++; !perfect {
				imperfect++
			}
			if isPerfect(rest) != perfect {
				t.Fatalf("%+v: fixing %v changed whether a perfect packing exists", p, pattern)
			}
		}
	}
	if forced < 200 || imperfect < 20 {
		t.Errorf("only %d forced triplets were tried, %d without a perfect packing", forced, imperfect)
	}
}

func TestOnePairForcesNothing(t *testing.T) {
	// 7 has the one pair 5 + 1, but belongs with 2 + 2 + 2. The 13 makes a fourth bin, so peeling runs.
	optimum, outcome := solveTuned(pack.New(13, 13, 12, 8, 7, 5, 2, 2, 2, 1))
	if optimum != 4 || len(outcome.Forced) != 0 {
		t.Errorf("got %d bins after fixing %v, want 4 and nothing fixed", optimum, outcome.Forced)
	}
}

func TestGeneratedInstancesAreProven(t *testing.T) {
	for seed := range uint64(120) {
		items := []int{28, 40, 70, 202, 1000}[seed%5]
		for extra, kind := range []string{"ai", "ani"} {
			in, _ := generate.New(kind, items, seed)
			p, _ := pack.From(in)
			want := bound.L1(p).Bound + int64(extra)
			if got, outcome := solveTuned(p); got != want {
				t.Errorf("%s, %d items, seed %d: got %d, want %d after %d guesses", kind, items, seed, got, want, outcome.Guesses)
			}
			if items > 100 {
				continue
			}
			if got := solvePlain(p); got != 0 && got != want {
				t.Errorf("%s, %d items, seed %d: the reference got %d, want %d", kind, items, seed, got, want)
			}
		}
	}
}

func TestCommonFactorIsDividedOut(t *testing.T) {
	in, _ := generate.New("ani", 99, 1)
	const factor = 99_999_999_977
	in.Capacity *= factor
	for i := range in.Items {
		in.Items[i].Weight *= factor
	}
	p, _ := pack.From(in)
	if got, outcome := solveTuned(p); got != bound.L1(p).Bound+1 {
		t.Errorf("got %d, refusal %q", got, outcome.Refusal)
	}
}

func TestReplayGivesTheSolversState(t *testing.T) {
	type snapshot struct {
		residual []trace.Entry
		fixed    int
		aside    int
	}
	backtracks := 0
	for seed := range uint64(40) {
		in, _ := generate.New("ai", 100, seed)
		p, _ := pack.From(in)
		log, own := trace.NewLog(in), map[int]snapshot{}
		var s *search
		worker, release := scoreboard.New(context.Background(), p, func(event trace.Event) {
			log.Append(event)
			if event.Kind == trace.Backtrack {
				backtracks++
			}
			// The exact search of the core works on a copy of the counts.
			if tip := log.Parent(log.Len() - 1); event.Reason == trace.PutBack || event.Kind == trace.Fix && event.Reason == reasons.Core ||
				tip != trace.None && (log.At(tip).Reason == trace.PutBack || log.At(tip).Kind == trace.Fix && log.At(tip).Reason == reasons.Core) {
				return
			}
			now := snapshot{residual: []trace.Entry{}, fixed: len(s.fixed), aside: len(s.aside)}
			for kind, count := range s.count {
				if count > 0 {
					now.residual = append(now.residual, trace.Entry{Weight: p.Weights[kind], Count: count})
				}
			}
			own[log.Len()-1] = now
		}, nil)
		s = newSearch(worker)
		s.run()
		release()
		if _, unwatched := solveTuned(p); !reflect.DeepEqual(unwatched, s.outcome) {
			t.Fatalf("seed %d: watching changed the search", seed)
		}
		steps := rand.New(rand.NewPCG(seed, 0)).Perm(log.Len())
		sorted := slices.Sorted(slices.Values(steps))
		steps = append(steps, sorted...)
		slices.Reverse(sorted)
		state := trace.NewState(log)
		for _, step := range append(steps, sorted...) {
			state.Seek(step)
			got := snapshot{state.Residual(), len(state.Bins()), len(state.Aside())}
			if want, ok := own[step]; ok && !reflect.DeepEqual(got, want) {
				t.Fatalf("seed %d, step %d: replayed %v, the solver had %v", seed, step, got, want)
			}
		}
		if state.Seek(log.Len()); len(state.Residual()) > 0 || len(state.Aside()) > 0 {
			t.Fatalf("seed %d: items are left at the end", seed)
		}
	}
	if backtracks == 0 {
		t.Error("no instance backtracked")
	}
}

func TestRealBenchmarks(t *testing.T) {
	for _, c := range brute.Shared(t, 5, "bpplib/ai", "bpplib/ani") {
		p, _ := pack.From(c.Instance)
		if got, _ := solveTuned(p); got != c.Optimum {
			t.Errorf("%s: got %d, want %d", c.Name, got, c.Optimum)
		}
	}
}

// BenchmarkRealSets times one pass over a whole set, for the tuned solver and the plain one.
func BenchmarkRealSets(b *testing.B) {
	solvers := []struct {
		name  string
		solve func(*pack.Problem) int64
	}{
		{"plain", solvePlain},
		{"tuned", func(p *pack.Problem) int64 { optimum, _ := solveTuned(p); return optimum }},
	}
	for _, set := range []string{"ai", "ani"} {
		cases := brute.Shared(b, 1, "bpplib/"+set)
		problems := make([]*pack.Problem, len(cases))
		for i, c := range cases {
			problems[i], _ = pack.From(c.Instance)
		}
		for _, solver := range solvers {
			b.Run(set+"/"+solver.name, func(b *testing.B) {
				for b.Loop() {
					for i, c := range cases {
						if got := solver.solve(problems[i]); got != c.Optimum {
							b.Fatalf("%s: got %d, want %d", c.Name, got, c.Optimum)
						}
					}
				}
			})
		}
	}
}
