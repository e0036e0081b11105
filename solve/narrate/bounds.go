package narrate

import (
	"math"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

var ofBounds = map[topic]telling{
	{trace.Bound, ""}: {labelBound, tellBound, showBound, ""},
}

// noPacking is the bound that no packing can meet.
const noPacking = math.MaxInt64

// bySense picks words by whether the objective is minimised or maximised.
func (t *teller) bySense(minimising, maximising string) string {
	return bySense(t.Instance, minimising, maximising)
}

func bySense(in *instances.Instance, minimising, maximising string) string {
	if in.Maximises() {
		return maximising
	}
	return minimising
}

func labelBound(t *teller) string {
	if lower := steps.Read[steps.Bound](t.Event).Lower; lower != noPacking {
		return "bound: " + t.bySense("at least ", "at most ") + t.worth(lower)
	}
	return "bound: no packing exists"
}

func tellBound(t *teller) {
	const unchecked = "That is its word, and has not been rechecked."
	bound := steps.Read[steps.Bound](t.Event)
	switch {
	case bound.Lower == noPacking && bound.Reason == reasons.Backend:
		t.say("An outside solver says that no packing exists. %s", unchecked)
	case bound.Lower == noPacking:
		t.say("%s", t.terms.Infeasible)
	case bound.Reason == reasons.Backend:
		t.say("An outside solver says that no packing is worth less than %s. %s", t.worth(bound.Lower), unchecked)
	default:
		t.prove(bound)
	}
}

// prove gives the argument for one of our own bounds.
func (t *teller) prove(bound steps.Bound) {
	bins, threshold := t.worth(bound.Lower), t.Size(bound.Threshold)
	switch bound.Reason {
	case reasons.L1:
		t.say("The total weight, divided by the capacity %s and rounded up, is %d.", t.capacity(), bound.Lower)
		t.say("So no packing has fewer than %s. One with exactly that many would be optimal.", bins)
	case reasons.L2:
		if bound.Threshold == 0 {
			t.say("%d items are over half of %s.", bound.Lower, t.capacity())
			t.add("No two of them share a bin, so they alone need %s.", bins)
			return
		}
		t.say("No item of %s or more fits beside one over %s,", threshold, t.beside(bound.Threshold))
		t.add("so count each of those heavy items as a whole bin, and anything under %s as nothing.", threshold)
		t.say("The total then comes to %s: Martello and Toth's bound L2.", bins)
	case reasons.L3:
		t.say("Dominant bins can be fixed at no loss.")
		t.add("They and the bound L2 on the items left come to %s: Martello and Toth's bound L3.", bins)
	case reasons.DFF:
		t.say("Round each weight down to a multiple of 1/%d of a bin,", bound.Step+1)
		t.add("and count each such part as 1/%d. A weight that is such a multiple stays as it is.", bound.Step)
		t.add("No bin then holds more than one bin's worth.")
		t.say("Counted so, with the threshold %s, the items need %s.", threshold, bins)
	case reasons.LP:
		t.say("The LP's prices are scaled to whole numbers,")
		t.add("and an exact knapsack finds the most that one bin can be worth.")
		t.say("The worth of all the items then needs at least %s.", bins)
	case reasons.Grid:
		t.say("The capacity is cut into equal cells, and an LP prices their ends.")
		t.add("A weight between two ends takes a price between theirs.")
		t.say("An exact knapsack finds the most that one bin can be worth.")
		t.add("The worth of all the items then needs at least %s.", bins)
	case reasons.Model:
		t.say("Even a solution that may use fractions of bins needs %s, once its value is rounded up.", bins)
		t.add("No packing does better.")
	case reasons.Search:
		t.say("Each branch has been searched to its end, or has a bound of its own.")
		t.add("None can hold a packing of less than %s.", bins)
	case reasons.NoPerfectPacking:
		t.say("Forced triplets keep a perfect packing if there is one, and what they leave has none.")
		t.say("So the instance has none either: it %s %s.", t.bySense("needs at least", "fills at most"), bins)
	case reasons.Facet:
		t.say("No pattern lies beyond the facet, so even in fractions the demands need")
		t.add("more than %d bins. Whole bins need %d.", bound.Lower-1, bound.Lower)
	case reasons.Pieces:
		t.say("A bin may hold only %s, so the items need %s.", prose.Count(t.Instance.MaxPieces, "piece"), bins)
	case reasons.Mix:
		t.say("The items of %s or more need bins that are long enough in total.", threshold)
		t.add("Such bins from the stock have at least %s.", bins)
	case reasons.Scenario:
		t.say("The items of scenario %d alone need %s,", steps.Read[steps.ScenarioBound](t.Event).Number, bins)
		t.add("so no packing that serves every scenario does better.")
	case reasons.Chains:
		t.say("Bins that share a cut item form a chain, and a chain of k bins has k − 1 cuts.")
		t.add("Counting what the chains must hold gives at least %s.", bins)
	default:
		t.say("No packing is worth less than %s (%s).", bins, bound.Reason)
	}
}
