// Package narrate tells the steps of a trace in plain words, with the
// instance's own numbers. Pairs and rivals are worked out for the step that is
// asked about, so solvers need not record them.
package narrate

import (
	"fmt"
	"maps"
	"math"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/evidence"
	"github.com/binstep/binstep/solve/internal/prose"
	"github.com/binstep/binstep/solve/trace"
)

// Story explains one step.
type Story struct {
	// Text holds a paragraph or two.
	Text []string
	// Bins, if any, picture the step.
	Bins []trace.Bin
	// More follows the picture, and can be left out where room is short.
	More []string
}

// teller narrates one event.
type teller struct {
	prose.Units
	*trace.Event
	log  *trace.Log
	step int
	// state stands at the step. It is nil when only a label is wanted.
	state *trace.State
}

// telling is how one kind of event is told: in a few words, and in full.
type telling struct {
	label func(teller) string
	story func(teller) Story
	// many names several such events, as in "3 forced triplets".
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
	for _, table := range []map[topic]telling{generalTellings(), pathTellings(), tripletTellings(), fitTellings(), searchTellings(), patternTellings(), stockTellings(), modelTellings()} {
		maps.Copy(tellings, table)
	}
}

func tell(log *trace.Log, step int) (teller, telling) {
	t := teller{Units: prose.Units{Instance: log.Instance()}, Event: log.At(step), log: log, step: step}
	for _, key := range []topic{{t.Kind, t.Reason}, {t.Kind, ""}} {
		if known, ok := tellings[key]; ok {
			return t, known
		}
	}
	// A trace from a later release may hold reasons that this one has no words for.
	plain := func(t teller) string { return t.Kind.String() + " " + t.Reason + " " + t.Sum(t.Items) }
	return t, telling{label: plain, story: func(t teller) Story { return say(plain(t)) }}
}

// Label names the steps from first to last in a few words. Several steps must be one trace.Log.Run.
func Label(log *trace.Log, first, last int) string {
	t, known := tell(log, first)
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
	t, known := tell(state.Log(), state.Step())
	t.state = state
	return known.story(t)
}

// Large is a weight of at least half the capacity, and the pairs that complete it.
type Large struct {
	Weight, Count int64
	Pairs         int
}

// Larges returns a state's large items, those with the fewest pairs first and
// those with none last. Of a very large residual it takes only the heaviest.
func Larges(state *trace.State) []Large {
	found, _ := residualOf(state).Larges()
	larges := make([]Large, len(found))
	for i, large := range found {
		larges[i] = Large{large.Weight, large.Count, large.Pairs}
	}
	return larges
}

func residualOf(state *trace.State) evidence.Residual {
	return evidence.Residual{Capacity: state.Log().Capacity(), Items: state.Residual()}
}

func (t teller) residual() evidence.Residual { return residualOf(t.state) }

// itemsLeft counts the residual. Like the residual's pane, it leaves out what is set aside.
func (t teller) itemsLeft() string { return prose.Many(t.residual().All(), "item") }

// next returns the event after this one, or an empty one if the log has none yet.
func (t teller) next() *trace.Event {
	if t.step+1 == t.log.Len() {
		return &trace.Event{}
	}
	return t.log.At(t.step + 1)
}

func (t teller) capacity() string { return t.Size(t.log.Capacity()) }

// bin is the event's items as one bin.
func (t teller) bin() trace.Bin {
	return trace.Bin{Count: max(1, t.Count), Items: t.Items, Type: t.Type, Reason: t.Reason}
}

// bounds returns the best bound and packing value up to the step; 0 stands for none.
func (t teller) bounds() (lower, upper int64) {
	bound, incumbent := t.log.Best(t.step)
	if bound != trace.None {
		lower = t.log.At(bound).Value
	}
	if incumbent != trace.None {
		upper = t.log.At(incumbent).Value
	}
	return lower, upper
}

// worth writes an objective value.
func (t teller) worth(value int64) string {
	if t.Instance.Kind() == instances.VariableSize {
		return "cost " + t.Instance.Cost(value).String()
	}
	if t.Instance.MaxBins != nil {
		return prose.Count(value, "fragmentation")
	}
	return prose.Count(value, "bin")
}

// amount writes an LP's objective value.
func (t teller) amount(value float64) string {
	if t.Instance.Kind() == instances.VariableSize {
		return "cost " + prose.Real(value/math.Pow10(t.Instance.CostDecimals))
	}
	if t.Instance.MaxBins != nil {
		return prose.Real(value) + " fragmentations"
	}
	return prose.Real(value) + " bins"
}

func say(paragraphs ...string) Story { return Story{Text: paragraphs} }

func fixed(label string) func(teller) string { return func(teller) string { return label } }
