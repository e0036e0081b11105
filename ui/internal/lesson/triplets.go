package lesson

import (
	"context"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/solve/tutor"
)

// judged returns the tutor's verdict on each triplet at a step.
func judged(r run, step int) (moves []tutor.Move) {
	position := tutor.At(r.state(step))
	for _, triplet := range position.Triplets(100) {
		moves = append(moves, must(position.Fix(context.Background(), triplet)))
	}
	return moves
}

func withRivals(moves []tutor.Move) []tutor.Move {
	return slices.DeleteFunc(slices.Clone(moves), func(move tutor.Move) bool { return move.Rival == nil })
}

func largeOf(move tutor.Move) int64        { return move.Event.Items[0].Weight }
func pairOf(move tutor.Move) []trace.Entry { return move.Event.Items[1:] }

// fatalOnlyPair returns a triplet that loses the optimum although its large item has no other pair, or nil.
func fatalOnlyPair(r run) *tutor.Move {
	moves, pairs := judged(r, 0), map[int64]int{}
	for _, move := range moves {
		pairs[largeOf(move)]++
	}
	for _, move := range withRivals(moves) {
		if move.Verdict == tutor.Fatal && pairs[largeOf(move)] == 1 {
			return &move
		}
	}
	return nil
}

// refuted returns the feedback for a learner who says that a triplet with a rival is forced.
func (r run) refuted(move tutor.Move) Answer {
	both := r.gap(largeOf(move), way("pair", pairOf(move)), way("rival", move.Rival))
	return wrong(both, "%s also completes %d, so it is a rival.", sum(move.Rival), largeOf(move))
}

// withSums writes each choice's sum beside its picture.
func withSums(choices []choice) []choice {
	for i := range choices {
		choices[i].Note = choices[i].text
	}
	return choices
}

// offerTriplets offers the triplet that the solver fixes at a step, beside some that have rivals.
func (s *script) offerTriplets(r run, step int) {
	forced := r.At(step).Items
	choices := []choice{setChoice(forced, right(r.step(step), "%s", r.story(step)))}
	moves := withRivals(judged(r, step-1))
	for _, move := range moves[:min(3, len(moves))] {
		choices = append(choices, setChoice(move.Event.Items, r.refuted(move)))
	}
	s.offerWays(r, byText(withSums(choices)), stackOf)
}

// offerRivals offers a triplet's rival, among sets that weigh slightly too much or too little to be one.
func (s *script) offerRivals(r run, left []trace.Entry, move tutor.Move, hit Answer) {
	large, room := largeOf(move), r.Capacity()-largeOf(move)
	choices := []choice{setChoice(move.Rival, hit)}
	for _, by := range []int64{-1, 1} {
		for total := room + by; total > 0 && total < 2*room; total += by {
			if set := subsetWeighing(without(left, move.Event.Items), total); set != nil {
				const why = "That weighs %d, and a rival must fill the gap exactly."
				choices = append(choices, setChoice(set, wrong(r.gap(large, way("your pick", set)), why, total)))
				break
			}
		}
	}
	s.offerWays(r, byText(withSums(choices)), gapOf(large))
}

func tripletsLesson() []Page {
	in := generated(pageSeed, "ai", 25, func(in *instances.Instance) bool {
		r := runMethod(in, "triplet")
		forced := r.steps(trace.Fix, trace.Forced)
		return in.Capacity <= 1000 && len(forced) >= 2 && len(withRivals(judged(r, forced[1]-1))) > 1 &&
			fatalOnlyPair(r) != nil
	})
	r := runMethod(in, "triplet")
	step, total := r.steps(trace.Fix, trace.Forced)[0], weigh(r.items())
	var s script

	s.pageAt(r, 0, "Perfect packings", r.itemBars(r.items(), narrate.Larges(r.state(0))...))
	s.say(`These items weigh %d, exactly %d bins of %d. To use only %[2]d, every bin must be exactly full.
		Such a packing is *perfect*.`, total, total/in.Capacity, in.Capacity)
	s.say(`A *large* item weighs half a bin or more. It needs a *completion*: other items that fill its gap exactly.
		A completion of two items is a *pair*, and with its large item it makes a *triplet*.`)

	forced := r.At(step).Items
	s.pageAt(r, step, "The rule", r.step(step))
	s.say(`Take a triplet's items out. If what remains can still complete its large item, that completion is a
		*rival*. With no rival, the triplet is *forced*: if any packing is perfect, then so is one with this triplet.`)
	s.say(`The reason is that every completion of %d must then use one of %s. The rest of that completion weighs
		the same as the pair's other item, so the two can be swapped.`, forced[0].Weight, join(forced[1:], " and "))

	s.pageAt(r, step, "Find the next", nil)
	s.say("That triplet is fixed. Each triplet below fills a bin of %d. The items that are left are %s.",
		in.Capacity, join(r.state(step).Residual(), " "))
	s.ask("Which triplet has no rival?")
	s.offerTriplets(r, step+1)

	bad := fatalOnlyPair(r)
	large := largeOf(*bad)
	s.pageAt(r, 0, "Only one pair", nil)
	s.say(`Back at the start, here is a tempting shortcut. %d leaves a gap of %d, and just one pair adds
		up to that: %s. Yet that triplet is not forced.`, large, in.Capacity-large, sum(pairOf(*bad)))
	s.ask("Which set is its rival?")
	s.offerRivals(r, r.items(), *bad, right(nil, "%s", bad.Why))

	s.pageAt(r, r.end(), "The perfect packing", r.bins(r.packing()...))
	s.say(`This is the perfect packing. %d shares its bin with more than two items, and a count of pairs
		overlooks such a bin.`, large)
	s.say(`So pair counts only suggest which triplets to test. A triplet is forced only if it has no rival among
		all the subsets of the other items.`)

	s.askForced(runMethod(generated(lastQuestionSeed, "ai", 28, func(in *instances.Instance) bool {
		moves := judged(runMethod(in, "triplet"), 0)
		return in.Capacity <= 1000 && len(withRivals(moves)) == len(moves)-1 && moves[0].Rival != nil
	}), "triplet"))
	return s.done()
}

func (s *script) askForced(r run) {
	step, moves := r.steps(trace.Fix, trace.Forced)[0], judged(r, 0)
	s.pageAt(r, 0, "On your own", r.itemBars(r.items(), narrate.Larges(r.state(0))...))
	s.say("Here are other items, for bins of %d. Under each large one is its number of pairs.", r.Capacity())
	s.ask("Pick the large item whose triplet is forced.")
	for _, item := range r.items() {
		at := slices.IndexFunc(moves, func(move tutor.Move) bool { return largeOf(move) == item.Weight })
		switch {
		case 2*item.Weight < r.Capacity():
		case item.Weight == r.At(step).Items[0].Weight:
			s.offerItem(item.Weight, right(r.step(step), "%s", r.story(step)))
		case at < 0:
			s.offerItem(item.Weight, wrong(r.gap(item.Weight), "No pair fills its gap, so it has no triplet."))
		default:
			s.offerItem(item.Weight, r.refuted(moves[at]))
		}
	}
}
