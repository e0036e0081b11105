package ui

import (
	"context"
	"slices"

	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz"
)

// run is one method at work on a document, and the user's place in its trace.
type run struct {
	method string
	log    *trace.Log
	state  *trace.State
	cancel context.CancelFunc
	feed   *feed

	finished bool
	err      error
	// warning says why the method ended without a proof.
	warning   string
	thinned   bool
	cancelled bool
	// truncated marks a replay whose file ends early.
	truncated bool

	// selected is the step under the tree's selection, and top the first on screen.
	selected, top int
	folds         map[int]bool
	bookmarks     map[int]string
	// following keeps the cursor on the newest step.
	following bool
	shown     shown
}

// shown is what the panes need to know of the cursor's step, worked out once for it.
type shown struct {
	valid    bool
	story    narrate.Story
	residual []trace.Entry
	larges   []narrate.Large
}

func newRun(method string, log *trace.Log) *run {
	return &run{method: method, log: log, state: trace.NewState(log), folds: map[int]bool{}, bookmarks: map[int]string{}, cancel: func() {}}
}

func (r *run) absorb(events []trace.Event) {
	// A story may look one step ahead.
	r.shown.valid = r.shown.valid && r.cursor() < r.log.Len()-1
	for _, event := range events {
		r.log.Append(event)
		r.thinned = r.thinned || event.Reason == trace.Thinned
	}
	switch {
	case r.following:
		r.seekEnd()
	case r.cursor() == trace.None:
		r.seek(0)
	}
}

// status is the reason of the log's Finish, if it has one.
func (r *run) status() string {
	if r.empty() || r.log.At(r.log.Len()-1).Kind != trace.Finish {
		return "unfinished"
	}
	return viz.Clean(r.log.At(r.log.Len() - 1).Reason)
}

// whyUnproven says why a run has ended without a proof, where that is known. A replay has no warning, but knows its method.
func (r *run) whyUnproven() string {
	isHeuristic := slices.ContainsFunc(solve.Methods(), func(m solve.Method) bool { return m.Name == r.method && !m.Exact })
	switch {
	case r.status() == string(solve.Optimal), r.status() == string(solve.Infeasible):
		return ""
	case r.cancelled:
		return "The run was cancelled."
	case isHeuristic:
		return "This method is a heuristic, so it ends here; auto goes on to look for a proof."
	case r.warning != "":
		return "It ended early: " + r.warning + "."
	}
	return ""
}

func (r *run) cursor() int { return r.state.Step() }

func (r *run) empty() bool { return r.log.Len() == 0 }

func (r *run) atEnd() bool { return r.cursor() == r.log.Len()-1 }

func (r *run) seek(step int) {
	r.state.Seek(max(0, step))
	r.selected, r.following, r.shown.valid = max(0, r.cursor()), false, false
}

func (r *run) seekEnd() {
	r.seek(r.log.Len() - 1)
	r.following = true
}

// phase returns the method at work at the cursor, which under auto is not the run's own.
func (r *run) phase() string {
	if r.empty() || r.log.Phase(r.cursor()) == trace.None {
		return r.method
	}
	return r.log.At(r.log.Phase(r.cursor())).Reason
}

func (r *run) onTriplets() bool {
	return r.phase() == "triplet" || r.phase() == "pair-count" || r.phase() == yourRun
}

func (r *run) current() *shown {
	if !r.shown.valid {
		r.shown = shown{valid: true, story: narrate.Step(r.state), residual: r.state.Residual()}
		if r.onTriplets() {
			r.shown.larges = narrate.Larges(r.state)
		}
	}
	return &r.shown
}

func (r *run) tree(found int64) viz.Tree {
	return viz.Tree{Log: r.log, Cursor: r.cursor(), Folds: r.folds, Found: found}
}

// scan returns the nearest step in a direction, the cursor left out, whose event matches; or None.
func (r *run) scan(direction int, matches func(step int, event *trace.Event) bool) int {
	for step := r.cursor() + direction; step >= 0 && step < r.log.Len(); step += direction {
		if matches(step, r.log.At(step)) {
			return step
		}
	}
	return trace.None
}

// bestPacking returns the bins of the run's best packing, with their origins where the trace has them.
func (r *run) bestPacking() []trace.Bin {
	_, incumbent := r.log.Best(r.log.Len() - 1)
	if incumbent == trace.None {
		return nil
	}
	state := trace.NewState(r.log)
	if state.Seek(incumbent); len(state.Residual()) == 0 && len(state.Aside()) == 0 {
		return state.Bins()
	}
	return r.log.At(incumbent).Packing
}
