package certificate

import (
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/ui/internal/lesson"
	"github.com/binstep/binstep/viz"
)

// terms lists the least familiar words first, since only the first few may fit. A certificate's prices need not come
// from an LP, so "price" does not use the glossary's definition.
var terms = []lesson.Term{
	{Word: "cut price", Meaning: "A cut's dual price, charged for each 1 that a bin counts in the cut."},
	{Word: "multiplier", Meaning: "A fraction that a cut gives to an item. Any fractions make a valid cut."},
	{Word: "bin price", Meaning: "A bin's dual price. Its items' prices never total more than this."},
	{Word: "price", Meaning: "Any whole number that the proof assigns to an item."},
	{Word: "case", Meaning: "The packings that obey some rules. A leaf is a case that prices rule out."},
	{Word: "split", Meaning: "To divide a case into two that together cover it."},
	{Word: "shortlist", Meaning: "The only bins that a better packing could still use."},
	{Word: "scenario", Meaning: "A set of the items that may be present together."},
	{Word: "chain", Meaning: "Bins that are linked by the items cut across them."},
	lesson.Lookup("forced"), lesson.Lookup("rival"), lesson.Lookup("triplet"), lesson.Lookup("perfect"),
	lesson.Lookup("kerf"), lesson.Lookup("bound"),
	{Word: "packing", Meaning: "A way to put the items into bins."},
	lesson.Lookup("bin"), lesson.Lookup("item"),
}

// skivingBinPrice replaces the definition of a bin price in skiving, where the inequality is reversed.
const skivingBinPrice = "A number that every filled bin's item prices reach: the dual price of a bin."

// termsOf returns the terms that occur in a node's label or explanation.
func termsOf(in *instances.Instance, node narrate.ProofNode, story narrate.Story) (used []lesson.Term) {
	paragraphs := slices.Concat([]string{"", node.Label}, story.Text, story.More)
	text := strings.ToLower(strings.Join(paragraphs, " "))
	for _, t := range terms {
		if t.Word == "bin price" && in.Maximises() {
			t.Meaning = skivingBinPrice
		}
		if strings.Contains(text, " "+t.Word) {
			used = append(used, t)
		}
	}
	return used
}

// define draws as many definitions as fit.
func define(used []lesson.Term, cells, rows int) (lines []viz.Line) {
	for _, t := range used {
		meaning := viz.Wrap(viz.Dim, t.Meaning, cells)
		if len(lines)+1+len(meaning) <= rows {
			lines = append(lines, viz.Text(viz.Accent, t.Word))
			lines = append(lines, meaning...)
		}
	}
	return lines
}
