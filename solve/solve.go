// Package solve packs instances, proves bounds, and explains whether the triplet
// shortcut applies.
//
// Only the names that docs/library.md lists are kept from release to release. The others may change.
package solve

import (
	"context"
	"fmt"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/portfolio"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/lp/backend"
	"github.com/binstep/binstep/solve/internal/methods"
	"github.com/binstep/binstep/solve/internal/problem/registry"
	"github.com/binstep/binstep/solve/trace"
)

// Options steer a call of Solve. The zero value is the method auto on one thread.
type Options struct {
	// Method is a name from Methods.
	Method string
	// Threads is the most goroutines that work at once.
	Threads int
	// Epsilon is the relative error that the method aptas may make; 0 means one half.
	Epsilon float64
	// Seed drives every random choice.
	Seed uint64
	// Backend is one of Backends: the solver of a formulation or of reflect+.
	// With auto, an outside one solves reflect.
	Backend string
	// FewestPatterns looks, among the packings of the same cost, for one with few different patterns.
	FewestPatterns bool
	// Certify gives the bound a proof that package verify accepts, or says in Result.Uncertified why it cannot.
	// Solving then stops a tenth or a third of the time early, to leave time for that.
	Certify bool
	// Observer receives each step, in order, on the solver's goroutine. A watched
	// run uses one thread, and takes the same steps as an unwatched one would. A Partial instance has none.
	Observer func(trace.Event)
	// Progress is called whenever the bound or the packing improves, never twice at once.
	Progress func(Progress)
	// Estimated is called by Bounds, at its start and after each estimate, with a copy of all of them.
	Estimated func(Estimates)
}

// Progress is the state of a running solve.
type Progress struct {
	Bound int64
	// Objective is valid when Packed is set.
	Objective int64
	Packed    bool
	// Method made the improvement.
	Method string
	// Certifying says that solving is over, and the bound is being certified.
	Certifying bool
}

// ErrNotApplicable is wrapped by the error of a method that cannot take an instance.
var ErrNotApplicable = methods.ErrNotApplicable

// Solve packs an instance. When ctx ends first, the result holds the best
// packing and bound so far, and the error is nil. Each result is checked against
// the instance before it is returned. A fault in the instance,
// a limit included, is an *instances.Error.
func Solve(ctx context.Context, in *instances.Instance, options Options) (result *Result, err error) {
	started := time.Now()
	solving, cancel := ctx, func() {}
	if options.Certify {
		solving, cancel = share(ctx, searchShare)
	}
	defer cancel()
	if in.Partial {
		result, err = solvePartly(solving, in, options)
	} else {
		result, err = solveWhole(solving, in, options, nil)
	}
	if err == nil && options.Certify {
		err = result.certify(ctx, options)
	}
	if err != nil {
		return nil, err
	}
	result.explainUnits()
	result.Seconds = time.Since(started).Seconds()
	return result, nil
}

// solveWhole packs every item. start, if set, may offer a packing before the method runs, or stop it from running.
func solveWhole(
	ctx context.Context, in *instances.Instance, options Options, start func(*methods.Task),
) (result *Result, err error) {
	method, outside, err := options.resolve()
	if err != nil {
		return nil, err
	}
	if err := in.Validate(); err != nil {
		return nil, err
	}
	if err := method.Accepts(in); err != nil {
		return nil, err
	}
	defer portfolio.Recover(&err)
	searching, cancel := sparing(ctx, arranges(in, options))
	defer cancel()
	task, release := newTask(searching, in, options)
	defer release()
	if err := admitArranging(task, options); err != nil {
		return nil, err
	}
	if err := task.Variant.Admit(task.Problem); err != nil {
		return nil, &instances.Error{Cause: err.Error()}
	}
	task.Backend = outside
	if options.Certify {
		defer leaveTimeToCertify(task, cancel)()
	}
	laid := newLayouts(task)
	if err := run(task, method, start); err != nil {
		task.Trace.Emit(trace.Event{Kind: trace.Finish, Reason: string(Unknown)})
		return nil, err
	}
	hadTime := searching.Err() == nil
	patterns, least := arrange(ctx, task, options)
	result, err = newResult(task, laid, method, hadTime)
	if err != nil {
		return nil, err
	}
	result.Patterns, result.PatternBound = patterns, least
	task.Trace.Conclude(task.Outcome().Packing)
	task.Trace.Emit(trace.Event{Kind: trace.Finish, Reason: string(result.Status)})
	return result, nil
}

func run(task *methods.Task, method methods.Method, start func(*methods.Task)) error {
	if start != nil {
		start(task)
		if task.Stopped() && task.Outcome().Packing != nil {
			return nil
		}
	}
	return method.Run(task)
}

// resolve returns the method and, unless it is the built-in one, the back end.
func (o Options) resolve() (methods.Method, *backend.Backend, error) {
	method, err := methods.Find(o.Method)
	if !(o.Epsilon >= 0) {
		return method, nil, fmt.Errorf("epsilon is %g, and must be positive", o.Epsilon)
	}
	if err != nil || o.Backend == "" || o.Backend == "builtin" {
		return method, nil, err
	}
	if method.Name == "auto" {
		method, _ = methods.Find("reflect")
	}
	if method.Model == "" {
		return method, nil, fmt.Errorf("the method %s solves no model, so it takes no back end; reflect does", o.Method)
	}
	outside, err := backend.Find(o.Backend)
	return method, outside, err
}

// newTask readies a valid instance for a method. Call release when the work is over.
func newTask(ctx context.Context, in *instances.Instance, options Options) (task *methods.Task, release func()) {
	problem, origin := rules.Prepare(in)
	var improved func(scoreboard.Outcome)
	if options.Progress != nil {
		improved = func(o scoreboard.Outcome) {
			packed := o.Upper != scoreboard.NoPacking
			bound, objective := problem.Rules.Objective(o.Proof.Bound), problem.Rules.Objective(o.Upper)
			options.Progress(Progress{Bound: bound, Objective: objective, Packed: packed, Method: o.Method})
		}
	}
	task = &methods.Task{Variant: registry.Of(in), Instance: in, Origin: origin, Epsilon: options.Epsilon}
	task.Worker, release = scoreboard.New(ctx, problem, options.Observer, improved)
	task.Seed, task.Threads = options.Seed, options.Threads
	return task, release
}
