package solve

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/solve/verify"
)

// solveChecked solves, and has the independent checker accept the result.
func solveChecked(t *testing.T, in *instances.Instance, options Options) (*Result, error) {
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

func shuffled(p *pack.Problem, random *rand.Rand) *instances.Instance {
	weights := brute.Expand(p)
	random.Shuffle(len(weights), func(i, j int) { weights[i], weights[j] = weights[j], weights[i] })
	return instances.New(p.Capacity, weights...)
}

// tooSlow keeps the weakest and the largest models to what they solve at once.
func tooSlow(method Method, p *pack.Problem, round int) bool {
	isModel := slices.ContainsFunc(Formulations(), func(f Method) bool { return f.Name == method.Name })
	return method.Name == "assignment" && p.Items() > 6 || isModel && (round%2 == 1 || p.Capacity/p.Weights[len(p.Weights)-1] > 20)
}

func TestEveryMethodAgainstBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	for round := range brute.Rounds(400) {
		p := brute.Random(random, 13)
		if round%4 == 0 {
			p = brute.RandomTriplets(random, 4)
		}
		in, optimum := shuffled(p, random), brute.Optimum(p)
		for _, method := range Methods() {
			if tooSlow(method, p, round) {
				continue
			}
			result, err := solveChecked(t, in, Options{Method: method.Name, Threads: 1 + round%2})
			if err != nil {
				continue
			}
			if method.Exact && result.Status != Optimal || result.Bound > optimum || result.Objective < optimum || (result.Status == Optimal) != (result.Bound == result.Objective) {
				t.Fatalf("%s on %+v: %s, %d..%d, but the optimum is %d", method.Name, p, result.Status, result.Bound, result.Objective, optimum)
			}
		}
	}
}

func TestEveryStepOfEveryMethodIsTold(t *testing.T) {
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
				if !strings.HasSuffix(text, ".") || strings.Contains(text, "%!") || narrate.Label(log, step, step) == "" {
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
		isModel := slices.ContainsFunc(formulationMethods(), func(m method) bool { return m.Name == listed.Name })
		if lines, _ := narrate.Pseudocode(log, 0); strings.Contains(lines[0], "integer program") != isModel {
			t.Errorf("the pseudocode of %s starts with %q", listed.Name, lines[0])
		}
	}
}

func TestRowsKeepTheirCountsAndKerf(t *testing.T) {
	in := &instances.Instance{Capacity: 100, Kerf: 5, Items: []instances.Item{
		{Weight: 30, Count: 1e15}, {Weight: 100, Count: 2}, {Weight: 30, Count: 7}, {Weight: 30, Count: 1}}}
	result, _ := solveChecked(t, in, Options{})
	if want := int64(1e15+8)/3 + 2; result.Status != Optimal || result.Objective != want || len(result.Bins) > 8 {
		t.Errorf("got %s, %d in %d entries; want %d", result.Status, result.Objective, len(result.Bins), want)
	}
}

func TestBinCountsNearTheLimit(t *testing.T) {
	build := func(rows int, weight int64) *instances.Instance {
		return &instances.Instance{Capacity: 1e15, Items: slices.Repeat([]instances.Item{{Weight: weight, Count: 1e15}}, rows)}
	}
	if result, _ := solveChecked(t, build(9000, 6e14), Options{}); result.Status != Optimal || result.Objective != 9e18 {
		t.Errorf("got %s, %d", result.Status, result.Objective)
	}
	var fault *instances.Error
	if _, err := Solve(context.Background(), build(10_000, 6e14), Options{}); !errors.As(err, &fault) || !strings.Contains(fault.Cause, "2^63") {
		t.Errorf("10^19 bins: got %v", err)
	}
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
			if got = report.Checks[at].ID; report.Eligible || got != "problem" && !strings.ContainsAny(report.Checks[at].Detail, "0123456789") {
				t.Errorf("%s: %+v", sample.Name, report)
			}
		}
		if named, ok := strings.CutPrefix(sample.Name, "demo-"); ok && got != named && sample.Instance().Kind() == instances.BinPacking {
			t.Errorf("%s: got %s", sample.Name, got)
		}
	}
}

func TestRealInstancesGetTheirClass(t *testing.T) {
	for set, class := range map[string]string{"ai": "AI", "ani": "ANI", "hard28": "none", "falkenauer-t": "none"} {
		for _, c := range brute.Shared(t, 7, "bpplib/"+set) {
			if report, err := Explain(context.Background(), c.Instance); err != nil || report.Class != class {
				t.Errorf("%s: got %+v, %v", c.Name, report, err)
			}
		}
	}
}
