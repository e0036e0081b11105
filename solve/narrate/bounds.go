package narrate

import (
	"fmt"
	"math"
	"slices"

	bounds "github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/internal/problem/variant"
	"github.com/binstep/binstep/solve/trace"
)

var ofBounds = map[topic]telling{
	{trace.Bound, ""}: {labelBound, tellBound, showBound, ""},
}

// noPacking is the bound that no packing can meet.
const noPacking = math.MaxInt64

// byGoal picks words by whether bins are to hold the items, or are to be filled by them.
func byGoal(terms variant.Terms, holding, covering string) string {
	if terms.Covers {
		return covering
	}
	return holding
}

// claimOf says what a bound claims.
func claimOf(terms variant.Terms, bound int64) string {
	if bound == noPacking {
		return "no packing exists"
	}
	return byGoal(terms, "at least ", "at most ") + terms.Objective(bound)
}

func labelBound(t *teller) string { return "bound: " + claimOf(t.terms, t.bound().Lower) }

func tellBound(t *teller) {
	const unchecked = "That claim has not been rechecked."
	bound := t.bound()
	switch {
	case bound.Lower == noPacking && bound.Reason == reasons.Backend:
		t.say("An outside solver says that no packing exists. %s", unchecked)
	case bound.Lower == noPacking:
		t.say("%s", t.terms.Infeasible)
	case bound.Reason == reasons.Backend:
		t.say("An outside solver says that no packing is better than %s. %s", t.objective(bound.Lower), unchecked)
	default:
		t.prove(bound)
	}
}

// prove gives the argument for a bound that binstep has proven itself.
func (t *teller) prove(bound steps.Bound) {
	bins, threshold := t.objective(bound.Lower), t.Size(bound.Threshold)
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
		t.add("No bin then counts as more than one bin.")
		t.say("Counted so, with the threshold %s, the items need %s.", threshold, bins)
	case reasons.LP:
		t.say("The LP's dual prices are scaled to whole numbers,")
		t.add("and an exact knapsack finds the highest total price of one bin.")
		t.say("The total price of all the items then needs at least %s.", bins)
	case reasons.Grid:
		t.say("The capacity is cut into equal cells, and an LP prices their ends.")
		t.add("A weight between two ends takes a price between theirs.")
		t.say("An exact knapsack finds the highest total price of one bin.")
		t.add("The total price of all the items then needs at least %s.", bins)
	case reasons.Model:
		t.say("Even a solution that may use fractions of bins needs %s, once its value is rounded up.", bins)
		t.add("No packing does better.")
	case reasons.Search:
		t.say("Each branch has been searched to its end, or has a bound of its own.")
		t.add("None can hold a packing of less than %s.", bins)
	case reasons.NoPerfectPacking:
		t.say("Forced triplets keep a perfect packing if there is one, and what they leave has none.")
		t.say("So the instance has none either: it %s %s.", byGoal(t.terms, "needs at least", "fills at most"), bins)
	case reasons.Facet:
		t.say("No pattern lies beyond the facet, so even in fractions the demands need")
		t.add("more than %d bins. Whole bins need %d.", bound.Lower-1, bound.Lower)
	case reasons.Pieces:
		t.say("A bin may hold only %s, so the items need %s.", prose.Count(t.Instance.MaxPieces, "piece"), bins)
	case reasons.BinCounts:
		t.say("The items of %s or more need bins that are long enough in total.", threshold)
		t.add("Such bins from the stock have at least %s.", bins)
	case reasons.Scenario:
		t.say("The items of scenario %d alone need %s,", read[steps.ScenarioBound](t).Number, bins)
		t.add("so no packing that serves every scenario does better.")
	case reasons.Chains:
		t.say("Bins that share a cut item form a chain, and a chain of k bins has k − 1 cuts.")
		t.add("Counting what the chains must hold gives at least %s.", bins)
	default:
		t.say("No packing is better than %s (%s).", bins, bound.Reason)
	}
}

func (t *teller) bound() steps.Bound { return read[steps.Bound](t) }

func showStart(t *teller) Figure { return Figure{FillGauge: t.gaugeAll(), Course: true} }

func showBound(t *teller) Figure {
	bound, capacity := t.bound(), t.log.Capacity()
	switch {
	case bound.Lower == noPacking:
	case bound.Reason == reasons.L2 && bound.Threshold == 0:
		return t.rounded(0, capacity, func(weight int64) int64 { return min(1, (2*weight-1)/capacity) * capacity })
	case bound.Reason == reasons.L2:
		return t.rounded(bound.Threshold, capacity, func(weight int64) int64 { return weight })
	case bound.Reason == reasons.DFF && bound.Step > 0 && bound.Step <= math.MaxInt64/capacity-1:
		stepped := func(weight int64) int64 { return bounds.Stepped(weight, capacity, bound.Step) }
		return t.rounded(bound.Threshold, bound.Step*capacity, stepped)
	case bound.Reason == reasons.Pieces && t.Instance.MaxPieces > 0:
		return t.rounded(0, t.Instance.MaxPieces, func(int64) int64 { return 1 })
	case bound.Reason == reasons.BinCounts:
		counted := slices.DeleteFunc(t.allItems(), func(item trace.Entry) bool { return item.Weight < bound.Threshold })
		return Figure{FillGauge: t.gauge("the items of "+t.Size(bound.Threshold)+" or more", counted), Course: true}
	case bound.Reason == reasons.Scenario:
		return Figure{FillGauge: t.gaugeScenario(read[steps.ScenarioBound](t).Number), Course: true}
	case bound.Reason == reasons.NoPerfectPacking:
		return showCore(t)
	case bound.LP > 0 && bound.LP <= float64(bound.Lower):
		// A search takes its bound from the first dual prices that prove it, which may be before the LP is solved.
		const title = "What the LP's prices prove, rounded up"
		low := min(int64(bound.LP), bound.Lower-1)
		split := &Split{Title: title, Low: t.objective(low), High: t.objective(bound.Lower), Up: true}
		split.Value, split.At = t.amount(bound.LP), (bound.LP-float64(low))/max(1, float64(bound.Lower-low))
		return Figure{Split: split, Rounds: true, Course: true}
	}
	return showStart(t)
}

// rounded compares each item's weight with the value that a bound gives it, on a scale where a bin holds wholeBin.
// An item under the threshold counts as nothing, and an item that leaves less room than that as a whole bin.
func (t *teller) rounded(threshold, wholeBin int64, valueOf func(weight int64) int64) Figure {
	values := &Values{Title: "Each item, before and after rounding", Legend: "rounded"}
	var total arith.Wide
	for _, item := range t.allItems() {
		var value int64
		switch {
		case item.Weight < threshold:
		case item.Weight > t.log.Capacity()-threshold:
			value = wholeBin
		default:
			value = max(0, valueOf(item.Weight))
		}
		total = total.Add(arith.Product(value, item.Count))
		share := float64(item.Weight) / float64(t.log.Capacity())
		values.Items = append(values.Items, Value{item, share, float64(value) / float64(wholeBin)})
	}
	gauge := gaugeOf("Total of the rounded items, in bins", total, wholeBin)
	gauge.Unitless = wholeBin != t.log.Capacity()
	return Figure{Values: values, FillGauge: gauge}
}

func (t *teller) gaugeScenario(number int64) *FillGauge {
	var weight arith.Wide
	for _, item := range t.Instance.Items {
		if slices.Contains(item.Scenarios, int(number)) {
			weight = weight.Add(arith.Product(item.Weight+t.Instance.Kerf, item.Count))
		}
	}
	return gaugeOf(fmt.Sprintf("Weight of the items of scenario %d, in bins", number), weight, t.log.Capacity())
}
