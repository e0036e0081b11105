package solve

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

func cutsIn(r *Result) (cuts int) {
	if r.solution.Proof.Tree == nil {
		return 0
	}
	for _, step := range r.solution.Proof.Tree.Steps {
		if step.Leaf != nil {
			cuts += len(step.Leaf.Cuts)
		}
	}
	return cuts
}

// byCuts fails unless branch-and-cut proves an optimum, with a certificate that comes unasked.
func byCuts(t rapid.TB, in *instances.Instance, optimum int64) *Result {
	r, err := Solve(context.Background(), in, Options{Method: "branch-and-cut"})
	if err == nil {
		err = strictly(r)
	}
	if err != nil || r.Status != Optimal || r.Objective != optimum {
		t.Fatalf("%s: want %d, got %+v: %v", asJSON(in), optimum, r, err)
	}
	return r
}

func optimumOf(in *instances.Instance) int64 {
	p, _ := pack.From(in)
	return brute.Optimum(p)
}

func TestCutsAreCertifiedAtAnySize(t *testing.T) {
	small, large := 0, 0
	brute.Check(t, 40, func(t *rapid.T) {
		in := brute.NearGap(t)
		optimum := optimumOf(in)
		small += cutsIn(byCuts(t, in, optimum))
		scaled := known{in, arith.Widen(optimum), true}.withLargerSizes(t).in
		if r := byCuts(t, scaled, optimum); scaled.Capacity > 1e14 {
			large += cutsIn(r)
		}
	})
	if small == 0 || large == 0 {
		t.Errorf("the proofs had %d cuts, and %d near the limit of sizes", small, large)
	}
}

// An odd number of 9s cannot all be in full bins of 18.
func TestOneCutSettlesAnOddCountOfAnySize(t *testing.T) {
	for _, more := range []int64{0, 10, 40_000} {
		in := &instances.Instance{Capacity: 18, Items: []instances.Item{
			{Weight: 9, Count: 3 + 2*more}, {Weight: 7, Count: 3}, {Weight: 6, Count: 5}, {Weight: 4, Count: 3},
		}}
		if r := byCuts(t, in, 6+more); len(r.solution.Proof.Tree.Steps) != 1 || cutsIn(r) == 0 {
			t.Errorf("with %d more bins, the proof is %+v", more, r.solution.Proof.Tree)
		}
	}
}

func TestCutsAreCertifiedUnderBranches(t *testing.T) {
	for _, c := range brute.Benchmarks(t, 1, "bpplib/hard28") {
		if !strings.Contains(c.Name, "BPP175") && !strings.Contains(c.Name, "BPP359") {
			continue
		}
		if r := byCuts(t, c.Instance, c.Optimum); len(r.solution.Proof.Tree.Steps) == 1 || cutsIn(r) == 0 {
			t.Errorf("%s no longer takes both cuts and branches", c.Name)
		}
	}
}

func TestBranchAndCutSaysWhereItDoesNotApply(t *testing.T) {
	limited, stocked, wide := instances.New(9, 4, 4), instances.New(0, 4), instances.New(50_000)
	limited.MaxPieces = 1
	stocked.Problem = instances.VariableSize
	stocked.BinTypes = []instances.BinType{{Capacity: 9, Cost: 1, Available: 1}}
	for weight := range int64(10_001) {
		wide.Items = append(wide.Items, instances.Item{Weight: 1 + weight, Count: 1})
	}
	for cause, in := range map[string]*instances.Instance{
		"the pieces in a bin": limited, "variable-size": stocked, "there are 10001": wide,
	} {
		_, err := Solve(t.Context(), in, Options{Method: "branch-and-cut"})
		if !errors.Is(err, ErrNotApplicable) || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
	}
}

func forgeCut(t *rapid.T, cut *certificate.Cut) {
	switch at := pick(t, len(cut.Items)); pick(t, 5) {
	case 0:
		nudge(t, &cut.Price)
	case 1:
		nudge(t, &cut.Denominator)
	case 2:
		nudge(t, &cut.Multipliers[at])
	case 3:
		cut.Items[at] += 2*pick(t, 2) - 1
	default:
		if len(cut.Items) > 1 {
			cut.Items, cut.Multipliers = slices.Delete(cut.Items, at, at+1), slices.Delete(cut.Multipliers, at, at+1)
		}
	}
}

func TestNoForgeryOfACutProvesAFalseBound(t *testing.T) {
	stillTrue, lowered := 0, 0
	brute.Check(t, 60, func(t *rapid.T) {
		original := brute.NearGap(t)
		r := byCuts(t, original, optimumOf(original))
		for try := 0; try < 4 && cutsIn(r) > 0; try++ {
			proof := forged(t, r)
			in := eased(t, original, proof)
			if in.Validate() != nil {
				continue
			}
			best := optimumOf(in)
			if accepted, claim := accepts(in, proof, best+1); accepted {
				t.Fatalf("the optimum of %+v is %d, and this passes: %s", in, best, claim)
			}
			if accepted, _ := accepts(in, proof, best); accepted && best == r.Bound {
				stillTrue++
			}
			if best < r.Bound {
				lowered++
			}
		}
	})
	if stillTrue == 0 || lowered == 0 {
		t.Errorf("%d forgeries were still true, and %d were for a bound that no longer held", stillTrue, lowered)
	}
}
