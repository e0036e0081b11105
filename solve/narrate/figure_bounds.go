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
	"github.com/binstep/binstep/solve/trace"
)

func showStart(t *teller) Figure { return Figure{FillGauge: t.pourAll(), Course: true} }

func showBound(t *teller) Figure {
	bound, capacity := steps.Read[steps.Bound](t.Event), t.log.Capacity()
	switch {
	case bound.Lower == noPacking:
	case bound.Reason == reasons.L2 && bound.Threshold == 0:
		return t.rounded(capacity, func(weight int64) int64 { return min(1, (2*weight-1)/capacity) * capacity })
	case bound.Reason == reasons.L2:
		return t.rounded(capacity, t.thresholded(bound.Threshold, capacity, func(weight int64) int64 { return weight }))
	case bound.Reason == reasons.DFF && bound.Step > 0 && bound.Step <= math.MaxInt64/capacity-1:
		stepped := func(weight int64) int64 { return bounds.Stepped(weight, capacity, bound.Step) }
		return t.rounded(bound.Step*capacity, t.thresholded(bound.Threshold, bound.Step*capacity, stepped))
	case bound.Reason == reasons.Pieces && t.Instance.MaxPieces > 0:
		return t.rounded(t.Instance.MaxPieces, func(int64) int64 { return 1 })
	case bound.Reason == reasons.Mix:
		counted := slices.DeleteFunc(t.allItems(), func(item trace.Entry) bool { return item.Weight < bound.Threshold })
		return Figure{FillGauge: t.pour("The items of "+t.Size(bound.Threshold)+" or more", counted), Course: true}
	case bound.Reason == reasons.Scenario:
		return Figure{FillGauge: t.pourScenario(steps.Read[steps.ScenarioBound](t.Event).Number), Course: true}
	case bound.Reason == reasons.NoPerfectPacking:
		return showCore(t)
	case bound.LP > 0 && bound.LP <= float64(bound.Lower):
		// A search takes its bound from the first prices that are good enough, before the LP is solved.
		const title = "What the LP's prices prove, rounded up"
		low := min(int64(bound.LP), bound.Lower-1)
		split := &Split{Title: title, Low: t.worth(low), High: t.worth(bound.Lower), Up: true}
		split.Value, split.At = t.amount(bound.LP), (bound.LP-float64(low))/max(1, float64(bound.Lower-low))
		return Figure{Split: split, Rounds: true, Course: true}
	}
	return showStart(t)
}

// thresholded counts an item under a threshold as nothing, and one that no other counted item fits beside as a bin.
func (t *teller) thresholded(threshold, wholeBin int64, between func(int64) int64) func(int64) int64 {
	return func(weight int64) int64 {
		switch {
		case weight < threshold:
			return 0
		case weight > t.log.Capacity()-threshold:
			return wholeBin
		}
		return between(weight)
	}
}

// rounded shows the items before and after each weight is given a value, of which a bin holds wholeBin.
func (t *teller) rounded(wholeBin int64, valueOf func(weight int64) int64) Figure {
	values := &Values{Title: "Each item, before and after rounding", Calls: "rounded"}
	var total arith.Wide
	for _, item := range t.allItems() {
		value := max(0, valueOf(item.Weight))
		total = total.Add(arith.Product(value, item.Count))
		share := float64(item.Weight) / float64(t.log.Capacity())
		values.Items = append(values.Items, Value{item, share, float64(value) / float64(wholeBin)})
	}
	pour := pourOf("The rounded items, poured into bins", total, wholeBin)
	pour.Unitless = wholeBin != t.log.Capacity()
	return Figure{Values: values, FillGauge: pour}
}

func (t *teller) pourScenario(number int64) *FillGauge {
	var weight arith.Wide
	for _, item := range t.Instance.Items {
		if slices.Contains(item.Scenarios, int(number)) {
			weight = weight.Add(arith.Product(item.Weight+t.Instance.Kerf, item.Count))
		}
	}
	return pourOf(fmt.Sprintf("The items of scenario %d, poured into bins", number), weight, t.log.Capacity())
}

func showColumn(t *teller) Figure {
	step := steps.Read[steps.Column](t.Event)
	values := &Values{Title: "Each item's price, against its share of a bin", Calls: "price"}
	values.Total = float64(step.Millionths) / 1e6
	capacity, priceOf := float64(t.log.CapacityOf(step.Type)), map[int64]float64{}
	for _, price := range step.Prices {
		item := price.Items[0]
		values.Items = append(values.Items, Value{item, float64(item.Weight) / capacity, price.Value})
		priceOf[item.Weight] = price.Value
	}
	for _, item := range step.Items {
		values.Pattern = append(values.Pattern, Value{item, float64(item.Weight) / capacity, priceOf[item.Weight]})
	}
	isTooLong := func(item trace.Entry) bool { return item.Weight > t.log.CapacityOf(step.Type) }
	fitting := slices.DeleteFunc(slices.Clone(t.residual().Items), isTooLong)
	values.Unlisted = max(0, len(fitting)-len(values.Items))
	return Figure{Values: values, Rounds: true}
}

// fractions stacks patterns of the LP under how often it uses each. Some items may stand out in them.
func fractions(title string, uses []trace.Share, unlisted int, held []trace.Entry) []Stack {
	stack := Stack{Title: title, Unlisted: unlisted}
	for _, use := range uses {
		bin := trace.Bin{Count: 1, Items: use.Items, Type: use.Type}
		stack.Ways = append(stack.Ways, holding(prose.Real(use.Value)+"×", bin, held))
	}
	if stack.Ways == nil {
		return nil
	}
	return []Stack{stack}
}

// solutionAt stacks the sample of the LP's solution that a step carries.
func (t *teller) solutionAt(title string, at int) []Stack {
	step := steps.Read[steps.Relaxed](t.log.At(at))
	return fractions(title, step.Uses, max(0, int(step.Patterns)-len(step.Uses)), nil)
}

func showRelaxed(t *teller) Figure {
	stacks := t.solutionAt("Patterns of the LP, and how often it uses each", t.step)
	return Figure{Stacks: stacks, FillGauge: t.pourLeft(), Rounds: true}
}

// showRounding follows the bin with the LP that it was taken from.
func showRounding(t *teller) Figure {
	figure := showBin(t)
	figure.Course = false
	figure.Stacks[0].Ways[0].Note = "LP: " + prose.Real(steps.Read[steps.Rounding](t.Event).Uses) + "×"
	if first, _ := t.log.Run(t.step); first > 0 && t.log.At(first-1).Reason == reasons.Relaxed {
		figure.Stacks = append(figure.Stacks, t.solutionAt("Patterns of the LP before it", first-1)...)
	}
	return figure
}

func showPairBranch(t *teller) Figure {
	step := steps.Read[steps.PairBranch](t.Event)
	together := Stack{Title: "Together", Ways: []Way{{Held: step.Items}}}
	apart := Stack{Title: "Apart"}
	for _, item := range step.Items {
		apart.Ways = append(apart.Ways, Way{Held: []trace.Entry{item}})
	}
	taken := apart.Ways
	if step.Reason == reasons.Together {
		taken = together.Ways
	} else {
		together.Ways[0].Verdict = RuledOut
	}
	for i := range taken {
		taken[i].Verdict = Taken
	}
	called := fractions("Some of the LP's patterns with either item", step.Uses, Uncounted, step.Items)
	return Figure{Stacks: append([]Stack{together, apart}, called...), FillGauge: t.pourLeft()}
}

// between splits at a limit, which is the lower of two whole numbers unless the branch goes up.
func between(title string, limit int64, up bool) (*Split, int64) {
	low := limit
	if up {
		low--
	}
	return &Split{Title: title, Low: fmt.Sprint("≤ ", low), High: fmt.Sprint("≥ ", low+1), At: 0.5, Up: up}, low
}

func showTypeBranch(t *teller) Figure {
	step := steps.Read[steps.TypeBranch](t.Event)
	up := step.Reason == reasons.AtLeast || step.Reason == reasons.TierAtLeast
	split, _ := between("Bins of "+t.counted(step), step.Bins, up)
	return Figure{Split: split, FillGauge: t.pourLeft(), Course: true}
}

func showVariableBranch(t *teller) Figure {
	step := steps.Read[steps.VariableBranch](t.Event)
	split, low := between(fmt.Sprint("The variable x", step.Variable), step.Limit, step.Reason == reasons.VariableUp)
	split.Value, split.At = prose.Real(step.LP), step.LP-float64(low)
	return Figure{Split: split, FillGauge: t.pourLeft(), Course: true}
}

// showHull has the patterns as bins. Where there are two weights, package viz draws them as points too.
func showHull(t *teller) Figure {
	stack := Stack{Title: "The patterns at the corners", Unlisted: max(0, len(t.Packing)-mostWays)}
	for _, bin := range t.Packing[:min(len(t.Packing), mostWays)] {
		stack.Ways = append(stack.Ways, Way{Bin: bin})
	}
	return Figure{Stacks: []Stack{stack}, Course: true}
}
