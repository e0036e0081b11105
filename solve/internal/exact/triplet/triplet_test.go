package triplet

import (
	"context"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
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

// drawTriplets makes four or five full bins of one large item and two others, and then
// often moves weight between two items, which may spoil the perfect packing.
func drawTriplets(t *rapid.T) *pack.Problem {
	capacity := brute.Spread(t, 8, rapid.SampledFrom([]int64{19, 67, 150}).Draw(t, "most"), "capacity")
	var weights []int64
	for range rapid.IntRange(4, 5).Draw(t, "bins") {
		remainder := brute.Spread(t, 2, capacity/2, "remainder")
		part := brute.Spread(t, 1, remainder-1, "part")
		weights = append(weights, capacity-remainder, part, remainder-part)
	}
	last := int64(len(weights) - 1)
	for range rapid.IntRange(0, 2).Draw(t, "moves") {
		from, to := brute.Spread(t, 0, last, "from"), brute.Spread(t, 0, last, "to")
		if moved := brute.Spread(t, 1, 3, "moved"); weights[from] > moved && weights[to]+moved <= capacity {
			weights[from] -= moved
			weights[to] += moved
		}
	}
	t.Logf("capacity %d, weights %v", capacity, weights)
	return pack.New(capacity, weights...)
}

func TestForcedTripletsKeepPerfectPackingsAndOptimalIsTrue(t *testing.T) {
	forced, imperfect := 0, 0
	brute.Check(t, 1600, func(t *rapid.T) {
		p := drawTriplets(t)
		optimum, outcome := solveTuned(p)
		want := brute.Optimum(p)
		if optimum != 0 && optimum != want {
			t.Fatalf("proved %d, but the optimum is %d", optimum, want)
		}
		perfect := want*p.Capacity == p.Total().Capped()
		for i, pattern := range outcome.Forced {
			if isPerfect(p.Without(outcome.Forced[:i+1])) != perfect {
				t.Fatalf("fixing %v changed whether a perfect packing exists", pattern)
			}
		}
		forced += len(outcome.Forced)
		if !perfect {
			imperfect += len(outcome.Forced)
		}
	})
	if forced < 200 || imperfect < 20 {
		t.Errorf("only %d forced triplets were tried, %d without a perfect packing", forced, imperfect)
	}
}

func TestOnePairForcesNothing(t *testing.T) {
	// 7 has only the pair 5 + 1, but belongs with 2 + 2 + 2. The 13 makes a fourth bin, so peeling runs.
	optimum, outcome := solveTuned(pack.New(13, 13, 12, 8, 7, 5, 2, 2, 2, 1))
	if optimum != 4 || len(outcome.Forced) != 0 {
		t.Errorf("got %d bins after fixing %v, want 4 and nothing fixed", optimum, outcome.Forced)
	}
}

func TestGeneratedInstancesAreProven(t *testing.T) {
	brute.Check(t, 120, func(t *rapid.T) {
		items := []int{28, 40, 70, 202, 1000}[brute.Spread(t, 0, 4, "size")]
		seed := rapid.Uint64().Draw(t, "seed")
		for extra, kind := range []string{"ai", "ani"} {
			in, _ := generate.New(kind, items, seed)
			p, _ := pack.From(in)
			want := bound.L1(p).Bound + int64(extra)
			if got, outcome := solveTuned(p); got != want {
				t.Fatalf("%s, %d items: got %d, want %d after %d guesses", kind, items, got, want, outcome.Guesses)
			}
			if items > 100 {
				continue
			}
			if got := solvePlain(p); got != 0 && got != want {
				t.Fatalf("%s, %d items: the reference got %d, want %d", kind, items, got, want)
			}
		}
	})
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

// inCore reports whether a step, which may be None, is a decision of the core's exact search.
func inCore(log *trace.Log, step int) bool {
	if step == trace.None {
		return false
	}
	event := log.At(step)
	return event.Reason == trace.PutBack || event.Kind == trace.Fix && event.Reason == reasons.Core
}

func TestReplayGivesTheSolversState(t *testing.T) {
	type snapshot struct {
		residual     []trace.Entry
		fixed, aside int
	}
	backtracks := 0
	brute.Check(t, 40, func(t *rapid.T) {
		in, _ := generate.New("ai", 100, rapid.Uint64().Draw(t, "seed"))
		p, _ := pack.From(in)
		log, own := trace.NewLog(in), map[int]snapshot{}
		var s *search
		worker, release := scoreboard.New(t.Context(), p, func(event trace.Event) {
			step := log.Len()
			log.Append(event)
			if event.Kind == trace.Backtrack {
				backtracks++
			}
			if inCore(log, step) || inCore(log, log.Parent(step)) {
				return // That search works on a copy of the counts.
			}
			now := snapshot{residual: []trace.Entry{}, fixed: len(s.fixed), aside: len(s.aside)}
			for kind, count := range s.count {
				if count > 0 {
					now.residual = append(now.residual, trace.Entry{Weight: p.Weights[kind], Count: count})
				}
			}
			own[step] = now
		}, nil)
		s = newSearch(worker)
		s.run()
		release()
		if _, unwatched := solveTuned(p); !reflect.DeepEqual(unwatched, s.outcome) {
			t.Fatal("watching changed the search")
		}
		forward, backward := make([]int, log.Len()), make([]int, log.Len())
		for step := range forward {
			forward[step], backward[step] = step, log.Len()-1-step
		}
		state := trace.NewState(log)
		for _, step := range slices.Concat(rapid.Permutation(forward).Draw(t, "jumps"), forward, backward) {
			state.Seek(step)
			got := snapshot{state.Residual(), len(state.Bins()), len(state.Aside())}
			if want, ok := own[step]; ok && !reflect.DeepEqual(got, want) {
				t.Fatalf("step %d: replayed %v, the solver had %v", step, got, want)
			}
		}
		state.Seek(log.Len())
		if len(state.Residual()) > 0 || len(state.Aside()) > 0 {
			t.Fatal("items are left at the end")
		}
	})
	if backtracks == 0 {
		t.Error("no instance backtracked")
	}
}

func TestRealBenchmarks(t *testing.T) {
	for _, c := range brute.Benchmarks(t, 5, "bpplib/ai", "bpplib/ani") {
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
		cases := brute.Benchmarks(b, 1, "bpplib/"+set)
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

// solveByHypotheses returns whether the search without rivals finds a perfect packing, and the tests that it took.
func solveByHypotheses(p *pack.Problem) (solved bool, tests int) {
	worker, release := scoreboard.New(context.Background(), p, nil, nil)
	defer release()
	s := newSearch(worker)
	s.prepare()
	for leaves := 0; leaves <= coreBins && !solved && !s.spent(); leaves++ {
		solved = s.tryHypothesis(leaves)
	}
	return solved && worker.Upper() == s.bins, s.tests
}

func TestHypothesesAloneSolveClassAI(t *testing.T) {
	brute.Check(t, 60, func(t *rapid.T) {
		in, _ := generate.New("ai", rapid.IntRange(25, 100).Draw(t, "items"), rapid.Uint64().Draw(t, "seed"))
		p, _ := pack.From(in)
		if solved, tests := solveByHypotheses(p); !solved {
			t.Fatalf("unsolved after %d tests", tests)
		}
	})
}

func TestHypothesesAloneSolveTheRealSets(t *testing.T) {
	most := 0
	for _, c := range brute.Benchmarks(t, 1, "bpplib/ai", "generated/ai-wide") {
		p, _ := pack.From(c.Instance)
		solved, tests := solveByHypotheses(p)
		if !solved {
			t.Errorf("%s is unsolved after %d tests", c.Name, tests)
		}
		most = max(most, tests)
	}
	t.Logf("at most %d tests", most)
}
