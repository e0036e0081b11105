package narrate

import (
	"cmp"
	"fmt"

	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

// ofSearches tells the steps of the branch-and-bound methods that need no LP.
var ofSearches = map[topic]telling{
	{trace.Fix, reasons.Dominant}:       {labelFix, tellDominant, showDominant, "dominant bins"},
	{trace.Place, reasons.Assign}:       {labelPlace, tellAssign, showFit, "items with one place"},
	{trace.Place, reasons.ExactFit}:     {labelPlace, tellExactFit, showFit, "exact fits"},
	{trace.Fix, reasons.Completion}:     {labelFix, tellCompletion, showCompletion, "bins with one completion"},
	{trace.Prune, reasons.NoGain}:       {labelNeeds, tellNoGain, showLeft, ""},
	{trace.Prune, reasons.NoCompletion}: {summed("nothing completes %s"), tellNoCompletion, showNoCompletion, ""},
	{trace.Prune, reasons.Nogood}:       {summed("nogood %s"), tellNogood, showNogood, ""},

	// These are BISON's.
	{trace.Note, reasons.Overload}:    {labelTry, tellOverload, showOverload, ""},
	{trace.Note, reasons.TabuMove}:    {labelTabuMove, tellTabuMove, showTabuMove, "tabu moves"},
	{trace.Fix, reasons.MaximalLoad}:  {labelFix, tellMaximalLoad, showMaximalLoad, ""},
	{trace.Note, reasons.LocalBound}:  {valued("local bound %s"), tellLocalBound, showLeft, "rises of the local bound"},
	{trace.Prune, reasons.LocalBound}: {labelNeeds, tellOutbounded, showLeft, ""},
	{trace.Prune, reasons.Crowded}:    {just("prune: too many items"), tellCrowded, showCrowded, ""},
}

func tellDominant(t *teller) {
	step := read[steps.Dominant](t)
	item := cmp.Or(step.For, t.heaviest())
	t.say("%s.", t.leaves(item))
	switch others := t.without(item); {
	case len(others) == 0:
		t.add("No other item fits there, so it has a bin to itself.")
	case len(others) == 1 && others[0].Count == 1 && t.bin().Load() == t.log.Capacity():
		t.add("%s fills that exactly. Whatever else joined it could trade places with %[1]s.", t.Sum(others))
	default:
		t.add("Whatever else fits there could trade places with %s, part for part,", t.Sum(others))
		t.add("and no bin would get fuller but this one.")
	}
	t.more("So this bin dominates all others with that item, and some optimal packing has it.")
	if step.Bins > 1 {
		t.more("%s It repeats %d times.", t.story.More[0], step.Bins)
	}
}

func tellAssign(t *teller) {
	switch {
	case !t.opens():
		t.say("Try %s, the heaviest item left, in bin %d.", t.sum(), t.Bin+1)
		t.add("If that fails, it tries the later bins, and then a new one.")
	case t.Choice:
		t.say("Each open bin with room for %s has been tried, or is just like one that has.", t.sum())
		t.add("The last alternative is to open bin %d.", t.Bin+1)
	default:
		t.say("%s, the heaviest item left, fits no open bin, so it must open bin %d.", t.sum(), t.Bin+1)
	}
}

func tellExactFit(t *teller) {
	t.say("%s fills bin %d exactly.", t.sum(), t.Bin+1)
	t.add("Anything else in that room could trade places with it, so no other bin needs trying.")
}

func tellCompletion(t *teller) {
	t.say("%s, and is the heaviest item left.", t.leaves(t.heaviest()))
	if step := read[steps.Completion](t); step.Choice {
		ways := prose.Count(step.Ways, "undominated completion")
		t.add("Of %s found that waste little enough, the fullest not yet tried is taken:", ways)
	} else {
		t.add("Only one completion is undominated and wastes little enough:")
	}
	t.add("%s, wasting %s.", cmp.Or(t.Sum(t.without(t.heaviest())), "nothing"), t.beside(t.bin().Load()))
}

func tellNoGain(t *teller) {
	step := read[steps.NoGain](t)
	t.say("With the bins so far, the bound L2 shows that any packing from here needs %s.", t.objective(step.Needs))
	t.say("The best packing already has %d, so nothing here can beat it.", step.Best)
}

func tellNoCompletion(t *teller) {
	slack := read[steps.NoCompletion](t).Slack
	t.say("To beat the best packing, the remaining bins may waste %s in all.", t.Size(slack))
	t.say("%s, and no set of the items left comes that close to filling it: a dead end.", t.leaves(t.heaviest()))
}

func tellNogood(t *teller) {
	t.say("%s is skipped. It holds a set that was already tried, in full, beside an earlier item.", t.sum())
	t.say("Swapping the two sets would give a packing that the search has seen.")
}

func labelTabuMove(t *teller) string { return "excess " + t.Size(read[steps.TabuMove](t).To) }

func tellOverload(t *teller) {
	step := read[steps.Overload](t)
	t.say("The items are dealt out to %s, whether they fit or not.", t.objective(step.Bins))
	t.add("The excess, the weight over the capacity in all of them, is %s.", t.Size(step.Excess))
	t.more("The tabu search trades items until there is none. Its first moves are shown, and then each new low.")
}

func showOverload(t *teller) Figure {
	return Figure{Stacks: t.sampled("The fullest bins", steps.After), FillGauge: t.gaugeAll(), Course: true}
}

func tellTabuMove(t *teller) {
	step := read[steps.TabuMove](t)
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
	return Figure{Stacks: t.trade("from", "to"), After: fullest, FillGauge: t.gaugeAll()}
}

func tellMaximalLoad(t *teller) {
	bin, bound := t.bin(), read[steps.MaximalLoad](t).Bound
	t.say("%s, and is the heaviest item left.", t.leaves(t.heaviest()))
	others := cmp.Or(t.Sum(t.without(t.heaviest())), "nothing")
	t.add("This completion is tried: %s, wasting %s.", others, t.free(bin))
	t.add("That keeps the local bound of %s.", t.objective(bound))
	t.more("It is maximal and undominated: no item left could join it, or gain by replacing one or two of its own.")
}

func showMaximalLoad(t *teller) Figure {
	way := t.loaded("", one(t.heaviest()), t.without(t.heaviest()))
	way.Verdict = Taken
	return stacked(t, Stack{Title: "The heaviest item, and its completion", Ways: []Way{way}})
}

func tellLocalBound(t *teller) {
	t.say("Each completion of %s that kept the local bound has been tried.", t.sum())
	bound := read[steps.LocalBound](t).Bound
	t.add("So that rises to %s here, which lets in more completions.", t.objective(bound))
}

func tellOutbounded(t *teller) {
	step := read[steps.Outbounded](t)
	if step.Item == nil {
		t.say("With the bins so far, the bounds show that any packing from here needs %s.", t.objective(step.Bound))
	} else {
		t.say("No completion of %s that keeps the local bound is left to try.", t.sum())
		t.add("So any packing from here needs %s.", t.objective(step.Bound))
	}
	t.add("That cannot beat the best packing.")
}

// crowd returns how many items the fuller bins of a Crowded step must take, and the lightest that those could be.
func (t *teller) crowd(step steps.Crowded) (items []trace.Entry, count int64) {
	if step.Bins == 0 || step.Fuller > step.Heaviest {
		return nil, 0
	}
	count = step.Fuller + step.Fuller*((step.Heaviest-step.Fuller)/step.Bins)
	return slice(t.residual().Items, step.Heaviest-count, count), count
}

func tellCrowded(t *teller) {
	step := read[steps.Crowded](t)
	_, count := t.crowd(step)
	fuller := prose.Verb(step.Fuller, "one bin gets", fmt.Sprint("some ", step.Fuller, " bins get"))
	t.say("To beat the best packing, the %d heaviest items left must share %s.", step.Heaviest, t.objective(step.Bins))
	t.add("Then %s at least %d of them, and even the lightest that many do not fit: a dead end.", fuller, count)
}

func showCrowded(t *teller) Figure {
	step := read[steps.Crowded](t)
	items, count := t.crowd(step)
	if items == nil {
		return showLeft(t)
	}
	return Figure{FillGauge: t.gauge(fmt.Sprintf("the lightest %d of them", count), items), Course: true}
}
