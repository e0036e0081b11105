package narrate

import (
	"fmt"

	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/trace"
)

// ofPaths tells the steps that all methods have: the start, a new packing, a backtrack and the finish.
var ofPaths = map[topic]telling{
	{trace.Start, ""}:           {labelStart, tellStart, showStart, ""},
	{trace.Fix, reasons.Found}:  {labelFix, tellFound, showBin, "patterns of a new packing"},
	{trace.Fix, reasons.Best}:   {labelFix, tellBest, showBin, "patterns of the best packing"},
	{trace.Incumbent, ""}:       {labelIncumbent, tellIncumbent, showPacking, ""},
	{trace.Backtrack, ""}:       {labelBacktrack, tellBacktrack, showBacktrack, ""},
	{trace.Note, trace.Thinned}: {just("the log is full"), tellThinned, showLeft, ""},
	{trace.Finish, ""}:          {labelFinish, tellFinish, showPacking, ""},
}

func labelStart(t *teller) string     { return "start " + t.Reason }
func labelFinish(t *teller) string    { return "end: " + t.Reason }
func labelIncumbent(t *teller) string { return "packing of " + t.packingObjective(t.Value) }
func labelBacktrack(t *teller) string { return "backtrack " + prose.Count(t.Count, "decision") }

func (t *teller) packingObjective(value int64) string { return t.objective(value) + t.terms.Counted }

func tellStart(t *teller) {
	if t.step > 0 && t.log.Phase(t.step-1) != trace.None {
		t.tellNext()
	} else {
		t.tellTask()
	}
	if plan := methodIn(t.Instance, t.Reason).Plan; plan != "" {
		t.say("%s", plan)
	}
}

func (t *teller) tellTask() {
	t.say("%s %s %s", t.itemsLeft(), t.terms.Must, t.terms.Goal(t.capacity()))
	if t.Instance.MaxPieces > 0 {
		t.add("A bin may hold only %s.", prose.Count(t.Instance.MaxPieces, "piece"))
	}
	if t.Instance.Kerf > 0 {
		t.add("Each size here includes one kerf of %s.", t.Size(t.Instance.Kerf))
	}
}

func tellFound(t *teller) {
	t.say("From here the method finds a new best packing, all at once.")
	t.addBins()
}

func tellBest(t *teller) {
	_, incumbent := t.log.Best(t.step)
	t.say("The search is over. It returns its best packing, from step %d.", incumbent+1)
	t.addBins()
}

// addBins follows a sentence about a packing with the bins of it that the event closes.
func (t *teller) addBins() {
	bin := t.bin()
	noun, extent := t.terms.Container(bin.Type)
	t.add("That has %s of %s%s,", prose.Count(bin.Count, noun), t.sum(), extent)
	t.add("with %s%s.", t.holding(bin), t.terms.FreeIn)
}

func tellIncumbent(t *teller) {
	bound, best, _ := t.log.Bounds(t.step)
	switch {
	case t.terms.Covers && t.binsMade() == best:
		t.say("That makes %s, with %s left over: the best packing so far.", t.packingObjective(best), t.itemsLeft())
	case len(t.residual().Items) == 0:
		t.say("Every item is packed, %s %s: the best packing so far.", t.terms.Packed, t.packingObjective(best))
	default:
		t.say("The method has found a packing of %s, the best so far.", t.packingObjective(best))
		t.add("This trace lacks the steps that made it.")
	}
	switch proof, _ := t.log.Best(t.step); {
	case !t.Instance.Prefers(bound, best):
		t.say("That equals the bound, so no packing is better.")
	case proof == trace.None || bound == 0:
		t.say("There is no bound yet, so a better one may still exist.")
	default:
		t.say("The bound is %s, so a better one may still exist.", t.objective(bound))
	}
}

func (t *teller) binsMade() (made int64) {
	for _, bin := range t.state.Bins() {
		made += bin.Count
	}
	return made
}

func tellBacktrack(t *teller) {
	undone := "the last " + prose.Verb(t.Count, "decision is", fmt.Sprint(t.Count, " decisions are")) + " undone"
	ending := "."
	switch t.Reason {
	case reasons.Best:
		t.say("The search ends here, so %s to make way for its best packing.", undone)
		return
	case reasons.Undo:
		t.say("You take your move back, so %s.", undone)
	case reasons.Rework:
		t.say("The method has a better packing in hand, which has some of these bins in another form. So %s.", undone)
	case reasons.Unfinished:
		t.say("The search leaves this path unfinished, which proves nothing, and %s.", undone)
	default:
		ending = t.settled(undone)
	}
	if aside := t.state.Aside(); len(aside) > 0 {
		ending = ", with " + t.List(aside) + " set aside" + ending
	}
	t.say("The search is back at %s left%s", t.itemsLeft(), ending)
}

// settled tells the outcome of decisions whose search is complete. It returns the end of the sentence that says where
// the search continues.
func (t *teller) settled(undone string) (ending string) {
	oldest, choice := t.undone()
	_, incumbent := t.log.Best(t.step)
	if _, upper, _ := t.log.Bounds(t.step); oldest != trace.None && incumbent > oldest {
		t.say("That led to the packing of %s at step %d, which is kept.", t.packingObjective(upper), incumbent+1)
		t.add("To look for a better one, %s.", undone)
		if choice == trace.None {
			return "."
		}
	} else {
		t.say("That led nowhere, so %s.", undone)
		if choice != trace.None {
			t.add("The choice that failed was step %d: %s.", choice+1, Label(t.log, choice, choice))
		}
	}
	switch next := t.next(); {
	case next.Choice:
		return ", and tries the next alternative."
	case next.Kind == trace.Backtrack, next.Reason == reasons.NoGuessLeft:
		return ", and has no other alternative to try at this level of the tree."
	}
	return "."
}

// undone returns the oldest of the decisions that a Backtrack undoes, and the oldest choice among them, or None.
func (t *teller) undone() (oldest, choice int) {
	oldest, choice = trace.None, trace.None
	for step := t.log.Before(t.step); step != trace.None && t.log.At(step).Depth >= t.Depth; step = t.log.Parent(step) {
		oldest = step
		if t.log.At(step).Choice {
			choice = step
		}
	}
	return oldest, choice
}

func tellThinned(t *teller) {
	t.say("The log has reached its memory budget, after %s.", prose.Count(t.step, "step"))
	t.say("The search goes on, but from here only its bounds and packings are kept.")
}

func tellFinish(t *teller) {
	lower, upper, _ := t.log.Bounds(t.step)
	switch t.Reason {
	case "optimal":
		t.say("The packing of %s meets the bound, so it is proven optimal.", t.packingObjective(upper))
	case "feasible":
		t.say("The best packing has %s and the best bound is %s.", t.packingObjective(upper), t.objective(lower))
		t.add("The optimum lies between them; it is not proven.")
	case "infeasible":
		t.say("No packing exists.")
	default:
		t.say("The method ends without a proof. That says nothing about the optimum: another method can still find it.")
	}
}
