package narrate

import (
	"fmt"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

var ofBalance = map[topic]telling{
	{trace.Bound, reasons.Share}:    {labelBound, tellShare, showStart, ""},
	{trace.Bound, reasons.Crowd}:    {labelBound, tellCrowd, showCrowd, ""},
	{trace.Bound, reasons.TooSmall}: {labelBound, tellTooSmall, showExcess, ""},
	{trace.Place, reasons.Lightest}: {labelPlace, tellLightest, showLightest, "items placed"},
	{trace.Note, reasons.Rebalance}: {just("even out two bins"), tellRebalance, showRebalance, "pairs evened out"},
	{trace.Note, reasons.Multifit}:  {labelMultifit, tellMultifit, showMultifit, "capacities tried"},
	{trace.Note, reasons.Probe}:     {labelProbe, tellProbe, showProbe, "capacities tried"},
}

func (t *teller) givenBins() string { return prose.Count(t.Instance.Bins, "bin") }

func tellShare(t *teller) {
	t.say("The total weight, shared among %s and rounded up, is %s.", t.givenBins(), t.capacity())
	if bound := t.bound().Lower; bound > t.log.Capacity() {
		t.add("The weights have a common divisor, and the next load that it allows is %s.", t.Size(bound))
	}
	t.say("Some bin holds at least that. A packing with no fuller bin would be optimal.")
}

func tellCrowd(t *teller) {
	bound := t.bound()
	if bound.Step == 0 {
		t.say("The heaviest item weighs %s, and some bin must hold it.", t.Size(bound.Lower))
		return
	}
	crowd := arith.Product(bound.Step, t.Instance.Bins).Add(arith.Widen(1))
	t.say("Put the %s heaviest items into %s, and one bin gets at least %d.",
		crowd.Big(), t.givenBins(), bound.Step+1)
	t.say("Even the lightest so many among them weigh %s.", t.Size(bound.Lower))
}

// showCrowd draws the lightest items that the bin with the most of the heaviest items can have.
func showCrowd(t *teller) Figure {
	step := t.bound().Step
	heavier := arith.Product(step, max(0, t.Instance.Bins-1)).Capped()
	crowd := slice(t.allItems(), heavier, arith.AddCapped(step, 1))
	bin := trace.Bin{Count: 1, Items: greedyFill(crowd, t.bound().Lower)}
	way := Way{Bin: bin, Note: "load " + t.Size(bin.Load())}
	stack := Stack{Title: "The least that the crowded bin holds", Ways: []Way{way}}
	return Figure{Stacks: []Stack{stack}, FillGauge: t.gaugeAll(), Course: true}
}

func tellTooSmall(t *teller) {
	bound := t.bound()
	t.say("No: bin packing has proven that the items do not fit %s of %s.", t.givenBins(), t.Size(bound.Threshold))
	t.say("So some bin holds more, and the next load that the weights allow is %s.", t.Size(bound.Lower))
}

func tellLightest(t *teller) {
	bin := t.state.Bins()[t.Bin]
	if t.opens() {
		t.say("%s, the heaviest item left, opens bin %d.", t.sum(), t.Bin+1)
	} else {
		t.say("Bin %d is the lightest, so it takes %s, the heaviest item left.", t.Bin+1, t.sum())
	}
	t.add("It now has %s.", t.holding(bin))
}

// showLightest notes the load of each bin.
func showLightest(t *teller) Figure {
	return t.showOpenBins(t.sum()+" goes into the lightest bin", func(way *Way) {
		way.Note = t.Size(way.Bin.Load())
		if way.Verdict == Taken {
			way.Note += " → " + t.Size(way.Bin.Load()+loadOf(t.Items))
		}
	})
}

// resplit returns the two bins of a Rebalance before and after it.
func (t *teller) resplit() (before, after [2]trace.Bin) {
	copy(before[:], t.Packing)
	copy(after[:], t.Packing[min(2, len(t.Packing)):])
	return before, after
}

func tellRebalance(t *teller) {
	before, after := t.resplit()
	t.say("The fullest bin has %s, and another has %s.", t.Size(before[0].Load()), t.Size(before[1].Load()))
	t.add("Their items are split again, as evenly as a search finds: %s and %s.",
		t.Size(after[0].Load()), t.Size(after[1].Load()))
	t.more("The other bins are paired too, before the next round.")
}

// showRebalance marks the items that change bins.
func showRebalance(t *teller) Figure {
	before, after := t.resplit()
	stackOf := func(title string, bins, others [2]trace.Bin) Stack {
		stack := Stack{Title: title}
		for side, bin := range bins {
			moving, _ := split(bin.Items, others[side].Items)
			way := holding([]string{"fullest", "other"}[side], bin, moving)
			way.Note = t.Size(bin.Load())
			stack.Ways = append(stack.Ways, way)
		}
		return stack
	}
	return Figure{Stacks: []Stack{stackOf("Before", before, after), stackOf("After", after, before)}, Course: true}
}

func labelMultifit(t *teller) string {
	step := read[steps.Multifit](t)
	return fmt.Sprintf("FFD at %s: %s", t.Size(step.Capacity), prose.Count(step.Bins, "bin"))
}

func tellMultifit(t *teller) {
	step := read[steps.Multifit](t)
	t.say("At the capacity %s, first fit decreasing takes %s.", t.Size(step.Capacity), prose.Count(step.Bins, "bin"))
	if step.Bins <= t.Instance.Bins {
		t.add("That will do, so the next capacity is smaller.")
	} else {
		t.add("That is too many, so the next capacity is larger. It proves nothing: another packing may do.")
	}
}

func showMultifit(t *teller) Figure {
	step := read[steps.Multifit](t)
	return t.capacityTried(step.Capacity, step.Bins > t.Instance.Bins)
}

func labelProbe(t *teller) string { return "will " + t.Size(read[steps.Probe](t).Capacity) + " do?" }

func tellProbe(t *teller) {
	t.say("Do the items fit %s of %s?", t.givenBins(), t.Size(read[steps.Probe](t).Capacity))
	t.add("That is a question of bin packing, whose own steps are not shown.")
	t.say("A yes is a better packing, and a no is a better bound. While it takes long, other questions may be asked.")
}

func showProbe(t *teller) Figure {
	figure := t.capacityTried(read[steps.Probe](t).Capacity, false)
	figure.Split.Open = true
	return figure
}

// capacityTried shows where a capacity lies between the bound and the best packing.
func (t *teller) capacityTried(capacity int64, goesUp bool) Figure {
	bound, best, _ := t.log.Bounds(t.step)
	split := &Split{Title: "The capacity, between the bound and the best packing", Up: goesUp}
	split.Low, split.High, split.Value = t.Size(bound), t.Size(best), t.Size(capacity)
	split.At = max(0, min(1, float64(capacity-bound)/float64(max(1, best-bound))))
	return Figure{Split: split, After: t.fullestFirst(), Course: true}
}
