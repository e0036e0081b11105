package lesson

import (
	"fmt"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
)

func binsLesson() []Page {
	in := generated(pageSeed, "uniform", 8, func(in *instances.Instance) bool {
		ffd := solved(in, "ffd")
		return ffd.Objective == 4 && solved(in, "auto").Objective == 3 && skippingPlacement(runMethod(in, "ffd"), 1) > 0
	})
	ffd, exact := runMethod(in, "ffd"), runMethod(in, "bin-completion")
	capacity, bound := in.Capacity, ffd.steps(trace.Bound, "l1")[0]
	total, least := weigh(ffd.items()), ffd.At(bound).Value
	greedy, best := ffd.packing(), exact.packing()
	weight := amount{name: "the items weigh", more: total}
	var s script

	s.page("The problem", ffd.residual(0))
	s.say(`Here are %d *items*, the things to pack. The height of each bar is the item's weight. A *bin*
		holds any items whose weights total at most %d, which is its *capacity*.`, len(in.Items), capacity)
	s.say(`The task is to pack every item into as few bins as possible. Think of cutting these lengths
		from bars, or of loading these crates onto lorries.`)

	s.page("A bound", ffd.residual(0))
	s.say(`The items weigh %d in all. That total alone shows that some numbers of bins are too small. A number
		of bins that every packing must reach is a lower *bound*.`, total)
	s.ask("How many bins of %d does it take to hold a weight of %d?", capacity, total)
	gauge := ffd.figure(narrate.Figure{FillGauge: narrate.Show(ffd.state(bound)).FillGauge})
	s.number(least, right(gauge, "It takes that many even if the items may be cut up."), func(n int64) Answer {
		held := compared(weight, amount{name: "your bins hold", count: n, size: capacity})
		if n > least {
			return wrong(held, "That many would hold the weight, but with a whole bin to spare.")
		}
		return wrong(held, "That many bins hold only %d.", n*capacity)
	})

	s.askFirstFit(ffd, skippingPlacement(ffd, 1), "First fit")
	s.say(`First fit decreasing is a *heuristic*: it packs quickly, but may use more bins than necessary. It takes
		the heaviest item left, and puts it in the first bin that has room. These are its bins so far.`)

	waste := least*capacity - total
	s.pageAt(ffd, ffd.end(), "Waste", ffd.binLayout(ffd.end()))
	s.say(`First fit ends with %d bins. The room left in them, drawn as dots, is *waste*. A packing is *optimal* if
		no other has fewer bins. The bound says that %d might be enough.`, len(greedy), least)
	s.ask("The items weigh %d. If they fit %d bins of %d, what is the total waste?", total, least, capacity)
	s.number(waste, right(nil, "So each bin must be nearly full."), func(n int64) Answer {
		with := amount{name: "items and waste", count: 1, size: total, more: n}
		return wrong(compared(amount{name: "the bins hold", count: least, size: capacity}, with),
			"Items and waste would come to %d, but they must equal the bins' total capacity.", total+n)
	})

	var rooms []int64
	for _, bin := range greedy[:len(greedy)-1] {
		rooms = append(rooms, ffd.Free(bin))
	}
	s.pageAt(exact, exact.end(), "Where it went wrong", beside(ffd.bins(greedy...), exact.bins(best...)))
	s.say("A search through all the possibilities finds the %d bins at the right.", len(best))
	s.say("First fit never looks ahead. It left %d free in bin %d alone, and it never undoes a decision.",
		slices.Max(rooms), 1+slices.Index(rooms, slices.Max(rooms)))

	line := bracket(in, least, int64(len(greedy)), int64(len(best)))
	s.page("Bounds meet packings", over(line, exact.bins(best...)))
	s.say(`Every exact method works like this. It raises the lower bound, and it looks for packings with fewer bins.
		When the two meet, here at %d, the packing is proven optimal.`, len(best))
	s.say("The Bounds screen of the explorer draws this line for any instance.")

	other := runMethod(generated(lastQuestionSeed, "uniform", 12, func(in *instances.Instance) bool {
		return skippingPlacement(runMethod(in, "ffd"), 2) > 0
	}), "ffd")
	s.askFirstFit(other, skippingPlacement(other, 2), "On your own")
	s.say("Here is first fit decreasing on other items, with bins of %d.", other.Capacity())
	return s.done()
}

// bracket pictures a number line with only the bound and the two packings that this lesson has introduced.
func bracket(in *instances.Instance, bound, firstFit, search int64) Picture {
	known := func(name string, value int64) solve.Estimate {
		return solve.Estimate{Name: name, Known: true, Value: value}
	}
	return numberLine(in, &solve.Estimates{
		Lower: []solve.Estimate{known("the bound", bound)},
		Upper: []solve.Estimate{known("first fit", firstFit), known("the search", search)},
	}, "")
}

// askFirstFit begins a page that asks in which bin first fit places the item of a step.
func (s *script) askFirstFit(r run, step int, title string) {
	item := r.At(step).Items
	s.pageAt(r, step-1, title, nil)
	s.ask("Where does %s go?", sum(item))
	var choices []choice
	for number, bin := range append(r.state(step-1).Bins(), trace.Bin{}) {
		c := choice{Way: narrate.Way{Bin: bin}, text: fmt.Sprint("bin ", number+1)}
		tried := r.figure(stackOf([]narrate.Way{{Name: c.text, Bin: bin, Held: item}}))
		switch {
		case int64(number) == r.At(step).Bin:
			c.answer = right(r.step(step), "%s", r.story(step))
		case bin.Items == nil:
			c.text, c.Note = "a new bin", "a new bin"
			c.answer = wrong(tried, "First fit opens a bin only when no open one has room.")
		case r.Free(bin) >= weigh(item):
			c.answer = wrong(tried, "It fits there, but an earlier bin has room too.")
		default:
			c.answer = wrong(tried, "That bin has %d free, and %s does not fit.", r.Free(bin), sum(item))
		}
		choices = append(choices, c)
	}
	s.offerWays(r, choices, func(ways []narrate.Way) narrate.Figure {
		return stackOf(append(ways, narrate.Way{Name: "the item", Held: item}))
	})
}

// skippingPlacement returns the first step whose item skips at least that many bins and goes into an open one, or 0.
func skippingPlacement(r run, skipped int) int {
	for _, step := range r.steps(trace.Place, "") {
		open := len(r.state(step - 1).Bins())
		if bin := int(r.At(step).Bin); bin >= skipped && bin < open && open <= 5 {
			return step
		}
	}
	return 0
}
