package solve

import (
	"context"
	"errors"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/trace"
)

func TestFormulationsProveTheNonIRUPExample(t *testing.T) {
	for _, f := range append(Formulations()[1:], Method{Name: "reflect+"}) {
		wantOptimum(t, nonIRUP(), Options{Method: f.Name}, 3)
	}
}

// Several bin types leave a gap after the pattern LP, so these runs reach the stage with splits.
func TestReflectPlusWithSplitsAgainstBruteForce(t *testing.T) {
	withSplits := 0
	brute.Check(t, 100, func(t *rapid.T) {
		scale := []int64{1, 1e15 / 20}[brute.Spread(t, 0, 1, "scaled")]
		in := &instances.Instance{Problem: instances.VariableSize, BinTypes: []instances.BinType{
			{Capacity: 13 * scale, Cost: 14, Available: brute.Spread(t, instances.Unlimited, 3, "available")},
			{Capacity: 20 * scale, Cost: 19, Available: instances.Unlimited},
		}}
		for range 7 {
			in.Items = append(in.Items, instances.Item{Weight: scale * brute.Spread(t, 3, 13, "weight"), Count: 1})
		}
		log := trace.NewLog(in)
		holdToOptimum(t, in, Options{Method: "reflect+", Observer: log.Append}, true, brute.Best(in))
		for step := range log.Len() {
			if event := log.At(step); event.Reason == reasons.Splits && event.Count > 0 {
				withSplits++
			}
		}
	})
	if withSplits == 0 {
		t.Error("no run had a split to make")
	}
}

func TestReflectProvesFragmentationByItsModel(t *testing.T) {
	for _, c := range brute.Benchmarks(t, 1, "generated/fragmentation") {
		result, err := Solve(t.Context(), c.Instance, Options{Method: "reflect"})
		if err != nil || result.Status != Optimal || result.Objective != c.Optimum {
			t.Fatalf("%s: %+v, %v; want %d", c.Name, result, err, c.Optimum)
		}
		if kind := result.solution.Proof.Kind; c.Optimum > 0 && kind != reasons.Model && kind != reasons.Search {
			t.Errorf("%s: the proof is %s", c.Name, kind)
		}
	}
}

func TestLargeModelIsRefusedWithItsSize(t *testing.T) {
	in := &instances.Instance{Capacity: 2_000_000, Items: []instances.Item{{Weight: 1, Count: 1e9}}}
	_, err := BuildModel(context.Background(), in, "arc-flow")
	if !errors.Is(err, ErrNotApplicable) || !strings.Contains(err.Error(), "2000000 variables") {
		t.Errorf("got %v", err)
	}
}
