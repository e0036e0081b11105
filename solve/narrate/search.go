package narrate

import (
	"cmp"
	"fmt"

	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

var ofSearches = map[topic]telling{
	{trace.Fix, reasons.Dominant}:       {labelFix, tellDominant, showDominant, "dominant bins"},
	{trace.Place, reasons.Assign}:       {labelPlace, tellAssign, showFit, "items with one place"},
	{trace.Place, reasons.ExactFit}:     {labelPlace, tellExactFit, showFit, "exact fits"},
	{trace.Fix, reasons.Completion}:     {labelFix, tellCompletion, showCompletion, "bins with one completion"},
	{trace.Prune, reasons.NoGain}:       {labelNoGain, tellNoGain, showLeft, ""},
	{trace.Prune, reasons.NoCompletion}: {summed("nothing completes %s"), tellNoCompletion, showNoCompletion, ""},
	{trace.Prune, reasons.Nogood}:       {summed("nogood %s"), tellNogood, showNogood, ""},
	{trace.Note, reasons.Attempt}:       {labelAttempt, tellAttempt, showAttempt, "attempts"},
	{trace.Note, reasons.Pool}:          {labelPool, tellPool, showPacking, "pools"},
	{trace.Note, reasons.Beam}:          {labelBeam, tellBeam, showLeft, "beams"},
	{trace.Fix, reasons.Beam}:           {labelFix, tellBeamBin, showBin, "bins from the beam"},
}

func labelNoGain(t *teller) string {
	return "prune: needs " + t.worth(steps.Read[steps.NoGain](t.Event).Needs)
}
func labelAttempt(t *teller) string {
	return "try for " + t.worth(steps.Read[steps.Attempt](t.Event).Bins)
}
func labelPool(t *teller) string {
	return "repack " + prose.Count(steps.Read[steps.Pool](t.Event).Bins, "bin")
}
func labelBeam(t *teller) string {
	return fmt.Sprint("beam of width ", steps.Read[steps.Beam](t.Event).Width)
}

func tellDominant(t *teller) {
	step := steps.Read[steps.Dominant](t.Event)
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

// without returns the event's items, less one of a weight.
func (t *teller) without(weight int64) []trace.Entry {
	rest, _ := split(t.Items, one(weight))
	return rest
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
	if step := steps.Read[steps.Completion](t.Event); step.Choice {
		ways := prose.Count(step.Ways, "undominated completion")
		t.add("Of %s found that waste little enough, the fullest not yet tried is taken:", ways)
	} else {
		t.add("Only one completion is undominated and wastes little enough:")
	}
	t.add("%s, wasting %s.", cmp.Or(t.Sum(t.without(t.heaviest())), "nothing"), t.beside(t.bin().Load()))
}

func tellNoGain(t *teller) {
	step := steps.Read[steps.NoGain](t.Event)
	t.say("With the bins so far, the bound L2 shows that any packing from here needs %s.", t.worth(step.Needs))
	t.say("The best packing already has %d, so nothing here can beat it.", step.Best)
}

func tellNoCompletion(t *teller) {
	slack := steps.Read[steps.NoCompletion](t.Event).Slack
	t.say("To beat the best packing, the remaining bins may waste %s in all.", t.Size(slack))
	t.say("%s, and no set of the items left comes that close to filling it: a dead end.", t.leaves(t.heaviest()))
}

func tellNogood(t *teller) {
	t.say("%s is skipped. It holds a set that was already tried, in full, beside an earlier item.", t.sum())
	t.say("Swapping the two sets would give a packing that the search has seen.")
}

func tellAttempt(t *teller) {
	step := steps.Read[steps.Attempt](t.Event)
	t.say("The three emptiest bins are tipped into a pool of %s.", prose.Count(step.Pool, "item"))
	t.say("Items are swapped between the pool and the other bins, to lighten the pool.")
	t.add("If it ever fits two bins, that makes %s.", t.worth(step.Bins))
}

func tellPool(t *teller) {
	step := steps.Read[steps.Pool](t.Event)
	t.say("The pool takes the %s of %s:", prose.Count(step.Items, "item"), prose.Count(step.Bins, "bin"))
	t.add("half of those are the worst filled, and half are drawn at random.")
	t.say("They are packed again as a problem of their own. A better packing of them takes their place.")
}

func tellBeam(t *teller) {
	step := steps.Read[steps.Beam](t.Event)
	patterns := prose.Count(step.Patterns, "pattern")
	t.say("The bound leaves next to no room to waste, so the search chooses among %s.", patterns)
	t.say("It closes one bin at a time, and keeps the %d partial packings", step.Width)
	t.add("that seem to have the most ways to finish. If all of them fail, a wider beam takes the next best.")
}

func tellBeamBin(t *teller) {
	t.say("One partial packing in the beam was finished. It has the bin %s, which wastes %s.", t.sum(), t.free(t.bin()))
}
