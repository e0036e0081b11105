package lesson

import (
	"context"
	"fmt"
	"slices"

	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/ui/internal/prose"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/solve/tutor"
	"github.com/binstep/binstep/viz"
)

func aniLesson() []Page {
	in := sample("demo-ani")
	r := watch(in, "triplet")
	steps := r.steps(trace.Fix, trace.Forced)
	last := steps[len(steps)-1]
	core := r.state(last).Residual()
	coreInstance := r.state(last).Remaining()
	coreBins, coreOptimum := weigh(core)/in.Capacity, solved(coreInstance, "auto").Objective
	bins, optimum := weigh(r.state(0).Residual())/in.Capacity, solved(in, "triplet").Objective
	var s script

	s.pageAt(r, last, "The core", listed("Core:", core))
	s.say("An ANI instance starts from a core. These items weigh exactly %d bins of %d.", coreBins, in.Capacity)
	s.say("They can fill a bin exactly in several ways, and half of each such bin covers every item. %s",
		lowerBound(bounds(coreInstance), "lp").Reason)
	s.ask("How many whole bins does the core need?")
	s.counts(coreBins, coreOptimum, func(int64) string {
		return fmt.Sprintf(`The full bins overlap, so no %d of them cover all the items. An exhaustive search
			needs %d: one more than the LP says.`, coreBins, coreOptimum)
	})

	built := r.state(last).Bins()
	slices.Reverse(built)
	for _, added := range []int{1, 2, len(built)} {
		large, pair := built[added-1].Items[0].Weight, built[added-1].Items[1:]
		s.pageAt(r, steps[len(steps)-added], "Building", r.bins(built[:added]...))
		s.say(`Now hide the core. Add a large item that nothing so far can complete, such as %d: no set of the
			items weighs %d. Then add a pair that does, %s.`, large, in.Capacity-large, sum(pair))
		s.say(`Triplets added so far: %d. Each new pair may give the older large items more completions,
			which buries them.`, added)
	}

	s.pageAt(r, steps[0]-1, "Peeling", r.left(0))
	s.say("Shuffled, it looks like this. But the newest triplet had no rival when it came, and nothing came after it.")
	s.ask("Which triplet can be fixed now?")
	s.offerTriplets(r, steps[0])

	s.pageAt(r, last, "The proof", r.tree(last, 4))
	s.say(`Each triplet that goes uncovers the one before. After %d of them, only the core is left. The whole
		instance weighs %d bins.`, len(steps), bins)
	s.ask("What is its optimum?")
	s.counts(bins, optimum, func(answer int64) string {
		if answer > optimum {
			return fmt.Sprintf("The %d triplets and the core's %d bins already make a better packing.",
				len(steps), coreOptimum)
		}
		return fmt.Sprintf(`Forced triplets keep any perfect packing, and the core has none. So %d bins are
			impossible, and %d are in hand.`, bins, optimum)
	})

	s.pageAt(r, r.end(), "Why it is hard", nil)
	s.say("For the whole instance too, the LP sees nothing wrong. %s The optimum is %d.",
		lowerBound(bounds(in), "lp").Reason, optimum)
	s.say(`A solver that leans on the LP must branch until it has ruled out every packing of %d bins. Peeling
		took %d steps, and its list of triplets is a proof that anyone can recheck.`, bins, r.Len())
	return s.pages
}

func aiLesson() []Page {
	r := watch(sample("demo-ai"), "triplet")
	stall, guess, backtrack := r.steps(trace.Note, "")[0], r.steps(trace.Guess, "")[0], r.steps(trace.Backtrack, "")[0]
	var s script

	core := slices.DeleteFunc(r.packing(), func(bin trace.Bin) bool { return bin.Reason != trace.Core })
	s.pageAt(r, r.end(), "The cut", r.bins(core...))
	s.say(`An AI instance is an ANI one with a twist. One core item is cut into two pieces, at just the place
		that lets the core fill its bins exactly, as below.`)
	s.say("So a perfect packing exists. The difficulty is to find it, for nothing marks the pieces.")

	s.pageAt(r, stall, "The stall", r.tree(stall, 4))
	s.say("The pieces are new weights, so they make new rivals. %s", r.story(stall))
	s.ask("Does the stall prove that there is no perfect packing?")
	s.yesNo(r.At(r.end()).Reason != string(solve.Optimal),
		"A rival only means that the rule cannot decide. The search has to guess.")

	freed := r.At(guess + 1).Items
	rival := must(tutor.At(r.state(stall)).Fix(context.Background(), freed)).Rival
	s.pageAt(r, stall, "The guess", r.bins(trace.Bin{Items: freed}, trace.Bin{Items: slices.Concat(freed[:1], rival)}))
	s.say(`The newest triplet had no rival before the cut, so each of its rivals holds a piece.
		%s has the rival %s.`, sum(freed), sum(rival))
	s.ask("Which item, set aside, leaves that triplet with no rival at all?")
	s.offer(sum(r.At(guess).Items), true, "%s", r.story(guess))
	for _, item := range r.state(guess - 1).Residual() {
		fits := item.Weight < r.Capacity()-freed[0].Weight
		inRival := slices.ContainsFunc(rival, func(other trace.Entry) bool { return other.Weight == item.Weight })
		if fits && !inRival && !slices.Contains(freed, item) && len(s.last().Options) < 3 {
			name := fmt.Sprint(item.Weight)
			s.offer(name, false, "%s would still be a rival: it does not use %s.", sum(rival), name)
		}
	}
	s.sortOptions()

	s.pageAt(r, backtrack-1, "The backtrack", r.tree(backtrack-1, 6))
	s.say("Peeling goes on, stalls, and a second piece is guessed. %s", r.story(backtrack-1))
	s.ask("What does the search undo?")
	failed := sum(r.At(r.Fork(backtrack)).Items)
	s.offer("Everything, back to the start", false, "The triplets fixed before any guess are forced. They stay.")
	s.offer("Only the last triplet", false,
		"That triplet was forced if the guess was right. It is the guess that is in doubt.")
	s.offer("The guess of "+failed+", and all that followed it", true, "%s", r.story(backtrack))

	pieces := r.At(slices.Max(r.steps(trace.Branch, trace.PutBack))).Items
	s.pageAt(r, r.end(), "The right guess", r.tree(r.end(), 11))
	s.say(`With %s aside, peeling reaches the core, and the core packs. %d full bins meet the bound, so they
		are optimal, however they were found.`, join(pieces, " and "), len(r.packing()))

	larger := generated("ai", 70, func(in *instances.Instance) bool {
		return watch(in, "pair-count").Len() > 20*watch(in, "triplet").Len()
	})
	byPairs := watch(larger, "pair-count")
	s.pageAt(byPairs, 0, "Beside pair counts alone", sideBySide(watch(larger, "triplet"), byPairs))
	s.say(`The search on pair counts has no rival test, so nothing is ever forced: every triplet is a choice,
		and a wrong one shows only at the core.`)
	s.say(`It is often lucky. But one early mistake costs it a whole subtree, as on this instance of %d items.
		Press e to step through it.`, len(larger.Items))
	return s.pages
}

// sideBySide sets the statistics of two runs in columns.
func sideBySide(a, b run) picture {
	column := func(r run) []viz.Line { return prose.Column(r.file.Method, viz.Tree{Log: r.Log}.Stats(0, r.end())[:4]) }
	return func(cells int) []viz.Line {
		lines, right := column(a), column(b)
		for row := range lines {
			lines[row] = append(lines[row].Fit(cells/2), right[row]...)
		}
		return lines
	}
}
