package solve

import (
	"context"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/solve/verify"
)

var searches = []string{"auto", "branch-and-price", "bin-completion", "mtp"}

// nonIRUP has the LP value 2 with unlimited copies in a pattern, and needs 3 bins.
func nonIRUP() *instances.Instance {
	return counted(182, [][2]int64{{91, 1}, {26, 4}, {14, 12}})
}

// counted returns an instance with a row for each weight and count.
func counted(capacity int64, rows [][2]int64) *instances.Instance {
	in := instances.New(capacity)
	for _, row := range rows {
		in.Items = append(in.Items, instances.Item{Weight: row[0], Count: row[1]})
	}
	return in
}

// wantOptimum fails unless a solve proves this optimum.
func wantOptimum(t rapid.TB, in *instances.Instance, options Options, want int64) *Result {
	t.Helper()
	result, err := solveChecked(t, in, options)
	if err != nil {
		t.Fatalf("%s: %v", asJSON(in), err)
	}
	if result.Status != Optimal || result.Objective != want {
		t.Fatalf("%s on %s: %s, %d..%d; want %d",
			options.Method, asJSON(in), result.Status, result.Bound, result.Objective, want)
	}
	return result
}

func TestWorkedValues(t *testing.T) {
	for want, in := range map[int64]*instances.Instance{
		2: instances.New(9, 4, 4, 3, 3, 2, 2), 3: nonIRUP(), 4: counted(14, [][2]int64{{5, 6}, {3, 6}}),
	} {
		for _, method := range searches {
			wantOptimum(t, in, Options{Method: method}, want)
		}
	}
	estimates, _ := Bounds(context.Background(), instances.New(11, 7, 4, 3), Options{})
	if lp := estimates.Lower[len(estimates.Lower)-1]; lp.Value != 2 || !strings.HasSuffix(lp.Reason, "value 1.5.") {
		t.Errorf("the proper LP: %+v", lp)
	}
}

func TestEstimatesLieOnBothSidesOfTheOptimum(t *testing.T) {
	brute.Check(t, 300, func(t *rapid.T) {
		in := brute.Plain(t, 12)
		optimum := brute.Best(in)
		estimates, err := Bounds(context.Background(), in, Options{})
		if err != nil {
			t.Fatal(err)
		}
		if slices.ContainsFunc(estimates.Lower, func(e Estimate) bool { return !e.Known || e.Value > optimum }) ||
			slices.ContainsFunc(estimates.Upper, func(e Estimate) bool { return e.Known && e.Value < optimum }) {
			t.Fatalf("%s has the optimum %d: %+v", asJSON(in), optimum, estimates)
		}
	})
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
				wantOptimum(t, in, Options{Method: method, Observer: count}, p.Total().CeilDiv(p.Capacity)+int64(extra))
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
		in := instances.New(100*scale, 44, 43, 42, 33, 33, 32, 29, 12, 60, 69)
		for i := range in.Items {
			in.Items[i].Weight *= scale
		}
		result, _ := solveChecked(t, in, Options{Method: "branch-and-price"})
		data, _ := result.MarshalJSON()
		if report, _ := verify.Check(in, "", data); result.solution.Proof.Kind != "lp" || len(report.Unchecked) > 0 {
			t.Fatalf("the proof is %+v, and the report %+v", result.solution.Proof, report)
		}
		result.solution.Proof.Duals[0] = 0
		data, _ = result.MarshalJSON()
		if _, err := verify.Check(in, "", data); err == nil {
			t.Error("a spoilt certificate passed")
		}
	}
}

func TestRealSample(t *testing.T) {
	for set := range strings.FieldsSeq("falkenauer-t falkenauer-u scholl-1 scholl-2 waescher hard28") {
		for _, c := range brute.Benchmarks(t, 30, "bpplib/"+set) {
			wantOptimum(t, c.Instance, Options{Threads: 2}, c.Optimum)
		}
	}
}
