package solve

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve/internal/branchprice/itemsets"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/methods/runner"
	"github.com/binstep/binstep/solve/internal/problem/fragmentation/chain"
	"github.com/binstep/binstep/solve/internal/problem/registry"
	"github.com/binstep/binstep/solve/internal/problem/scenarios/vectorpack"
	"github.com/binstep/binstep/solve/internal/problem/variant"
	"github.com/binstep/binstep/solve/verify"
)

var problems = map[string]func(*rapid.T, int) *instances.Instance{
	"bin-packing": brute.Plain, "variable-size": brute.Stocked,
	"scenarios": brute.WithScenarios, "fragmentation": brute.Fragmented,
	"skiving": brute.ToFill, "balance": brute.ToSpread,
}

// strictly fails unless the checker confirms all of a result.
func strictly(r *Result) error {
	data, err := r.MarshalJSON()
	if err != nil {
		return err
	}
	report, err := verify.Check(r.Instance, "", data)
	if err == nil && (len(report.Unchecked) > 0 || r.Uncertified != "") {
		err = fmt.Errorf("%s %v", r.Uncertified, report.Unchecked)
	}
	if err != nil {
		return fmt.Errorf("%w: %s", err, data)
	}
	return nil
}

// certify gives a result a certificate after it was solved without one.
func certify(ctx context.Context, r *Result) error {
	err := r.solution.Certify(ctx, runner.Options{})
	r.Uncertified = r.solution.Uncertified
	return err
}

// searched gives a result's bound a tree, even where a formula would do.
func searched(r *Result) (err error) {
	worker, release := scoreboard.New(context.Background(), r.solution.Problem, nil, nil)
	defer release()
	worker.Offer(r.solution.Packing)
	var engine variant.Refuter
	switch v := registry.Of(r.solution.Solved); {
	case r.solution.Proof.Bound == 0, r.Status == Infeasible && v.Problem == instances.Fragmentation:
		return nil // There is nothing to search: the weights say so.
	case v.Problem == instances.Skiving, v.Problem == instances.Balance:
		r.solution.Proof, err = v.Certify(worker, scoreboard.Proof{Bound: r.solution.Proof.Bound})
		return err
	case v.Problem == instances.Scenarios:
		engine = itemsets.New(worker, vectorpack.New(worker), nil, 0)
	case v.Problem == instances.Fragmentation:
		engine = itemsets.New(worker, chain.New(worker, len(chain.New(worker, true).Weights()) > 0), nil, 0)
	default:
		engine = v.Patterns.NewEngine(worker)
	}
	r.solution.Proof, err = variant.CertifyBy(engine, worker, r.solution.Proof.Bound)
	return err
}

func TestEveryOptimumIsCertified(t *testing.T) {
	for name, draw := range problems {
		t.Run(name, func(t *testing.T) {
			brute.Check(t, 250, func(t *rapid.T) {
				in := draw(t, 8)
				if in.Validate() != nil {
					t.Skip("some item fits no bin in stock")
				}
				r, err := Solve(context.Background(), in, Options{Certify: true})
				if err != nil {
					t.Fatal(err)
				}
				want := brute.Best(in)
				proven := r.solution.Problem.Rules.Objective(r.solution.Proof.Bound)
				if proven != want || r.Status != Optimal && want != brute.None {
					t.Fatalf("%+v: %s at %d, want %d", in, r.Status, r.Bound, want)
				}
				if err := strictly(r); err != nil {
					t.Fatalf("%+v: %v", in, err)
				}
				if err := errors.Join(searched(r), strictly(r)); err != nil {
					t.Fatalf("%+v, by a tree: %v", in, err)
				}
			})
		})
	}
}

// drawCutList has a few lengths, each many times, and all that makes sizes and costs differ from the plain.
func drawCutList(t *rapid.T) *instances.Instance {
	in := brute.Stocked(t, 5)
	most := []int64{3, 12, 100}[brute.Spread(t, 0, 2, "counts")]
	for i := range in.Items {
		in.Items[i].Count = brute.Spread(t, 1, most, "count")
	}
	for i := range in.BinTypes {
		in.BinTypes[i].Capacity += 2
		in.BinTypes[i].Available *= 1 + min(1, in.BinTypes[i].Available+1)*most/2
	}
	in.Kerf, in.Trim = brute.Spread(t, 0, 1, "kerf"), brute.Spread(t, 0, 2, "trim")
	in.Decimals, in.CostDecimals = int(brute.Spread(t, 0, 1, "decimals")), int(brute.Spread(t, 0, 2, "decimals"))
	in.MaxPieces = []int64{0, 0, 0, 2, 3}[brute.Spread(t, 0, 4, "pieces")]
	in.Partial = most < 100 && rapid.Bool().Draw(t, "partial")
	return in
}

func TestWorkshopJobsAreCertified(t *testing.T) {
	brute.Check(t, 400, func(t *rapid.T) {
		in := drawCutList(t)
		if in.ValidateJob() != nil {
			t.Skip("some item fits no bin in stock")
		}
		r, err := Solve(context.Background(), in, Options{Certify: true})
		if err == nil {
			err = strictly(r)
		}
		if err != nil {
			t.Fatalf("%+v: %v", in, err)
		}
	})
}

func sampleNamed(name string) *instances.Instance {
	samples := generate.Samples()
	return samples[slices.IndexFunc(samples, func(s generate.Sample) bool { return s.Name == name })].Instance()
}

func TestTheBoundOfEveryMethodIsCertified(t *testing.T) {
	kinds := map[string]bool{}
	for _, in := range []*instances.Instance{
		instances.New(100, 99, 94, 79, 64, 50, 46, 43, 37, 32, 19, 18, 7, 6, 3),
		instances.New(20, 9, 9, 7, 7, 7, 6, 6, 5, 4), sampleNamed("demo-fragments"), sampleNamed("demo-scenarios"),
	} {
		for _, method := range Methods() {
			if brute.TooLarge(method.Name, in) {
				continue
			}
			r, err := Solve(t.Context(), in, Options{Method: method.Name})
			if errors.Is(err, ErrNotApplicable) {
				continue
			}
			kinds[r.solution.Proof.Kind] = true
			if err := errors.Join(err, certify(t.Context(), r), strictly(r)); err != nil {
				t.Errorf("%s: %v", method.Name, err)
			}
		}
	}
	for _, kind := range []string{reasons.L3, reasons.Search, reasons.Model, reasons.Scenario, reasons.Chains} {
		if !kinds[kind] {
			t.Errorf("no bound was of the kind %s", kind)
		}
	}
}

func TestProofsAtHandComeUnasked(t *testing.T) {
	leafOfScenarios, _ := generate.New("scenarios", 32, 8)
	leafOfChains, _ := generate.New("fragmentation", 24, 0)
	for i, in := range []*instances.Instance{
		leafOfScenarios, leafOfChains, sampleNamed("demo-scenarios"), sampleNamed("demo-fragments"),
	} {
		r, err := Solve(t.Context(), in, Options{})
		if err != nil {
			t.Fatal(err)
		}
		if err := strictly(r); err != nil || r.solution.Proof.Tree == nil && r.solution.Proof.Inner == nil {
			t.Errorf("instance %d has the proof %+v: %v", i, r.solution.Proof, err)
		}
	}
}

func TestWithNoTimeTheResultSaysSoAndStaysTrue(t *testing.T) {
	r, err := Solve(t.Context(), sampleNamed("demo-proof"), Options{Method: "bin-completion"})
	if err != nil {
		t.Fatal(err)
	}
	late, cancel := context.WithDeadline(t.Context(), time.Time{})
	defer cancel()
	if err := certify(late, r); err != nil || r.Status != Optimal || r.Bound != 4 {
		t.Fatalf("%s at %d: %v", r.Status, r.Bound, err)
	}
	data, _ := json.Marshal(r)
	report, err := verify.Check(r.Instance, "", data)
	if err != nil || report.Proven || !strings.Contains(report.Unchecked[0], "The result says why: time ran out") {
		t.Errorf("%s: %+v, %v", data, report, err)
	}
}

func TestAFalseBoundGetsNoCertificate(t *testing.T) {
	brute.Check(t, 200, func(t *rapid.T) {
		in := brute.Any(t, 7)
		r, err := Solve(context.Background(), in, Options{})
		if err != nil || r.Status != Optimal {
			t.Skip("it has no packing")
		}
		r.solution.Proof = scoreboard.Proof{Kind: reasons.Backend, Bound: r.solution.Proof.Bound + 1}
		r.solution.Bound = r.solution.Problem.Rules.Objective(r.solution.Proof.Bound)
		if err := certify(context.Background(), r); err == nil || !strings.Contains(err.Error(), "is wrong") {
			t.Fatalf("%+v: %v, %q", in, err, r.Uncertified)
		}
	})
}

func TestABoundOnPatternsSaysThatItHasNoCertificate(t *testing.T) {
	in := &instances.Instance{Capacity: 10, Items: []instances.Item{{Weight: 3, Count: 4}}}
	in.Items = append(in.Items, instances.Item{Weight: 4, Count: 3})
	r, err := Solve(t.Context(), in, Options{Certify: true, FewestPatterns: true})
	if err != nil || r.PatternBound < 2 || !strings.Contains(r.Uncertified, "the bound on patterns") {
		t.Errorf("%+v, %v", r, err)
	}
}
