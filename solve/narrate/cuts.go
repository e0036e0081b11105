package narrate

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

// cut is a Chvátal-Gomory cut, of a run or of a proof.
type cut struct {
	terms []cutTerm
	// sum is that of the multipliers of all the items.
	sum, denominator int64
}

// cutTerm is one copy of an item, which may be several items joined, and its multiplier.
type cutTerm struct {
	item       trace.Entry
	multiplier int64
}

func (c cut) limit() int64 { return c.sum / c.denominator }

func (c cut) fraction(numerator int64) string { return fmt.Sprint(numerator, "/", c.denominator) }

func (c cut) items() (items []trace.Entry) {
	for _, term := range c.terms {
		items = append(items, term.item)
	}
	return items
}

// derivation words the multipliers, and the limit that follows from them.
func (c cut) derivation(units prose.Units) (multipliers, limit string) {
	sharing := map[int64][]trace.Entry{}
	for _, term := range c.terms {
		sharing[term.multiplier] = append(sharing[term.multiplier], term.item)
	}
	for i, multiplier := range slices.Sorted(maps.Keys(sharing)) {
		opening := "Give the multiplier "
		if i > 0 {
			opening = "Give "
		}
		multipliers += opening + c.fraction(multiplier) + " to each " + units.List(sharing[multiplier]) + ". "
	}
	multipliers += "A bin counts the sum of its items' multipliers, rounded down."
	const all = "Over every copy of those items they come to %s, so the bins of a packing count at most %d together."
	return multipliers, fmt.Sprintf(all, c.fraction(c.sum), c.limit())
}

// stack draws each item of the cut beside its multiplier.
func (c cut) stack() Stack {
	stack := Stack{Title: "The cut's items, and the multiplier of each"}
	for _, term := range c.terms {
		stack.Ways = append(stack.Ways, Way{Name: c.fraction(term.multiplier), Held: []trace.Entry{term.item}})
	}
	return stack
}

// counting draws a pattern of the LP with the cut's items highlighted, and notes what it counts in the cut.
func (c cut) counting(use trace.Share) Way {
	way, sum := Way{Name: prose.Real(use.Value) + "×", Bin: trace.Bin{Count: 1}}, int64(0)
	for _, item := range use.Items {
		isOwn := func(term cutTerm) bool { return term.item.Weight == item.Weight && term.item.Rank == item.Rank }
		if at := slices.IndexFunc(c.terms, isOwn); at >= 0 {
			way.Held, sum = append(way.Held, item), sum+item.Count*c.terms[at].multiplier
		} else {
			way.Bin.Items = append(way.Bin.Items, item)
		}
	}
	way.Note = fmt.Sprint("counts ", sum/c.denominator)
	return way
}

// cutOfStep returns the step's cut, and the patterns that count in it. A trace file may hold any numbers.
func (t *teller) cutOfStep() (cut, []trace.Share) {
	step := read[steps.Cut](t)
	c, terms := cut{sum: step.Sum, denominator: max(1, step.Denominator)}, min(step.Terms, int64(len(step.Shares)))
	for _, share := range step.Shares[:terms] {
		c.terms = append(c.terms, cutTerm{share.Items[0], int64(min(share.Value, math.MaxInt32))})
	}
	return c, step.Shares[terms:]
}

func labelCut(t *teller) string {
	c, _ := t.cutOfStep()
	return "cut on " + t.List(c.items())
}

func tellCut(t *teller) {
	c, _ := t.cutOfStep()
	multipliers, limit := c.derivation(t.Units)
	t.say("%s", multipliers)
	t.say("%s", limit)
	t.add("The LP's patterns count %s, so this cut joins the LP.", prose.Real(read[steps.Cut](t).Counted))
	t.more("It is a Chvatal-Gomory cut, and the round may add others. " +
		"From here on, the cut's dual price adds to the reduced cost of each pattern that counts in it.")
}

func showCut(t *teller) Figure {
	c, uses := t.cutOfStep()
	counted := read[steps.Cut](t).Counted
	breaking := Stack{Title: "Some of the LP's patterns that count in the cut", Unlisted: Uncounted}
	for _, use := range uses {
		breaking.Ways = append(breaking.Ways, c.counting(use))
	}
	over, _ := between("What all its patterns count, and the limit", c.limit(), false)
	over.High, over.Value, over.At = "too much", prose.Real(counted), counted-float64(c.limit())
	return Figure{Stacks: []Stack{breaking}, Split: over, After: []Stack{c.stack()}}
}

func labelCutOff(t *teller) string {
	return "prune by cuts: over " + t.objective(read[steps.CutOff](t).Target)
}

func tellCutOff(t *teller) {
	step := read[steps.CutOff](t)
	t.say("Under its cuts, even fractions of the patterns still allowed need more than %s:", t.objective(step.Target))
	t.add("a dead end.")
	t.say("That is checked in whole numbers: at the LP's prices, less the prices of %s,", prose.Count(step.Cuts, "cut"))
	t.add("the items' total is more than the bins can hold.")
}
