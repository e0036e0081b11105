package cutlist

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

// row takes the next row, and returns its text too. An empty line has no cells.
func (s *splitter) row() (row Row, text string, err error) {
	s.line++
	row.Line = s.line
	start := s.rest
	s.cells = s.cells[:0]
	for more := !s.skip('\n'); more; more = s.skip(s.delimiter) {
		cell, err := s.cell()
		if err != nil {
			return row, "", err
		}
		s.cells = append(s.cells, cell)
	}
	row.Cells = slices.Clone(s.cells)
	text = start[:len(start)-len(s.rest)]
	if len(s.cells) > 0 {
		s.skip('\n')
	}
	return row, text, nil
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
	if !strings.HasPrefix(s.rest, `"`) {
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

// mayBeRows says whether the text of one row has several lines, each with a digit and the cells of a whole row.
// Two ditto marks, or a lost quote and an inch mark, make one cell of all that is between them.
func mayBeRows(text string, delimiter byte, cells int) bool {
	if cells < 2 || !strings.Contains(text, "\n") {
		return false
	}
	for line := range strings.Lines(text) {
		if strings.Count(line, string(rune(delimiter))) < cells-1 || !strings.ContainsFunc(line, unicode.IsDigit) {
			return false
		}
	}
	return true
}
