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

// methodOf returns the row of the method that a Start names. Two phases are no methods, and borrow the code of one.
// A method that this release lacks is shown as a model.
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

// methodIn is methodOf, as the method goes about an instance's problem.
func methodIn(in *instances.Instance, name string) methods.Method {
	method := methodOf(name)
	if own, isRetold := registry.Of(in).Terms(in).Retold[name]; isRetold {
		method.Plan, method.Code = own.Plan, own.Code
	}
	return method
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
