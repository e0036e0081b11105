package solve

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/portfolio"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/internal/methods"
	"github.com/binstep/binstep/solve/internal/methods/runner"
	"github.com/binstep/binstep/solve/internal/problem/registry"
	"github.com/binstep/binstep/solve/internal/problem/variant"
	"github.com/binstep/binstep/solve/trace"
)

// Estimate is what one bound or heuristic says of the optimum.
type Estimate struct {
	// Name is a heuristic's name in Methods, or a bound's kind of proof.
	Name string
	// Known is false if the bound or heuristic does not apply or ran out of time; Reason then says so.
	Known bool
	Value int64
	// Reason explains the value.
	Reason  string
	Seconds float64
	// Step is the value as a step of a trace, a bound or an incumbent, from which it can be drawn. It may be nil.
	Step *trace.Event
}

// Estimates holds the bounds as Lower and the heuristics' values as Upper, each from the usually weakest on.
// Where the instance maximises, it is the other way round.
type Estimates struct {
	Lower, Upper []Estimate
}

// ByRole returns the bounds and the heuristics' values, whichever side of an instance's optimum each is on.
func (e *Estimates) ByRole(in *instances.Instance) (bounds, heuristics []Estimate) {
	if in.Maximises() {
		return e.Upper, e.Lower
	}
	return e.Lower, e.Upper
}

// Bounds runs every bound and heuristic on its own, with the seed of the
// options. Those that ctx cuts short report what they have.
func Bounds(ctx context.Context, in *instances.Instance, options Options) (estimates *Estimates, err error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	defer portfolio.Recover(&err)
	bounds := registry.Of(in).Bounds()
	heuristics := slices.DeleteFunc(slices.Clone(methods.Table), func(m methods.Method) bool {
		return m.Exact || m.Accepts(in) != nil
	})
	slices.Reverse(heuristics)
	estimates = &Estimates{}
	for _, bound := range bounds {
		estimates.Lower = append(estimates.Lower, Estimate{Name: bound.Name, Reason: notYet})
	}
	for _, method := range heuristics {
		estimates.Upper = append(estimates.Upper, Estimate{Name: method.Name, Reason: notYet})
	}
	proofs, packings := estimates.Lower, estimates.Upper
	estimates.Lower, estimates.Upper = estimates.ByRole(in)
	report := func() {
		if options.Estimated != nil {
			options.Estimated(Estimates{slices.Clone(estimates.Lower), slices.Clone(estimates.Upper)})
		}
	}
	prove := func(quick bool) {
		for i, bound := range bounds {
			if bound.Quick == quick {
				proofs[i] = boundEstimate(ctx, in, bound)
				report()
			}
		}
	}
	report()
	prove(true)
	var overflow error
	for i, method := range heuristics {
		packings[i], err = heuristicEstimate(ctx, in, method, options.Seed)
		if foundPastLimit(err) {
			packings[i], overflow = Estimate{Name: method.Name, Reason: prose.Sentence(runner.FoundPastLimit)}, err
		} else if err != nil {
			return nil, err
		}
		report()
	}
	if overflow != nil && !slices.ContainsFunc(packings, func(e Estimate) bool { return e.Known }) {
		return nil, overflow
	}
	prove(false)
	return estimates, nil
}

// foundPastLimit reports whether an error says only that a method's own packings were past the limit.
func foundPastLimit(err error) bool {
	fault, isOurs := errors.AsType[*instances.Error](err)
	return isOurs && fault.Cause == runner.FoundPastLimit
}

const notYet = "Not yet computed."

func boundEstimate(ctx context.Context, in *instances.Instance, bound variant.Bound) Estimate {
	started := time.Now()
	task, release := runner.NewTask(ctx, in, runner.Options{})
	defer release()
	if err := task.Variant.Admit(task.Problem); err != nil {
		return Estimate{Name: bound.Name, Reason: "Not computed: " + err.Error() + "."}
	}
	proof, reason, err := bound.Prove(task.Worker, in)
	switch {
	case err != nil:
		return Estimate{Name: bound.Name, Reason: "Not computed: " + err.Error() + "."}
	case proof.Bound == scoreboard.NoPacking:
		return Estimate{Name: bound.Name, Reason: task.Variant.DescribeInfeasible(in, proof)}
	case proof.Bound == scoreboard.PastLimit:
		return Estimate{Name: bound.Name, Reason: prose.Sentence(runner.PastLimit)}
	case reason == "":
		reason = task.Variant.DescribeBound(in, proof)
	}
	step := proof.AsStep(task.Problem.Rules)
	return Estimate{
		Name: bound.Name, Known: true, Value: step.Lower, Reason: reason, Seconds: time.Since(started).Seconds(),
		Step: new(steps.Event(step)),
	}
}

func heuristicEstimate(
	ctx context.Context, in *instances.Instance, method methods.Method, seed uint64,
) (Estimate, error) {
	// A heuristic gets a quarter of the time, so that the bounds after it get some too. Its context has
	// no deadline, since a heuristic that knows of one uses all the time until then.
	share, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, cancel)()
	if ctx.Err() != nil {
		cancel()
	}
	if deadline, limited := ctx.Deadline(); limited {
		defer time.AfterFunc(time.Until(deadline)/4, cancel).Stop()
	}
	result, err := Solve(share, in, Options{Method: method.Name, Seed: seed})
	switch {
	case errors.Is(err, ErrNotApplicable):
		return Estimate{Name: method.Name, Reason: prose.Sentence(err.Error())}, nil
	case err != nil:
		return Estimate{}, err
	case !result.Packed():
		return Estimate{Name: method.Name, Reason: result.Note}, nil
	}
	step := trace.Event{Kind: trace.Incumbent, Reason: method.Name, Value: result.Objective}
	step.Packing = scoreboard.Bins(result.solution.Problem, result.solution.Packing)
	return Estimate{
		Name: method.Name, Known: true, Value: result.Objective, Seconds: result.Seconds,
		Reason: prose.Sentence(method.Summary) + " " + describeRoom(result),
		Step:   &step,
	}, nil
}

func describeRoom(result *Result) string {
	if result.solution.Problem.Rules.LeavesItems() {
		var left arith.Wide
		for _, item := range result.Unpacked {
			left = left.Add(arith.Widen(item.Count))
		}
		return "It leaves " + prose.Many(left, "item") + " over."
	}
	var roomy, most int64
	for _, bin := range result.Bins {
		if free := result.Free(bin); free > 0 {
			roomy += bin.Count
			most = max(most, free)
		}
	}
	if roomy == 0 {
		return "Every bin is full."
	}
	return fmt.Sprintf("It leaves room in %s, up to %s.", prose.Count(roomy, "bin"), result.Instance.Size(most))
}
