// Package solve packs instances, proves bounds, and explains whether the triplet
// shortcut applies.
package solve

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/backend"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/scoreboard"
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
	// Backend is one of Backends: the solver of a formulation or of reflect+. With auto, an outside one solves reflect.
	Backend string
	// Observer receives each step, in order, on the solver's goroutine. A watched
	// run uses one thread, and takes the same steps as an unwatched one would.
	Observer func(trace.Event)
	// Progress is called whenever the bound or the packing improves, never twice at once.
	Progress func(Progress)
}

// Progress is the state of a running solve.
type Progress struct {
	Bound int64
	// Objective is valid when Packed is set.
	Objective int64
	Packed    bool
	// Method made the improvement.
	Method string
}

// ErrNotApplicable is wrapped by the error of a method that cannot take an instance.
var ErrNotApplicable = errors.New("does not apply")

// Solve packs an instance. When ctx ends first, the result holds the best
// packing and bound so far, and the error is nil. Each result is checked against
// the instance before it is returned. A fault in the instance,
// a limit included, is an *instances.Error.
func Solve(ctx context.Context, in *instances.Instance, options Options) (result *Result, err error) {
	started := time.Now()
	m, outside, err := options.resolve()
	if err != nil {
		return nil, err
	}
	if err := in.Validate(); err != nil {
		return nil, err
	}
	if err := m.accepts(in); err != nil {
		return nil, err
	}
	defer recoverAsError(&err)
	t, release := newTask(ctx, in, options)
	defer release()
	if err := t.needTables(); err != nil {
		return nil, &instances.Error{Cause: err.Error()}
	}
	t.backend = outside
	t.Begin(m.Name)
	if err := m.run(t); err != nil {
		t.finish(Unknown)
		return nil, m.refusal(err)
	}
	if result, err = t.result(m); err != nil {
		return nil, err
	}
	if err := result.check(); err != nil {
		return nil, fmt.Errorf("internal error, please report it: the result of %s is wrong: %w", result.Method, err)
	}
	t.Trace.Conclude(t.Outcome().Packing)
	t.finish(result.Status)
	result.Seconds = time.Since(started).Seconds()
	return result, nil
}

// resolve returns the method and, unless it is the built-in one, the back end.
func (o Options) resolve() (method, *backend.Backend, error) {
	m, err := findMethod(o.Method)
	if !(o.Epsilon >= 0) {
		return m, nil, fmt.Errorf("epsilon is %g, and must be positive", o.Epsilon)
	}
	if err != nil || o.Backend == "" || o.Backend == "builtin" {
		return m, nil, err
	}
	if m.Name == "auto" {
		m, _ = findMethod("reflect")
	}
	if !slices.ContainsFunc(formulationMethods(), func(other method) bool { return other.Name == m.Name }) {
		return m, nil, fmt.Errorf("the method %s solves no model, so it takes no back end; reflect does", m.Name)
	}
	outside, err := backend.Find(o.Backend)
	return m, outside, err
}

// task is one call of Solve: the job, and the instance that it came from.
type task struct {
	*scoreboard.Worker
	instance *instances.Instance
	origin   *pack.Origin
	options  Options
	backend  *backend.Backend
	// warning says what went wrong without ending the call.
	warning string
	// shortfall says why the method can go no further, in case it ends early without a proof.
	shortfall string
}

func newTask(ctx context.Context, in *instances.Instance, options Options) (t *task, release func()) {
	problem, origin := pack.From(in)
	var improved func(scoreboard.Outcome)
	if options.Progress != nil {
		improved = func(o scoreboard.Outcome) {
			options.Progress(Progress{Bound: o.Proof.Bound, Objective: o.Upper, Packed: o.Upper != scoreboard.NoPacking, Method: o.Method})
		}
	}
	worker, release := scoreboard.New(ctx, problem, options.Observer, improved)
	worker.Seed = options.Seed
	return &task{Worker: worker, instance: in, origin: origin, options: options}, release
}

func (t *task) finish(status Status) {
	if t.Trace != nil {
		t.Trace.Emit(trace.Event{Kind: trace.Finish, Reason: string(status)})
	}
}

// recoverAsError keeps a bug in a solver from taking the caller, and its terminal, down.
func recoverAsError(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("internal error, please report it: %v\n%s", cause, debug.Stack())
	}
}
