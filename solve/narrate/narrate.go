// Package narrate tells the steps of a trace in plain words, with the
// instance's own numbers. Pairs and rivals are worked out for the step that is
// asked about, so solvers need not record them.
//
// Only the names that docs/library.md lists are kept from release to release. The others may change.
package narrate

import (
	"fmt"
	"maps"

	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/internal/exact/triplet/evidence"
	"github.com/binstep/binstep/solve/internal/problem/registry"
	"github.com/binstep/binstep/solve/internal/problem/variant"
	"github.com/binstep/binstep/solve/trace"
)

// Story explains one step.
type Story struct {
	// Text holds a paragraph or two.
	Text []string
	// More follows the picture, and can be left out where room is short.
	More []string
}

// teller narrates one event.
type teller struct {
	prose.Units
	*trace.Event
	terms variant.Terms
	log   *trace.Log
	step  int
	// state stands at the step. It is nil when only a label is wanted.
	state *trace.State
	story Story
	// left caches the state's residual.
	left *evidence.Residual
}

// telling is how one kind of step is told: in a few words, in full, and as a figure.
type telling struct {
	label func(*teller) string
	tell  func(*teller)
	show  func(*teller) Figure
	// many names a run of such steps, as in "3 forced triplets". Choices and dead ends never form runs.
	many string
}

type topic struct {
	kind trace.Kind
	// reason is empty for the telling that serves all other reasons of the kind.
	reason string
}

// tellings is filled by init, because some stories quote the labels of other steps.
var tellings = map[topic]telling{}

func init() {
	for _, table := range []map[topic]telling{
		ofPaths, ofBounds, ofTriplets, ofHeuristics, ofSearches, ofLPs, ofModels, ofHulls,
		ofConstraints, ofMetaheuristics, ofSkiving, ofBalance,
	} {
		maps.Copy(tellings, table)
	}
}

func tellerAt(log *trace.Log, step int) (*teller, telling) {
	in := log.Instance()
	t := &teller{Units: prose.Units{Instance: in}, Event: log.At(step), log: log, step: step}
	t.terms = registry.Of(in).Terms(in)
	for _, key := range []topic{{t.Kind, t.Reason}, {t.Kind, ""}} {
		if known, ok := tellings[key]; ok {
			return t, known
		}
	}
	// A trace from a later release may hold reasons that this one has no words for.
	plain := t.Kind.String() + " " + t.Reason + " " + t.sum()
	return t, telling{label: just(plain), tell: func(t *teller) { t.say("%s", plain) }, show: showLeft}
}

// tellerOf is tellerAt for a state's step. It serves the words and figures that need the bins or the residual.
func tellerOf(state *trace.State) (*teller, telling) {
	t, known := tellerAt(state.Log(), state.Step())
	t.state = state
	return t, known
}

// Label names the steps from first to last in a few words. Several steps must be one trace.Log.Run.
func Label(log *trace.Log, first, last int) string {
	t, known := tellerAt(log, first)
	switch {
	case first == last:
		return known.label(t)
	case known.many == "":
		return prose.Count(last-first+1, t.Kind.String())
	}
	return fmt.Sprint(last-first+1, " ", known.many)
}

// Step explains the step that a state stands at.
func Step(state *trace.State) Story {
	if state.Step() == trace.None {
		return Story{}
	}
	t, known := tellerOf(state)
	known.tell(t)
	return t.story
}

// Large is a Weight of at least half the capacity, and the number of Pairs that complete it.
type Large = evidence.Large

// Larges returns a state's large items, those with the fewest pairs first and
// those with none last. Of a very large residual it takes only the heaviest.
func Larges(state *trace.State) []Large { return evidence.At(state).Larges() }

// read returns the teller's event as the step that it stores.
func read[S any, P steps.Step[S]](t *teller) S { return steps.Read[S, P](t.Event) }

// say starts a paragraph of the story.
func (t *teller) say(format string, args ...any) {
	t.story.Text = append(t.story.Text, fmt.Sprintf(format, args...))
}

// add goes on with the paragraph, after a space.
func (t *teller) add(format string, args ...any) {
	t.story.Text[len(t.story.Text)-1] += " " + fmt.Sprintf(format, args...)
}

// more gives the paragraph that follows the picture.
func (t *teller) more(format string, args ...any) {
	t.story.More = []string{fmt.Sprintf(format, args...)}
}

// just makes a label of fixed words. summed and listed put the event's items in place of a %s, and valued puts its
// Value there, for the steps in which that is an objective value.
func just(label string) func(*teller) string { return func(*teller) string { return label } }

func summed(format string) func(*teller) string {
	return func(t *teller) string { return fmt.Sprintf(format, t.sum()) }
}

func listed(format string) func(*teller) string {
	return func(t *teller) string { return fmt.Sprintf(format, t.list()) }
}

func valued(format string) func(*teller) string {
	return func(t *teller) string { return fmt.Sprintf(format, t.objective(t.Value)) }
}

// Several methods share these labels.
var labelTry, labelLook, labelNeeds = valued("try for %s"), valued("look for %s"), valued("prune: needs %s")

func (t *teller) sum() string                  { return t.Sum(t.Items) }
func (t *teller) list() string                 { return t.List(t.Items) }
func (t *teller) capacity() string             { return t.Size(t.log.Capacity()) }
func (t *teller) free(bin trace.Bin) string    { return t.Size(t.log.Free(bin)) }
func (t *teller) beside(load int64) string     { return t.Size(t.log.Capacity() - load) }
func (t *teller) objective(value int64) string { return t.terms.Objective(value) }
func (t *teller) amount(lp float64) string     { return t.terms.LPValue(lp) }

func (t *teller) residual() evidence.Residual {
	if t.left == nil {
		t.left = new(evidence.At(t.state))
	}
	return *t.left
}

// itemsLeft counts the residual. Like the residual's pane, it leaves out what is set aside.
func (t *teller) itemsLeft() string { return prose.Many(t.residual().All(), "item") }

// next returns the event after this one, or an empty one if the log has none yet.
func (t *teller) next() *trace.Event {
	if t.step+1 == t.log.Len() {
		return &trace.Event{}
	}
	return t.log.At(t.step + 1)
}

// bin returns the bin that a Fix closes, or the items of another event as a bin.
func (t *teller) bin() trace.Bin {
	return trace.Bin{Count: max(1, t.Count), Items: t.Items, Type: t.Type, Reason: t.Reason}
}

// holding words a bin's free room or, for a problem in which the load may pass the capacity, its load.
func (t *teller) holding(bin trace.Bin) string {
	if t.terms.Holding == nil {
		return t.free(bin) + " free"
	}
	return t.terms.Holding(bin.Load(), t.log.Capacity())
}

// without returns the event's items, less one of a weight.
func (t *teller) without(weight int64) []trace.Entry {
	rest, _ := split(t.Items, one(weight))
	return rest
}

// heaviest returns the weight of the event's first item, or 0.
func (t *teller) heaviest() int64 {
	if len(t.Items) == 0 {
		return 0
	}
	return t.Items[0].Weight
}

func (t *teller) leaves(weight int64) string {
	return fmt.Sprintf("%s leaves %s free", t.Size(weight), t.beside(weight))
}
