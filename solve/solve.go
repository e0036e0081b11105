// Package solve packs instances, proves bounds, and explains whether the triplet
// shortcut applies.
//
// Only the names that docs/library.md lists are kept from release to release. The others may change.
package solve

import (
	"context"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/methods"
	"github.com/binstep/binstep/solve/internal/methods/runner"
	"github.com/binstep/binstep/solve/trace"
)

// Options control a call of Solve. The zero value is the method auto on one thread.
type Options struct {
	// Method is a name from Methods.
	Method string
	// Threads is the most goroutines that work at once.
	Threads int
	// Epsilon is the relative error that the method aptas may make; 0 means one half.
	Epsilon float64
	// Seed drives every random choice.
	Seed uint64
	// Backend is one of Backends, and solves the integer program of a formulation or of reflect+.
	// If it is an outside solver, the method auto means reflect.
	Backend string
	// FewestPatterns looks, among the packings of the same cost, for one with few different patterns.
	FewestPatterns bool
	// Certify gives the bound a proof that package verify accepts, or says in Result.Uncertified why it cannot.
	// Solving then stops a tenth or a third of the time early, to leave time for that.
	Certify bool
	// Observer receives each step, in order, on the solver's goroutine. An observed run uses one thread, and takes
	// the same steps as an unobserved one would. The steps of an instance that is Partial are not reported.
	Observer func(trace.Event)
	// Progress is called whenever the bound or the packing improves, never twice at once.
	Progress func(Progress)
	// Estimated is called by Bounds, at its start and after each estimate, with a copy of all of them.
	Estimated func(Estimates)
}

// Progress is the state of a running solve: the Bound and, if Packed is set, the Objective. Method made the last
// improvement. Certifying says that solving is over, and the bound is being certified.
type Progress = runner.Progress

// ErrNotApplicable is wrapped by the error of a method that cannot take an instance.
var ErrNotApplicable = methods.ErrNotApplicable

// Solve packs an instance. When ctx ends first, the result holds the best packing and bound so far, and the error is
// nil. Each result is checked against the instance before it is returned. A fault in the instance, or a number
// that is past one of binstep's limits, is an *instances.Error.
func Solve(ctx context.Context, in *instances.Instance, options Options) (*Result, error) {
	started := time.Now()
	solution, err := runner.Solve(ctx, in, runner.Options{
		Method: options.Method, Threads: options.Threads, Epsilon: options.Epsilon, Seed: options.Seed,
		Backend: options.Backend, FewestPatterns: options.FewestPatterns, Certify: options.Certify,
		Observer: options.Observer, Progress: options.Progress,
	})
	if err != nil {
		return nil, err
	}
	result := newResult(solution)
	result.Seconds = time.Since(started).Seconds()
	return result, nil
}
