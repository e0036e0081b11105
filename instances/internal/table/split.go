package table

import (
	"slices"
	"strings"
	"unicode"

	"github.com/binstep/binstep/instances/internal/draft"
)

// splitter cuts delimited text into cells. It reads what RFC 4180 allows, and also the quotes of a typed file:
// inch marks that are not doubled, quoted words in a bare cell, and spaces after a closing quote.
type splitter struct {
	rest      string
	delimiter byte
	line      int
	// cells is reused from row to row, so that each row is allocated once.
	cells []string
}

// row takes the next row. An empty line has no cells.
func (s *splitter) row() (row Row, err error) {
	s.line++
	row.Line = s.line
	s.cells = s.cells[:0]
	for more := !s.skip('\n'); more; more = s.skip(s.delimiter) {
		cell, err := s.cell()
		if err != nil {
			return row, err
		}
		s.cells = append(s.cells, cell)
	}
	row.Cells = slices.Clone(s.cells)
	if len(s.cells) > 0 {
		s.skip('\n')
	}
	return row, nil
}

func (s *splitter) skip(b byte) bool {
	if s.rest == "" || s.rest[0] != b {
		return false
	}
	s.rest = s.rest[1:]
	return true
}

func (s *splitter) cell() (string, error) {
	if s.delimiter != '\t' {
		s.rest = strings.TrimLeftFunc(s.rest, s.isPadding)
	}
	if !strings.HasPrefix(s.rest, `"`) || s.isDitto() {
		return s.bareCell(0), nil
	}
	// stray is the first quote that is not doubled and does not end the cell. After one, the cell
	// is quoted only if it closes before the line ends or another cell opens.
	stray := 0
	for at := 1; at < len(s.rest); at++ {
		after := s.rest[at+1:]
		switch {
		case stray > 0 && (s.rest[at] == '\n' || s.opensCell(at)):
			return s.bareCell(stray), nil
		case s.rest[at] != '"':
		case strings.HasPrefix(after, `"`):
			at++
		case s.endsCell(strings.TrimLeftFunc(after, s.isPadding)):
			return s.quotedCell(at), nil
		case stray > 0:
		case strings.Contains(s.rest[:at], "\n"):
			return "", s.unclosed()
		default:
			stray = at
		}
	}
	if stray > 0 {
		return s.bareCell(stray), nil
	}
	return "", s.unclosed()
}

func (s *splitter) unclosed() error {
	return draft.Errorf(s.line, `a quote is opened and never closed; a quote alone in a cell is written """"`)
}

func (s *splitter) isPadding(r rune) bool {
	return unicode.IsSpace(r) && r != '\n' && r != rune(s.delimiter)
}

func (s *splitter) endsCell(text string) bool {
	return text == "" || text[0] == '\n' || text[0] == s.delimiter
}

// opensCell says whether a place has a quote that follows a delimiter.
func (s *splitter) opensCell(at int) bool {
	if s.rest[at] != '"' {
		return false
	}
	before := strings.TrimRightFunc(s.rest[:at], s.isPadding)
	return before[len(before)-1] == s.delimiter
}

// bareCell takes the text as it stands, up to the first delimiter past a place.
func (s *splitter) bareCell(past int) string {
	end := past
	for !s.endsCell(s.rest[end:]) {
		end++
	}
	cell := s.rest[:end]
	s.rest = s.rest[end:]
	return cell
}

func (s *splitter) quotedCell(closing int) string {
	cell := s.rest[1:closing]
	s.rest = strings.TrimLeftFunc(s.rest[closing+1:], s.isPadding)
	s.line += strings.Count(cell, "\n")
	return strings.ReplaceAll(cell, `""`, `"`)
}

// isDitto reports whether the next cell is a quote alone that opens no quoted cell: either no quote follows, or the
// next is alone in the same column, some whole rows further down.
func (s *splitter) isDitto() bool {
	delimiter := string(rune(s.delimiter))
	inside, after, isClosed := strings.Cut(s.rest[1:], `"`)
	rest, _, _ := strings.Cut(after, "\n")
	isAlone := s.endsCell(after) && (strings.HasSuffix(inside, delimiter) || strings.HasSuffix(inside, "\n")) &&
		strings.Count(inside[1+strings.LastIndex(inside, "\n"):], delimiter) == len(s.cells)
	return s.endsCell(s.rest[1:]) && (!isClosed || isAlone && strings.Contains(inside, "\n") &&
		s.mayBeRows(strings.Join(append(s.cells, inside), delimiter)+`"`+rest))
}

// mayBeRows says whether each line of a text has a digit, and as many delimiters as the row has so far.
// A lost quote and an inch mark make one cell of all the rows between them.
func (s *splitter) mayBeRows(text string) bool {
	for line := range strings.Lines(text) {
		if strings.Count(line, string(rune(s.delimiter))) < max(1, len(s.cells)-1) ||
			!strings.ContainsFunc(line, unicode.IsDigit) {
			return false
		}
	}
	return true
}
