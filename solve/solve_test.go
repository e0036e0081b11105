package solve

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/solve/verify"
)

// solveChecked solves, and has the independent checker accept the result.
func solveChecked(t rapid.TB, in *instances.Instance, options Options) (*Result, error) {
	t.Helper()
	// The deadline only turns a search that would never end into a failure that names its instance.
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	defer cancel()
	result, err := Solve(ctx, in, options)
	if errors.Is(err, ErrNotApplicable) {
		return nil, err
	} else if err != nil {
		t.Fatalf("%s on %+v: %v", options.Method, in, err)
	}
	data, _ := result.MarshalJSON()
	if _, err := verify.Check(in, "", data); err != nil {
		t.Fatalf("%s on %+v: %v", options.Method, in, err)
	}
	return result, nil
}

// holdToOptimum fails unless a method refuses, or says only what is true of the optimum and proves it if it is exact.
func holdToOptimum(t *rapid.T, in *instances.Instance, options Options, exact bool, optimum int64) *Result {
	result, err := solveChecked(t, in, options)
	if err != nil {
		return &Result{}
	}
	settled := result.Status == Optimal || result.Status == Infeasible
	wrongBound := result.Bound > optimum || result.Status == Infeasible && optimum != brute.None
	wrongPacking := result.Packed() && (result.Objective < optimum || settled != (result.Bound == result.Objective))
	if exact && !settled || wrongBound || wrongPacking {
		t.Fatalf("%s on %s: %s, %d..%d, but the optimum is %d",
			options.Method, asJSON(in), result.Status, result.Bound, result.Objective, optimum)
	}
	return result
}

func isFormulationNamed(name string) bool {
	return slices.ContainsFunc(Formulations(), func(f Method) bool { return f.Name == name })
}

func TestEveryMethodAgainstBruteForce(t *testing.T) {
	brute.Check(t, 400, func(t *rapid.T) {
		var in *instances.Instance
		if brute.Spread(t, 0, 3, "triplets") == 3 {
			in = brute.Triplets(t, 4)
		} else {
			in = brute.Plain(t, 13)
		}
		p, _ := pack.From(in)
		optimum, threads := brute.Best(in), rapid.IntRange(1, 2).Draw(t, "threads")
		// The weakest and the largest models are kept to what they solve at once.
		modelsAreSlow := threads == 2 || p.Capacity/p.Weights[len(p.Weights)-1] > 20
		for _, method := range Methods() {
			if method.Name == "assignment" && p.Items() > 6 || modelsAreSlow && isFormulationNamed(method.Name) {
				continue
			}
			holdToOptimum(t, in, Options{Method: method.Name, Threads: threads}, method.Exact, optimum)
		}
	})
}

func TestEveryStepOfEveryMethodIsTold(t *testing.T) {
	if testing.Short() {
		t.Skip("it is slow")
	}
	for _, sample := range generate.Samples() {
		in := sample.Instance()
		for _, method := range Methods() {
			if brute.TooLarge(method.Name, in) {
				continue
			}
			log := trace.NewLog(in)
			ctx, cancel := context.WithCancel(context.Background())
			_, err := Solve(ctx, in, Options{Method: method.Name, Observer: func(event trace.Event) {
				if log.Len() == 600 {
					cancel()
				} else {
					log.Append(event)
				}
			}})
			cancel()
			if err != nil && !errors.Is(err, ErrNotApplicable) {
				t.Fatal(err)
			}
			state := trace.NewState(log)
			for step := range log.Len() {
				state.Seek(step)
				story := narrate.Step(state)
				text := strings.Join(append(story.Text, story.More...), " ")
				garbled := !strings.HasSuffix(text, ".") || strings.Contains(text, "%!")
				if garbled || narrate.Label(log, step, step) == "" {
					t.Fatalf("%s, %s, step %d, %+v: %q", sample.Name, method.Name, step, log.At(step), text)
				}
			}
		}
	}
}

func TestOnlyModelsAreListedAsIntegerPrograms(t *testing.T) {
	for _, listed := range Methods() {
		log := trace.NewLog(instances.New(9, 4))
		log.Append(trace.Event{Kind: trace.Start, Reason: listed.Name})
		isModel := isFormulationNamed(listed.Name) || listed.Name == "reflect+"
		if lines, _ := narrate.Pseudocode(log, 0); strings.Contains(lines[0], "integer program") != isModel {
			t.Errorf("the pseudocode of %s starts with %q", listed.Name, lines[0])
		}
	}
}

func TestRowsKeepTheirCountsAndKerf(t *testing.T) {
	in := &instances.Instance{Capacity: 100, Kerf: 5, Items: []instances.Item{
		{Weight: 30, Count: 1e15}, {Weight: 100, Count: 2}, {Weight: 30, Count: 7}, {Weight: 30, Count: 1}}}
	result, _ := solveChecked(t, in, Options{})
	const want = (1e15+8)/3 + 2
	if result.Status != Optimal || result.Objective != want || len(result.Bins) > 8 {
		t.Errorf("got %s, %d in %d entries; want %d", result.Status, result.Objective, len(result.Bins), int64(want))
	}
}

func TestBinCountsNearTheLimit(t *testing.T) {
	result, _ := solveChecked(t, overHalves(9000), Options{})
	if result.Status != Optimal || result.Objective != 9e18 {
		t.Errorf("got %s, %d", result.Status, result.Objective)
	}
	var fault *instances.Error
	_, err := Solve(context.Background(), overHalves(10_000), Options{})
	if !errors.As(err, &fault) || !strings.Contains(fault.Cause, "2^63") {
		t.Errorf("10^19 bins: got %v", err)
	}
}

// overHalves returns so many rows of 10^15 items that each need a bin.
func overHalves(rows int) *instances.Instance {
	row := []instances.Item{{Weight: 6e14, Count: 1e15}}
	return &instances.Instance{Capacity: 1e15, Items: slices.Repeat(row, rows)}
}

func TestAutoHasAPackingPastItsDeadline(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	result, err := Solve(ctx, generate.Samples()[0].Instance(), Options{})
	if err != nil || result.Status != Feasible || result.Bound != 13 {
		t.Errorf("got %+v, %v", result, err)
	}
}

func TestPanicBecomesAnError(t *testing.T) {
	_, err := Solve(context.Background(), instances.New(9, 4), Options{Observer: func(trace.Event) { panic("boom") }})
	if err == nil || !strings.Contains(err.Error(), "boom") {
		t.Errorf("got %v", err)
	}
}

func TestEachSampleShowsWhatItIsNamedFor(t *testing.T) {
	for _, sample := range generate.Samples() {
		report, err := Explain(context.Background(), sample.Instance())
		if err != nil {
			t.Fatal(err)
		}
		got := strings.ToLower(report.Class)
		if at := slices.IndexFunc(report.Checks, func(c Check) bool { return !c.OK }); at >= 0 {
			got = report.Checks[at].ID
			if report.Eligible || got != "problem" && !strings.ContainsAny(report.Checks[at].Detail, "0123456789") {
				t.Errorf("%s: %+v", sample.Name, report)
			}
		}
		named, isDemo := strings.CutPrefix(sample.Name, "demo-")
		if named == "proof" {
			r, err := Solve(t.Context(), sample.Instance(), Options{Certify: true})
			if err == nil && r.solution.Proof.Tree != nil && len(r.solution.Proof.Tree.Steps) > 1 {
				got = named
			}
		}
		if isDemo && got != named && sample.Instance().Kind() == instances.BinPacking {
			t.Errorf("%s: got %s", sample.Name, got)
		}
	}
}

func TestRealInstancesGetTheirClass(t *testing.T) {
	classes := map[string]string{"ai": "AI", "ani": "ANI", "hard28": "none", "falkenauer-t": "none"}
	for set, class := range classes {
		for _, c := range brute.Benchmarks(t, 7, "bpplib/"+set) {
			if report, err := Explain(context.Background(), c.Instance); err != nil || report.Class != class {
				t.Errorf("%s: got %+v, %v", c.Name, report, err)
			}
		}
	}
}
