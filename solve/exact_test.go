package solve

import (
	"context"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/fit"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/reduce"
	"github.com/binstep/binstep/solve/internal/search"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/solve/verify"
)

var searches = []string{"auto", "branch-and-price", "bin-completion", "mtp"}

// nonIRUP has the LP value 2 with unlimited copies in a pattern, and needs 3 bins.
func nonIRUP() *instances.Instance {
	return &instances.Instance{Capacity: 182, Items: []instances.Item{{Weight: 91, Count: 1}, {Weight: 26, Count: 4}, {Weight: 14, Count: 12}}}
}

func TestWorkedValues(t *testing.T) {
	fivesAndThrees := &instances.Instance{Capacity: 14, Items: []instances.Item{{Weight: 5, Count: 6}, {Weight: 3, Count: 6}}}
	for want, in := range map[int64]*instances.Instance{2: instances.New(9, 4, 4, 3, 3, 2, 2), 3: nonIRUP(), 4: fivesAndThrees} {
		for _, method := range searches {
			if result, _ := solveChecked(t, in, Options{Method: method}); result.Status != Optimal || result.Objective != want {
				t.Errorf("%s on %+v: %s %d, want %d", method, in, result.Status, result.Objective, want)
			}
		}
	}
	estimates, _ := Bounds(context.Background(), instances.New(11, 7, 4, 3), Options{})
	if lp := estimates.Lower[len(estimates.Lower)-1]; lp.Value != 2 || !strings.HasSuffix(lp.Reason, "value 1.5.") {
		t.Errorf("the proper LP: %+v", lp)
	}
}

func TestBoundsAndReductionAgainstBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(13, 13))
	reduced := 0
	for range brute.Rounds(1500) {
		p := brute.Random(random, 12)
		optimum := brute.Optimum(p)
		estimates, err := Bounds(context.Background(), shuffled(p, random), Options{})
		if err != nil || slices.ContainsFunc(estimates.Lower, func(e Estimate) bool { return !e.Known || e.Value > optimum }) ||
			slices.ContainsFunc(estimates.Upper, func(e Estimate) bool { return e.Known && e.Value < optimum }) {
			t.Fatalf("%+v has the optimum %d: %+v, %v", p, optimum, estimates, err)
		}
		fixed := reduce.Dominant(p, func() bool { return false })
		if reduced += len(fixed); fixed.Bins()+brute.Optimum(p.Without(fixed)) != optimum {
			t.Fatalf("%+v: fixing %v changes the optimum", p, fixed)
		}
	}
	if reduced == 0 {
		t.Error("nothing was ever reduced")
	}
}

// The methods' first packing is nearly always optimal on small instances, so
// here each search starts from next fit and no bound, and must do all the work.
func TestSearchesFromAPoorStart(t *testing.T) {
	random := rand.New(rand.NewPCG(14, 14))
	for range brute.Rounds(1500) {
		p := brute.Random(random, 14)
		optimum := brute.Optimum(p)
		for name, run := range map[string]func(*task){
			"mtp":            func(t *task) { search.MTP(t.Worker) },
			"bin-completion": func(t *task) { search.BinCompletion(t.Worker, 1<<60) },
			"branch-and-price": func(t *task) {
				for engine, round := newEngine(t.Worker), 0; !t.Done(); round++ {
					engine.Round(round)
				}
			},
		} {
			task, release := newTask(context.Background(), shuffled(p, random), Options{})
			task.Offer(fit.Pack(task.Problem, fit.Next, task.asGiven()))
			run(task)
			if release(); task.Lower() != optimum || task.Upper() != optimum {
				t.Fatalf("%s on %+v: %d..%d, want %d", name, p, task.Lower(), task.Upper(), optimum)
			}
		}
	}
}

// A core's LP says 3 bins whether it needs 4 or, once cut, just fits: only branching can tell.
func TestBranchingSettlesCores(t *testing.T) {
	branches := 0
	count := func(event trace.Event) {
		if event.Kind == trace.Branch {
			branches++
		}
	}
	for seed := range uint64(25) {
		for extra, kind := range []string{"ai", "ani"} {
			in, _ := generate.New(kind, 16+3*int(seed%3), seed)
			p, _ := pack.From(in)
			for _, method := range []string{"branch-and-price", "bin-completion"} {
				result, _ := solveChecked(t, in, Options{Method: method, Observer: count})
				if want := p.Total().CeilDiv(p.Capacity) + int64(extra); result.Status != Optimal || result.Objective != want {
					t.Fatalf("%s on %s, seed %d: %s %d, want %d", method, kind, seed, result.Status, result.Objective, want)
				}
			}
		}
	}
	if branches == 0 {
		t.Error("no search branched on a pair")
	}
}

func TestWatchingChangesNothing(t *testing.T) {
	in, _ := generate.New("triplets", 90, 2)
	plain, _ := solveChecked(t, in, Options{Seed: 5})
	watched, _ := solveChecked(t, in, Options{Seed: 5, Observer: func(trace.Event) {}})
	if plain.Status != Optimal || !reflect.DeepEqual(plain.Bins, watched.Bins) {
		t.Errorf("%s; the packings differ: %v", plain.Status, !reflect.DeepEqual(plain.Bins, watched.Bins))
	}
}

func TestLPCertificateIsRechecked(t *testing.T) {
	// Scaled up, the checker cannot use a table, and keeps a front of loads.
	for _, scale := range []int64{1, 1_000_000_007} {
		in := instances.New(100*scale, 44*scale, 43*scale, 42*scale, 33*scale, 33*scale, 32*scale, 29*scale, 12*scale, 60*scale, 69*scale)
		result, _ := solveChecked(t, in, Options{Method: "branch-and-price"})
		data, _ := result.MarshalJSON()
		if report, _ := verify.Check(in, "", data); result.proof.Kind != "lp" || len(report.Unchecked) > 0 {
			t.Fatalf("the proof is %+v, and the report %+v", result.proof, report)
		}
		result.proof.Duals[0] = 0
		data, _ = result.MarshalJSON()
		if _, err := verify.Check(in, "", data); err == nil {
			t.Error("a spoilt certificate passed")
		}
	}
}

func TestRealSample(t *testing.T) {
	for _, c := range brute.Shared(t, 30, "bpplib/falkenauer-t", "bpplib/falkenauer-u", "bpplib/scholl-1", "bpplib/scholl-2", "bpplib/waescher", "bpplib/hard28") {
		if result, _ := solveChecked(t, c.Instance, Options{Threads: 2}); result.Status != Optimal || result.Objective != c.Optimum {
			t.Errorf("%s: %s %d, want %d", c.Name, result.Status, result.Objective, c.Optimum)
		}
	}
}
