// Package solve packs instances, proves bounds, and explains whether the triplet
// shortcut applies.
package solve

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/bpp"
	"github.com/binstep/binstep/solve/internal/job"
	"github.com/binstep/binstep/solve/trace"
)

// Options steer a call of Solve. The zero value is the method auto on one thread.
type Options struct {
	// Method is a name from Methods.
	Method string
	// Threads is the most goroutines that work at once.
	Threads int
	// Seed drives every random choice.
	Seed uint64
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
// packing and bound so far, and the error is nil. A fault in the instance,
// a limit included, is an *instances.Error.
func Solve(ctx context.Context, in *instances.Instance, options Options) (result *Result, err error) {
	started := time.Now()
	m, err := findMethod(options.Method)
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
	t.Begin(m.Name)
	if err := m.run(t); err != nil {
		t.finish(Unknown)
		return nil, m.refusal(err)
	}
	if result, err = t.result(m); err != nil {
		return nil, err
	}
	t.finish(result.Status)
	result.Seconds = time.Since(started).Seconds()
	return result, nil
}

// task is one call of Solve: the job, and the instance that it came from.
type task struct {
	*job.Job
	instance *instances.Instance
	origin   *bpp.Origin
	options  Options
}

func newTask(ctx context.Context, in *instances.Instance, options Options) (t *task, release func()) {
	problem, origin := bpp.From(in)
	var improved func(job.Outcome)
	if options.Progress != nil {
		improved = func(o job.Outcome) {
			options.Progress(Progress{Bound: o.Proof.Bound, Objective: o.Upper, Packed: o.Upper != job.NoPacking, Method: o.Method})
		}
	}
	j, release := job.New(ctx, problem, options.Observer, improved)
	j.Seed = options.Seed
	return &task{Job: j, instance: in, origin: origin, options: options}, release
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
