package narrate

import (
	"fmt"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

var ofTriplets = map[topic]telling{
	{trace.Fix, reasons.Forced}:           {summed("fix %s"), tellForced, showForced, "forced triplets"},
	{trace.Fix, reasons.AfterGuess}:       {summed("fix %s"), tellAfterGuess, showForced, "triplets after the guess"},
	{trace.Branch, reasons.Hypothesis}:    {labelHypothesis, tellHypothesis, showStall, ""},
	{trace.Fix, reasons.OnePair}:          {summed("fix %s"), tellOnePair, showOnePair, "triplets with one pair"},
	{trace.Note, reasons.NoSinglePair}:    {just("stall: no single pair"), tellNoSinglePair, showStall, ""},
	{trace.Fix, reasons.Core}:             {summed("core bin %s"), tellCoreBin, showBin, "core bins"},
	{trace.Fix, reasons.FewestPairs}:      {summed("try %s"), tellFewestPairs, showUnforced, ""},
	{trace.Fix, reasons.Chosen}:           {summed("you fix %s"), tellChosen, showUnforced, ""},
	{trace.Guess, reasons.Pieces}:         {labelGuess, tellGuess, showGuess, ""},
	{trace.Leave, reasons.Core}:           {listed("leave %s to the core"), tellLeave, showLeave, ""},
	{trace.Leave, reasons.FewestPairs}:    {listed("leave %s to the core"), tellPairsFailed, showLeave, ""},
	{trace.Branch, trace.PutBack}:         {listed("put back %s"), tellPutBack, showLeft, ""},
	{trace.Note, reasons.NoForcedTriplet}: {just("stall: nothing is forced"), tellStall, showStall, ""},
	{trace.Note, reasons.CoreTooBig}:      {labelCoreTooBig, tellCoreTooBig, showCore, ""},
	{trace.Prune, reasons.CoreTooBig}:     {labelCoreTooBig, tellCoreTooBig, showCore, ""},
	{trace.Prune, reasons.Imperfect}:      {just("dead end: the core does not pack"), tellImperfect, showCore, ""},
	{trace.Prune, reasons.NoGuessLeft}:    {just("dead end: no guess left"), tellNoGuessLeft, showStall, ""},
	{trace.Prune, reasons.Orphans}:        {labelOrphans, tellOrphans, showOrphans, ""},
	{trace.Prune, reasons.OutOfBudget}:    {just("out of budget"), tellOutOfBudget, showLeft, ""},
}

func (t *teller) pair() string { return t.Sum(t.Items[1:]) }

// rivalWithPieces returns another completion of the heaviest item, as if nothing were set aside; or nil.
func (t *teller) rivalWithPieces() []trace.Entry {
	rival, _ := t.residual().With(t.state.Aside(), 1).Completion(t.heaviest())
	return rival
}

func tellForced(t *teller) {
	large := t.heaviest()
	t.say("%s, and %s fills it.", t.leaves(large), t.pair())
	t.add("Without that pair, nothing adds up to %s: there is no rival, so the triplet is forced.", t.beside(large))
	t.tellExchange()
	t.more("Fixing it loses nothing: if there was a perfect packing, there still is.")
}

// exchange looks, at a step that has just fixed a triplet, for a completion that shares one item with the pair, and
// has lighter standIns for the other. If there is none, standIns is nil.
func (t *teller) exchange() (shared, other, standIns []trace.Entry) {
	pair := t.without(t.heaviest())
	for _, item := range pair {
		// An item of the same weight would only make the same pair again.
		lighter := t.residual().Below(item.Weight)
		if !lighter.IsQuick(item.Weight) {
			continue
		}
		if standIns := lighter.Weighing(item.Weight); standIns != nil {
			shared, other := split(pair, one(item.Weight))
			return shared, other, standIns
		}
	}
	return nil, nil, nil
}

func (t *teller) tellExchange() {
	if shared, other, standIns := t.exchange(); standIns != nil {
		t.say("%s is no rival, since it uses %s.", t.Sum(slices.Concat(standIns, shared)), t.Sum(shared))
		t.add("Swapping %s for %s keeps both bins full, and gives the pair.", t.Sum(standIns), t.Sum(other))
	}
}

func labelHypothesis(t *teller) string {
	return fmt.Sprint("hypothesis ", read[steps.Hypothesis](t).Exceptions+1)
}

func tellHypothesis(t *teller) {
	t.say("At this capacity, testing each triplet for rivals would take too long.")
	t.add("The search assumes instead that a large item with just one pair belongs with that pair.")
	if most := read[steps.Hypothesis](t).Exceptions; most > 0 {
		t.say("This time it may leave %s to the core, as an exception.", prose.Count(most, "large item"))
	}
	t.more("In class AI that is true of every large item outside the core. " +
		"A perfect packing found this way is optimal, but a failure proves nothing.")
}

func tellOnePair(t *teller) {
	t.say("%s, and %s fills it.", t.leaves(t.heaviest()), t.pair())
	if aside := t.state.Aside(); len(aside) > 0 {
		t.add("With %s set aside, that is its only pair,", t.List(aside))
	} else {
		t.add("That is its only pair,")
	}
	t.add("so the hypothesis fixes the triplet.")
	t.more("Larger sets of items are not tested, so the triplet may not be forced.")
}

func tellNoSinglePair(t *teller) {
	t.say("Peeling stalls: each large item has several pairs or none, or was left for the core.")
	t.more("In an AI instance one core item was cut into two pieces, and those make the extra pairs. " +
		"The search now guesses which they are.")
}

func tellAfterGuess(t *teller) {
	large := t.heaviest()
	t.say("%s, and %s fills it.", t.leaves(large), t.pair())
	t.add("Without that pair, and with %s set aside, nothing adds up to %s.", t.List(t.state.Aside()), t.beside(large))
	t.add("So the triplet is forced, unless this bin needs a piece.")
	t.tellExchange()
	if rival := t.rivalWithPieces(); rival != nil {
		t.more("Without the guess, %s would be a rival.", t.Sum(rival))
	}
}

func tellCoreBin(t *teller) {
	t.say("The residual is small enough to search outright. In its best packing, %s", t.sum())
	switch load := t.bin().Load(); {
	case load < t.log.Capacity():
		t.add("goes into one bin, with %s unused.", t.beside(load))
	case load > t.log.Capacity():
		t.add("fills a bin, with an excess of %s.", t.Size(load-t.log.Capacity()))
	default:
		t.add("fills a bin exactly.")
	}
}

func labelGuess(t *teller) string {
	return "guess " + prose.Verb(len(t.Items), "piece ", "pieces ") + t.list()
}

func tellGuess(t *teller) {
	are, them := prose.Verb(len(t.Items), "is a piece", "are the pieces"), prose.Verb(len(t.Items), "it", "them")
	t.say("Guess that %s %s of the cut core item, and set %s aside.", t.list(), are, them)
	t.more("A guess may be wrong. If it leads to a dead end, the search comes back and tries another.")
	// The step after the guess nearly always fixes a triplet whose rivals the guess removed.
	if next := t.next(); next.Reason == reasons.AfterGuess || next.Reason == reasons.OnePair {
		large, pair := next.Items[0].Weight, next.Items[1:]
		if rival, _ := t.residual().With(t.Items, 1).Rival(large, pair); rival != nil {
			t.say("Why: %s + %s has the rival %s.", t.Size(large), t.Sum(pair), t.Sum(rival))
			none := map[string]string{reasons.AfterGuess: "none", reasons.OnePair: "no other pair"}[next.Reason]
			t.add("With %s gone, it has %s.", t.list(), none)
		}
	}
}

func tellFewestPairs(t *teller) {
	large, pairs := t.Size(t.heaviest()), read[steps.FewestPairs](t).Pairs
	t.say("Of the large items that can still be fixed, none has fewer pairs than %s, which has %d.", large, pairs)
	t.add("The search tries %s, with no test for rivals.", t.pair())
	if rival, _ := t.residual().Completion(t.heaviest()); rival != nil {
		t.more("It does not see that %s completes %s too.", t.Sum(rival), large)
	}
}

func tellChosen(t *teller) {
	t.say("You chose the bin %s. It was not forced.", t.sum())
	if rival := t.rivalWithPieces(); rival != nil {
		t.more("%s completes %s too.", t.Sum(rival), t.Size(t.heaviest()))
	}
}

func tellLeave(t *teller) {
	t.say("Every other way failed. With the pieces set aside, a core item's triplet can look forced when it is not,")
	t.add("so this time %s is left for the core.", t.list())
}

func tellPairsFailed(t *teller) {
	t.say("Every pair of %s failed, so the search leaves it to the core.", t.list())
}

func tellPutBack(t *teller) {
	t.say("Few items are left, so %s %s back.", t.list(), prose.Verb(len(t.Items), "comes", "come"))
	t.add("The %s that remain are searched exactly.", t.itemsLeft())
}

func tellStall(t *teller) {
	if slices.ContainsFunc(t.state.Path(), func(step int) bool { return t.log.At(step).Kind == trace.Leave }) {
		t.say("Peeling stalls: each large item has a rival or no pair, or was left for the core.")
	} else {
		t.say("Peeling stalls: each large item has a rival, or no pair.")
	}
	t.more("In an AI instance one core item was cut into two pieces, and those make the rivals. " +
		"The search now guesses which they are.")
	residual := t.residual()
	larges := residual.Larges()
	if len(larges) == 0 || larges[0].Pairs == 0 {
		return
	}
	large := larges[0].Weight
	pair := residual.Pairs(large)[0]
	if rival, _ := residual.Rival(large, pair); rival != nil {
		t.add("For one, %s. %s fills it, but so does %s.", t.leaves(large), t.Sum(pair), t.Sum(rival))
	}
}

func labelCoreTooBig(t *teller) string {
	core := read[steps.CoreTooBig](t)
	verb := byGoal(t.terms, "needs", "fills")
	return fmt.Sprintf("the core %s %s, not %d", verb, prose.Count(core.Needs, "bin"), core.Weighs)
}

func tellCoreTooBig(t *teller) {
	core := read[steps.CoreTooBig](t)
	t.say("The %s left weigh exactly %s,", t.itemsLeft(), prose.Count(core.Weighs, "bin"))
	t.add("but an exhaustive search shows that they %s %d.", byGoal(t.terms, "need", "can fill only"), core.Needs)
	if t.Kind == trace.Prune {
		t.say("This came after a choice that was not forced, so it proves only that this path leads nowhere.")
	} else {
		t.say("No guess was made on the way here, so this is a proof.")
	}
}

func tellImperfect(t *teller) {
	bins := prose.Count(read[steps.Imperfect](t).Bins, "bin")
	t.say("The items left do not fill %s exactly, so some earlier choice was wrong. Nothing says which.", bins)
}

func tellNoGuessLeft(t *teller) {
	switch aside := t.state.Aside(); len(aside) {
	case 0:
		t.say("The search has no other guess to try here, so this is a dead end.")
	case 1:
		t.say("With %s set aside, no second piece is left to try, so this is a dead end.", t.List(aside))
	default:
		t.say("Peeling stalls again, with %s still left.", t.itemsLeft())
		t.add("Both pieces are already guessed, as %s, so this is a dead end.", t.List(aside))
	}
}

func labelOrphans(t *teller) string {
	if count := read[steps.Orphans](t).Large; count != 0 {
		return fmt.Sprintf("dead end: %d only for the core", count)
	}
	return "dead end: no large item"
}

func tellOrphans(t *teller) {
	if count := read[steps.Orphans](t).Large; count != 0 {
		have := prose.Verb(count, "has no pair, or was", "have no pair, or were")
		t.say("%s %s left for the core.", prose.Count(count, "large item"), have)
	} else {
		t.say("No large item is left.")
	}
	t.add("From here, peeling cannot reach a core of three bins: a dead end.")
	var orphans []trace.Entry
	for _, large := range t.residual().Larges() {
		if large.Pairs == 0 {
			orphans = append(orphans, large.Entry)
		}
	}
	if len(orphans) > 0 {
		t.more("No pair completes %s.", t.List(orphans))
	}
}

func tellOutOfBudget(t *teller) {
	if step := read[steps.OutOfBudget](t); step.InCore {
		t.say("The exact search of the items left gives up, after %s.", prose.Count(step.Spent, "node"))
	} else {
		t.say("The search gives up here, after %s.", prose.Count(step.Spent, "test"))
	}
	t.add("That proves nothing.")
}
