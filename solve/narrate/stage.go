package narrate

import (
	"strings"

	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/trace"
)

// Stage is one method's part in a run, as far as some step.
type Stage struct {
	// Start is its first step.
	Start  int
	Method string
	// Gain says what it has added to the best so far.
	Gain string
}

// StageAt returns the stage that a step is in, as far as that step. Before any, its Start is trace.None.
func StageAt(log *trace.Log, step int) Stage {
	stage := Stage{Start: log.Phase(step), Gain: "nothing"}
	if stage.Start == trace.None {
		return stage
	}
	t, _ := tellerAt(log, stage.Start)
	stage.Method = t.Reason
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

// HasAlternative reports whether a choice is always followed by another, should it fail.
func HasAlternative(choice *trace.Event) bool {
	// After the last pair of a large item, that item is left to the core.
	isPair := choice.Kind == trace.Fix && choice.Reason == reasons.FewestPairs
	return isPair || choice.Reason == reasons.Together || choice.Reason == reasons.VariableUp
}
