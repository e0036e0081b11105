package narrate

import (
	"fmt"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/prose"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/internal/scoreboard"
	"github.com/binstep/binstep/solve/trace"
)

func patternTellings() map[topic]telling {
	return map[topic]telling{
		{trace.Note, reasons.Column}:      {func(t teller) string { return "LP " + prose.Real(t.LP) + ": price " + t.Sum(t.Items) }, tellColumn, "rounds of pricing"},
		{trace.Note, reasons.Relaxed}:     {func(t teller) string { return "LP value " + prose.Real(t.LP) }, tellRelaxed, "LP solutions"},
		{trace.Note, reasons.Target}:      {func(t teller) string { return "look for " + t.worth(t.Value) }, tellTarget, "targets"},
		{trace.Fix, reasons.RoundDown}:    {labelFix, tellRoundDown, "patterns rounded down"},
		{trace.Fix, reasons.RoundUp}:      {func(t teller) string { return "round up " + t.Sum(t.Items) }, tellRoundUp, "patterns rounded up"},
		{trace.Branch, reasons.Together}:  {label: func(t teller) string { return t.List(t.Items) + " together" }, story: tellTogether},
		{trace.Branch, reasons.Apart}:     {label: func(t teller) string { return t.List(t.Items) + " apart" }, story: tellApart},
		{trace.Prune, reasons.OverTarget}: {label: labelOverTarget, story: tellOverTarget},
		{trace.Prune, reasons.Parity}:     {label: func(t teller) string { return "parity rules out " + t.worth(t.Count) }, story: tellParity},
	}
}

func tellColumn(t teller) Story {
	return Story{
		Text: []string{fmt.Sprintf("With the patterns so far, used in fractions, the LP needs %s, and it puts a price on each item. At those prices %s is worth %s times what its bin costs, so it joins the LP.",
			t.amount(t.LP), t.Sum(t.Items), prose.AtLeast(float64(t.Value)/1e6, 1))},
		Bins: []trace.Bin{{Count: 1, Items: t.Items, Type: t.Type}},
		More: []string{fmt.Sprintf("A knapsack search found it; this round adds %s.", prose.Count(t.Count, "pattern"))},
	}
}

func tellRelaxed(t teller) Story {
	if kind := t.Instance.Kind(); kind == instances.Scenarios || kind == instances.Fragmentation {
		return say(fmt.Sprintf("The LP takes fractions of %s of items, and comes to %s. It is solved to bound the optimum, and again each time that a set is fixed on the way to a packing.",
			prose.Count(t.Count, "set"), t.amount(t.LP)))
	}
	return say(fmt.Sprintf("The LP covers the items left with fractions of %s. With the bins already fixed, that comes to %s.", prose.Count(t.Count, "pattern"), t.amount(t.LP)),
		"More patterns could not lift its bound further, so pricing stops here.")
}

func tellTarget(t teller) Story {
	return say(fmt.Sprintf("The search now asks whether %s will do.", t.worth(t.Value)),
		"That fixes how much room there is to waste in all, so no pattern may waste more. It dives for a packing first, and then branches on pairs of items.")
}

func tellRoundDown(t teller) Story {
	return t.pictured(fmt.Sprintf("The LP uses %s %s times, so the dive fixes %s of it.", t.Sum(t.Items), prose.Real(t.LP), prose.Count(t.Count, "bin")))
}

func tellRoundUp(t teller) Story {
	story := t.pictured(fmt.Sprintf("The LP uses %s %s times. The dive fixes one whole bin of it, and solves the LP again.", t.Sum(t.Items), prose.Real(t.LP)))
	story.More = []string{"This is a gamble: a dive can find a packing, but proves nothing when it fails."}
	return story
}

func tellTogether(t teller) Story {
	return say(fmt.Sprintf("In the LP, %s share %s bins. In a real packing they share a whole one at least, or none.", t.List(t.Items), prose.Real(t.LP)),
		fmt.Sprintf("This branch says that they do: one of each is merged into a single item of %s.", t.Size(t.bin().Load())))
}

func tellApart(t teller) Story {
	return say(fmt.Sprintf("Putting %s together failed, so this branch keeps them apart.", t.List(t.Items)),
		"Patterns with both leave the LP, and pricing may not make new ones.")
}

// hasTarget is false before there is any packing to beat.
func (t teller) hasTarget() bool { return t.Count < scoreboard.PastLimit }

func labelOverTarget(t teller) string {
	if !t.hasTarget() {
		return "prune: too little stock"
	}
	return "prune: over " + t.worth(t.Count)
}

func tellOverTarget(t teller) Story {
	if !t.hasTarget() {
		return say("From here even fractional patterns cannot hold the items, at any cost, so this is a dead end.")
	}
	return say(fmt.Sprintf("From here even fractional patterns need more than %s, so this is a dead end.", t.worth(t.Count)),
		"That is checked in whole numbers: by their weight, or at the LP's prices, the items left are more than the bins left can hold.")
}

func tellParity(t teller) Story {
	return say(fmt.Sprintf("The LP reaches %s only with parts of bins, so this is a dead end.", t.worth(t.Count)),
		"Each size gets a mark, so that the marks of a whole packing leave a remainder when divided by 2, or by 3. Some bin must then leave one too, and with one whole such bin the LP costs more.")
}
