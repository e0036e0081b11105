package lesson

import (
	"cmp"
	"regexp"

	"github.com/binstep/binstep/ui/internal/prose"
	"github.com/binstep/binstep/viz"
)

// Term is a word and its definition.
type Term struct{ Word, Meaning string }

var glossary = []Term{
	{"AI", "Augmented IRUP, a class of instance: ANI with one core item cut in two, so that a perfect packing exists."},
	{"ANI", "Augmented non-IRUP, a class of instance: a core hidden behind triplets. " +
		"It needs one bin more than its weight and its LP say."},
	{"arc", "An item at one position in a bin, in the graph of a model."},
	{"backtrack", "To undo decisions that led nowhere, and try the next alternative."},
	{"bin", "What items are packed into, or the bar that they are cut from."},
	{"bound", "A proven number that no packing can beat."},
	{"capacity", "The most weight that one bin holds."},
	{"certificate", "A proof of a bound: a tree of cases that a separate program can recheck. Press P to see it."},
	{"column", "A variable of the LP, which stands for one pattern."},
	{"completion", "Other items that fill the rest of an item's bin."},
	{"core", "The few items that an AI or ANI instance is built around."},
	{"dive", "A heuristic that fixes patterns which the LP uses, solves the LP for the rest, and repeats."},
	{"dominance", "One bin dominates another if choosing it can never need more bins."},
	{"eligible", "Said of an instance that passes the four checks, so that the triplet method solves it."},
	{"excess", "The weight over the capacity, in bins that a tabu search has overloaded."},
	{"fitness", "The genetic algorithm's score for a packing: the mean square of how full its bins are."},
	{"forced", "A triplet with no rival. If any packing is perfect, then so is one with this triplet."},
	{"gap", "The room that an item leaves in its bin."},
	{"heuristic", "A method that packs quickly, but may miss the optimum."},
	{"IRUP", "The integer round-up property: the optimum is the LP's value, rounded up."},
	{"item", "One thing to pack. It has a weight."},
	{"kerf", "The width of the saw, lost at each cut."},
	{"large", "An item of at least half the capacity."},
	{"LP", "A linear program. Here it is the packing problem in which bins may be used in fractions."},
	{"nogood", "A set of items that an earlier part of the search has already tried."},
	{"optimal", "Said of a packing that no other beats. It is proven optimal once a bound meets it."},
	{"pair", "A completion of two items."},
	{"pattern", "One way to fill a bin. A packing may use a pattern many times."},
	{"peel", "To fix forced triplets, one after another."},
	{"perfect", "Said of a packing in which every bin is exactly full."},
	{"piece", "One of the two parts of the core item that an AI instance has cut."},
	{"price", "An item's dual price: the fraction of a bin that the item costs in the LP's solution."},
	{"prune", "To drop a part of the search in which, by a bound, there can be no better packing."},
	{"reduced cost", "A pattern's cost minus its items' prices. If it is negative, the pattern can improve the LP."},
	{"reduction", "A rule that fixes some bins without a search, and keeps the optimum the same."},
	{"residual", "The items not yet packed."},
	{"restricted master", "The LP with only the columns that have been generated so far."},
	{"rival", "Another completion of a triplet's large item, which uses neither item of the pair."},
	{"stall", "A point where no triplet is forced."},
	{"tabu", "Forbidden for a few moves, so that a search does not undo what it just did."},
	{"temperature", "In weight annealing, how strongly the weights are still distorted. It starts at 1 and falls."},
	{"triplet", "A large item and a pair that completes it."},
	{"waste", "The room left unused in a bin."},
}

// forms has a regular expression for each term whose forms do not all start with the term itself.
var forms = map[string]string{
	"AI": `AI\b`, "ANI": `ANI\b`, "LP": `LP\b`, "arc": `arcs?\b`, "large": `large\b`, "price": `pric[ei]`,
	"completion": `complet(ion|e)`, "dominance": `domina`, "eligible": `(in)?eligib`, "optimal": `optim(al|um)`,
	"reduction": `reduc(tion|es?\b)`, "waste": `wast`, "dive": `dives?\b`,
}

// uses reports whether a text has a term in any form. prefix is a regular expression that must come before the term.
func uses(text, prefix, term string) bool {
	return regexp.MustCompile(`(?i)` + prefix + `\b` + cmp.Or(forms[term], term)).MatchString(text)
}

func define(entry Term, cells int) []viz.Line {
	return prose.Hang(viz.Text(viz.Accent, entry.Word).Fit(max(12, len(entry.Word)+1)), entry.Meaning, cells)
}

// Lookup returns the glossary's entry for a word, which must be in it.
func Lookup(word string) Term {
	return find(glossary, func(entry Term) bool { return entry.Word == word })
}

// Glossary draws every term with its definition.
func Glossary(cells int) (lines []viz.Line) {
	for _, entry := range glossary {
		lines = append(lines, define(entry, cells)...)
	}
	return lines
}
