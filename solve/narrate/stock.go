package narrate

import (
	"fmt"

	"github.com/binstep/binstep/solve/internal/arith"
	"github.com/binstep/binstep/solve/internal/prose"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/trace"
)

func stockTellings() map[topic]telling {
	return map[topic]telling{
		{trace.Branch, reasons.AtMost}:  {label: labelCount("at most"), story: tellCount("at most")},
		{trace.Branch, reasons.AtLeast}: {label: labelCount("at least"), story: tellCount("at least")},
		{trace.Note, reasons.Hull}:      {label: func(t teller) string { return "hull of " + prose.Count(len(t.Packing), "pattern") }, story: tellHull},
		{trace.Note, reasons.Facet}:     {label: fixed("the facet on the demand ray"), story: tellFacet},
		{trace.Fix, reasons.Facet}:      {labelFix, tellFacetBins, "patterns of the facet"},
	}
}

func labelCount(relation string) func(teller) string {
	return func(t teller) string {
		return fmt.Sprintf("%s %s of %s", relation, prose.Count(t.Value, "bin"), t.Size(t.log.CapacityOf(t.Type)))
	}
}

func tellCount(relation string) func(teller) Story {
	return func(t teller) Story {
		return say(fmt.Sprintf("A real packing uses a whole number of each type of bin, and the LP need not. This branch takes %s, from here on.", labelCount(relation)(t)))
	}
}

func tellHull(t teller) Story {
	return say(fmt.Sprintf("Draw each pattern as a point: how many of the heavier item, and how many of the lighter. They fill a polygon, with %d corners beside the origin.", len(t.Packing)),
		"Euclid's algorithm finds those corners, so huge sizes cost little.")
}

func tellFacet(t teller) Story {
	story := say(fmt.Sprintf("The demands, %s, point along a ray. It leaves the hull through the facet of %s, so no mix of patterns does better than those.",
		t.List(t.residual().Items), prose.Count(len(t.Packing), "pattern")))
	if items := t.residual().Items; len(items) == 2 && len(t.Packing) == 2 {
		x0, y0, x1, y1 := copies(t.Packing[0], items[0]), copies(t.Packing[0], items[1]), copies(t.Packing[1], items[0]), copies(t.Packing[1], items[1])
		if a, b := y0-y1, x1-x0; min(a, b, x0, y0) >= 0 && a+b > 0 {
			a, b = a/arith.GCD(a, b), b/arith.GCD(a, b)
			story.More = []string{fmt.Sprintf("They are (%d, %d) and (%d, %d), on the facet %dx + %dy ≤ %s.", x0, y0, x1, y1, a, b, arith.Product(a, x0).Add(arith.Product(b, y0)).Big())}
		}
	}
	return story
}

func copies(bin trace.Bin, of trace.Entry) (count int64) {
	for _, item := range bin.Items {
		if item.Weight == of.Weight {
			count += item.Count
		}
	}
	return count
}

func tellFacetBins(t teller) Story {
	return t.pictured(fmt.Sprintf("The demands are a mix of the facet's patterns. Rounded down, %s makes %s.", t.Sum(t.Items), prose.Count(t.Count, "bin")))
}
