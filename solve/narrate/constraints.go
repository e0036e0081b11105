package narrate

import (
	"fmt"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

var ofConstraints = map[topic]telling{
	{trace.Note, reasons.Loads}:         {labelTry, tellLoads, showRanges, ""},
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
	{trace.Prune, reasons.PartialL2}:    {labelNeeds, tellPartialL2, showPartialL2, ""},
	{trace.Note, reasons.Neighbourhood}: {labelNeighbourhood, tellNeighbourhood, showNeighbourhood, "neighbourhoods"},
}

func labelNarrowing(t *teller) string {
	step := read[steps.Narrowing](t)
	if step.To > step.From {
		return fmt.Sprintf("bin %d ≥ %s", step.Bin+1, t.Size(step.To))
	}
	return fmt.Sprintf("bin %d ≤ %s", step.Bin+1, t.Size(step.To))
}

func labelBarring(t *teller) string { return fmt.Sprintf("%s not in bin %d", t.sum(), t.Bin+1) }

func labelUnfillable(t *teller) string { return fmt.Sprint("no sum for bin ", t.Bin+1) }

func labelNeighbourhood(t *teller) string {
	return "least load " + t.Size(read[steps.Neighbourhood](t).To)
}

// mustEnd words the range in which a bin's final load must lie.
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
	t.say("The search asks whether %s will do.", t.objective(read[steps.Loads](t).Bins))
	t.add("Each bin's load gets a range, at first from nothing to the capacity.")
	t.more("The items that may still go into a bin are its candidates. At first, all are.")
}

func tellCoherence(t *teller) {
	step := read[steps.Narrowing](t)
	if step.To > step.From {
		t.say("Even at their fullest, the other bins leave at least %s for bin %d.", t.Size(step.To), step.Bin+1)
	} else {
		t.say("Even at their emptiest, the other bins leave at most %s for bin %d.", t.Size(step.To), step.Bin+1)
	}
	t.more("The loads must add up to the total weight, and every range is narrowed in this way. Empty bins share one.")
}

func tellNoSum(t *teller) {
	step := read[steps.Narrowing](t)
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
	step := read[steps.Barring](t)
	t.say("Bin %d %s.", step.Bin+1, t.mustEnd(step.Bin))
	t.add("With %s in it, no set of its other candidates gets it there, so that weight is barred from it.", t.sum())
	if step.Cases > 1 {
		t.more("The same goes for %s.", prose.Count(step.Cases-1, "lighter weight"))
	}
}

func tellSymmetry(t *teller) {
	step := read[steps.Barring](t)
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
	t.say("Bin %d %s, and no set of its candidates gets it there: a dead end.", t.Bin+1, t.mustEnd(t.Bin))
}

func tellNoBin(t *teller) {
	t.say("%s has no bin left to try: a dead end.", t.sum())
	t.add("The ranges and earlier eliminations keep it out of every bin,")
	t.add("or out of one where no other item could do better.")
}

func tellPartialL2(t *teller) {
	step := read[steps.PartialL2](t)
	t.say("Count each bin's contents, with the room above its range, as one item.")
	t.add("By the bound L2, any packing from here needs %s, and there are only %d.", t.objective(step.Needs), step.Bins)
}

func tellNeighbourhood(t *teller) {
	step := read[steps.Neighbourhood](t)
	t.say("The same rules pack %s again, with the lightest held to its load or less.", prose.Count(step.Bins, "bin"))
	t.add("The least load falls from %s to %s.", t.Size(step.From), t.Size(step.To))
	t.more("Such a neighbourhood is drawn again and again, until a bin is empty. Only those that gain are shown.")
}

func (t *teller) ranges() (ranges []steps.Range) {
	for _, stored := range t.Packing[:min(len(t.Packing), mostWays)] {
		if r, ok := steps.RangeOf(stored, t.log.Capacity()); ok {
			ranges = append(ranges, r)
		}
	}
	return ranges
}

func (t *teller) rangeOf(bin int64) (r steps.Range, known bool) {
	for _, r := range t.ranges() {
		if r.Number == bin {
			return r, true
		}
	}
	return steps.Range{Number: bin, High: t.log.Capacity()}, false
}

// ranged is a bin as it stands, with the range of its load.
func (t *teller) ranged(r steps.Range) Way {
	way := Way{Name: fmt.Sprint("bin ", r.Number+1), Low: r.Low, High: r.High, Note: t.Size(r.Low)}
	if r.High > r.Low {
		way.Note += " to " + t.Size(r.High)
	}
	if bins := t.state.Bins(); r.Number < int64(len(bins)) {
		way.Bin = bins[r.Number]
	}
	return way
}

// rangeStacks returns a stack of the load ranges that the step carries, or nil if it carries none.
func (t *teller) rangeStacks(title string, change func(number int64, way *Way)) []Stack {
	stack := Stack{Title: title, Unlisted: Uncounted}
	for _, r := range t.ranges() {
		way := t.ranged(r)
		change(r.Number, &way)
		stack.Ways = append(stack.Ways, way)
	}
	return stack.orNone()
}

const rangesTitle = "Nearby bins: where each must end"

func showRanges(t *teller) Figure {
	return Figure{Stacks: t.rangeStacks(rangesTitle, func(int64, *Way) {}), FillGauge: t.gaugeLeft()}
}

// showOneRange shows some rows about one bin, above the ranges of all the bins.
func (t *teller) showOneRange(title string, ways ...Way) Figure {
	figure := showRanges(t)
	figure.Stacks = append([]Stack{{Title: title, Ways: ways}}, figure.Stacks...)
	return figure
}

func showNarrowing(t *teller) Figure {
	step := read[steps.Narrowing](t)
	now, _ := t.rangeOf(step.Bin)
	was := now
	if from := min(step.From, t.log.Capacity()); step.To > step.From {
		was.Low = from
	} else {
		was.High = from
	}
	before, after := t.ranged(was), t.ranged(now)
	before.Name, after.Name, after.Verdict = "was", "is", Taken
	return t.showOneRange(fmt.Sprintf("Where bin %d must end", step.Bin+1), before, after)
}

// showRuledOut shows the step's bin as ruled out, with some items held over it.
func (t *teller) showRuledOut(title string, held []trace.Entry) Figure {
	r, _ := t.rangeOf(t.Bin)
	way := t.ranged(r)
	way.Held, way.Verdict = held, RuledOut
	return t.showOneRange(title, way)
}

func showBarring(t *teller) Figure {
	return t.showRuledOut(t.sum()+" is barred from this bin", t.Items)
}

func showUnfillable(t *teller) Figure { return t.showRuledOut("No sum ends in this range", nil) }

func showAssignment(t *teller) Figure {
	stacks := t.rangeStacks(rangesTitle, func(number int64, way *Way) {
		if number == t.Bin {
			t.markPlaced(way)
		}
	})
	if stacks == nil {
		return showFit(t)
	}
	return Figure{Stacks: stacks, FillGauge: t.gaugeLeft()}
}

func showNoBin(t *teller) Figure {
	hold := func(_ int64, way *Way) { way.Held = t.Items }
	return Figure{Stacks: t.rangeStacks(t.sum()+", held over nearby bins", hold), FillGauge: t.gaugeLeft()}
}

// showPartialL2 notes beside each bin the weight of the single item that the bound treats it as.
func showPartialL2(t *teller) Figure {
	merge := func(_ int64, way *Way) {
		size := way.Bin.Load() + t.log.Capacity() - way.High
		way.Note = "as " + t.Size(size)
	}
	return Figure{Stacks: t.rangeStacks("Each bin counts as one item", merge), FillGauge: t.gaugeLeft()}
}

func showNeighbourhood(t *teller) Figure {
	before := t.sampled("The emptiest of the bins, before", steps.Before)
	after := t.sampled("And after", steps.After)
	return Figure{Stacks: slices.Concat(before, after), Course: true, FillGauge: t.gaugeAll()}
}
