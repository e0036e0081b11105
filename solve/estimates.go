package solve

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/chain"
	"github.com/binstep/binstep/solve/internal/colgen"
	"github.com/binstep/binstep/solve/internal/fit"
	"github.com/binstep/binstep/solve/internal/job"
	"github.com/binstep/binstep/solve/internal/why"
	"github.com/binstep/binstep/solve/internal/words"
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

type bounder struct {
	name     string
	problems []instances.Problem
	// prove returns the proof, and what to say of it beyond the usual.
	prove func(*task) (job.Proof, string, error)
}

func boundTable() []bounder {
	plain := func(prove func(*task) job.Proof) func(*task) (job.Proof, string, error) {
		return func(t *task) (job.Proof, string, error) { return prove(t), "", nil }
	}
	return []bounder{
		{why.L1, onlyBinPacking, plain(func(t *task) job.Proof { return bound.L1(t.Problem) })},
		{why.L2, onlyBinPacking, plain(func(t *task) job.Proof { return bound.L2(t.Problem) })},
		{why.L3, onlyBinPacking, plain(func(t *task) job.Proof { return bound.L3(t.Problem, t.Stopped) })},
		{why.DFF, onlyBinPacking, plain(func(t *task) job.Proof { return bound.DFF(t.Problem) })},
		{"continuous", onlyScenarios, plain(func(t *task) job.Proof { return t.scenarioBound(continuousBound) })},
		{why.DFF, onlyScenarios, plain(func(t *task) job.Proof { return t.scenarioBound(dffBound) })},
		{why.Scenario, onlyScenarios, plain(func(t *task) job.Proof { return t.scenarioBound(t.optimumBound) })},
		{why.Chains, onlyFragments, plain(func(t *task) job.Proof { return chain.Bound(t.Problem) })},
		{why.Mix, onlyStock, plain(func(t *task) job.Proof { return bound.Mix(t.Problem) })},
		{why.LP, anyStock, proveByLP},
	}
}

func proveByLP(t *task) (job.Proof, string, error) {
	if err := t.needKinds(); err != nil {
		return job.Proof{}, "", err
	}
	t.Offer(fit.Largest(t.Problem))
	value, solved := colgen.New(t.Job).Converge()
	proof := t.Outcome().Proof
	switch {
	case solved && t.Problem.Types != nil:
		value /= math.Pow10(t.instance.CostDecimals)
		return proof, fmt.Sprintf("The LP over patterns has the value %s; the cheapest whole bins that its prices allow give the bound.", words.Precise(value)), nil
	case solved:
		return proof, fmt.Sprintf("The Gilmore-Gomory LP, which may use patterns in fractions, has the value %s.", words.Precise(value)), nil
	case proof.Kind == "":
		return proof, "", errors.New("time ran out")
	}
	return proof, "Time ran out before the LP was solved. " + describeProof(t.instance, proof), nil
}

// Bounds runs every lower bound and heuristic on its own, with the seed of the
// options. Those that ctx cuts short report what they have.
func Bounds(ctx context.Context, in *instances.Instance, options Options) (estimates *Estimates, err error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	defer recoverAsError(&err)
	estimates = &Estimates{}
	for _, m := range slices.Backward(methodTable()) {
		if m.Exact || m.accepts(in) != nil {
			continue
		}
		// A search gets a share of the time, so that the bounds after it get some too.
		share, cancel := context.WithCancel(ctx)
		if deadline, limited := ctx.Deadline(); limited {
			timer := time.AfterFunc(time.Until(deadline)/4, cancel)
			defer timer.Stop()
		}
		result, err := Solve(share, in, Options{Method: m.Name, Seed: options.Seed})
		cancel()
		if err != nil && !errors.Is(err, ErrNotApplicable) {
			return nil, err
		}
		estimates.Upper = append(estimates.Upper, estimateOf(m, result, err))
	}
	for _, b := range boundTable() {
		if slices.Contains(b.problems, in.Kind()) {
			estimates.Lower = append(estimates.Lower, b.estimate(ctx, in))
		}
	}
	return estimates, nil
}

func (b bounder) estimate(ctx context.Context, in *instances.Instance) Estimate {
	started := time.Now()
	t, release := newTask(ctx, in, Options{})
	defer release()
	if err := t.needTables(); err != nil {
		return Estimate{Name: b.name, Reason: "Not computed: " + err.Error() + "."}
	}
	proof, reason, err := b.prove(t)
	if err != nil {
		return Estimate{Name: b.name, Reason: "Not computed: " + err.Error() + "."}
	}
	switch {
	case proof.Bound == job.NoPacking:
		return Estimate{Name: b.name, Reason: describeInfeasible(in, proof)}
	case proof.Bound == job.PastLimit:
		return Estimate{Name: b.name, Reason: words.Sentence(pastLimit)}
	case reason == "":
		reason = describeProof(in, proof)
	}
	return Estimate{b.name, true, proof.Bound, reason, time.Since(started).Seconds()}
}

func estimateOf(m method, result *Result, err error) Estimate {
	if err != nil {
		return Estimate{Name: m.Name, Reason: words.Sentence(err.Error())}
	}
	if !result.Packed() {
		return Estimate{Name: m.Name, Reason: result.Note}
	}
	in := result.Instance
	var roomy, most int64
	for _, bin := range result.Bins {
		free := result.Free(bin)
		if most = max(most, free); free > 0 {
			roomy += bin.Count
		}
	}
	reason := words.Sentence(m.Summary) + " Every bin is full."
	if roomy > 0 {
		reason = fmt.Sprintf("%s It leaves room in %s, up to %s.", words.Sentence(m.Summary), words.Count(roomy, "bin"), in.Size(most))
	}
	return Estimate{m.Name, true, result.Objective, reason, result.Seconds}
}
