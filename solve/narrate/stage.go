package narrate

import (
	"strings"

	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/internal/steps"
	"github.com/binstep/binstep/solve/trace"
)

// Stage is one method's part in a run, as far as some step.
type Stage struct {
	// Start is its first step.
	Start  int
	Method string
	// Why says why it came next, where another came before it. Gain says what it has added to the best so far.
	Why, Gain string
}

// StageAt returns the stage that a step is in, as far as that step. Before any, its Start is trace.None.
func StageAt(log *trace.Log, step int) Stage {
	stage := Stage{Start: log.Phase(step), Gain: "nothing"}
	if stage.Start == trace.None {
		return stage
	}
	t, _ := tellerAt(log, stage.Start)
	stage.Method = t.Reason
	if stage.Start > 0 {
		stage.Why = methodOf(stage.Method).Why
	}
	var gains []string
	bound, incumbent := log.Best(step)
	if incumbent > stage.Start {
		gains = append(gains, "a packing of "+t.worth(log.At(incumbent).Value))
	}
	if bound > stage.Start && log.At(bound).Value == noPacking {
		gains = append(gains, "a proof that there is none")
	} else if bound > stage.Start {
		gains = append(gains, "a bound of "+t.worth(log.At(bound).Value))
	}
	if gains != nil {
		stage.Gain = strings.Join(gains, " and ")
	}
	return stage
}

// tellNext says what the method before gained, and why this one follows it.
func (t *teller) tellNext() {
	before := StageAt(t.log, t.step-1)
	if lower, upper, packed := t.log.Bounds(t.step); packed {
		t.say("Before this, %s gained %s.", before.Method, before.Gain)
		t.add("The best packing has %s and the best bound is %s.", t.packingWorth(upper), t.worth(lower))
	} else {
		t.say("There is no packing yet.")
	}
	if why := methodOf(t.Reason).Why; why != "" {
		t.add("Next comes %s, since %s.", t.Reason, why)
	}
}

// Untried counts the alternatives that may follow a choice in force, which has had so many before it.
// It looks at nothing after the state. A search that finds its alternatives one by one may always have another.
func Untried(state *trace.State, choice, before int) int {
	const most = 1 << 20
	switch event := state.Log().At(choice); {
	case event.Kind == trace.Leave, event.Reason == reasons.Apart, event.Reason == reasons.VariableDown:
		return 0
	case event.Reason == reasons.Together, event.Reason == reasons.VariableUp:
		return 1
	case event.Kind == trace.Branch:
		return max(0, 1-before)
	case event.Reason == reasons.Completion:
		return max(0, int(min(steps.Read[steps.Completion](event).Ways, most))-1-before)
	case event.Reason == reasons.FewestPairs:
		// After the last pair, the item is left to the core.
		return max(1, int(min(steps.Read[steps.FewestPairs](event).Pairs, most))-before)
	case event.Kind == trace.Place && event.Bin < int64(len(state.Bins())) && state.OpenedAt(int(event.Bin)) == choice:
		return 0
	}
	return 1
}
