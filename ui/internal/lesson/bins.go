package lesson

import (
	"fmt"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
)

func binsLesson() []Page {
	in := generated("uniform", 8, func(in *instances.Instance) bool {
		ffd := solved(in, "ffd")
		return ffd.Objective == 4 && solved(in, "auto").Objective == 3 && revealingPlacement(watch(in, "ffd")) > 0
	})
	ffd, exact := watch(in, "ffd"), watch(in, "bin-completion")
	items, capacity := ffd.state(0).Residual(), in.Capacity
	total, least := weigh(items), ffd.At(ffd.steps(trace.Bound, "l1")[0]).Value
	greedy, best := ffd.packing(), exact.packing()
	var s script

	s.page("The problem", listed("Items:", items))
	s.say(`Here are %d items, each with a weight. A bin holds any items that weigh at most %d together:
		its capacity.`, len(in.Items), capacity)
	s.say(`The task is to pack every item, in as few bins as possible. Think of cutting these lengths
		from bars, or loading these crates on lorries.`)

	s.page("A bound", listed("Items:", items))
	s.say("The items weigh %d in all. Before packing anything, that already rules some answers out.", total)
	s.ask("What is the fewest bins of %d that could hold %d?", capacity, total)
	s.counts(least-1, least, func(answer int64) string {
		if answer > least {
			return fmt.Sprintf("%d bins would hold that weight, but so might fewer.", answer)
		}
		return fmt.Sprintf(`%d bins hold %d, against the %d needed. A number that no packing can beat is
			a lower bound.`, answer, answer*capacity, total)
	})

	step := revealingPlacement(ffd)
	before, item := ffd.state(step-1).Bins(), ffd.At(step).Items[0].Weight
	s.pageAt(ffd, step-1, "First fit", stacked(ffd.bins(before...), ffd.left(step-1)))
	s.say(`First fit decreasing takes the heaviest item left, and puts it in the first bin that has room.
		It has got this far:`)
	s.ask("Where does %d go?", item)
	for number, bin := range before {
		switch name := fmt.Sprint("Bin ", number+1); {
		case int64(number) == ffd.At(step).Bin:
			s.offer(name, true, "%s", ffd.story(step))
		case ffd.Free(bin) >= item:
			s.offer(name, false, "%d fits there, but an earlier bin has room too.", item)
		default:
			s.offer(name, false, "%s has %d free, and %d does not fit.", name, ffd.Free(bin), item)
		}
	}
	s.offer("A new bin", false, "First fit opens a bin only when no open one has room.")

	s.pageAt(ffd, ffd.end(), "Waste", ffd.bins(greedy...))
	s.say("First fit ends with %d bins. The room left in them, drawn as dots, is waste: %d in all.",
		len(greedy), int64(len(greedy))*capacity-total)
	s.ask("The bound is %d. Is this packing proven optimal?", least)
	s.yesNo(int64(len(greedy)) == least,
		"A packing is proven optimal when it meets a bound. So far the optimum may be %d or %d.", least, len(greedy))

	var rooms []int64
	for _, bin := range greedy[:len(greedy)-1] {
		rooms = append(rooms, ffd.Free(bin))
	}
	s.pageAt(exact, exact.end(), "Where it went wrong", exact.bins(best...))
	s.say("An exact search finds %d bins. They can waste only %d between them, so each must be nearly full.",
		len(best), least*capacity-total)
	s.say("First fit never looks ahead. It left %d free in bin %d alone, and could not take that back.",
		slices.Max(rooms), 1+slices.Index(rooms, slices.Max(rooms)))

	s.page("Bounds meet packings", numberLine(in, bounds(in), "ffd"))
	s.say(`Every exact method works like this: bounds rise from below, packings come down from above, and
		where they meet, here at %d, is the proven optimum.`, len(best))
	s.say("The Bounds screen of the explorer draws this line for any instance.")
	return s.pages
}

// revealingPlacement finds an item that goes to neither the first bin nor a new one.
func revealingPlacement(r run) int {
	for _, step := range r.steps(trace.Place, "") {
		if bin := int(r.At(step).Bin); bin > 0 && bin < len(r.state(step-1).Bins()) {
			return step
		}
	}
	return 0
}
