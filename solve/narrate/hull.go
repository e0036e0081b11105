package narrate

import (
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/exact/triplet/evidence"
	"github.com/binstep/binstep/solve/trace"
)

var ofHulls = map[topic]telling{
	{trace.Note, reasons.Hull}:  {labelHull, tellHull, showHull, ""},
	{trace.Note, reasons.Facet}: {just("the facet on the demand ray"), tellFacet, showHull, ""},
	{trace.Fix, reasons.Facet}:  {labelFix, tellFacetBins, showBin, "patterns of the facet"},
}

func labelHull(t *teller) string { return "hull of " + prose.Count(len(t.Packing), "pattern") }

func tellHull(t *teller) {
	t.say("Draw each pattern as a point: how many of the heavier item, and how many of the lighter.")
	t.add("They fill a polygon, with %d corners beside the origin.", len(t.Packing))
	t.say("Euclid's algorithm finds those corners, so huge sizes cost little.")
}

func tellFacet(t *teller) {
	items, patterns := t.residual().Items, prose.Count(len(t.Packing), "pattern")
	t.say("The demands, %s, point along a ray.", t.List(items))
	t.add("It leaves the hull through the facet of %s, so no combination of patterns does better than those.", patterns)
	if len(items) != 2 || len(t.Packing) != 2 {
		return
	}
	first, second := evidence.Residual{Items: t.Packing[0].Items}, evidence.Residual{Items: t.Packing[1].Items}
	x0, y0 := first.Copies(items[0].Weight), first.Copies(items[1].Weight)
	x1, y1 := second.Copies(items[0].Weight), second.Copies(items[1].Weight)
	if a, b := y0-y1, x1-x0; min(a, b, x0, y0) >= 0 && a+b > 0 {
		a, b = a/arith.GCD(a, b), b/arith.GCD(a, b)
		most := arith.Product(a, x0).Add(arith.Product(b, y0)).Big()
		t.more("They are (%d, %d) and (%d, %d), on the facet %dx + %dy ≤ %s.", x0, y0, x1, y1, a, b, most)
	}
}

func tellFacetBins(t *teller) {
	t.say("The demands are a combination of the facet's patterns.")
	t.add("Rounded down, %s makes %s.", t.sum(), prose.Count(t.Count, "bin"))
}

// showHull draws the patterns as bins. Where there are two weights, package viz draws them as points too.
func showHull(t *teller) Figure {
	stack := Stack{Title: "The patterns at the corners", Unlisted: max(0, len(t.Packing)-mostWays)}
	for _, bin := range t.Packing[:min(len(t.Packing), mostWays)] {
		stack.Ways = append(stack.Ways, Way{Bin: bin})
	}
	return Figure{Stacks: []Stack{stack}, Course: true}
}
