package lesson

import (
	"context"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/solve/tutor"
)

// rivalled returns the tutor's verdict on each triplet at a step that has a rival, and all the triplets.
func rivalled(r run, step int) (moves []tutor.Move, triplets [][]trace.Entry) {
	position := tutor.At(r.state(step))
	triplets = position.Triplets(100)
	for _, triplet := range triplets {
		move := must(position.Fix(context.Background(), triplet))
		if move.Rival != nil {
			moves = append(moves, move)
		}
	}
	return moves, triplets
}

// trap finds a triplet that is fatal although its large item has no other pair; or nil.
func trap(r run) *tutor.Move {
	moves, triplets := rivalled(r, 0)
	pairs := map[int64]int{}
	for _, triplet := range triplets {
		pairs[triplet[0].Weight]++
	}
	for _, move := range moves {
		if move.Verdict == tutor.Fatal && pairs[move.Event.Items[0].Weight] == 1 {
			return &move
		}
	}
	return nil
}

// offerTriplets offers the triplet that the solver fixes at a step, beside two that have rivals.
func (s *script) offerTriplets(r run, step int) {
	s.offer(sum(r.At(step).Items), true, "%s", r.story(step))
	moves, _ := rivalled(r, step-1)
	for _, move := range moves[:min(2, len(moves))] {
		items := move.Event.Items
		s.offer(sum(items), false, "%s completes %d too: that is a rival.", sum(move.Rival), items[0].Weight)
	}
	s.sortOptions()
}

func tripletsLesson() []Page {
	in := generated("ai", 25, func(in *instances.Instance) bool {
		r := watch(in, "triplet")
		forced := r.steps(trace.Fix, trace.Forced)
		if in.Capacity > 1000 || len(forced) < 2 {
			return false
		}
		wrong, _ := rivalled(r, forced[1]-1)
		return len(wrong) > 0 && trap(r) != nil
	})
	r := watch(in, "triplet")
	step, total := r.steps(trace.Fix, trace.Forced)[0], weigh(r.state(0).Residual())
	var s script

	s.pageAt(r, 0, "Perfect packings", r.left(0))
	s.say(`These items weigh %d, exactly %d bins of %d. To use only %[2]d, every bin must be exactly full:
		a perfect packing.`, total, total/in.Capacity, in.Capacity)
	s.say(`So each large item, half a bin or more, needs a completion: other items that fill the rest of its
		bin exactly. A large item and a pair that completes it make a triplet.`)

	forced := r.At(step).Items
	s.pageAt(r, step, "The rule", r.bins(trace.Bin{Items: forced, Reason: trace.Forced}))
	s.say(`Take a triplet's items out. If what remains can still complete its large item, that completion is a
		rival. With no rival, the triplet is forced.`)
	s.say(`Why? Every completion of %d must then use one of %s. The rest of that completion weighs just what
		the other one does, so the two can trade places.`, forced[0].Weight, join(forced[1:], " and "))

	s.pageAt(r, step, "Find the next", r.left(step))
	s.say(`That triplet is fixed, and its items are gone. The capacity is %d. Each triplet below fills
		a bin.`, in.Capacity)
	s.ask("Which one has no rival?")
	s.offerTriplets(r, step+1)

	bad := trap(r)
	large, pair := bad.Event.Items[0].Weight, bad.Event.Items[1:]
	s.pageAt(r, 0, "Only one pair", stacked(r.bins(trace.Bin{Items: bad.Event.Items}), r.left(0)))
	s.say(`Back at the start, here is a tempting shortcut. %d leaves %d free, and just one pair of items adds
		up to that: %s.`, large, in.Capacity-large, sum(pair))
	s.ask("Is it safe to fix this triplet?")
	s.yesNo(bad.Verdict != tutor.Fatal, "%s", bad.Why)

	s.pageAt(r, r.end(), "What was right", r.bins(r.packing()...))
	s.say(`This is the perfect packing. %d shares its bin with more than two items, and counting pairs cannot
		see such a bin.`, large)
	s.say(`So pair counts only pick the candidates. The rival test, one subset-sum over all the other items, is
		what makes a triplet forced.`)
	return s.pages
}
