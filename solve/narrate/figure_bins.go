package narrate

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

// mostWays is about as many bins as a pane can stack.
const mostWays = 32

// sized names a bin by its copies, and notes its room or, where it has no lid, its load.
func (t *teller) sized(bin trace.Bin) Way {
	way := Way{Name: fmt.Sprint(bin.Count, "×"), Bin: bin, Note: "full"}
	switch free := t.log.Free(bin); {
	case t.terms.Holding != nil:
		way.Note = t.terms.Gauge(bin.Load(), t.log.Capacity())
	case free > 0:
		way.Note = t.Size(free) + " free"
	}
	return way
}

func showBin(t *teller) Figure {
	way := t.sized(t.bin())
	way.Verdict = Taken
	stack := Stack{Title: "The bin that is closed", Ways: []Way{way}}
	return Figure{Stacks: []Stack{stack}, FillGauge: t.pourLeft(), Course: true}
}

func showNogood(t *teller) Figure {
	way := Way{Bin: t.bin()}.judged(RuledOut, "seen before")
	return Figure{Stacks: []Stack{{Title: "This bin is skipped", Ways: []Way{way}}}, FillGauge: t.pourLeft()}
}

// showFit holds the item over each bin that was open, as far as there is room to show them.
func showFit(t *teller) Figure {
	bins, chosen := t.state.Bins(), int(t.Bin)
	first := max(0, min(chosen-mostWays/2, len(bins)-mostWays))
	if t.Reason == reasons.NextFit {
		first = max(0, chosen-1)
	}
	stack := Stack{Title: t.sum() + ", held over each open bin"}
	for number := first; number < min(len(bins), first+mostWays); number++ {
		way := Way{Name: fmt.Sprint("bin ", number+1), Bin: bins[number], Held: t.Items}
		if number == chosen {
			way.Bin.Items = way.Bin.Items[:len(way.Bin.Items)-len(t.Items)]
			way.Verdict = Taken
		}
		left := t.log.Free(trace.Bin{Items: slices.Concat(way.Bin.Items, t.Items), Type: way.Bin.Type})
		way.Note = "leaves " + t.Size(left)
		if left < 0 {
			way = way.judged(RuledOut, t.Size(-left)+" over")
		}
		stack.Ways = append(stack.Ways, way)
	}
	if t.Reason == reasons.NextFit && !t.opens() {
		stack.Ways = stack.Ways[len(stack.Ways)-1:]
	} else if t.Reason != reasons.NextFit {
		stack.Unlisted = len(bins) - len(stack.Ways)
	}
	return Figure{Stacks: []Stack{stack}, FillGauge: t.pourLeft()}
}

// showDominant sets the bin against another that its item could have: the heaviest items left that fit.
func showDominant(t *teller) Figure {
	item := cmp.Or(steps.Read[steps.Dominant](t.Event).For, t.heaviest())
	company, room := t.without(item), t.log.Capacity()-item
	var other []trace.Entry
	for _, left := range t.residual().Items {
		if copies := min(left.Count, room/left.Weight); copies > 0 {
			other = append(other, trace.Entry{Weight: left.Weight, Count: copies})
			room -= copies * left.Weight
		}
	}
	// Where as much fits as before, a swap would show nothing.
	if other == nil || slices.Equal(other, company) || weigh(company).Less(weigh(other)) {
		return showBin(t)
	}
	own := trace.Bin{Items: one(item), Reason: t.Reason}
	best := Way{Name: "best", Bin: trace.Bin{Items: company, Reason: t.Reason}}
	gap := Gap{Item: item, Ways: []Way{best.judged(Taken, "dominates"), filling("another", other)}}
	return Figure{Gaps: []Gap{gap}, Stacks: swapped(own, other, company, "After the swap, no other bin is fuller")}
}

// swapped shows a bin before and after it gives some items to another bin, and takes others from there.
func swapped(own trace.Bin, given, taken []trace.Entry, after string) []Stack {
	bins := func(here, there []trace.Entry) []Way {
		return []Way{{Name: "its bin", Bin: own, Held: here}, {Name: "elsewhere", Held: there}}
	}
	return []Stack{{Title: "Another packing", Ways: bins(given, taken)}, {Title: after, Ways: bins(taken, given)}}
}

// decided pictures a decision. One that packs nothing is its items and its label.
func (t *teller) decided(step int) Way {
	event := t.log.At(step)
	bin := trace.Bin{Count: 1, Items: event.Items, Type: event.Type, Reason: event.Reason}
	way := Way{Name: fmt.Sprint("step ", step+1), Bin: bin}
	if event.Kind != trace.Fix {
		way.Bin.Items, way.Held = nil, event.Items
		way.Note = Label(t.log, step, step)
	}
	return way
}

func showBacktrack(t *teller) Figure {
	off := Stack{Title: "Undone, newest first"}
	step := t.log.Before(t.step)
	for ; step != trace.None && t.log.At(step).Depth >= t.Depth && len(off.Ways) < mostWays; step = t.log.Parent(step) {
		way := t.decided(step)
		if t.log.Failed(step) {
			way.Verdict = RuledOut
		}
		off.Ways = append(off.Ways, way)
	}
	// Rules on variables have no items to draw, so a few stand for all.
	const mostRules = 5
	hasItems := func(way Way) bool { return way.Bin.Items != nil || way.Held != nil }
	if !slices.ContainsFunc(off.Ways, hasItems) {
		off.Ways = off.Ways[:min(len(off.Ways), mostRules)]
	}
	off.Unlisted = max(0, int(t.Count)-len(off.Ways))
	figure := Figure{Stacks: []Stack{off}, FillGauge: t.pourLeft()}
	if t.next().Choice {
		next := t.decided(t.step + 1)
		figure.Stacks = append(figure.Stacks, Stack{Title: "The next alternative", Ways: []Way{next}})
	}
	return figure
}

// roomiest stacks the best packing's bins, those with the most room first.
func (t *teller) roomiest() []Stack {
	_, incumbent := t.log.Best(t.step)
	if incumbent == trace.None {
		return nil
	}
	type roomy struct {
		number int
		free   int64
	}
	packing := t.log.At(incumbent).Packing
	order := make([]roomy, len(packing))
	for number, bin := range packing {
		order[number] = roomy{number, t.log.Free(bin)}
	}
	slices.SortStableFunc(order, func(a, b roomy) int { return cmp.Compare(b.free, a.free) })
	stack := Stack{Title: "The packing, emptiest bins first"}
	for _, bin := range order[:min(len(order), mostWays)] {
		stack.Ways = append(stack.Ways, t.sized(packing[bin.number]))
	}
	stack.Unlisted = len(order) - len(stack.Ways)
	return []Stack{stack}
}

func showPacking(t *teller) Figure {
	stacks := t.roomiest()
	if t.terms.Holding != nil {
		stacks = t.fullest(fullestFirst)
	}
	if stacks == nil {
		return showLeft(t)
	}
	return Figure{Stacks: stacks, FillGauge: t.pourAll(), Course: true}
}

// showAttempt marks the items of the three emptiest bins.
func showAttempt(t *teller) Figure {
	figure := showPacking(t)
	for _, stack := range figure.Stacks {
		for i, left := 0, int64(3); i < len(stack.Ways) && left > 0; i++ {
			way := &stack.Ways[i]
			way.Bin.Items, way.Held = nil, way.Bin.Items
			way.Note = "to the pool"
			left -= way.Bin.Count
		}
	}
	return figure
}
