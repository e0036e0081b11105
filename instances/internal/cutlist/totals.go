package cutlist

import (
	"math"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/units"
	"github.com/binstep/binstep/instances/option"
)

// sums adds up the items above a row, to test whether that row is their total.
type sums struct {
	*reader
	// run is the items since the last total or subheading, and whole is all of them.
	run, whole tally
	// next is the first row that has not been added.
	next int
}

// tally uses floating point, since it only classifies rows and never gives a size.
type tally struct {
	rows, labelled          int
	lengths, pieces, extent float64
}

func (s *sums) above(end int) []tally {
	for ; s.next < end; s.next++ {
		switch row := &s.Rows[s.next]; s.rowRoles[s.next] {
		case totalRow, subheadingRow:
			s.run = tally{}
		case itemRow, skippedRow:
			if isZero(row, s.at[quantityColumn]) {
				continue
			}
			length, count := s.valueIn(row, s.at[lengthColumn]), max(1, s.valueIn(row, s.at[quantityColumn]))
			for _, sum := range []*tally{&s.run, &s.whole} {
				sum.rows++
				sum.lengths, sum.pieces, sum.extent = sum.lengths+length, sum.pieces+count, sum.extent+length*count
				if hasText(row) {
					sum.labelled++
				}
			}
		}
	}
	return []tally{s.run, s.whole}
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
	isSure, what := m.sums.judge(i, i == m.lastItem)
	switch {
	case isSure || what != "" && m.o.Totals == option.Skip:
		m.skipped(row, "as a total")
		return totalRow
	case what != "":
		return m.settle(row, "totals", what, totalRow)
	}
	return itemRow
}

// judge reports whether a row is surely a total. If the row only may be one, what gives the reason.
func (s *sums) judge(i int, isLast bool) (isSure bool, what string) {
	row, length, quantity := &s.Rows[i], s.at[lengthColumn], s.at[quantityColumn]
	isFull := row.IsNumber(length) && (quantity < 0 || len(s.headings) == 0 || row.Cell(quantity) != "")
	hasSum := func(above tally) bool {
		return above.rows > 0 && (s.holds(row, length, above.lengths) || s.holds(row, length, above.extent))
	}
	addsUp := func(above tally) bool {
		return hasSum(above) && (row.Cell(quantity) == "" || s.holds(row, quantity, above.pieces))
	}
	switch {
	case row.Is(length, table.Sum), row.Is(quantity, table.Sum):
		return true, ""
	case s.Layout == duLayout:
		// These are the last lines of du -c, and of du in the working folder. du -h rounds, so they may not add up.
		return i >= len(s.Rows)-2 && i > 0 && words("total . ./").has(row.Cell(s.at[labelColumn])), ""
	case slices.ContainsFunc(row.Cells, isOnlyTotal):
		hasPieces := func(above tally) bool { return above.rows > 0 && s.holds(row, quantity, above.pieces) }
		return !isFull || slices.ContainsFunc(s.above(i), hasSum) || slices.ContainsFunc(s.above(i), hasPieces),
			"is named like a total, and adds nothing up"
	case slices.ContainsFunc(row.Cells, mentionsTotal):
		// "Total length" at the end of a list is a total, unlike a supplier or a file with such a word in its name.
		if label := totalWords(row.Filled()[0]); isLast && label != nil && all(label, totalPhraseWords.has) {
			what = "is named like a total, and adds nothing up"
		}
		hasRows := func(above tally) bool { return above.rows > 1 && addsUp(above) }
		return !isFull && !s.o.IsStock || !row.IsNumber(length) || slices.ContainsFunc(s.above(i), hasRows), what
	case s.o.IsStock, s.Layout == lengthsLayout:
		return false, "" // Offcuts may well add up to the bar that they came from.
	case !isLast && (i == s.items || hasText(row) || !hasText(&s.Rows[i-1])):
		return false, ""
	}
	// The last row, or one of numbers alone, may add up by chance.
	isCounted, isNamed := row.Cell(quantity) != "", hasText(row) || s.Layout != ""
	for _, above := range s.above(i) {
		areNamed := above.labelled == above.rows
		if above.rows > 1 && addsUp(above) && (isCounted || above.rows > 2 || areNamed && !isNamed) {
			isNoChance := areNamed || isCounted && (above.rows > 2 || above.pieces >= 10)
			return isNoChance && !isNamed && !s.hasOwnHeader(), "is the sum of the rows above"
		}
	}
	return false, ""
}

func (s *sums) holds(row *table.Row, at int, sum float64) bool {
	return row.IsNumber(at) && math.Abs(s.valueIn(row, at)-sum) <= 1e-9*sum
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
