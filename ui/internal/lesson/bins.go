package lesson

import (
	"fmt"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz"
)

func binsLesson() []Page {
	in := generated("uniform", 8, func(in *instances.Instance) bool {
		ffd := solved(in, "ffd")
		return ffd.Objective == 4 && solved(in, "auto").Objective == 3 && revealingPlacement(watch(in, "ffd")) > 0
	})
	ffd, exact := watch(in, "ffd"), watch(in, "bin-completion")
	items, capacity := ffd.state(0).Residual(), in.Capacity
	total, least := weigh(items), ffd.At(ffd.steps(trace.Bound, "l1")[0]).Value
	step := revealingPlacement(ffd)
	before, item := ffd.state(step-1).Bins(), ffd.At(step).Items[0].Weight
	var places []Option
	for number, bin := range before {
		why := fmt.Sprintf("Bin %d has %d free, and %d does not fit.", number+1, ffd.Free(bin), item)
		if right := int64(number) == ffd.At(step).Bin; right {
			why = ffd.story(step)
		} else if ffd.Free(bin) >= item {
			why = fmt.Sprintf("%d fits there, but an earlier bin has room too.", item)
		}
		places = append(places, Option{fmt.Sprint("Bin ", number+1), int64(number) == ffd.At(step).Bin, why})
	}
	places = append(places, Option{"A new bin", false, "First fit opens a bin only when no open one has room."})
	greedy, best, estimates := ffd.packing(), exact.packing(), bounds(in)
	return []Page{
		{Title: "The problem", Picture: listed("Items:", items), Text: []string{
			fmt.Sprintf("Here are %d items, each with a weight. A bin holds any items that weigh at most %d together: its capacity.", len(in.Items), capacity),
			"The task is to pack every item, in as few bins as possible. Think of cutting these lengths from bars, or loading these crates on lorries.",
		}},
		{Title: "A bound", Picture: listed("Items:", items),
			Text:     []string{fmt.Sprintf("The items weigh %d in all. Before packing anything, that already rules some answers out.", total)},
			Question: fmt.Sprintf("What is the fewest bins of %d that could hold %d?", capacity, total),
			Options: counts(least-1, least, func(answer int64) string {
				if answer > least {
					return fmt.Sprintf("%d bins would hold that weight, but so might fewer.", answer)
				}
				return fmt.Sprintf("%d bins hold %d, against the %d needed. A number that no packing can beat is a lower bound.", answer, answer*capacity, total)
			})},
		ffd.at(step-1, Page{Title: "First fit", Picture: stacked(ffd.bins(before...), ffd.left(step-1)),
			Text:     []string{"First fit decreasing takes the heaviest item left, and puts it in the first bin that has room. It has got this far:"},
			Question: fmt.Sprintf("Where does %d go?", item), Options: places}),
		ffd.at(ffd.Len()-1, Page{Title: "Waste", Picture: ffd.bins(greedy...),
			Text:     []string{fmt.Sprintf("First fit ends with %d bins. The room left in them, drawn as dots, is waste: %d in all.", len(greedy), int64(len(greedy))*capacity-total)},
			Question: fmt.Sprintf("The bound is %d. Is this packing proven optimal?", least),
			Options:  yesNo(int64(len(greedy)) == least, fmt.Sprintf("A packing is proven optimal when it meets a bound. So far the optimum may be %d or %d.", least, len(greedy)))}),
		exact.at(exact.Len()-1, Page{Title: "Where it went wrong", Picture: exact.bins(best...), Text: []string{
			fmt.Sprintf("An exact search finds %d bins. They can waste only %d between them, so each must be nearly full.", len(best), least*capacity-total),
			fmt.Sprintf("First fit never looks ahead. It left %d free in bin %d alone, and could not take that back.", ffd.Free(emptiest(ffd, greedy)), 1+slices.IndexFunc(greedy, func(bin trace.Bin) bool { return ffd.Free(bin) == ffd.Free(emptiest(ffd, greedy)) })),
		}}),
		{Title: "Bounds meet packings", Picture: func(cells int) []viz.Line {
			return viz.NumberLine{Instance: in, Estimates: estimates, Selected: "ffd"}.Draw(cells, 7)
		}, Text: []string{
			fmt.Sprintf("Every exact method works like this: bounds rise from below, packings come down from above, and where they meet, here at %d, is the proven optimum.", len(best)),
			"The Bounds screen of the explorer draws this line for any instance.",
		}},
	}
}

// emptiest returns the bin with the most room, leaving out the last.
func emptiest(r run, bins []trace.Bin) trace.Bin {
	return slices.MinFunc(bins[:len(bins)-1], func(a, b trace.Bin) int { return int(r.Free(b) - r.Free(a)) })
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
