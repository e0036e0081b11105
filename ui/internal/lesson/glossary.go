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
	{"certificate", "A proof of a bound, as a tree of cases that separate code rechecks. P shows it."},
	{"completion", "Other items that fill the rest of an item's bin."},
	{"core", "The few items that an AI or ANI instance is built around."},
	{"dive", "A quick descent that rounds the LP's patterns to whole bins."},
	{"dominance", "One bin dominates another if choosing it can never need more bins."},
	{"eligible", "Said of an instance that passes the four checks, so that the triplet method settles it."},
	{"excess", "The weight over the capacity, in bins that a tabu search has overloaded."},
	{"fitness", "How good the genetic algorithm finds a packing: the mean square of how full its bins are."},
	{"forced", "A triplet with no rival. Fixing it loses no perfect packing."},
	{"gap", "The room that an item leaves in its bin."},
	{"heuristic", "A method that packs quickly and proves nothing."},
	{"IRUP", "The integer round-up property: the optimum is the LP's value, rounded up."},
	{"item", "One thing to pack. It has a weight."},
	{"kerf", "The width of the saw, lost at each cut."},
	{"large", "An item of at least half the capacity."},
	{"LP", "A linear program. Here, the problem with bins allowed in fractions."},
	{"nogood", "A set of items that an earlier part of the search has already covered."},
	{"optimal", "Said of a packing that no other beats. It is proven optimal once a bound meets it."},
	{"pair", "A completion of two items."},
	{"pattern", "The contents of one bin, which may be repeated."},
	{"peel", "To fix forced triplets, one after another."},
	{"perfect", "A packing with every bin exactly full."},
	{"piece", "One of the two parts of the core item that an AI instance has cut."},
	{"price", "The share of a bin that the LP pays to cover an item; also called its dual."},
	{"prune", "To give up a part of the search that a bound shows to be hopeless."},
	{"reduction", "A rule that fixes some bins without a search, and loses nothing."},
	{"residual", "The items not yet packed."},
	{"rival", "Another completion of a triplet's large item, without the triplet's own items."},
	{"stall", "A point where no triplet is forced."},
	{"tabu", "Forbidden for a few moves, so that a search does not undo what it just did."},
	{"temperature", "How much of its distortion of the weights is left to weight annealing, from 1 down."},
	{"triplet", "A large item and a pair that completes it."},
	{"waste", "The room left unused in a bin."},
}

// forms has a regular expression for each term whose forms do not all start with the term itself.
var forms = map[string]string{
	"AI": `AI\b`, "ANI": `ANI\b`, "LP": `LP\b`, "arc": `arcs?\b`, "large": `large\b`, "price": `pric[ei]`,
	"completion": `complet(ion|e)`, "dominance": `domina`, "eligible": `(in)?eligib`, "optimal": `optim(al|um)`,
	"reduction": `reduc`, "waste": `wast`, "dive": `dives?\b`,
}

// uses reports whether a text has a term in any form. prefix is a regular expression that must come before the term.
func uses(text, prefix, term string) bool {
	return regexp.MustCompile(`(?i)` + prefix + `\b` + cmp.Or(forms[term], term)).MatchString(text)
}

func define(entry Term, cells int) []viz.Line {
	return prose.Hang(viz.Text(viz.Accent, entry.Word).Fit(12), entry.Meaning, cells)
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
