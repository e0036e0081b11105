package narrate

import (
	"cmp"
	"fmt"

	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

var ofBison = map[topic]telling{
	{trace.Note, reasons.Overload}:    {labelOverload, tellOverload, showOverload, ""},
	{trace.Note, reasons.TabuMove}:    {labelTabuMove, tellTabuMove, showTabuMove, "tabu moves"},
	{trace.Fix, reasons.MaximalLoad}:  {labelFix, tellMaximalLoad, showMaximalLoad, ""},
	{trace.Note, reasons.LocalBound}:  {labelLocalBound, tellLocalBound, showLeft, "rises of the local bound"},
	{trace.Prune, reasons.LocalBound}: {labelOutbounded, tellOutbounded, showLeft, ""},
	{trace.Prune, reasons.Crowded}:    {just("prune: too many items"), tellCrowded, showCrowded, ""},
}

func labelOverload(t *teller) string {
	return "try for " + t.worth(steps.Read[steps.Overload](t.Event).Bins)
}

func labelTabuMove(t *teller) string {
	return "excess " + t.Size(steps.Read[steps.TabuMove](t.Event).To)
}

func labelLocalBound(t *teller) string {
	return "local bound " + t.worth(steps.Read[steps.LocalBound](t.Event).Bound)
}

func labelOutbounded(t *teller) string {
	return "prune: needs " + t.worth(steps.Read[steps.Outbounded](t.Event).Bound)
}

func tellOverload(t *teller) {
	step := steps.Read[steps.Overload](t.Event)
	t.say("The items are dealt out to %s, whether they fit or not.", t.worth(step.Bins))
	t.add("The excess, the weight over the capacity in all of them, is %s.", t.Size(step.Excess))
	t.more("The tabu search trades items until there is none. Its first moves are shown, and then each new low.")
}

func showOverload(t *teller) Figure {
	return Figure{Stacks: t.sampled("The fullest bins", steps.After), FillGauge: t.pourAll(), Course: true}
}

func tellTabuMove(t *teller) {
	step := steps.Read[steps.TabuMove](t.Event)
	if from, to := t.traders(); to.gives == nil {
		t.say("Move %d shifts %s out of an overloaded bin.", step.Number, cmp.Or(t.Sum(from.gives), "an item"))
	} else {
		t.say("Move %d swaps %s, of an overloaded bin, for %s.", step.Number, t.Sum(from.gives), t.Sum(to.gives))
	}
	switch {
	case step.To == 0:
		t.add("No excess is left, so this is a packing.")
	case step.To < step.From:
		t.add("The excess falls from %s to %s.", t.Size(step.From), t.Size(step.To))
	case step.To == step.From:
		t.add("The excess stays at %s: no move tried for this bin lowers it, unless it is tabu.", t.Size(step.To))
	default:
		t.add("The excess rises from %s to %s:", t.Size(step.From), t.Size(step.To))
		t.add("no move tried for this bin does better, unless it is tabu.")
	}
	t.more("For a few moves it is tabu, or forbidden, for a weight to return to the bin that it left.")
}

func showTabuMove(t *teller) Figure {
	fullest := t.sampled("The fullest bins now", steps.After)
	return Figure{Stacks: t.trade("from", "to"), After: fullest, FillGauge: t.pourAll()}
}

func tellMaximalLoad(t *teller) {
	bin, bound := t.bin(), steps.Read[steps.MaximalLoad](t.Event).Bound
	t.say("%s, and is the heaviest item left.", t.leaves(t.heaviest()))
	others := cmp.Or(t.Sum(t.without(t.heaviest())), "nothing")
	t.add("This completion is tried: %s, wasting %s.", others, t.free(bin))
	t.add("That keeps the local bound of %s.", t.worth(bound))
	t.more("It is maximal and undominated: no item left could join it, or gain by replacing one or two of its own.")
}

func showMaximalLoad(t *teller) Figure {
	way := t.loaded("", one(t.heaviest()), t.without(t.heaviest()))
	way.Verdict = Taken
	stack := Stack{Title: "The heaviest item, and its completion", Ways: []Way{way}}
	return Figure{Stacks: []Stack{stack}, FillGauge: t.pourLeft(), Course: true}
}

func tellLocalBound(t *teller) {
	t.say("Each completion of %s that kept the local bound has been tried.", t.sum())
	bound := steps.Read[steps.LocalBound](t.Event).Bound
	t.add("So that rises to %s here, which lets in more completions.", t.worth(bound))
}

func tellOutbounded(t *teller) {
	step := steps.Read[steps.Outbounded](t.Event)
	if step.Item == nil {
		t.say("With the bins so far, the bounds show that any packing from here needs %s.", t.worth(step.Bound))
	} else {
		t.say("No completion of %s that keeps the local bound is left to try.", t.sum())
		t.add("So any packing from here needs %s.", t.worth(step.Bound))
	}
	t.add("That cannot beat the best packing.")
}

// crowd returns the lightest items that the fuller bins of a Crowded could have, and how many those are.
func (t *teller) crowd(step steps.Crowded) (items []trace.Entry, count int64) {
	if step.Bins == 0 || step.Fuller > step.Heaviest {
		return nil, 0
	}
	count = step.Fuller + step.Fuller*((step.Heaviest-step.Fuller)/step.Bins)
	skip, left := step.Heaviest-count, count
	for _, item := range t.residual().Items {
		skipped := max(0, min(skip, item.Count))
		item.Count = min(left, item.Count-skipped)
		skip -= skipped
		if item.Count > 0 {
			items, left = append(items, item), left-item.Count
		}
	}
	return items, count
}

func tellCrowded(t *teller) {
	step := steps.Read[steps.Crowded](t.Event)
	_, count := t.crowd(step)
	fuller := prose.Verb(step.Fuller, "one bin gets", fmt.Sprint("some ", step.Fuller, " bins get"))
	t.say("To beat the best packing, the %d heaviest items left must share %s.", step.Heaviest, t.worth(step.Bins))
	t.add("Then %s at least %d of them, and even the lightest that many do not fit: a dead end.", fuller, count)
}

func showCrowded(t *teller) Figure {
	step := steps.Read[steps.Crowded](t.Event)
	items, count := t.crowd(step)
	if items == nil {
		return showLeft(t)
	}
	return Figure{FillGauge: t.pour(fmt.Sprintf("The lightest %d of them", count), items), Course: true}
}
