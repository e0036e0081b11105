// Package runner runs a method on an instance from start to finish, for package solve. It prepares the task, leaves
// time for the later stages, rearranges the packing, lays it out as the user's rows, and certifies the bound.
package runner

import (
	"context"
	"fmt"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/portfolio"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/lp/backend"
	"github.com/binstep/binstep/solve/internal/methods"
	"github.com/binstep/binstep/solve/internal/problem/registry"
	"github.com/binstep/binstep/solve/trace"
)

// How the time until a deadline is divided. Each share is a part of the time that is left when its stage starts.
const (
	// searchShare is for solving, if a certificate is to follow. Solving stops even sooner, after treeShare of that,
	// if its bound will need a second search for the certificate.
	searchShare, treeShare = 0.9, 0.75
	// Rearranging gets the last tenth of the time, but no more than mostArrangeTime.
	arrangeDivisor, mostArrangeTime = 10, 2 * time.Second
	// patternsShare is for reducing the patterns, if offcuts are to be gathered afterwards.
	patternsShare = 0.8
	// A partial job tries to pack everything for tryAllShare, and then chooses what to leave out for chooseShare.
	tryAllShare, chooseShare = 1.0 / 3, 2.0 / 3
	// The list of bars to buy is only advice, so it gets buyShare, and no more than mostBuyTime.
	buyShare, mostBuyTime = 0.1, 5 * time.Second
)

// Options is the part of solve.Options that Solve reads. That type documents the fields.
type Options struct {
	Method                  string
	Threads                 int
	Epsilon                 float64
	Seed                    uint64
	Backend                 string
	FewestPatterns, Certify bool
	Observer                func(trace.Event)
	Progress                func(Progress)
}

// Progress is solve.Progress, which documents the fields.
type Progress struct {
	Bound, Objective   int64
	Packed, Certifying bool
	Method             string
}

// Solve does the work of solve.Solve.
func Solve(ctx context.Context, in *instances.Instance, options Options) (solution *Solution, err error) {
	solving, cancel := ctx, func() {}
	if options.Certify {
		solving, cancel = share(ctx, searchShare)
	}
	defer cancel()
	if in.Partial {
		solution, err = solvePartly(solving, in, options)
	} else {
		solution, err = solveWhole(solving, in, options, nil)
	}
	if err == nil && options.Certify {
		err = solution.Certify(ctx, options)
	}
	if err != nil {
		return nil, err
	}
	if stated, held := in.Units(); stated != held && solution.Status != Partial && solution.Note != "" {
		solution.Note += " (Any size here is in " + held + ".)"
	}
	return solution, nil
}

// solveWhole packs every item. start, if set, may offer a packing before the method runs, or stop it from running.
func solveWhole(
	ctx context.Context, in *instances.Instance, options Options, start func(*methods.Task),
) (solution *Solution, err error) {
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
	searching, cancel := leaveTimeToArrange(ctx, in, options)
	defer cancel()
	task, release := NewTask(searching, in, options)
	defer release()
	if options.FewestPatterns && !task.Problem.Meets(pack.CuttingStock) {
		return nil, &instances.Error{Cause: "Options.FewestPatterns is for bars that are cut, and not for this problem"}
	}
	if err := task.Variant.Admit(task.Problem); err != nil {
		return nil, &instances.Error{Cause: err.Error()}
	}
	task.Backend = outside
	if options.Certify {
		defer cancelUnless(searching, treeShare, cancel, func() bool { return isComplete(task.Outcome().Proof) })()
	}
	layoutOf := layOutEarly(task)
	if start != nil {
		start(task)
	}
	if !task.Stopped() || task.Outcome().Packing == nil {
		err = method.Run(task)
	}
	if err != nil {
		task.Trace.Emit(trace.Event{Kind: trace.Finish, Reason: string(Unknown)})
		return nil, err
	}
	hadTime := searching.Err() == nil
	patterns, least := arrange(ctx, task, options)
	solution, err = newSolution(task, layoutOf, method, hadTime)
	if err != nil {
		return nil, err
	}
	solution.Patterns, solution.PatternBound = patterns, least
	task.Trace.Conclude(task.Outcome().Packing)
	task.Trace.Emit(trace.Event{Kind: trace.Finish, Reason: string(solution.Status)})
	return solution, nil
}

// resolve returns the method and, unless it is the built-in one, the back end.
func (o Options) resolve() (methods.Method, *backend.Backend, error) {
	method, err := methods.Find(o.Method)
	if !(o.Epsilon >= 0) {
		return method, nil, fmt.Errorf("Options.Epsilon is %g, and must be positive", o.Epsilon)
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

// NewTask readies a valid instance for a method. Call release when the work is over.
func NewTask(ctx context.Context, in *instances.Instance, options Options) (task *methods.Task, release func()) {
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

// share returns a context that ends after a part of the time that is left.
func share(ctx context.Context, part float64) (context.Context, context.CancelFunc) {
	deadline, limited := ctx.Deadline()
	if !limited {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, time.Duration(part*float64(time.Until(deadline))))
}

// cancelUnless calls cancel after a part of the time that is left, unless goOn is true at that moment.
// Call release when the work is over.
func cancelUnless(ctx context.Context, part float64, cancel context.CancelFunc, goOn func() bool) (release func()) {
	timer, stopTimer := share(ctx, part)
	stop := context.AfterFunc(timer, func() {
		if !goOn() {
			cancel()
		}
	})
	return func() {
		stop()
		stopTimer()
	}
}
