package solve

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/methods"
	"github.com/binstep/binstep/solve/internal/portfolio"
	"github.com/binstep/binstep/solve/internal/prose"
	"github.com/binstep/binstep/solve/internal/scoreboard"
	"github.com/binstep/binstep/solve/internal/variant"
	"github.com/binstep/binstep/solve/internal/variant/registry"
)

// Estimate is what one bound or heuristic says of the optimum.
type Estimate struct {
	// Name is a heuristic's name in Methods, or a bound's kind of proof.
	Name string
	// Known is false where it does not apply or ran out of time; Reason then says so.
	Known bool
	Value int64
	// Reason says why the value is what it is.
	Reason  string
	Seconds float64
}

// Estimates holds the lower bounds and the heuristics' values, each weakest first by reputation.
type Estimates struct {
	Lower, Upper []Estimate
}

// Bounds runs every lower bound and heuristic on its own, with the seed of the
// options. Those that ctx cuts short report what they have.
func Bounds(ctx context.Context, in *instances.Instance, options Options) (estimates *Estimates, err error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	defer portfolio.Recover(&err)
	estimates = &Estimates{}
	for _, method := range slices.Backward(methods.Table) {
		if method.Exact || method.Accepts(in) != nil {
			continue
		}
		estimate, err := upperEstimate(ctx, in, method, options.Seed)
		if err != nil {
			return nil, err
		}
		estimates.Upper = append(estimates.Upper, estimate)
	}
	for _, bound := range registry.Of(in).Bounds() {
		estimates.Lower = append(estimates.Lower, lowerEstimate(ctx, in, bound))
	}
	return estimates, nil
}

func lowerEstimate(ctx context.Context, in *instances.Instance, bound variant.Bound) Estimate {
	started := time.Now()
	task, release := newTask(ctx, in, Options{})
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
		return Estimate{Name: bound.Name, Reason: prose.Sentence(pastLimit)}
	case reason == "":
		reason = task.Variant.DescribeBound(in, proof)
	}
	seconds := time.Since(started).Seconds()
	return Estimate{Name: bound.Name, Known: true, Value: proof.Bound, Reason: reason, Seconds: seconds}
}

func upperEstimate(ctx context.Context, in *instances.Instance, method methods.Method, seed uint64) (Estimate, error) {
	// A search gets a share of the time, so that the bounds after it get some too.
	share, cancel := context.WithCancel(ctx)
	defer cancel()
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
	return Estimate{
		Name: method.Name, Known: true, Value: result.Objective, Seconds: result.Seconds,
		Reason: prose.Sentence(method.Summary) + " " + describeRoom(result),
	}, nil
}

func describeRoom(result *Result) string {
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
