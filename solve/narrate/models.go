package narrate

import (
	"fmt"

	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

// ofModels tells the steps of branch-and-bound on a formulation.
var ofModels = map[topic]telling{
	{trace.Note, reasons.Model}:          {labelModel, tellModel, showLeft, "notes on the model"},
	{trace.Branch, reasons.VariableUp}:   {labelVariableBranch, tellVariableBranch, showVariableBranch, ""},
	{trace.Branch, reasons.VariableDown}: {labelVariableBranch, tellVariableBranch, showVariableBranch, ""},

	{trace.Note, reasons.UsedArcs}:   {just("the used patterns' arcs"), tellPatternArcs, showPatternArcs, ""},
	{trace.Note, reasons.PricedArcs}: {just("all the patterns' arcs"), tellPatternArcs, showPatternArcs, ""},
	{trace.Note, reasons.ActiveArcs}: {just("the LP's vertices"), tellActiveArcs, showActiveArcs, ""},
	{trace.Note, reasons.CheapArcs}:  {labelCheapArcs, tellCheapArcs, showCheapArcs, ""},
	{trace.Note, reasons.AllArcs}:    {just("all the arcs"), tellAllArcs, showLeft, ""},
	{trace.Note, reasons.Splits}:     {labelSplits, tellSplits, showSplits, ""},
	{trace.Note, reasons.Split}:      {labelSplit, tellSplit, showSplit, "splits"},
	{trace.Note, reasons.Folded}:     {just("fold the chains"), tellFolded, showFolded, ""},
	{trace.Note, reasons.Walks}:      {labelWalks, tellWalks, showWalks, ""},
}

func labelModel(t *teller) string {
	if variables := steps.Read[steps.Model](t.Event).Variables; variables > 0 {
		return "model of " + prose.Count(variables, "variable")
	}
	return labelLP(t)
}

func tellModel(t *teller) {
	step := steps.Read[steps.Model](t.Event)
	if step.Variables > 0 {
		variables, constraints := prose.Count(step.Variables, "variable"), prose.Count(step.Constraints, "constraint")
		t.say("The integer program has %s and %s. Branch-and-bound solves it.", variables, constraints)
		return
	}
	t.say("With fractions allowed, the model needs %s here.", t.amount(step.LP))
	t.add("Its whole bins are kept, and a heuristic packs the rest, in case that gives a better packing.")
}

func labelVariableBranch(t *teller) string {
	step := steps.Read[steps.VariableBranch](t.Event)
	return fmt.Sprintf("x%d %s %d", step.Variable, relations[step.Reason], step.Limit)
}

func tellVariableBranch(t *teller) {
	step := steps.Read[steps.VariableBranch](t.Event)
	t.say("The LP gives the variable x%d the value %s,", step.Variable, prose.Real(step.LP))
	t.add("and a packing needs a whole number. This branch takes %s.", labelVariableBranch(t))
}
