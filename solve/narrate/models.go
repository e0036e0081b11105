package narrate

import (
	"fmt"

	"github.com/binstep/binstep/solve/internal/prose"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/trace"
)

func modelTellings() map[topic]telling {
	branch := func(relation string) telling {
		label := func(t teller) string { return fmt.Sprintf("x%d %s %d", t.Bin, relation, t.Value) }
		return telling{label: label, story: func(t teller) Story {
			return say(fmt.Sprintf("The LP gives the variable x%d the value %s, and a packing needs a whole number. This branch takes %s.", t.Bin, prose.Real(t.LP), label(t)))
		}}
	}
	return map[topic]telling{
		{trace.Note, reasons.Model}:          {labelModel, tellModel, "notes on the model"},
		{trace.Branch, reasons.VariableUp}:   branch("≥"),
		{trace.Branch, reasons.VariableDown}: branch("≤"),
	}
}

func labelModel(t teller) string {
	if t.Count > 0 {
		return "model of " + prose.Count(t.Count, "variable")
	}
	return "LP value " + prose.Real(t.LP)
}

func tellModel(t teller) Story {
	if t.Count > 0 {
		return say(fmt.Sprintf("The integer program has %s and %s. Branch-and-bound solves it.", prose.Count(t.Count, "variable"), prose.Count(t.Value, "constraint")))
	}
	return say(fmt.Sprintf("With fractions allowed, the model needs %s here. Its whole bins are kept, and a heuristic packs the rest, in case that gives a better packing.", t.amount(t.LP)))
}
