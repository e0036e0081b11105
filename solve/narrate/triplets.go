package narrate

import (
	"fmt"
	"slices"

	"github.com/binstep/binstep/solve/internal/evidence"
	"github.com/binstep/binstep/solve/internal/prose"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/trace"
)

func tripletTellings() map[topic]telling {
	fix := func(t teller) string { return "fix " + t.Sum(t.Items) }
	return map[topic]telling{
		{trace.Fix, reasons.Forced}:      {fix, tellForced, "forced triplets"},
		{trace.Fix, reasons.AfterGuess}:  {fix, tellAfterGuess, "triplets after the guess"},
		{trace.Fix, reasons.Core}:        {func(t teller) string { return "core bin " + t.Sum(t.Items) }, tellCoreBin, "core bins"},
		{trace.Fix, reasons.FewestPairs}: {label: func(t teller) string { return "try " + t.Sum(t.Items) }, story: tellFewestPairs},
		{trace.Fix, reasons.Chosen}:      {label: func(t teller) string { return "you fix " + t.Sum(t.Items) }, story: tellChosen},
		{trace.Leave, reasons.FewestPairs}: {label: labelLeave, story: func(t teller) Story {
			return say(fmt.Sprintf("Every pair of %s failed, so it must belong to the core.", t.List(t.Items)))
		}},
		{trace.Prune, reasons.Imperfect}: {label: fixed("dead end: the core does not pack"), story: func(t teller) Story {
			return say(fmt.Sprintf("The items left do not fill %s exactly, so some earlier choice was wrong. Nothing says which.", prose.Count(t.Count, "bin")))
		}},
		{trace.Guess, reasons.Pieces}:         {label: labelGuess, story: tellGuess},
		{trace.Leave, reasons.Core}:           {label: labelLeave, story: tellLeave},
		{trace.Branch, trace.PutBack}:         {label: func(t teller) string { return "put back " + t.List(t.Items) }, story: tellPutBack},
		{trace.Note, reasons.NoForcedTriplet}: {label: fixed("stall: nothing is forced"), story: tellStall},
		{trace.Note, reasons.CoreTooBig}:      {label: labelCoreTooBig, story: tellCoreTooBig},
		{trace.Prune, reasons.CoreTooBig}:     {label: labelCoreTooBig, story: tellCoreTooBig},
		{trace.Prune, reasons.NoGuessLeft}:    {label: fixed("dead end: no guess left"), story: tellNoGuessLeft},
		{trace.Prune, reasons.Orphans}:        {label: labelOrphans, story: tellOrphans},
		{trace.Prune, reasons.OutOfBudget}:    {label: fixed("out of budget"), story: tellOutOfBudget},
	}
}

// large and pair split the event's triplet.
func (t teller) large() int64 {
	if len(t.Items) == 0 {
		return 0
	}
	return t.Items[0].Weight
}

func (t teller) pair() []trace.Entry { return t.Items[1:] }

func (t teller) free(large int64) string { return t.Size(t.log.Capacity() - large) }

func (t teller) leaves(large int64) string {
	return fmt.Sprintf("%s leaves %s free", t.Size(large), t.free(large))
}

func tellForced(t teller) Story {
	return Story{
		Text: []string{fmt.Sprintf("%s, and %s fills it. Without that pair, nothing adds up to %s: there is no rival, so the triplet is forced.",
			t.leaves(t.large()), t.Sum(t.pair()), t.free(t.large()))},
		Bins: []trace.Bin{t.bin()},
		More: []string{"Fixing it loses nothing: if there was a perfect packing, there still is."},
	}
}

func tellAfterGuess(t teller) Story {
	story := Story{
		Text: []string{fmt.Sprintf("%s, and %s fills it. With %s set aside, nothing else adds up to %s, so the triplet is forced if the guess is right.",
			t.leaves(t.large()), t.Sum(t.pair()), t.List(t.state.Aside()), t.free(t.large()))},
		Bins: []trace.Bin{t.bin()},
	}
	if rival, _ := t.residual().With(t.state.Aside(), 1).Completion(t.large()); rival != nil {
		story.More = []string{fmt.Sprintf("Without the guess, %s would be a rival.", t.Sum(rival))}
	}
	return story
}

func tellCoreBin(t teller) Story {
	bin := t.bin()
	fills := "fills a bin exactly"
	if waste := t.log.Capacity() - bin.Load(); waste > 0 {
		fills = "shares a bin, with " + t.Size(waste) + " unused"
	}
	return Story{
		Text: []string{fmt.Sprintf("The residual is small enough to search outright. In its best packing, %s %s.", t.Sum(t.Items), fills)},
		Bins: []trace.Bin{bin},
	}
}

func labelGuess(t teller) string {
	return "guess " + prose.Verb(len(t.Items), "piece ", "pieces ") + t.List(t.Items)
}

func tellGuess(t teller) Story {
	story := say(fmt.Sprintf("Guess that %s %s of the cut core item, and set %s aside.",
		t.List(t.Items), prose.Verb(len(t.Items), "is a piece", "are the pieces"), prose.Verb(len(t.Items), "it", "them")))
	after := t.residual()
	if large, pair, rival := freedBy(t, after); rival != nil {
		story.Text = append(story.Text, fmt.Sprintf("Why: %s + %s has the rival %s. With %s gone, it has none.",
			t.Size(large), t.Sum(pair), t.Sum(rival), t.List(t.Items)))
	}
	story.More = []string{"A guess is a gamble. If it leads to a dead end, the search comes back and tries another."}
	return story
}

// freedBy finds a triplet whose rivals the guess removed. The step after the guess nearly always fixes one.
func freedBy(t teller, after evidence.Residual) (large int64, pair, rival []trace.Entry) {
	if t.next().Reason != reasons.AfterGuess {
		return 0, nil, nil
	}
	next := t.next().Items
	rival, _ = after.With(t.Items, 1).Rival(next[0].Weight, next[1:])
	return next[0].Weight, next[1:], rival
}

func labelLeave(t teller) string { return "leave " + t.List(t.Items) + " to the core" }

func tellFewestPairs(t teller) Story {
	story := t.pictured(fmt.Sprintf("Of the large items that can still be fixed, none has fewer pairs than %s, which has %d. The search tries %s, with no test for rivals.", t.Size(t.large()), t.Value, t.Sum(t.pair())))
	if rival, _ := t.residual().Completion(t.large()); rival != nil {
		story.More = []string{fmt.Sprintf("It does not see that %s completes %s too.", t.Sum(rival), t.Size(t.large()))}
	}
	return story
}

func tellChosen(t teller) Story {
	story := t.pictured(fmt.Sprintf("You chose the bin %s. It was not forced.", t.Sum(t.Items)))
	if rival, _ := t.residual().With(t.state.Aside(), 1).Completion(t.large()); rival != nil {
		story.More = []string{fmt.Sprintf("%s completes %s too.", t.Sum(rival), t.Size(t.large()))}
	}
	return story
}

func tellLeave(t teller) Story {
	return say(fmt.Sprintf("Every other way failed. With the pieces set aside, a core item's triplet can look forced when it is not, so this time %s is left for the core.", t.List(t.Items)))
}

func tellPutBack(t teller) Story {
	return say(fmt.Sprintf("Few items are left, so %s %s back. The %s that remain are searched exactly.",
		t.List(t.Items), prose.Verb(len(t.Items), "comes", "come"), t.itemsLeft()))
}

func tellStall(t teller) Story {
	story := say("Peeling stalls: each large item has a rival, or no pair.")
	if slices.ContainsFunc(t.state.Path(), func(step int) bool { return t.log.At(step).Kind == trace.Leave }) {
		story = say("Peeling stalls: each large item has a rival or no pair, or was left for the core.")
	}
	residual := t.residual()
	if larges, _ := residual.Larges(); len(larges) > 0 && larges[0].Pairs > 0 {
		large := larges[0].Weight
		pair := residual.Pairs(large)[0]
		if rival, _ := residual.Rival(large, pair); rival != nil {
			story.Text[0] += fmt.Sprintf(" For one, %s. %s fills it, but so does %s.", t.leaves(large), t.Sum(pair), t.Sum(rival))
			for _, items := range [][]trace.Entry{pair, rival} {
				story.Bins = append(story.Bins, trace.Bin{Count: 1, Items: slices.Insert(items, 0, trace.Entry{Weight: large, Count: 1})})
			}
		}
	}
	story.More = []string{"In an AI instance one core item was cut into two pieces, and those make the rivals. The search now guesses which they are."}
	return story
}

func labelCoreTooBig(t teller) string {
	return fmt.Sprintf("the core needs %d bins, not %d", t.Value, t.Count)
}

func tellCoreTooBig(t teller) Story {
	finding := fmt.Sprintf("The %s left weigh exactly %s, but an exhaustive search shows that they need %d.",
		t.itemsLeft(), prose.Count(t.Count, "bin"), t.Value)
	if t.Kind == trace.Prune {
		return say(finding, "This came after a guess or a gamble, so it proves only that those led nowhere.")
	}
	return say(finding, "No guess was made on the way here, so this is a proof.")
}

func tellNoGuessLeft(t teller) Story {
	aside := t.state.Aside()
	switch {
	case len(aside) >= 2:
		return say(fmt.Sprintf("Peeling stalls again, with %s still left. Both pieces are already guessed, as %s, so this is a dead end.",
			t.itemsLeft(), t.List(aside)))
	case len(aside) == 1:
		return say(fmt.Sprintf("With %s set aside, no second piece is left to try, so this is a dead end.", t.List(aside)))
	}
	return say("No untried set of one or two pieces frees any triplet of its rivals, so this is a dead end.")
}

func labelOrphans(t teller) string {
	if t.Value == 0 {
		return "dead end: no large item"
	}
	return fmt.Sprintf("dead end: %d only for the core", t.Value)
}

func tellOrphans(t teller) Story {
	var orphans []trace.Entry
	larges, _ := t.residual().Larges()
	for _, large := range larges {
		if large.Pairs == 0 {
			orphans = append(orphans, large.Entry)
		}
	}
	finding := prose.Count(t.Value, "large item") + prose.Verb(t.Value, " has no pair, or was", " have no pair, or were") + " left for the core."
	if t.Value == 0 {
		finding = "No large item is left."
	}
	story := say(finding + " What remains cannot be triplets and a core of three bins: a dead end.")
	if len(orphans) > 0 {
		story.More = []string{"No pair completes " + t.List(orphans) + "."}
	}
	return story
}

func tellOutOfBudget(t teller) Story {
	if t.Count > 0 {
		return say(fmt.Sprintf("The exact search of the items left gives up, after %s. That proves nothing.", prose.Count(t.Value, "node")))
	}
	return say(fmt.Sprintf("The search gives up here, after %s. That proves nothing.", prose.Count(t.Value, "test")))
}
