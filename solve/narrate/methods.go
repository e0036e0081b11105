package narrate

import (
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/methods"
	"github.com/binstep/binstep/solve/internal/problem/registry"
	"github.com/binstep/binstep/solve/trace"
)

// methodOf returns the row of the method that a Start names. The phases "you" and "bounds" are not methods, and borrow
// the pseudocode of one. A method that this release lacks is shown as an integer program.
func methodOf(name string) methods.Method {
	borrowing := func(from, plan string) methods.Method {
		method, _ := methods.Find(from)
		return methods.Method{Plan: plan, Code: method.Code}
	}
	switch method, err := methods.Find(name); {
	case name == "you":
		return borrowing("triplet", "The moves from here on are yours.")
	case name == "bounds":
		bounds := borrowing("auto",
			"Dual feasible functions round the weights in ways that keep every bin feasible, to find a better bound.")
		bounds.Why = "a better bound costs less than a search"
		return bounds
	case name == "" || err != nil:
		return borrowing("arc-flow", "")
	default:
		return method
	}
}

// methodIn returns a method's plan and pseudocode, which are those of the instance's problem if it has its own.
func methodIn(in *instances.Instance, name string) methods.Method {
	if own, isRetold := registry.Of(in).Terms(in).Retold[name]; isRetold {
		return methods.Method{Plan: own.Plan, Code: own.Code}
	}
	return methodOf(name)
}

// Pseudocode returns the method that took a step, and the line that the step belongs to, or −1.
func Pseudocode(log *trace.Log, step int) (lines []string, current int) {
	var name string
	if phase := log.Phase(step); phase != trace.None {
		name = log.At(phase).Reason
	}
	// The steps that only lay out a packing belong to the line that keeps or returns it.
	event := log.At(step)
	switch event.Reason {
	case reasons.Found, reasons.Rework:
		event = &trace.Event{Kind: trace.Incumbent}
	case reasons.Best:
		event = &trace.Event{Kind: trace.Finish}
	}
	current, exact := -1, false
	for line := range strings.SplitSeq(methodIn(log.Instance(), name).Code, "\n") {
		text, events, _ := strings.Cut(line, " | ")
		switch made := strings.Fields(events); {
		case slices.Contains(made, event.Kind.String()+":"+event.Reason):
			current, exact = len(lines), true
		case slices.Contains(made, event.Kind.String()) && !exact:
			current = len(lines)
		}
		lines = append(lines, text)
	}
	return lines, current
}

// Stage is one method's part in a run, as far as some step.
type Stage struct {
	// Start is its first step.
	Start  int
	Method string
	// Gain says what the method has improved so far.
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
		gains = append(gains, "a packing of "+t.objective(log.At(incumbent).Value))
	}
	if bound > stage.Start && log.At(bound).Value == noPacking {
		gains = append(gains, "a proof that there is none")
	} else if bound > stage.Start {
		gains = append(gains, "a bound of "+t.objective(log.At(bound).Value))
	}
	if gains != nil {
		stage.Gain = strings.Join(gains, " and ")
	}
	return stage
}

// tellNext says what the previous method gained, and why this method follows it.
func (t *teller) tellNext() {
	before := StageAt(t.log, t.step-1)
	if lower, upper, packed := t.log.Bounds(t.step); packed {
		t.say("Before this, %s gained %s.", before.Method, before.Gain)
		t.add("The best packing has %s and the best bound is %s.", t.packingObjective(upper), t.objective(lower))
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
