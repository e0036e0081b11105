package lesson

import (
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/prose"
	"github.com/binstep/binstep/viz"
)

func aiLesson() []Page {
	r := runMethod(sample("demo-ai"), "triplet")
	stall, backtrack := r.steps(trace.Note, "")[0], r.steps(trace.Backtrack, "")[0]
	var s script

	core := slices.DeleteFunc(r.packing(), func(bin trace.Bin) bool { return bin.Reason != trace.Core })
	s.pageAt(r, r.end(), "The cut", over(r.bins(core...), r.residual(0)))
	s.say(`An *AI* (augmented IRUP) instance is an ANI instance in which one core item is cut into two *pieces*.
		The cut is placed so that the core fills its bins exactly, as below.`)
	s.say("So a perfect packing exists. It is hard to find, because the pieces look like any other items.")

	s.pageAt(r, stall, "The stall", r.step(stall))
	s.say(`The pieces are new weights, so they make new rivals. Soon no triplet is forced, which is a *stall*.
		A stall proves nothing. It only means that the search has to guess which items are the pieces.`)

	s.askPiece(r, "The guess")

	s.pageAt(r, backtrack-1, "The backtrack", r.tree(backtrack-1))
	s.say(`The search guesses a second piece, but peeling stalls again, and no guess is left. The search must
		*backtrack*: it undoes a decision and all that followed, and tries an alternative.`)
	s.ask("Pick the decision that the search undoes.")
	failed, undone := r.Fork(backtrack), r.step(backtrack)
	s.offerStep(r, r.Fork(failed), wrong(nil, "That guess may be wrong too, but there is more to try under it."))
	s.offerStep(r, r.Parent(failed), wrong(r.step(r.Parent(failed)), "That step was forced by earlier decisions."))
	s.offerStep(r, failed, right(undone, "%s", r.story(backtrack)))
	s.offerStep(r, r.Parent(backtrack-1), wrong(r.step(r.Parent(backtrack-1)), "That step had no alternative to try."))

	pieces := r.At(slices.Max(r.steps(trace.Branch, trace.PutBack))).Items
	s.pageAt(r, r.end(), "The right guess", beside(r.tree(r.end()), r.binLayout(r.end())))
	s.say(`With %s aside, peeling reaches the core, and the core packs. %d full bins meet the bound, so they
		are optimal, however they were found.`, join(pieces, " and "), len(r.packing()))

	larger := generated(pageSeed, "ai", 70, func(in *instances.Instance) bool {
		return runMethod(in, "pair-count").Len() > 20*runMethod(in, "triplet").Len()
	})
	byPairs := runMethod(larger, "pair-count")
	s.pageAt(byPairs, 0, "Without the test for rivals", beside(effort(runMethod(larger, "triplet")), effort(byPairs)))
	s.say(`The method pair-count does not test for rivals, so nothing is ever forced. Every triplet is a choice,
		and a wrong choice shows only at the core.`)
	s.say(`Its choices are often right. But one early mistake costs it a whole subtree, as on this instance of %d items.
		Press e to step through it.`, len(larger.Items))

	s.askPiece(runMethod(generated(lastQuestionSeed, "ai", 31, func(in *instances.Instance) bool {
		r := runMethod(in, "triplet")
		guesses := r.steps(trace.Guess, "")
		if in.Capacity > 1000 || guesses == nil || len(r.At(guesses[0]).Items) > 1 {
			return false
		}
		items := rivalItems(r, guesses[0])
		return len(items) >= 5 && len(items) <= 12
	}), "triplet"), "On your own")
	return s.done()
}

// rivalItems returns the items that could be in a rival of the triplet that is fixed right after a guess.
func rivalItems(r run, guess int) []trace.Entry {
	freed := r.At(guess + 1).Items
	isTooHeavy := func(item trace.Entry) bool { return item.Weight > r.Capacity()-freed[0].Weight }
	return slices.DeleteFunc(without(r.state(guess-1).Residual(), freed), isTooHeavy)
}

// askPiece begins a page that asks for a run's first guess.
func (s *script) askPiece(r run, title string) {
	guess := r.steps(trace.Guess, "")[0]
	freed, items := r.At(guess+1).Items, rivalItems(r, guess)
	large, room := freed[0].Weight, r.Capacity()-freed[0].Weight
	s.pageAt(r, guess-1, title, r.itemBars(items))
	s.say(`The newest triplet had no rival before the cut, so each of its rivals holds a piece. Take %s, with its
		gap of %d. These are the other items that fit there.`, sum(freed), room)
	s.ask("Pick an item without which no set of these items weighs %d.", room)
	for _, item := range items {
		rival := subsetWeighing(without(items, one(item.Weight)), room)
		switch {
		case rival != nil:
			survives := r.gap(large, way("pair", freed[1:]), way("rival", rival))
			s.offerItem(item.Weight, wrong(survives, "The rival that is drawn here does not use that item."))
		case item.Weight == r.At(guess).Items[0].Weight:
			s.offerItem(item.Weight, right(r.step(guess), "Every rival uses it, so it may be a piece."))
		default:
			first := sum(r.At(guess).Items)
			s.offerItem(item.Weight, right(nil, "Every rival uses it. The solver tries %s first.", first))
		}
	}
}

// effort pictures a run's statistics above a plot of its depth.
func effort(r run) Picture {
	return func(_ viz.Target, cells, rows int) viz.Drawing {
		drawn := prose.Column(r.file.Method, (&viz.Stats{Log: r.Log}).Of(0, r.end())[:2])
		depths := viz.Overview{Log: r.Log, Cursor: trace.None}.Draw(cells, max(4, rows-len(drawn)+1))
		return viz.Drawing{Lines: append(drawn, depths[:len(depths)-1]...)}
	}
}
