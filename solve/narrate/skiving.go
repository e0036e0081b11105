package narrate

import (
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

var ofSkiving = map[topic]telling{
	{trace.Bound, reasons.Weight}:      {labelBound, tellWeight, showStart, ""},
	{trace.Bound, reasons.Fewest}:      {labelBound, tellFewest, showFewest, ""},
	{trace.Bound, reasons.CoverLP}:     {labelBound, tellCoverBound, showCoverBound, ""},
	{trace.Bound, reasons.CoverSearch}: {labelBound, tellCoverSearch, showStart, ""},
	{trace.Bound, reasons.Unfilled}:    {labelBound, tellUnfilled, showStart, ""},
	{trace.Fix, reasons.LeastExcess}:   {labelFix, tellLeastExcess, showBin, "patterns filled"},
	{trace.Note, reasons.Reshuffle}:    {labelReshuffle, tellReshuffle, showExcess, "pools"},
	{trace.Note, reasons.CoverColumn}:  {labelColumn, tellCoverColumn, showColumn, "rounds of pricing"},
	{trace.Note, reasons.CoverLP}:      {labelLP, tellCoverLP, showRelaxed, "LP solutions"},
	{trace.Note, reasons.FillTarget}:   {labelLook, tellFillTarget, showLeft, "targets"},
	{trace.Prune, reasons.UnderTarget}: {labelUnderTarget, tellUnderTarget, showLeft, ""},
}

func tellWeight(t *teller) {
	t.say("The total weight, divided by the capacity %s and rounded down, is %d.", t.capacity(), t.bound().Lower)
	if t.allItems()[0].Weight > t.log.Capacity() {
		t.add("An item over the capacity counts as just that, since it fills only one bin.")
	}
	t.say("So no packing fills more than %s. One that fills that many would be optimal.", t.objective(t.bound().Lower))
}

func tellFewest(t *teller) {
	t.say("Leave aside the items that fill a bin alone. Even of the heaviest others, a bin takes %d.", t.bound().Step)
	t.say("Counted out so, the items fill no more than %s.", t.objective(t.bound().Lower))
}

func showFewest(t *teller) Figure {
	fewest := max(1, t.bound().Step)
	return t.rounded(0, fewest, func(weight int64) int64 {
		if weight >= t.log.Capacity() {
			return fewest
		}
		return 1
	})
}

func tellCoverBound(t *teller) {
	t.say("The LP's dual prices are scaled to whole numbers,")
	t.add("and an exact search finds the lowest total price of a filled bin.")
	t.say("The total price of all the items then fills no more than %s.", t.objective(t.bound().Lower))
}

func showCoverBound(t *teller) Figure {
	bound := t.bound()
	if bound.LP < float64(bound.Lower) || bound.Lower == noPacking {
		return showStart(t)
	}
	split := &Split{Title: "What the LP's prices prove, rounded down"}
	split.Low, split.High = t.objective(bound.Lower), t.objective(bound.Lower+1)
	split.Value, split.At = t.amount(bound.LP), min(1, bound.LP-float64(bound.Lower))
	return Figure{Split: split, Rounds: true, Course: true}
}

func tellCoverSearch(t *teller) {
	t.say("Each branch has been searched to its end, or has a bound of its own.")
	t.add("None fills more than %s.", t.objective(t.bound().Lower))
}

func tellUnfilled(t *teller) {
	t.say("The items weigh a whole number of bins, and to fill so many they would have to fit them exactly.")
	t.say("Bin packing has shown that they do not, so they fill no more than %s.", t.objective(t.bound().Lower))
}

func tellLeastExcess(t *teller) {
	t.say("%s, the heaviest item left, opens a bin.", t.Size(t.heaviest()))
	t.add("The best set that a short search finds for it is %s, with %s.", t.sum(), t.holding(t.bin()))
	if t.Count > 1 {
		t.more("It repeats %d times.", t.Count)
	}
}

func labelReshuffle(t *teller) string {
	return "reshuffle " + prose.Count(read[steps.Reshuffle](t).Bins, "bin")
}

func tellReshuffle(t *teller) {
	step := read[steps.Reshuffle](t)
	t.say("With those left over, the items of %s make a pool of %s.",
		prose.Count(step.Bins, "bin"), prose.Count(step.Items, "item"))
	t.add("Half of those bins have the most excess, and half are drawn at random.")
	t.say("Bins are filled from the pool again.")
	t.add("They take the old ones' place if they are more, or have no more excess.")
}

func showExcess(t *teller) Figure {
	return Figure{Stacks: t.fullestFirst(), FillGauge: t.gaugeAll(), Course: true}
}

func tellCoverColumn(t *teller) {
	step := read[steps.CoverColumn](t)
	t.say("With the patterns so far, the LP fills %s.", t.amount(step.LP))
	t.add("%s joins it with a positive reduced cost: it fills a bin, and its dual prices total less than one.", t.sum())
	t.more(foundByPricing, prose.Count(step.Added, "pattern"))
}

func tellCoverLP(t *teller) {
	step := read[steps.CoverRelaxed](t)
	t.say("The LP fills bins with fractions of %s of the items left.", prose.Count(step.Patterns, "pattern"))
	t.add("With the bins already fixed, that comes to %s.", t.amount(step.LP))
	t.say("More patterns could not lower its bound further, so pricing stops here.")
}

func tellFillTarget(t *teller) {
	t.say("The search now asks whether %s can be filled.", t.objective(read[steps.FillTarget](t).Bins))
	t.say("That fixes how much weight there is to spare in all, so no pattern may have more excess.")
	t.add("It dives for a packing first, and then branches on pairs of items.")
}

func labelUnderTarget(t *teller) string {
	return "prune: under " + t.objective(read[steps.UnderTarget](t).Bins)
}

func tellUnderTarget(t *teller) {
	target := t.objective(read[steps.UnderTarget](t).Bins)
	t.say("From here even fractions of the patterns still allowed cannot fill %s: a dead end.", target)
	t.say("That is checked in whole numbers: by their weight, or at the LP's prices,")
	t.add("the items left are too little for the bins still to fill.")
}
