package benchmark

import (
	"strings"
	"unicode"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/table"
)

// scanner walks the non-empty lines of a text, split at white space.
type scanner struct {
	draft.Builder
	rest string
	// passed counts all lines read, including empty ones. Line is the last line that had fields.
	passed int
	row    table.Row
	// flows says that line breaks do not separate rows, as in VPSolver. line is then the rest of the current line.
	flows   bool
	line    string
	options draft.Options
}

// mostFields bounds the work on a long line; no format has rows this wide.
const mostFields = 64

// take moves to the next row. If rows flow, that is the given number of values.
func (s *scanner) take(values int) bool {
	if !s.flows {
		return s.next()
	}
	s.row.Cells = s.row.Cells[:0]
	for len(s.row.Cells) < values && (s.line != "" || s.rest != "") {
		if s.line == "" {
			s.line, s.rest, _ = strings.Cut(s.rest, "\n")
			s.passed++
		}
		s.line = strings.TrimLeftFunc(s.line, unicode.IsSpace)
		if s.line == "" || s.line[0] == '#' {
			s.line = ""
			continue
		}
		end := strings.IndexFunc(s.line, unicode.IsSpace)
		if end < 0 {
			end = len(s.line)
		}
		s.row.Cells, s.line, s.Line = append(s.row.Cells, s.line[:end]), s.line[end:], s.passed
	}
	return len(s.row.Cells) > 0
}

func (s *scanner) next() bool {
	s.row.Cells = s.row.Cells[:0]
	for len(s.row.Cells) == 0 && s.rest != "" {
		var text string
		text, s.rest, _ = strings.Cut(s.rest, "\n")
		s.passed++
		for field := range strings.FieldsSeq(text) {
			if field[0] == '#' || len(s.row.Cells) == mostFields {
				break
			}
			s.row.Cells = append(s.row.Cells, field)
			s.Line = s.passed
		}
	}
	return len(s.row.Cells) > 0
}

// expect moves to the next row, which must hold the given number of values.
func (s *scanner) expect(values int, what string) {
	if !s.take(values) {
		s.Line = max(s.Line, 1)
		s.Fail("the file ends here, before %s", what)
	}
	s.checkWidth(values, what)
}

func (s *scanner) checkWidth(values int, what string) {
	if len(s.row.Cells) != values {
		s.Fail("expected %s, found %s", what, draft.Quote(s.row.Text()))
	}
}

// rowCount is a header's statement of how many rows follow.
type rowCount struct {
	rows int64
	line int
	of   string
}

// readCount reads a line that holds only the number of rows to come.
func (s *scanner) readCount(of string) rowCount {
	s.expect(1, "the number of "+of)
	return s.countAt(0, of)
}

func (s *scanner) countAt(field int, of string) rowCount {
	rows := s.Whole(s.row.Cell(field), "the number of "+of)
	switch {
	case rows < 1:
		s.Fail("the number of %s, %d, is not positive", of, rows)
	case rows > draft.MaxRows:
		s.Fail("the number of %s, %d, is past the limit of 10^6 (1,000,000) rows", of, rows)
	default:
		return rowCount{rows, s.Line, of}
	}
	return rowCount{}
}

// each calls read on every row that a count announces.
func (s *scanner) each(want rowCount, values int, what string, read func()) {
	for found := int64(0); found < want.rows && s.Err == nil; found++ {
		if !s.take(values) {
			advice := ""
			if s.Capacity.Units == found {
				advice = `; if that is the capacity, give ReadOptions.Format="bpp" or csp`
			}
			s.Fail("the file ends after %d of the %d %s that line %d promises%s",
				found, want.rows, want.of, want.line, advice)
		}
		s.checkWidth(values, what)
		read()
	}
}

// expectEnd fails if there are more rows than the count announced.
func (s *scanner) expectEnd(want rowCount) {
	if s.take(1) {
		s.Fail("there are more than the %d %s that line %d promises", want.rows, want.of, want.line)
	}
}

// Shape returns how many values each of the first rows has, and the first of them.
func Shape(text string) (widths [4]int, firsts [4]string) {
	s := scanner{rest: text}
	for i := 0; i < len(widths) && s.next(); i++ {
		widths[i], firsts[i] = len(s.row.Cells), s.row.Cells[0]
	}
	return widths, firsts
}

// Resembles judges whether a plain list of numbers is really a benchmark file. isSound says that its first number
// counts the rows and its second is the largest. isLike says that it may be a benchmark file that was cut short, or has
// those two numbers swapped. capacity is the capacity that the caller supplies.
func Resembles(text string, capacity float64) (isSound, isLike bool) {
	s := scanner{rest: text}
	count, size := float64(s.readCountAndCapacity().rows), s.Capacity.Float()
	var rows, largest float64
	hasDemands := false
	for ; s.next(); rows++ {
		largest, hasDemands = max(largest, s.Size(s.row.Cell(0), "").Float()), hasDemands || len(s.row.Cells) > 1
	}
	isSwapped := size == rows && count >= largest && rows > 2
	isDamaged := size >= largest && (size == capacity || count <= 4*rows && count < size && rows > 2)
	return s.Err == nil && count == rows && (size >= largest || hasDemands),
		s.Err == nil && rows > 0 && (isSwapped || isDamaged || hasDemands && size >= largest)
}
