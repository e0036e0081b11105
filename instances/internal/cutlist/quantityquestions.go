package cutlist

import (
	"slices"
	"strings"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
	"github.com/binstep/binstep/instances/option"
)

var (
	oneAnswer       = draft.Answer{Meaning: "there is one", Sets: option.Table{BlankQuantity: option.One}}
	noneAnswer      = draft.Answer{Meaning: "there is none", Sets: option.Table{BlankQuantity: option.Zero}}
	unlimitedAnswer = draft.Answer{Meaning: "it is unlimited", Sets: option.Table{BlankQuantity: option.Unlimited}}
	// countInText finds the 4 of "Legs (4)", "4 legs", "cut 4" and "x4", but not that of "Shelf 4".
	countInText = units.LazyPattern(`(?i)\(\d\d?\)$|^\d\d? \pL{3,}s$|\b(?:cut|make|need|qty) \d\d?$|` +
		`(?:^|\pL )[x×] ?\d\d?$|\d (?:off|pcs)\b`)
)

// askAboutQuantity reports signs of a quantity in a table that has none, and a count among the timings of tests.
func (r *reader) askAboutQuantity(entries []entry) {
	at, eachOne := r.at[quantityColumn], r.answer("each row is one item", r.as(quantityColumn, -1))
	switch {
	case r.given[quantityColumn] || r.o.BlankQuantity != "" || r.isOwn():
	case at >= 0 && r.isTests():
		r.o.Ask(r.headLine(), "is "+r.name(at)+" how often a test is to be run?",
			r.answer("yes, each time is an item", r.as(quantityColumn, at)), eachOne)
	case at >= 0 || r.isTimes():
	case r.o.IsStock && r.listsSingleBars(entries):
		r.o.Ask(r.headLine(), "the rack has no quantities: how many bars is each row?", oneAnswer, unlimitedAnswer)
	case !r.o.IsStock && !r.o.Spreads:
		counts := func(cell string) bool {
			return hasDigit(cell) && strings.ContainsAny(cell, " (xX×") && !units.IsNumber(cell) &&
				countInText().MatchString(cell)
		}
		if i := slices.IndexFunc(entries, func(e entry) bool { return slices.ContainsFunc(e.Cells, counts) }); i >= 0 {
			r.o.Ask(entries[i].Line, "no column is the quantity: is there one in "+draft.Quote(entries[i].Text())+
				"? If so, give it a column.", eachOne)
		}
	}
}

// listsSingleBars is true of a rack whose bars have tags, or that has a row twice.
// A list of lengths to buy has neither.
func (r *reader) listsSingleBars(entries []entry) bool {
	seen := map[string]bool{}
	for _, e := range entries {
		seen[e.Text()] = true
	}
	return len(seen) < len(entries) || slices.ContainsFunc(r.headings, func(h heading) bool { return h.has(tagWords) })
}

func (r *reader) askAboutBlankQuantity(entries []entry) {
	at := r.at[quantityColumn]
	first := slices.IndexFunc(entries, func(e entry) bool { return e.Cell(at) == "" && !r.isUnlimitedAsWritten(e) })
	if first < 0 || at < 0 || r.o.BlankQuantity != "" || len(r.headings) == 0 && !r.o.IsStock ||
		!slices.ContainsFunc(entries, func(e entry) bool { return e.Cell(at) != "" || r.Layout == "" }) {
		return
	}
	answers := []draft.Answer{oneAnswer, noneAnswer}
	if r.o.IsStock {
		answers = append(answers, unlimitedAnswer)
	}
	blank := entries[first]
	r.o.Ask(blank.Line, "the quantity of "+draft.Quote(blank.Text())+" is empty: what does that mean?", answers...)
}

// isUnlimitedAsWritten reports whether an empty quantity is how binstep writes an unlimited bar: under its own
// heading, or in a row for every material.
func (r *reader) isUnlimitedAsWritten(e entry) bool {
	hasMaterial := slices.ContainsFunc(r.grouping, func(c groupColumn) bool { return c.text(r, e) != "" })
	return r.o.IsStock && (r.heading(r.at[quantityColumn]).text == "quantity" || len(r.grouping) > 0 && !hasMaterial)
}
