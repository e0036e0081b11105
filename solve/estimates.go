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
	"github.com/binstep/binstep/solve/internal/fit"
	"github.com/binstep/binstep/solve/internal/prose"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/internal/scoreboard"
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
	prove func(*task) (scoreboard.Proof, string, error)
}

func boundTable() []bounder {
	plain := func(prove func(*task) scoreboard.Proof) func(*task) (scoreboard.Proof, string, error) {
		return func(t *task) (scoreboard.Proof, string, error) { return prove(t), "", nil }
	}
	return []bounder{
		{reasons.L1, onlyBinPacking, plain(func(t *task) scoreboard.Proof { return bound.L1(t.Problem) })},
		{reasons.L2, onlyBinPacking, plain(func(t *task) scoreboard.Proof { return bound.L2(t.Problem) })},
		{reasons.L3, onlyBinPacking, plain(func(t *task) scoreboard.Proof { return bound.L3(t.Problem, t.Stopped) })},
		{reasons.DFF, onlyBinPacking, plain(func(t *task) scoreboard.Proof { return bound.DFF(t.Problem) })},
		{"continuous", onlyScenarios, plain(func(t *task) scoreboard.Proof { return t.scenarioBound(continuousBound) })},
		{reasons.DFF, onlyScenarios, plain(func(t *task) scoreboard.Proof { return t.scenarioBound(dffBound) })},
		{reasons.Scenario, onlyScenarios, plain(func(t *task) scoreboard.Proof { return t.scenarioBound(t.optimumBound) })},
		{reasons.Chains, onlyFragments, plain(func(t *task) scoreboard.Proof { return chain.Bound(t.Problem) })},
		{reasons.Mix, onlyStock, plain(func(t *task) scoreboard.Proof { return bound.Mix(t.Problem) })},
		{reasons.LP, anyStock, proveByLP},
	}
}

func proveByLP(t *task) (scoreboard.Proof, string, error) {
	if err := t.needKinds(); err != nil {
		return scoreboard.Proof{}, "", err
	}
	t.Offer(fit.Largest(t.Problem))
	value, solved := newEngine(t.Worker).Converge()
	proof := t.Outcome().Proof
	switch {
	case solved && t.Problem.Types != nil:
		value /= math.Pow10(t.instance.CostDecimals)
		return proof, fmt.Sprintf("The LP over patterns has the value %s; the cheapest whole bins that its prices allow give the bound.", prose.Precise(value)), nil
	case solved:
		return proof, fmt.Sprintf("The Gilmore-Gomory LP, which may use patterns in fractions, has the value %s.", prose.Precise(value)), nil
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
	case proof.Bound == scoreboard.NoPacking:
		return Estimate{Name: b.name, Reason: describeInfeasible(in, proof)}
	case proof.Bound == scoreboard.PastLimit:
		return Estimate{Name: b.name, Reason: prose.Sentence(pastLimit)}
	case reason == "":
		reason = describeProof(in, proof)
	}
	return Estimate{b.name, true, proof.Bound, reason, time.Since(started).Seconds()}
}

func estimateOf(m method, result *Result, err error) Estimate {
	if err != nil {
		return Estimate{Name: m.Name, Reason: prose.Sentence(err.Error())}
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
	reason := prose.Sentence(m.Summary) + " Every bin is full."
	if roomy > 0 {
		reason = fmt.Sprintf("%s It leaves room in %s, up to %s.", prose.Sentence(m.Summary), prose.Count(roomy, "bin"), in.Size(most))
	}
	return Estimate{m.Name, true, result.Objective, reason, result.Seconds}
}
