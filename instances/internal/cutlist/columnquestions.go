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

// askAboutColumns reports every choice of a column of numbers that no heading, unit or flag makes certain.
// An unknown heading always leads here, so a synonym only saves a question.
func (r *reader) askAboutColumns(entries []entry) {
	if r.Layout != "" || r.IsTests || len(entries) == 0 {
		return
	}
	const enoughRows = 10_000 // A column is judged by its first rows, which keeps a long list quick to read.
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

// askAboutLength compares the column that was taken for the length with the others that could be it.
func (r *reader) askAboutLength(rows []table.Row, spare []int) {
	at := r.at[lengthColumn]
	chosen := r.heading(at)
	own := min(chosen.rank(lengthColumn, r.o.IsStock), chosen.durationRank())
	rivals := slices.DeleteFunc(slices.Clone(spare), func(rival int) bool {
		h := r.heading(rival)
		switch {
		case r.skipsColumn(rival):
			return true
		case own != unfit && chosen.durationRank() == unfit && !chosen.has(lengthWords) && !chosen.is("l"):
			// With no heading for a length, a weight, a size, a width and a height are all alike.
			return h.rank(lengthColumn, r.o.IsStock) == unfit && h.materialKind(false) != "height"
		case r.isGrouped(rival):
			// Rolls are slit across their width.
			return r.kindOf(rival) != "width" || !slices.ContainsFunc(r.headings, heading.isOfRolls)
		case own == unfit:
			return false
		case chosen.durationRank() != unfit:
			return min(h.durationRank(), h.rank(lengthColumn, false)) == unfit
		case own >= unknownWord && h.isUnknown():
			return false
		}
		// A rough length is the one to cut, and a finished one comes after any other.
		return h.rank(lengthColumn, r.o.IsStock) == unfit || !h.has(lengthWords) ||
			chosen.has(roughWords) && !h.has(roughWords) || h.has(finishedWords) && !chosen.has(finishedWords)
	})
	switch {
	case r.given[lengthColumn] && (len(r.headings) > 0 || r.given[quantityColumn] || r.at[quantityColumn] < 0):
	case r.placement.isInOrder():
	case len(r.headings) == 0:
		r.askAboutPositions(rows, rivals)
	case len(rivals) > 0 || own == unfit && !chosen.isUnknown() && chosen.rankIn(loadWords) == unfit:
		answers := r.lengthAnswers(rows, append([]int{at}, rivals...), own == unfit && r.at[quantityColumn] < 0)
		r.o.Ask(r.headLine(), "which column has the length, or size, of one "+r.noun()+"?", answers...)
	}
}

func (h heading) isOfRolls() bool { return h.has(rollWords) }

// askAboutPositions takes a table with no header as lengths and quantities, if its numbers plainly are.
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

// pairs sums up what are taken for lengths and their quantities.
type pairs struct{ lengths, counts, mostCount float64 }

func (p *pairs) add(length, count float64) {
	p.lengths, p.counts, p.mostCount = p.lengths+length, p.counts+count, max(p.mostCount, count)
}

// arePlain reports whether the quantities are too small to be lengths, or years.
func (p *pairs) arePlain() bool {
	return p.mostCount < 100 && 2*p.counts <= p.lengths || p.mostCount < 1000 && 10*p.counts <= p.lengths
}

// lengthAnswers has one for each column as the length. withQuantity pairs it with each other, if they are few.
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

// askAboutSpareColumn asks what a column of numbers is for, if it could have a role.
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
		answers = append(answers, draft.Answer{Meaning: "it tells materials apart", Sets: r.alsoGrouping(r.flag(at))})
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

// headLine is the line of the header, or else of the first item.
func (r *reader) headLine() int { return r.Rows[min(r.header, len(r.Rows)-1)].Line }
