package narrate

import (
	"fmt"

	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

var ofConstraints = map[topic]telling{
	{trace.Note, reasons.Loads}:         {labelLoads, tellLoads, showRanges, ""},
	{trace.Note, reasons.Coherence}:     {labelNarrowing, tellCoherence, showNarrowing, "ranges from the total"},
	{trace.Note, reasons.NoSum}:         {labelNarrowing, tellNoSum, showNarrowing, "ranges from sums"},
	{trace.Note, reasons.Eliminated}:    {labelBarring, tellEliminated, showBarring, "eliminations"},
	{trace.Note, reasons.Symmetry}:      {labelBarring, tellSymmetry, showBarring, ""},
	{trace.Place, reasons.Tightest}:     {labelPlace, tellTightest, showAssignment, ""},
	{trace.Place, reasons.Committed}:    {labelPlace, tellCommitted, showAssignment, "items committed"},
	{trace.Place, reasons.OnlyBin}:      {labelPlace, tellOnlyBin, showAssignment, "items with one bin"},
	{trace.Place, reasons.LastItem}:     {labelPlace, tellLastItem, showAssignment, "last items"},
	{trace.Prune, reasons.Coherence}:    {just("the loads cannot add up"), tellIncoherent, showRanges, ""},
	{trace.Prune, reasons.NoSum}:        {labelUnfillable, tellUnfillable, showUnfillable, ""},
	{trace.Prune, reasons.NoBin}:        {summed("no bin for %s"), tellNoBin, showNoBin, ""},
	{trace.Prune, reasons.PartialL2}:    {labelPartialL2, tellPartialL2, showPartialL2, ""},
	{trace.Note, reasons.Neighbourhood}: {labelNeighbourhood, tellNeighbourhood, showNeighbourhood, "neighbourhoods"},
}

func labelLoads(t *teller) string { return "try for " + t.worth(steps.Read[steps.Loads](t.Event).Bins) }

func labelNarrowing(t *teller) string {
	step := steps.Read[steps.Narrowing](t.Event)
	if step.To > step.From {
		return fmt.Sprintf("bin %d ≥ %s", step.Bin+1, t.Size(step.To))
	}
	return fmt.Sprintf("bin %d ≤ %s", step.Bin+1, t.Size(step.To))
}

func labelBarring(t *teller) string {
	return fmt.Sprintf("%s not in bin %d", t.sum(), steps.Read[steps.Barring](t.Event).Bin+1)
}

func labelUnfillable(t *teller) string {
	return fmt.Sprint("no sum for bin ", steps.Read[steps.Contradiction](t.Event).Bin+1)
}

func labelPartialL2(t *teller) string {
	return "prune: needs " + t.worth(steps.Read[steps.PartialL2](t.Event).Needs)
}

func labelNeighbourhood(t *teller) string {
	return "least load " + t.Size(steps.Read[steps.Neighbourhood](t.Event).To)
}

// mustEnd says in what range a bin's load must end.
func (t *teller) mustEnd(bin int64) string {
	switch r, known := t.rangeOf(bin); {
	case !known:
		return "must end in its range"
	case r.Low == r.High:
		return "must end at exactly " + t.Size(r.Low)
	default:
		return fmt.Sprintf("must end between %s and %s", t.Size(r.Low), t.Size(r.High))
	}
}

func tellLoads(t *teller) {
	t.say("The search asks whether %s will do.", t.worth(steps.Read[steps.Loads](t.Event).Bins))
	t.add("Each bin's load gets a range, at first from nothing to the capacity.")
	t.more("The items that may still go into a bin are its candidates. At first, all are.")
}

func tellCoherence(t *teller) {
	step := steps.Read[steps.Narrowing](t.Event)
	if step.To > step.From {
		t.say("Even at their fullest, the other bins leave at least %s for bin %d.", t.Size(step.To), step.Bin+1)
	} else {
		t.say("Even at their emptiest, the other bins leave at most %s for bin %d.", t.Size(step.To), step.Bin+1)
	}
	t.more("The loads must add up to the total weight, and every range is narrowed in this way. Empty bins share one.")
}

func tellNoSum(t *teller) {
	step := steps.Read[steps.Narrowing](t.Event)
	from, to := t.Size(step.From), t.Size(step.To)
	if step.To > step.From {
		t.say("No set of its candidates brings bin %d to %s or more but under %s.", step.Bin+1, from, to)
	} else {
		t.say("No set of its candidates brings bin %d to %s or less but over %s.", step.Bin+1, from, to)
	}
	t.add("So it %s.", t.mustEnd(step.Bin))
	t.more("A bin's candidates are the items that may still go into it.")
}

func tellEliminated(t *teller) {
	step := steps.Read[steps.Barring](t.Event)
	t.say("Bin %d %s.", step.Bin+1, t.mustEnd(step.Bin))
	t.add("With %s in it, no set of its other candidates gets it there, so that weight is barred from it.", t.sum())
	if step.Cases > 1 {
		t.more("The same goes for %s.", prose.Count(step.Cases-1, "lighter weight"))
	}
}

func tellSymmetry(t *teller) {
	step := steps.Read[steps.Barring](t.Event)
	t.say("%s failed in bin %d, and any item of that weight would.", t.sum(), step.Bin+1)
	t.add("So the weight is barred from it.")
	if step.Cases > 1 {
		t.add("It is also barred from %s with the same load.", prose.Count(step.Cases-1, "other bin"))
	}
}

func tellTightest(t *teller) {
	t.say("The rules deduce no more. Try %s, the heaviest item left, in bin %d.", t.sum(), t.Bin+1)
	t.add("That is the fullest bin that may take it.")
}

func tellCommitted(t *teller) {
	t.say("Bin %d %s.", t.Bin+1, t.mustEnd(t.Bin))
	t.add("Without this %s, no set of its candidates gets it there, so the item goes in.", t.sum())
}

func tellOnlyBin(t *teller) {
	t.say("%s goes into bin %d.", t.sum(), t.Bin+1)
	t.add("Every other bin has too little room in its range, is barred to it, or has the same load as this one.")
}

func tellLastItem(t *teller) {
	t.say("No two of the items left fit bin %d together, and %s is the heaviest that fits.", t.Bin+1, t.sum())
	t.add("Any other there could trade places with it, so no other needs trying.")
}

func tellIncoherent(t *teller) {
	t.say("The loads must add up to the total weight, and within their ranges they no longer can: a dead end.")
}

func tellUnfillable(t *teller) {
	bin := steps.Read[steps.Contradiction](t.Event).Bin
	t.say("Bin %d %s, and no set of its candidates gets it there: a dead end.", bin+1, t.mustEnd(bin))
}

func tellNoBin(t *teller) {
	t.say("%s has no bin left to try: a dead end.", t.sum())
	t.add("The ranges and the bars keep it out of every bin, or out of one where no other item could do better.")
}

func tellPartialL2(t *teller) {
	step := steps.Read[steps.PartialL2](t.Event)
	t.say("Count each bin's contents, with the room above its range, as one item.")
	t.add("By the bound L2, any packing from here needs %s, and there are only %d.", t.worth(step.Needs), step.Bins)
}

func tellNeighbourhood(t *teller) {
	step := steps.Read[steps.Neighbourhood](t.Event)
	t.say("The same rules pack %s again, with the lightest held to its load or less.", prose.Count(step.Bins, "bin"))
	t.add("The least load falls from %s to %s.", t.Size(step.From), t.Size(step.To))
	t.more("Such a neighbourhood is drawn again and again, until a bin is empty. Only those that gain are shown.")
}
