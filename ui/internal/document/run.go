package document

import (
	"maps"
	"slices"

	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz"
)

const (
	// You is the method of the run that holds the user's own moves.
	You = "you"
	// Unfinished is the status of a run whose log has no Finish.
	Unfinished = "unfinished"
)

// Run is one method at work on a document, and the user's place in its trace.
type Run struct {
	Method string
	Log    *trace.Log
	// State stands at the cursor.
	State *trace.State
	Stats viz.Stats

	Finished, Cancelled bool
	// Truncated marks a replay whose file ends early.
	Truncated bool
	Err       error
	// warning says why the method ended without a proof.
	warning string
	feed    *feed

	// Selected is the step under the tree's selection, and Top the first on screen.
	Selected, Top    int
	Folds, Bookmarks map[int]bool
	// following keeps the cursor on the newest step.
	following bool
	facts     *Facts
	index     index
}

// Facts are what the panes need to know of the cursor's step.
type Facts struct {
	Story    narrate.Story
	Figure   narrate.Figure
	Residual []trace.Entry
	Larges   []narrate.Large
	// about holds what was said of the weight last asked for.
	about map[int64]string
}

// NewRun returns a run that no solver feeds.
func NewRun(method string, log *trace.Log) *Run {
	r := &Run{
		Method: method, Log: log, State: trace.NewState(log), Stats: viz.Stats{Log: log}, Finished: true,
		Folds: map[int]bool{}, Bookmarks: map[int]bool{},
		index: index{weights: map[int64][]int32{}, topics: map[topic][]int32{}},
	}
	r.catchUp()
	return r
}

func (r *Run) catchUp() {
	r.index.catchUp(r.Log)
	r.Stats.CatchUp()
}

// Thinned reports whether the log has reached its memory budget, and lacks some steps.
func (r *Run) Thinned() bool { return r.index.thinned }

// Absorb appends events to the log.
func (r *Run) Absorb(events ...trace.Event) {
	if r.AtEnd() {
		r.facts = nil // A story may look one step ahead.
	}
	for _, event := range events {
		r.Log.Append(event)
	}
	r.catchUp()
	switch {
	case r.following:
		r.Follow()
	case r.Cursor() == trace.None:
		r.Seek(0)
	}
}

// Status is the reason of the log's Finish, or Unfinished.
func (r *Run) Status() string {
	if r.Empty() || r.Log.At(r.Last()).Kind != trace.Finish {
		return Unfinished
	}
	return viz.Clean(r.Log.At(r.Last()).Reason)
}

// WhyUnproven says why a run has ended without a proof, where that is known.
func (r *Run) WhyUnproven() string {
	// A replay has no warning, but knows its method.
	isHeuristic := func(m solve.Method) bool { return m.Name == r.Method && !m.Exact }
	switch {
	case r.Status() == string(solve.Optimal), r.Status() == string(solve.Infeasible):
		return ""
	case r.Cancelled:
		return "The run was cancelled."
	case slices.ContainsFunc(solve.Methods(), isHeuristic):
		return "This method is a heuristic, so it ends here; auto goes on to look for a proof."
	case r.warning != "":
		return "It ended early: " + r.warning + "."
	}
	return ""
}

// Cursor returns the step that all screens show.
func (r *Run) Cursor() int { return r.State.Step() }

// Last returns the newest step.
func (r *Run) Last() int { return r.Log.Len() - 1 }

// Empty reports whether there is no step yet.
func (r *Run) Empty() bool { return r.Log.Len() == 0 }

// AtEnd reports whether the cursor is on the newest step.
func (r *Run) AtEnd() bool { return r.Cursor() == r.Last() }

// Seek moves the cursor, and the tree's selection with it.
func (r *Run) Seek(step int) {
	r.State.Seek(max(0, step))
	r.Selected = max(0, r.Cursor())
	r.following = false
	r.facts = nil
}

// Follow moves the cursor to the newest step, and keeps it there.
func (r *Run) Follow() {
	r.Seek(r.Last())
	r.following = true
}

// Phase returns the method at work at the cursor, which under auto is not the run's own.
func (r *Run) Phase() string {
	if r.Empty() || r.Log.Phase(r.Cursor()) == trace.None {
		return r.Method
	}
	return r.Log.At(r.Log.Phase(r.Cursor())).Reason
}

// OnTriplets reports whether the phase is one that fixes triplets.
func (r *Run) OnTriplets() bool {
	return slices.Contains([]string{"triplet", "pair-count", You}, r.Phase())
}

// Facts works them out once for each place of the cursor.
func (r *Run) Facts() *Facts {
	if r.facts == nil {
		r.facts = &Facts{Story: narrate.Step(r.State), Figure: narrate.Show(r.State), Residual: r.State.Residual()}
		if r.OnTriplets() {
			r.facts.Larges = narrate.Larges(r.State)
		}
	}
	return r.facts
}

// About says what an item is at the cursor.
func (r *Run) About(weight int64) string {
	facts := r.Facts()
	if _, known := facts.about[weight]; !known {
		facts.about = map[int64]string{weight: narrate.About(r.State, weight)}
	}
	return facts.about[weight]
}

// AtCoreProof reports whether the cursor's figure sums up a proof by cases.
func (r *Run) AtCoreProof() bool {
	return !r.Log.At(r.Cursor()).Kind.IsDecision() && r.Facts().Figure.Cases
}

// NextBookmark returns the next bookmark but the cursor's own, wrapping round; or None.
func (r *Run) NextBookmark() int {
	steps := slices.Sorted(maps.Keys(r.Bookmarks))
	at, _ := slices.BinarySearch(steps, r.Cursor()+1)
	if len(steps) == 0 || steps[at%len(steps)] == r.Cursor() {
		return trace.None
	}
	return steps[at%len(steps)]
}

// Incumbent returns the step of the run's best packing, or None.
func (r *Run) Incumbent() int {
	_, step := r.Log.Best(r.Last())
	return step
}

// BestPacking returns the bins of the run's best packing, with their origins where the trace has them.
func (r *Run) BestPacking() []trace.Bin {
	if r.Incumbent() == trace.None {
		return nil
	}
	state := trace.NewState(r.Log)
	state.Seek(r.Incumbent())
	if len(state.Residual()) == 0 && len(state.Aside()) == 0 {
		return state.Bins()
	}
	return r.Log.At(r.Incumbent()).Packing
}

// Takes reports whether a step has an item of this weight.
func (r *Run) Takes(step int, weight int64) bool {
	return slices.ContainsFunc(r.Log.At(step).Items, func(item trace.Entry) bool { return item.Weight == weight })
}
