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
	// You is the method name of the run that holds the user's own moves.
	You = "you"
	// Unfinished is the status of a run whose log has no Finish event.
	Unfinished = "unfinished"
)

// Run is the trace of one method on the document's instance, and the user's place in that trace.
type Run struct {
	Method string
	Log    *trace.Log
	// State is the log replayed as far as the cursor.
	State *trace.State
	Stats viz.Stats

	Finished, Cancelled bool
	// Truncated marks a replay whose file ends early.
	Truncated bool
	Err       error
	// warning says why the method ended without a proof.
	warning string
	feed    *feed

	// Selected is the step that is selected in the tree, and Top is the first step that the outline shows.
	Selected, Top    int
	Folds, Bookmarks map[int]bool
	// following keeps the cursor on the newest step.
	following bool
	facts     *Facts
	index
}

// Facts are what the panes need to know about the step at the cursor.
type Facts struct {
	Story    narrate.Story
	Figure   narrate.Figure
	Residual []trace.Entry
	Larges   []narrate.Large
	// description caches the last result of Describe, by its weight.
	description map[int64]string
}

// NewRun returns a finished run over a log, with no solver. Its cursor is on the first step, if there is one.
func NewRun(method string, log *trace.Log) *Run {
	r := &Run{
		Method: method, Log: log, State: trace.NewState(log), Stats: viz.Stats{Log: log}, Finished: true,
		Folds: map[int]bool{}, Bookmarks: map[int]bool{},
		index: index{weights: map[int64][]int32{}, classes: map[labelClass][]int32{}},
	}
	r.Append() // This indexes the events that the log already has.
	return r
}

// Append adds events to the log and to its indexes.
func (r *Run) Append(events ...trace.Event) {
	if r.AtEnd() {
		r.facts = nil // The explanation of a step may depend on the step after it.
	}
	for _, event := range events {
		r.Log.Append(event)
	}
	r.index.catchUp(r.Log)
	r.Stats.CatchUp()
	switch {
	case r.following:
		r.Follow()
	case r.Cursor() == trace.None:
		r.Seek(0)
	}
}

// Status returns the reason of the log's Finish event, or Unfinished.
func (r *Run) Status() string {
	if r.Empty() || r.Log.At(r.Last()).Kind != trace.Finish {
		return Unfinished
	}
	return viz.Clean(r.Log.At(r.Last()).Reason)
}

// WhyUnproven says why a run has ended without a proof, where that is known.
func (r *Run) WhyUnproven() string {
	// A replay has no warning, so a heuristic is recognised by its name.
	isHeuristic := func(m solve.Method) bool { return m.Name == r.Method && !m.Exact }
	switch {
	case r.Status() == string(solve.Optimal), r.Status() == string(solve.Infeasible):
		return ""
	case r.Cancelled:
		return "The run was cancelled."
	case slices.ContainsFunc(solve.Methods(), isHeuristic):
		return "This method is a heuristic, so it ends here. The method auto also looks for a proof."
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

// Phase returns the method that took the cursor's step. In a run of auto, that is one of the methods that auto tries.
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

// Facts returns the facts about the cursor's step, which are cached until the cursor moves.
func (r *Run) Facts() *Facts {
	if r.facts == nil {
		r.facts = &Facts{Story: narrate.Step(r.State), Figure: narrate.Show(r.State), Residual: r.State.Residual()}
		if r.OnTriplets() {
			r.facts.Larges = narrate.Larges(r.State)
		}
	}
	return r.facts
}

// Describe says in words what has become of an item at the cursor, such as the bin that holds it.
func (r *Run) Describe(weight int64) string {
	facts := r.Facts()
	if _, known := facts.description[weight]; !known {
		facts.description = map[int64]string{weight: narrate.About(r.State, weight)}
	}
	return facts.description[weight]
}

// AtCoreProof reports whether the cursor's step concludes a proof by cases that a core needs one more bin.
func (r *Run) AtCoreProof() bool {
	return !r.Log.At(r.Cursor()).Kind.IsDecision() && r.Facts().Figure.Cases
}

// NextBookmark returns the first bookmark after the cursor, wrapping round, or None if the cursor has the only one.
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

// BestPacking returns the bins of the run's best packing, each with the reason for it if the trace records that.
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

// HasWeight reports whether a step has an item of this weight.
func (r *Run) HasWeight(step int, weight int64) bool {
	return slices.ContainsFunc(r.Log.At(step).Items, func(item trace.Entry) bool { return item.Weight == weight })
}
