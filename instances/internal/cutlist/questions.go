package cutlist

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/units"
	"github.com/binstep/binstep/instances/option"
)

// askAboutColumns reports each column of numbers whose role no heading, unit or option makes certain. An unknown
// heading always leads to a question here, so adding a synonym to words.go only saves a question.
func (r *reader) askAboutColumns(entries []entry) {
	if r.Layout != "" || r.IsTests || len(entries) == 0 {
		return
	}
	const enoughRows = 10_000 // Judging a column by its first rows keeps a long list quick to read.
	entries = entries[:min(len(entries), enoughRows)]
	rows := make([]table.Row, len(entries))
	for i, e := range entries {
		rows[i] = *e.Row
	}
	// A column of numbers that was taken for labels, or for units, is still unexplained.
	spare := slices.DeleteFunc(numberColumns(rows, r.Width), func(at int) bool {
		role := slices.Index(r.at[:], at)
		return !r.isFree(at) && (role != int(labelColumn) && role != int(unitColumn) || r.given[role])
	})
	r.askAboutHiddenColumns()
	r.askAboutLength(rows, spare)
	if r.placement.isInOrder() {
		return
	}
	for _, at := range spare {
		if !r.isGrouped(at) {
			r.askAboutSpareColumn(rows, at)
		}
	}
	r.askAboutQuantity(entries)
}

func (r *reader) askAboutHiddenColumns() {
	for _, at := range r.HiddenColumns {
		role := slices.Index(r.at[:], at)
		if r.o.Hidden == "" && (role >= 0 && !r.given[role] || r.isGrouped(at)) {
			r.o.Ask(r.headLine(), fmt.Sprintf("%s is hidden: is it the %s all the same?", r.name(at), r.roleOf(at)),
				draft.Answer{Meaning: "what is hidden counts", Sets: option.Table{Hidden: option.Read}},
				draft.Answer{Meaning: "what is hidden is left out", Sets: option.Table{Hidden: option.Skip}})
		}
	}
}

// askAboutLength reports an ambiguity if another column could be the length, in place of the one that was chosen.
func (r *reader) askAboutLength(rows []table.Row, spare []int) {
	at := r.at[lengthColumn]
	chosen := r.heading(at)
	own := min(chosen.rank(lengthColumn, r.o.IsStock), chosen.durationRank())
	others := slices.DeleteFunc(slices.Clone(spare), func(other int) bool {
		h := r.heading(other)
		switch {
		case r.skipsColumn(other):
			return true
		case own != unfit && chosen.durationRank() == unfit && !chosen.has(lengthWords) && !chosen.is("l"):
			// If no heading says length, then a weight, a size, a width and a height are equally likely.
			return h.rank(lengthColumn, r.o.IsStock) == unfit && h.materialKind(false) != "height"
		case r.isGrouped(other):
			// Rolls are slit across their width.
			return r.kindOf(other) != "width" || !slices.ContainsFunc(r.headings, heading.isOfRolls)
		case own == unfit:
			return false
		case chosen.durationRank() != unfit:
			return min(h.durationRank(), h.rank(lengthColumn, false)) == unfit
		case own >= unknownWord && h.isUnknown():
			return false
		}
		// A rough length is surely the one to cut, and any other length is preferred to a finished one.
		return h.rank(lengthColumn, r.o.IsStock) == unfit || !h.has(lengthWords) ||
			chosen.has(roughWords) && !h.has(roughWords) || h.has(finishedWords) && !chosen.has(finishedWords)
	})
	switch {
	case r.given[lengthColumn] && (len(r.headings) > 0 || r.given[quantityColumn] || r.at[quantityColumn] < 0):
	case r.placement.isInOrder():
	case len(r.headings) == 0:
		r.askAboutPositions(rows, others)
	case len(others) > 0 || own == unfit && !chosen.isUnknown() && chosen.rankIn(loadWords) == unfit:
		answers := r.lengthAnswers(rows, append([]int{at}, others...), own == unfit && r.at[quantityColumn] < 0)
		r.o.Ask(r.headLine(), "which column has the length, or size, of one "+r.noun()+"?", answers...)
	}
}

func (h heading) isOfRolls() bool { return h.has(rollWords) }

// askAboutPositions asks about a table with no header, unless its columns are clearly lengths and quantities.
func (r *reader) askAboutPositions(rows []table.Row, spare []int) {
	length, quantity := r.at[lengthColumn], r.at[quantityColumn]
	var pairs pairs
	for i := range rows {
		pairs.add(valueOfText(rows[i].Cell(length)), valueOfText(rows[i].Cell(quantity)))
	}
	isMarked := unitOf(rows, length).Dimension() != 0 || r.at[unitColumn] >= 0 || !areCounts(rows, length) ||
		unitOf(rows, quantity) == units.Pieces
	arePlain := areCounts(rows, quantity) && pairs.mostCount < 1000 && (isMarked || pairs.arePlain())
	if quantity < 0 || len(spare) == 0 && arePlain {
		return
	}
	places := slices.Sorted(slices.Values(append([]int{length, quantity}, spare...)))
	answers := r.lengthAnswers(rows, places, true)
	if r.Delimiter != 0 && !r.o.IsStock && r.at[labelColumn] < 0 {
		answers = append(answers, everyNumberAnswer)
	}
	if len(rows) == 2 && len(places) > 2 && r.o.Format == "" {
		answers = append(answers, sidewaysAnswer)
	}
	r.o.Ask(rows[0].Line, "there is no header: which numbers are lengths, and which quantities?", answers...)
}

var (
	everyNumberAnswer = draft.Answer{Meaning: "every number is one length", Sets: option.Table{Format: option.Lengths}}
	sidewaysAnswer    = draft.Answer{Meaning: "each column is a part", Sets: option.Table{Format: option.Sideways}}
)

// pairs accumulates the numbers that were taken as lengths and as their quantities.
type pairs struct{ lengths, counts, mostCount float64 }

func (p *pairs) add(length, count float64) {
	p.lengths, p.counts, p.mostCount = p.lengths+length, p.counts+count, max(p.mostCount, count)
}

// arePlain reports whether the quantities are too small to be lengths, or years.
func (p *pairs) arePlain() bool {
	return p.mostCount < 100 && 2*p.counts <= p.lengths || p.mostCount < 1000 && 10*p.counts <= p.lengths
}

// lengthAnswers returns an answer for each column that could be the length. If withQuantity is set and the columns are
// few, it also offers each other column as the quantity.
func (r *reader) lengthAnswers(rows []table.Row, places []int, withQuantity bool) (answers []draft.Answer) {
	const mostPaired, most = 3, 8
	for _, length := range places[:min(len(places), most)] {
		meaning := "the length is " + r.name(length)
		if slices.Contains(r.HiddenColumns, length) {
			meaning += ", which is hidden"
		}
		if !withQuantity || len(places) > mostPaired && len(r.headings) > 0 {
			answers = append(answers, r.answer(meaning, r.as(lengthColumn, length)))
			continue
		}
		// With no header, an answer accounts for every column of numbers.
		pair := func(meaning string, quantity int) draft.Answer {
			placings := []placing{r.as(lengthColumn, length), r.as(quantityColumn, quantity)}
			for _, other := range places {
				if other != length && other != quantity && len(r.headings) == 0 {
					placings = append(placings, r.as(ignoredColumn, other))
				}
			}
			return r.answer(meaning, placings...)
		}
		for _, quantity := range places[:min(len(places), mostPaired)] {
			if quantity != length && areCounts(rows, quantity) {
				answers = append(answers, pair(meaning+", and the quantity "+r.name(quantity), quantity))
			}
		}
		answers = append(answers, pair(meaning+r.withNoQuantity(), -1))
	}
	return answers
}

func (r *reader) withNoQuantity() string {
	if r.o.IsStock {
		return ", and every length is unlimited"
	}
	return ", and each row is one part"
}

// askAboutSpareColumn asks what an unused column of numbers is for, if it could have a role.
func (r *reader) askAboutSpareColumn(rows []table.Row, at int) {
	var answers []draft.Answer
	offer := func(applies bool, role role, meaning string) {
		if applies && !r.given[role] {
			answers = append(answers, r.answer(meaning, r.as(role, at)))
		}
	}
	h, quantity := r.heading(at), r.at[quantityColumn]
	isCounts := areCounts(rows, at) && unitOf(rows, at).Dimension() == 0
	isQuantity := h.rank(quantityColumn, r.o.IsStock) != unfit && !h.has(doneWords) && !h.has(withdrawnWords)
	isTotalled := slices.Contains(r.heading(quantity).words, "total") && divides(rows, at, quantity)
	isSmall := h.text != "" && h.unit == units.None && !countsRows(rows, at) &&
		!slices.ContainsFunc(rows, func(row table.Row) bool { return r.valueIn(&row, at) >= 100 })
	isFactor := (h.has(perWords) || r.heading(quantity).has(perWords)) && !h.has(measureWords)
	if quantity < 0 {
		// A list of timings has many columns of counts, and no quantity.
		isOther := h.has(measureWords) || h.has(numberWords) && len(h.words) > 1 || r.isTimes()
		offer(isCounts && (isQuantity || !isOther) && !countsRows(rows, at), quantityColumn, "it is the quantity")
	} else if isCounts && !isTotalled {
		offer(isQuantity, quantityColumn, "it is the quantity, in place of "+r.name(quantity))
		mayMultiply := isQuantity && !r.given[quantityColumn] || h.has(multiplierWords) ||
			isSmall && (isFactor || h.isUnknown() && r.isFree(at))
		offer(mayMultiply && !r.o.IsStock, setsColumn, "it multiplies the quantity")
	}
	offer(isCounts && (h.has(doneWords) || h.has(withdrawnWords) || h.has(stockWords) && !r.o.IsStock) &&
		!h.has(lengthWords) && quantity >= 0, minusColumn, "it is taken off the quantity")
	offer((h.has(allowanceWords) || h.unit == units.Inch && r.Unit == units.Foot && isUnit(h.text)) &&
		!r.heading(r.at[lengthColumn]).has(roughWords), plusColumn, "it is added to the length")
	offer(r.o.IsStock && r.at[costColumn] < 0 && h.isUnknown(), costColumn, "it is the cost of one bar")
	if len(answers) == 0 {
		return
	}
	meaning, none := "it is of no account", r.as(ignoredColumn, at)
	if at == r.at[labelColumn] {
		meaning, none = "they are names", r.as(labelColumn, at)
	}
	if quantity < 0 && !r.given[quantityColumn] && !r.o.IsStock {
		meaning += r.withNoQuantity()
	}
	answers = append(answers, r.answer(meaning, none))
	if h.isUnknown() && r.asksAboutMaterials() {
		answers = append(answers, draft.Answer{Meaning: "it tells materials apart", Sets: r.alsoGrouping(r.key(at))})
	}
	r.o.Ask(r.headLine(), "what are the numbers in "+r.name(at)+"?", answers...)
}

// countsRows reports whether a column of three or more rows runs 1, 2, 3, or from 0.
func countsRows(rows []table.Row, at int) bool {
	start := 1
	if strings.Trim(rows[0].Cell(at), "0") == "" {
		start = 0
	}
	for i, row := range rows {
		if row.Cell(at) != strconv.Itoa(start+i) {
			return false
		}
	}
	return len(rows) > 2
}

// divides reports whether each row's total is a multiple of its number in another column.
func divides(rows []table.Row, at, total int) bool {
	return !slices.ContainsFunc(rows, func(row table.Row) bool {
		return math.Mod(valueOfText(row.Cell(total)), max(1, valueOfText(row.Cell(at)))) != 0
	})
}

func (r *reader) answer(meaning string, placings ...placing) draft.Answer {
	return draft.Answer{Meaning: meaning, Sets: r.placing(placings...)}
}

func (r *reader) noun() string {
	if r.o.IsStock {
		return "bar"
	}
	return "part"
}

// headLine returns the line of the header or, if there is none, of the first item.
func (r *reader) headLine() int { return r.Rows[min(r.header, len(r.Rows)-1)].Line }

var (
	oneAnswer       = draft.Answer{Meaning: "there is one", Sets: option.Table{BlankQuantity: option.One}}
	noneAnswer      = draft.Answer{Meaning: "there is none", Sets: option.Table{BlankQuantity: option.Zero}}
	unlimitedAnswer = draft.Answer{Meaning: "it is unlimited", Sets: option.Table{BlankQuantity: option.Unlimited}}
	// countInText matches the 4 in "Legs (4)", "4 legs", "cut 4" and "x4", but not in "Shelf 4".
	countInText = units.LazyPattern(`(?i)\(\d\d?\)$|^\d\d? \pL{3,}s$|\b(?:cut|make|need|qty) \d\d?$|` +
		`(?:^|\pL )[x×] ?\d\d?$|\d (?:off|pcs)\b`)
)

// askAboutQuantity reports signs of a quantity in a table with no such column, and a count in a list of test times.
func (r *reader) askAboutQuantity(entries []entry) {
	at, eachOne := r.at[quantityColumn], r.answer("each row is one item", r.as(quantityColumn, -1))
	switch {
	case r.given[quantityColumn] || r.o.BlankQuantity != "" || r.hasOwnHeader():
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

// listsSingleBars reports whether a rack has tags or a repeated row, which suggests that each row is one bar. A list of
// lengths that can be bought has neither.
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

// isUnlimitedAsWritten reports whether an empty quantity follows binstep's own way of writing an unlimited bar: the
// heading is exactly "quantity", or the row names no material.
func (r *reader) isUnlimitedAsWritten(e entry) bool {
	hasMaterial := slices.ContainsFunc(r.grouping, func(c groupColumn) bool { return r.textIn(e, c.at) != "" })
	return r.o.IsStock && (r.heading(r.at[quantityColumn]).text == "quantity" || len(r.grouping) > 0 && !hasMaterial)
}
