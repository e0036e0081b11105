package lesson

import (
	"context"
	"fmt"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/solve/tutor"
)

// judged returns each triplet at a step with the tutor's verdict, and whether its large item has only that pair.
func judged(r run, step int) (moves []tutor.Move, only []bool) {
	position := tutor.At(r.state(step))
	triplets := position.Triplets(100)
	for _, triplet := range triplets {
		moves = append(moves, must(position.Fix(context.Background(), triplet)))
		only = append(only, !slices.ContainsFunc(triplets, func(other []trace.Entry) bool { return other[0] == triplet[0] && !slices.Equal(other, triplet) }))
	}
	return moves, only
}

// trap finds a triplet that is fatal although its large item has no other pair.
func trap(r run) (move tutor.Move, found bool) {
	moves, only := judged(r, 0)
	for i, move := range moves {
		if only[i] && move.Verdict == tutor.Fatal && move.Rival != nil {
			return move, true
		}
	}
	return move, false
}

// whichIsForced offers the triplet that the solver fixes at a step, beside two that have rivals.
func whichIsForced(r run, step int) []Option {
	options := []Option{{sum(r.At(step).Items), true, r.story(step)}}
	moves, _ := judged(r, step-1)
	for _, move := range moves {
		if move.Rival != nil && len(options) < 3 {
			options = append(options, Option{sum(move.Event.Items), false, fmt.Sprintf("%s completes %d too: that is a rival.", sum(move.Rival), move.Event.Items[0].Weight)})
		}
	}
	return sorted(options)
}

func tripletsLesson() []Page {
	in := generated("ai", 25, func(in *instances.Instance) bool {
		r := watch(in, "triplet")
		if forced := r.steps(trace.Fix, "forced"); in.Capacity > 1000 || len(forced) < 2 || len(whichIsForced(r, forced[1])) < 2 {
			return false
		}
		_, found := trap(r)
		return found
	})
	r := watch(in, "triplet")
	step, items := r.steps(trace.Fix, "forced")[0], r.state(0).Residual()
	forced, bins := r.At(step).Items, weigh(items)/in.Capacity
	large, pair := forced[0].Weight, forced[1:]
	bad, _ := trap(r)
	tempting := bad.Event.Items[0].Weight
	return []Page{
		r.at(0, Page{Title: "Perfect packings", Picture: r.left(0), Text: []string{
			fmt.Sprintf("These items weigh %d, exactly %d bins of %d. To use only %[2]d, every bin must be exactly full: a perfect packing.", weigh(items), bins, in.Capacity),
			"So each large item, half a bin or more, needs a completion: other items that fill the rest of its bin exactly. A large item and a pair that completes it make a triplet.",
		}}),
		r.at(step, Page{Title: "The rule", Picture: r.bins(trace.Bin{Items: forced, Reason: "forced"}), Text: []string{
			"Take a triplet's items out. If what remains can still complete its large item, that completion is a rival. With no rival, the triplet is forced.",
			fmt.Sprintf("Why? Every completion of %d must then use one of %s. The rest of that completion weighs just what the other one does, so the two can trade places.", large, join(pair, " and ")),
		}}),
		r.at(step, Page{Title: "Find the next", Picture: r.left(step), Text: []string{fmt.Sprintf("That triplet is fixed, and its items are gone. The capacity is %d. Each triplet below fills a bin.", in.Capacity)},
			Question: "Which one has no rival?", Options: whichIsForced(r, step+1)}),
		r.at(0, Page{Title: "Only one pair", Picture: stacked(r.bins(trace.Bin{Items: bad.Event.Items}), r.left(0)),
			Text:     []string{fmt.Sprintf("Back at the start, here is a tempting shortcut. %d leaves %d free, and just one pair of items adds up to that: %s.", tempting, in.Capacity-tempting, sum(bad.Event.Items[1:]))},
			Question: "Is it safe to fix this triplet?", Options: yesNo(bad.Verdict != tutor.Fatal, bad.Why)}),
		r.at(r.Len()-1, Page{Title: "What was right", Picture: r.bins(r.packing()...), Text: []string{
			fmt.Sprintf("This is the perfect packing. %d shares its bin with more than two items, and counting pairs cannot see such a bin.", tempting),
			"So pair counts only pick the candidates. The rival test, one subset-sum over all the other items, is what makes a triplet forced.",
		}}),
	}
}
