package cutlist

import (
	"math"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/units"
	"github.com/binstep/binstep/instances/option"
)

// tally uses floating point, since it only classifies rows and never gives a size.
type tally struct {
	rows, labelled          int
	lengths, pieces, extent float64
}

// sumsAbove adds up the items above a row, so that the row can be tested for being their total.
func (m *rowMapper) sumsAbove(end int) []tally {
	for ; m.summed < end; m.summed++ {
		switch row := &m.Rows[m.summed]; m.rowRoles[m.summed] {
		case totalRow, subheadingRow:
			m.run = tally{}
		case itemRow, skippedRow:
			if isZero(row, m.at[quantityColumn]) {
				continue
			}
			length, count := m.valueIn(row, m.at[lengthColumn]), max(1, m.valueIn(row, m.at[quantityColumn]))
			for _, sum := range []*tally{&m.run, &m.whole} {
				sum.rows++
				sum.lengths, sum.pieces, sum.extent = sum.lengths+length, sum.pieces+count, sum.extent+length*count
				if hasText(row) {
					sum.labelled++
				}
			}
		}
	}
	return []tally{m.run, m.whole}
}

func hasText(row *table.Row) bool {
	// The first letter decides nearly every row, without parsing a number.
	startsWithLetter := func(cell string) bool { return cell != "" && cell[0] >= 'A' && cell[0] <= 'z' }
	return slices.ContainsFunc(row.Cells, startsWithLetter) ||
		slices.ContainsFunc(row.Cells, func(cell string) bool { return cell != "" && !units.IsNumber(cell) })
}

// mapTotal tells totals from items, by their formulas, their words, and whether they add up the rows above.
func (m *rowMapper) mapTotal(i int) rowRole {
	row := &m.Rows[i]
	if m.o.Totals == option.Read || m.IsTests || m.isWritten() {
		return itemRow
	}
	isSure, what := m.judgeTotal(i, i == m.lastItem)
	switch {
	case isSure || what != "" && m.o.Totals == option.Skip:
		m.skipped(row, "as a total")
		return totalRow
	case what != "":
		return m.settle(row, "totals", what, totalRow)
	}
	return itemRow
}

// judgeTotal reports whether a row is surely a total. If the row only may be one, what gives the reason.
func (m *rowMapper) judgeTotal(i int, isLast bool) (isSure bool, what string) {
	row, length, quantity := &m.Rows[i], m.at[lengthColumn], m.at[quantityColumn]
	isFull := row.IsNumber(length) && (quantity < 0 || len(m.headings) == 0 || row.Cell(quantity) != "")
	hasSum := func(above tally) bool {
		return above.rows > 0 && (m.holds(row, length, above.lengths) || m.holds(row, length, above.extent))
	}
	addsUp := func(above tally) bool {
		return hasSum(above) && (row.Cell(quantity) == "" || m.holds(row, quantity, above.pieces))
	}
	switch {
	case row.Is(length, table.Sum), row.Is(quantity, table.Sum):
		return true, ""
	case m.Layout == duLayout:
		// These are the last lines of du -c, and of du in the working folder. du -h rounds, so they may not add up.
		return i >= len(m.Rows)-2 && i > 0 && words("total . ./").has(row.Cell(m.at[labelColumn])), ""
	case slices.ContainsFunc(row.Cells, isOnlyTotal):
		hasPieces := func(above tally) bool { return above.rows > 0 && m.holds(row, quantity, above.pieces) }
		return !isFull || slices.ContainsFunc(m.sumsAbove(i), hasSum) || slices.ContainsFunc(m.sumsAbove(i), hasPieces),
			"is named like a total, and adds nothing up"
	case slices.ContainsFunc(row.Cells, mentionsTotal):
		// "Total length" at the end of a list is a total, unlike a supplier or a file with such a word in its name.
		if label := totalWords(row.Filled()[0]); isLast && label != nil && all(label, totalPhraseWords.has) {
			what = "is named like a total, and adds nothing up"
		}
		hasRows := func(above tally) bool { return above.rows > 1 && addsUp(above) }
		return !isFull && !m.o.IsStock || !row.IsNumber(length) || slices.ContainsFunc(m.sumsAbove(i), hasRows), what
	case m.o.IsStock, m.Layout == lengthsLayout:
		return false, "" // Offcuts may well add up to the bar that they came from.
	case !isLast && (i == m.items || hasText(row) || !hasText(&m.Rows[i-1])):
		return false, ""
	}
	// The last row, or one of numbers alone, may add up by chance.
	isCounted, isNamed := row.Cell(quantity) != "", hasText(row) || m.Layout != ""
	for _, above := range m.sumsAbove(i) {
		areNamed := above.labelled == above.rows
		if above.rows > 1 && addsUp(above) && (isCounted || above.rows > 2 || areNamed && !isNamed) {
			isNoChance := areNamed || isCounted && (above.rows > 2 || above.pieces >= 10)
			return isNoChance && !isNamed && !m.hasOwnHeader(), "is the sum of the rows above"
		}
	}
	return false, ""
}

func (m *rowMapper) holds(row *table.Row, at int, sum float64) bool {
	return row.IsNumber(at) && math.Abs(m.valueIn(row, at)-sum) <= 1e-9*sum
}

// totalWords returns a cell's words if it is short and one of them means a total.
func totalWords(cell string) []string {
	// This cheap test rejects nearly every cell before it is parsed.
	lower := strings.ToLower(cell)
	if !strings.Contains(lower, "tota") && !strings.Contains(lower, "sum") && !strings.Contains(lower, "gesamt") {
		return nil
	}
	if h := parseHeading(cell); len(h.words) <= 4 && h.has(totalsWords) {
		return h.words
	}
	return nil
}

func mentionsTotal(cell string) bool { return totalWords(cell) != nil }

func isOnlyTotal(cell string) bool {
	found := totalWords(cell)
	isPart := func(word string) bool { return totalsWords.has(word) || word == "grand" || word == "sub" }
	return found != nil && all(found, isPart)
}
