package cutlist

import (
	"math"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/units"
)

// sums tells totals from parts, by their words, their formulas, and whether they add up the rows above.
type sums struct {
	*Table
	// run is the rows since the last total, and whole is all of them.
	run, whole tally
	// lastLine ends the table, and tailLine starts the rows at its end that are called totals.
	lastLine, tailLine int
	// isOurs says that binstep may have written the table, in which any label is a part's.
	isOurs bool
}

// tally is in floating point, since it only tells what a row is, and gives no size.
type tally struct {
	rows, labelled          int
	lengths, pieces, extent float64
}

func (t *Table) newSums(rows []Row) *sums {
	s := &sums{Table: t, tailLine: math.MaxInt}
	for last := len(rows) - 1; last > 0 && slices.ContainsFunc(rows[last].Cells, meansTotal); last-- {
		s.tailLine = rows[last].Line
	}
	if len(rows) > 0 {
		s.lastLine = rows[len(rows)-1].Line
	}
	s.isOurs = slices.EqualFunc(t.headings, ownHeader, func(h heading, own string) bool {
		return h.is(own) && strings.HasPrefix(h.text, own)
	})
	return s
}

func approximately(n decimal.Number) float64 { return float64(n.Units) / math.Pow10(n.Places) }

func (s *sums) add(e entry) {
	length := approximately(e.length.Number)
	hasText := e.hasText()
	for _, sum := range []*tally{&s.run, &s.whole} {
		sum.rows++
		sum.lengths += length
		sum.pieces += float64(e.count)
		sum.extent += length * float64(e.count)
		if hasText {
			sum.labelled++
		}
	}
}

func (r *Row) hasText() bool {
	// A first letter settles nearly every row, with no number parsed.
	startsWithLetter := func(cell string) bool { return cell != "" && cell[0] >= 'A' && cell[0] <= 'z' }
	return slices.ContainsFunc(r.Cells, startsWithLetter) ||
		slices.ContainsFunc(r.Cells, func(cell string) bool { return cell != "" && !units.IsNumber(cell) })
}

func (s *sums) skips(r *Row) bool {
	if s.layout != "" || s.Options.Totals == "read" || !s.isTotal(r) {
		return false
	}
	s.remark(r, "skipped as a totals row", "--totals read takes it as a part")
	s.run = tally{}
	r.isTotal = true
	return true
}

func (s *sums) isTotal(r *Row) bool {
	length, quantity := s.at[lengthColumn], s.at[quantityColumn]
	switch {
	case r.Line >= s.tailLine, r.is(length, Sum), r.is(quantity, Sum):
		return true
	case slices.ContainsFunc(r.Cells, isOnlyTotal):
		return !s.isOurs && !s.isPartCalledTotal(r)
	case s.isRack:
		return false // Offcuts may well add up to the bar that they came from.
	case slices.ContainsFunc(r.Cells, mentionsTotal):
		lacksQuantity := quantity >= 0 && len(s.headings) > 0 && r.cell(quantity) == ""
		return !s.isOurs && (lacksQuantity || s.addsUp(r, s.run) || s.addsUp(r, s.whole))
	case r.hasText():
		return false
	}
	return s.isBareTotal(r, s.run) || s.run != s.whole && s.isBareTotal(r, s.whole)
}

// isPartCalledTotal judges a full row in mid-table whose name is just "sum" or "total", as a file's may be.
// If none of its figures is a sum, it is read, with a warning.
func (s *sums) isPartCalledTotal(r *Row) bool {
	length, quantity := s.at[lengthColumn], s.at[quantityColumn]
	isCalledSo := words("sum total").has(r.cell(s.at[labelColumn]))
	isFull := r.isNumber(length) && (quantity < 0 || len(s.headings) == 0 || r.isNumber(quantity))
	if !isCalledSo || !isFull || s.Options.Totals == "skip" {
		return false
	}
	for _, above := range []tally{s.run, s.whole} {
		if s.holds(r, length, above.lengths) || s.holds(r, length, above.extent) || s.holds(r, quantity, above.pieces) {
			return false
		}
	}
	s.remark(r, "read as a part, since it adds nothing up", "--totals skip leaves it out")
	return true
}

// isBareTotal judges a row of numbers alone. Where it adds up by what may be chance, it is read, with a warning.
func (s *sums) isBareTotal(r *Row, above tally) bool {
	othersAreNamed := above.labelled == above.rows
	if above.rows < 2 || !othersAreNamed && r.Line != s.lastLine || !s.addsUp(r, above) {
		return false
	}
	isCounted := r.cell(s.at[quantityColumn]) != ""
	isNoChance := othersAreNamed || isCounted && (above.rows > 2 || above.pieces >= 10)
	switch {
	case s.Options.Totals == "skip", isNoChance && !s.isOurs:
		return true
	case isCounted || above.rows > 2:
		s.remark(r, "read as a part, though it is the sum of the rows above", "--totals skip leaves it out")
	}
	return false
}

// addsUp reports whether a row has the sum of some rows' lengths and, if it has a quantity, of theirs.
func (s *sums) addsUp(r *Row, above tally) bool {
	length, quantity := s.at[lengthColumn], s.at[quantityColumn]
	return above.rows > 0 && (s.holds(r, length, above.lengths) || s.holds(r, length, above.extent)) &&
		(r.cell(quantity) == "" || s.holds(r, quantity, above.pieces))
}

func (s *sums) holds(r *Row, at int, sum float64) bool {
	m, err := units.ParseLong(r.cell(at), s.markOf(r, at))
	return err == nil && math.Abs(approximately(m.Number)-sum) <= 1e-9*sum
}

// totalWords returns a cell's words if it is short and one of them means a total.
func totalWords(cell string) []string {
	// Nearly every cell is turned away here, before it is taken apart.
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

// meansTotal is enough to make a total of a row at the end of a table.
func meansTotal(cell string) bool {
	found := totalWords(cell)
	startsSo := found != nil && len(found) <= 3 && closingWords.has(found[0])
	return startsSo || slices.Equal(found, []string{"grand", "total"})
}
