package narrate

import (
	"fmt"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/steps"
)

func (t *teller) ranges() (ranges []steps.Range) {
	for _, stored := range t.Packing[:min(len(t.Packing), mostWays)] {
		if r, ok := steps.RangeOf(stored, t.log.Capacity()); ok {
			ranges = append(ranges, r)
		}
	}
	return ranges
}

func (t *teller) rangeOf(bin int64) (r steps.Range, known bool) {
	ranges := t.ranges()
	at := slices.IndexFunc(ranges, func(r steps.Range) bool { return r.Number == bin })
	if at < 0 {
		return steps.Range{Number: bin, High: t.log.Capacity()}, false
	}
	return ranges[at], true
}

// ranged is a bin as it stands, with the range of its load.
func (t *teller) ranged(r steps.Range) Way {
	way := Way{Name: fmt.Sprint("bin ", r.Number+1), Low: r.Low, High: r.High, Note: t.Size(r.Low)}
	if r.High > r.Low {
		way.Note += " to " + t.Size(r.High)
	}
	if bins := t.state.Bins(); r.Number < int64(len(bins)) {
		way.Bin = bins[r.Number]
	}
	return way
}

// rangeStacks has one stack, of the ranges that the step carries, or else none.
func (t *teller) rangeStacks(title string, change func(number int64, way *Way)) []Stack {
	stack := Stack{Title: title, Unlisted: Uncounted}
	for _, r := range t.ranges() {
		way := t.ranged(r)
		change(r.Number, &way)
		stack.Ways = append(stack.Ways, way)
	}
	if stack.Ways == nil {
		return nil
	}
	return []Stack{stack}
}

const rangesTitle = "Nearby bins: where each must end"

func showRanges(t *teller) Figure {
	return Figure{Stacks: t.rangeStacks(rangesTitle, func(int64, *Way) {}), FillGauge: t.pourLeft()}
}

// spotlight sets some ways of one bin before the ranges of all.
func (t *teller) spotlight(title string, ways ...Way) Figure {
	figure := showRanges(t)
	figure.Stacks = append([]Stack{{Title: title, Ways: ways}}, figure.Stacks...)
	return figure
}

func showNarrowing(t *teller) Figure {
	step := steps.Read[steps.Narrowing](t.Event)
	now, _ := t.rangeOf(step.Bin)
	was := now
	if from := min(step.From, t.log.Capacity()); step.To > step.From {
		was.Low = from
	} else {
		was.High = from
	}
	before, after := t.ranged(was), t.ranged(now)
	before.Name, after.Name, after.Verdict = "was", "is", Taken
	return t.spotlight(fmt.Sprintf("Where bin %d must end", step.Bin+1), before, after)
}

func showBarring(t *teller) Figure {
	step := steps.Read[steps.Barring](t.Event)
	r, _ := t.rangeOf(step.Bin)
	way := t.ranged(r)
	way.Held, way.Verdict = step.Item, RuledOut
	return t.spotlight(t.sum()+" is barred from this bin", way)
}

func showUnfillable(t *teller) Figure {
	r, _ := t.rangeOf(steps.Read[steps.Contradiction](t.Event).Bin)
	way := t.ranged(r)
	way.Verdict = RuledOut
	return t.spotlight("No sum ends in this range", way)
}

func showAssignment(t *teller) Figure {
	stacks := t.rangeStacks(rangesTitle, func(number int64, way *Way) {
		if number == t.Bin {
			way.Bin.Items = way.Bin.Items[:len(way.Bin.Items)-len(t.Items)]
			way.Held, way.Verdict = t.Items, Taken
		}
	})
	if stacks == nil {
		return showFit(t)
	}
	return Figure{Stacks: stacks, FillGauge: t.pourLeft()}
}

func showNoBin(t *teller) Figure {
	hold := func(_ int64, way *Way) { way.Held = t.Items }
	return Figure{Stacks: t.rangeStacks(t.sum()+", held over nearby bins", hold), FillGauge: t.pourLeft()}
}

// showPartialL2 draws each bin as the one item that the bound takes it for.
func showPartialL2(t *teller) Figure {
	merge := func(_ int64, way *Way) {
		size := way.Bin.Load() + t.log.Capacity() - way.High
		way.Note = "as " + t.Size(size)
	}
	return Figure{Stacks: t.rangeStacks("Each bin counts as one item", merge), FillGauge: t.pourLeft()}
}

func showNeighbourhood(t *teller) Figure {
	before := t.sampled("The emptiest of the bins, before", steps.Before)
	return Figure{Stacks: slices.Concat(before, t.sampled("And after", steps.After)), Course: true, FillGauge: t.pourAll()}
}
