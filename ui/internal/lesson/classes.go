package lesson

import (
	"context"
	"fmt"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/solve/tutor"
	"github.com/binstep/binstep/viz"
)

func aniLesson() []Page {
	in := sample("demo-ani")
	r := watch(in, "triplet")
	steps := r.steps(trace.Fix, "forced")
	last := steps[len(steps)-1]
	core := r.state(last).Residual()
	coreInstance := instanceOf(in.Capacity, core)
	coreBins, coreOptimum, bins := weigh(core)/in.Capacity, solved(coreInstance, "auto").Objective, weigh(r.state(0).Residual())/in.Capacity
	built := slices.Clone(r.state(last).Bins())
	slices.Reverse(built)
	pages := []Page{
		r.at(last, Page{Title: "The core", Picture: listed("Core:", core), Text: []string{
			fmt.Sprintf("An ANI instance starts from a core. These items weigh exactly %d bins of %d.", coreBins, in.Capacity),
			"They can fill a bin exactly in several ways, and half of each such bin covers every item. " + estimate(bounds(coreInstance), "lp").Reason,
		}, Question: "How many whole bins does the core need?",
			Options: counts(coreBins, coreOptimum, func(int64) string {
				return fmt.Sprintf("The full bins overlap, so no %d of them cover all the items. An exhaustive search needs %d: one more than the LP says.", coreBins, coreOptimum)
			})}),
	}
	for _, added := range []int{1, 2, len(built)} {
		large := built[added-1].Items[0].Weight
		pages = append(pages, r.at(steps[len(steps)-added], Page{Title: "Building", Picture: r.bins(built[:added]...), Text: []string{
			fmt.Sprintf("Now hide the core. Add a large item that nothing so far can complete, such as %d: no set of the items weighs %d. Then add a pair that does, %s.",
				large, in.Capacity-large, sum(built[added-1].Items[1:])),
			fmt.Sprintf("Triplets added so far: %d. Each new pair may give the older large items more completions, which buries them.", added),
		}}))
	}
	optimum := solved(in, "triplet").Objective
	return append(pages,
		r.at(steps[0]-1, Page{Title: "Peeling", Picture: r.left(0), Text: []string{"Shuffled, it looks like this. But the newest triplet had no rival when it came, and nothing came after it."},
			Question: "Which triplet can be fixed now?", Options: whichIsForced(r, steps[0])}),
		r.at(last, Page{Title: "The proof", Picture: r.tree(last, 4),
			Text:     []string{fmt.Sprintf("Each triplet that goes uncovers the one before. After %d of them, only the core is left. The whole instance weighs %d bins.", len(steps), bins)},
			Question: "What is its optimum?",
			Options: counts(bins, optimum, func(answer int64) string {
				if answer > optimum {
					return fmt.Sprintf("The %d triplets and the core's %d bins already make a better packing.", len(steps), coreOptimum)
				}
				return fmt.Sprintf("Forced triplets keep any perfect packing, and the core has none. So %d bins are impossible, and %d are in hand.", bins, optimum)
			})}),
		r.at(r.Len()-1, Page{Title: "Why it is hard", Text: []string{
			fmt.Sprintf("For the whole instance too, the LP sees nothing wrong. %s The optimum is %d.", estimate(bounds(in), "lp").Reason, optimum),
			fmt.Sprintf("A solver that leans on the LP must branch until it has ruled out every packing of %d bins. Peeling took %d steps, and its list of triplets is a proof that anyone can recheck.", bins, r.Len()),
		}}))
}

func aiLesson() []Page {
	in := sample("demo-ai")
	r := watch(in, "triplet")
	larger := generated("ai", 70, func(in *instances.Instance) bool {
		return watch(in, "pair-count").Len() > 20*watch(in, "triplet").Len()
	})
	byPairs := watch(larger, "pair-count")
	stall, guesses, backtrack := r.steps(trace.Note, "")[0], r.steps(trace.Guess, ""), r.steps(trace.Backtrack, "")[0]
	putBack := r.steps(trace.Branch, trace.PutBack)
	pieces := r.At(putBack[len(putBack)-1]).Items
	packing := r.packing()
	core := slices.DeleteFunc(slices.Clone(packing), func(bin trace.Bin) bool { return bin.Reason != "core" })
	freed := r.At(guesses[0] + 1).Items
	rival := must(tutor.At(r.state(stall)).Fix(context.Background(), freed)).Rival
	failed := r.Fork(backtrack)
	return []Page{
		r.at(r.Len()-1, Page{Title: "The cut", Picture: r.bins(core...), Text: []string{
			"An AI instance is an ANI one with a twist. One core item is cut into two pieces, at just the place that lets the core fill its bins exactly, as below.",
			"So a perfect packing exists. The difficulty is to find it, for nothing marks the pieces.",
		}}),
		r.at(stall, Page{Title: "The stall", Picture: r.tree(stall, 4),
			Text:     []string{"The pieces are new weights, so they make new rivals. " + r.story(stall)},
			Question: "Does the stall prove that there is no perfect packing?",
			Options:  yesNo(r.At(r.Len()-1).Reason != "optimal", "A rival only means that the rule cannot decide. The search has to guess.")}),
		r.at(stall, Page{Title: "The guess", Picture: r.bins(trace.Bin{Items: freed}, trace.Bin{Items: slices.Concat(freed[:1], rival)}),
			Text:     []string{fmt.Sprintf("The newest triplet had no rival before the cut, so each of its rivals holds a piece. %s has the rival %s.", sum(freed), sum(rival))},
			Question: "Which item, set aside, leaves that triplet with no rival at all?", Options: guessOptions(r, guesses[0], freed, rival)}),
		r.at(backtrack-1, Page{Title: "The backtrack", Picture: r.tree(backtrack-1, 6),
			Text:     []string{"Peeling goes on, stalls, and a second piece is guessed. " + r.story(backtrack-1)},
			Question: "What does the search undo?",
			Options: sorted([]Option{
				{"The guess of " + sum(r.At(failed).Items) + ", and all that followed it", true, r.story(backtrack)},
				{"Everything, back to the start", false, "The triplets fixed before any guess are forced. They stay."},
				{"Only the last triplet", false, "That triplet was forced if the guess was right. It is the guess that is in doubt."},
			})}),
		r.at(r.Len()-1, Page{Title: "The right guess", Picture: r.tree(r.Len()-1, 11), Text: []string{
			fmt.Sprintf("With %s aside, peeling reaches the core, and the core packs. %d full bins meet the bound, so they are optimal, however they were found.", join(pieces, " and "), len(packing)),
		}}),
		byPairs.at(0, Page{Title: "Beside pair counts alone", Picture: sideBySide(watch(larger, "triplet"), byPairs), Text: []string{
			"The search on pair counts has no rival test, so nothing is ever forced: every triplet is a choice, and a wrong one shows only at the core.",
			fmt.Sprintf("It is often lucky. But one early mistake costs it a whole subtree, as on this instance of %d items. Press e to step through it.", len(larger.Items)),
		}}),
	}
}

// guessOptions offers the solver's guess, and items that the tutor finds do not free the triplet.
func guessOptions(r run, guess int, freed, rival []trace.Entry) []Option {
	options := []Option{{sum(r.At(guess).Items), true, r.story(guess)}}
	for _, item := range r.state(guess - 1).Residual() {
		inRival := slices.ContainsFunc(rival, func(other trace.Entry) bool { return other.Weight == item.Weight })
		if !inRival && item.Weight < r.Capacity()-freed[0].Weight && !slices.Contains(freed, item) && len(options) < 3 {
			options = append(options, Option{fmt.Sprint(item.Weight), false, fmt.Sprintf("%s would still be a rival: it does not use %d.", sum(rival), item.Weight)})
		}
	}
	return sorted(options)
}

func sideBySide(runs ...run) picture {
	return func(cells int) (lines []viz.Line) {
		for i, r := range runs {
			for row, fact := range append([]string{r.file.Method}, viz.Tree{Log: r.Log}.Stats(0, r.Len()-1)[:4]...) {
				if i == 0 {
					lines = append(lines, nil)
				}
				tone := viz.Plain
				if row == 0 {
					tone = viz.Accent
				}
				lines[row] = lines[row].Fit(i*cells/len(runs)).Add(tone, fact)
			}
		}
		return lines
	}
}
