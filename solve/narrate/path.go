package narrate

import (
	"fmt"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/prose"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/trace"
)

// pathTellings say what became of a path: the packing that it ends in, or the way back from it.
func pathTellings() map[topic]telling {
	return map[topic]telling{
		{trace.Fix, reasons.Found}: {labelFix, tellFound, "patterns of a new packing"},
		{trace.Fix, reasons.Best}:  {labelFix, tellBest, "patterns of the best packing"},
		{trace.Incumbent, ""}:      {label: func(t teller) string { return "packing of " + t.packingWorth(t.Value) }, story: tellIncumbent},
		{trace.Backtrack, ""}:      {label: func(t teller) string { return "backtrack " + prose.Count(t.Count, "decision") }, story: tellBacktrack},
		{trace.Finish, ""}:         {label: func(t teller) string { return "end: " + t.Reason }, story: tellFinish},
	}
}

// packingWorth is worth for a whole packing, which with scenarios has more bins than count.
func (t teller) packingWorth(value int64) string {
	if t.Instance.Kind() == instances.Scenarios {
		return t.worth(value) + " in the worst scenario"
	}
	return t.worth(value)
}

func tellFound(t teller) Story {
	return t.withBins("From here the method finds a new best packing, all at once.")
}

func tellBest(t teller) Story {
	_, incumbent := t.log.Best(t.step)
	return t.withBins(fmt.Sprintf("The search is over. It returns its best packing, from step %d.", incumbent+1))
}

// withBins follows a sentence about a packing with the bins of it that the event closes.
func (t teller) withBins(lead string) Story {
	bin := t.bin()
	items, free := t.Sum(t.Items), t.Size(t.log.Free(bin))
	switch {
	case t.Instance.Kind() == instances.Scenarios:
		// Together its items may outweigh the bin, so there is no picture to scale.
		return say(fmt.Sprintf("%s That has %s of %s, with %s free in the fullest scenario.", lead, prose.Count(bin.Count, "bin"), items, free))
	case t.isChain():
		return t.pictured(fmt.Sprintf("%s That has %s of %s, cut across %s, with %s free.",
			lead, prose.Count(bin.Count, "chain"), items, prose.Count(t.Type+1, "bin"), free))
	}
	return t.pictured(fmt.Sprintf("%s That has %s of %s, with %s free.", lead, prose.Count(bin.Count, "bin"), items, free))
}

func (t teller) isChain() bool { return t.Instance.Kind() == instances.Fragmentation && t.Type > 0 }

func tellIncumbent(t teller) Story {
	lower, _ := t.bounds()
	verdict := "That equals the bound, so no packing is better."
	switch {
	case lower == 0 && t.Value > 0:
		verdict = "There is no bound yet, so a better one may still exist."
	case lower < t.Value:
		verdict = fmt.Sprintf("The bound is %s, so a better one may still exist.", t.worth(lower))
	}
	with := "with"
	if t.Instance.Kind() == instances.BinPacking {
		with = "in"
	}
	packed := fmt.Sprintf("Every item is packed, %s %s: the best packing so far.", with, t.packingWorth(t.Value))
	if len(t.residual().Items) > 0 {
		packed = fmt.Sprintf("The method has found a packing of %s, the best so far. This trace lacks the steps that made it.", t.packingWorth(t.Value))
	}
	return say(packed, verdict)
}

func tellBacktrack(t teller) Story {
	undone := "the last " + prose.Verb(t.Count, "decision is", fmt.Sprint(t.Count, " decisions are")) + " undone"
	back := fmt.Sprintf("The search is back at %s left", t.itemsLeft())
	if aside := t.state.Aside(); len(aside) > 0 {
		back += ", with " + t.List(aside) + " set aside"
	}
	switch t.Reason {
	case reasons.Undo:
		return say("You take your move back, so "+undone+".", back+".")
	case reasons.Best:
		return say("The search ends here, so " + undone + " to make way for its best packing.")
	case reasons.Rework:
		return say("The method has a better packing in hand, which has some of these bins in another form. So "+undone+".", back+".")
	case reasons.Unfinished:
		return say("The search leaves this path unfinished, which proves nothing, and "+undone+".", back+".")
	}
	oldest, choice := t.undone()
	if _, incumbent := t.log.Best(t.step); oldest != trace.None && incumbent > oldest {
		kept := fmt.Sprintf("That led to the packing of %s at step %d, which is kept. To look for a better one, %s.",
			t.packingWorth(t.log.At(incumbent).Value), incumbent+1, undone)
		if choice == trace.None {
			return say(kept, back+".")
		}
		return say(kept, back+t.whatFollows())
	}
	failed := "That led nowhere, so " + undone + "."
	if choice != trace.None {
		failed += fmt.Sprintf(" The choice that failed was step %d: %s.", choice+1, Label(t.log, choice, choice))
	}
	return say(failed, back+t.whatFollows())
}

// undone returns the oldest of the decisions that a Backtrack undoes, and the oldest choice among them. Either may be None.
func (t teller) undone() (oldest, choice int) {
	decision := t.step - 1
	if decision != trace.None && !t.log.At(decision).Kind.IsDecision() {
		decision = t.log.Parent(decision)
	}
	oldest, choice = trace.None, trace.None
	for ; decision != trace.None && t.log.At(decision).Depth >= t.Depth; decision = t.log.Parent(decision) {
		oldest = decision
		if t.log.At(decision).Choice {
			choice = decision
		}
	}
	return oldest, choice
}

// whatFollows ends a sentence about the node that the search is back at.
func (t teller) whatFollows() string {
	switch next := t.next(); {
	case next.Choice:
		return ", and tries the next alternative."
	case next.Kind == trace.Backtrack, next.Reason == reasons.NoGuessLeft:
		return ", and has no other alternative to try there."
	}
	return "."
}

func tellFinish(t teller) Story {
	lower, upper := t.bounds()
	switch t.Reason {
	case "optimal":
		return say(fmt.Sprintf("The packing of %s meets the bound, so it is proven optimal.", t.packingWorth(upper)))
	case "feasible":
		return say(fmt.Sprintf("The best packing has %s and the best bound is %s. The optimum lies between them; it is not proven.", t.packingWorth(upper), t.worth(lower)))
	case "infeasible":
		return say("No packing exists.")
	}
	return say("The method ends without a proof. That says nothing about the optimum: another method can still find it.")
}
