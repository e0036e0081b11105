package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
	"github.com/binstep/binstep/instances/option"
)

// Delimiters lists the characters that may separate cells. The comma is last, since it also occurs in numbers.
const Delimiters = "\t;|,"

// Delimited reads CSV or TSV. A delimiter of 0 is found from the text.
func Delimited(text string, delimiter byte, options draft.Options) (*Table, error) {
	rows := splitter{rest: text, delimiter: delimiter}
	first, rest, _ := strings.Cut(text, "\n")
	if named := strings.Trim(first, `" `); len(named) == len("sep=;") && strings.EqualFold(named[:4], "sep=") {
		rows = splitter{rest: rest, delimiter: named[4], line: 1}
	} else if delimiter == 0 {
		rows.delimiter = findDelimiter(text, options)
	}
	lines := min(strings.Count(text, "\n"), draft.MaxRows+MostHeadRows)
	t := &Table{Delimiter: rows.delimiter, Rows: make([]Row, 0, lines+1)}
	for rows.rest != "" {
		start := len(text) - len(rows.rest)
		row, err := rows.row()
		if err != nil {
			return nil, err
		}
		row.Start, row.End = int32(start), int32(len(text)-len(rows.rest))
		if rows.line > row.Line && rows.mayBeRows(text[row.Start:row.End]) && !options.Reads(row.Line, "") {
			return nil, draft.Errorf(row.Line, "a quoted cell runs on to line %d, over what look like whole rows; "+
				`close its quote, or give %s="%d" if these lines are one row`,
				rows.line, options.Field("ReadRows"), row.Line)
		}
		if err := t.Add(row); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// findDelimiter picks the delimiter that splits the first rows into the most numbers. If that is the comma, and every
// line could also be a single number with a comma in it, it reports an ambiguity.
func findDelimiter(text string, options draft.Options) byte {
	best, most := byte(','), 0
	for _, candidate := range []byte(Delimiters) {
		rows, score := splitter{rest: text, delimiter: candidate}, 0
		for rows.rest != "" && rows.line < 2*MostHeadRows {
			row, err := rows.row()
			if err != nil {
				break
			}
			for at := range row.Cells {
				if len(row.Cells) > 1 && row.IsNumber(at) {
					score += 2 * MostHeadRows
				} else if at == 1 && candidate != ',' {
					score++ // This finds the delimiter of a file that has only a header.
				}
			}
		}
		if score > most {
			best, most = candidate, score
		}
	}
	if best != ',' || options.Columns != "" {
		return best
	}
	line, example := commaInNumbers(text)
	if line > 0 && options.Decimal == "" {
		options.Ask(line, fmt.Sprintf("%s is ambiguous: is it one number or two?", strconv.Quote(example)),
			draft.Answer{Meaning: "the comma groups thousands", Sets: option.Table{Decimal: option.Point}},
			draft.Answer{Meaning: "the comma is a decimal mark", Sets: option.Table{Decimal: option.Comma}},
			draft.Answer{Meaning: "a length and a quantity", Sets: option.Table{Columns: "length,quantity"}})
	} else if line > 0 || options.Decimal == option.Comma && !strings.Contains(text, `"`) {
		return ';'
	}
	return best
}

// commaInNumbers returns the first line such as 1,200, if every line could be one number.
func commaInNumbers(text string) (first int, example string) {
	number := 0
	for line := range strings.Lines(text) {
		number++
		line = strings.TrimSpace(line)
		if strings.Contains(line, ",") && units.IsGrouped(line) {
			first, example = cmp.Or(first, number), cmp.Or(example, line)
		} else if line != "" && !decimal.AllDigits(line) {
			return 0, ""
		}
	}
	return first, example
}

// splitter splits delimited text into cells. It reads RFC 4180, and also the quotes found in hand-typed files: inch
// marks that are not doubled, quoted words in an unquoted cell, and spaces after a closing quote.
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

// opensCell reports whether an offset holds a quote that follows a delimiter.
func (s *splitter) opensCell(at int) bool {
	if s.rest[at] != '"' {
		return false
	}
	before := strings.TrimRightFunc(s.rest[:at], s.isPadding)
	return before[len(before)-1] == s.delimiter
}

// bareCell takes the text literally, up to the first delimiter at or after an offset.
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

// isDitto reports whether the next cell is a lone quote used as a ditto mark. That is so if no other quote follows, or
// if the next quote is also alone in the same column, some whole rows further down.
func (s *splitter) isDitto() bool {
	delimiter := string(rune(s.delimiter))
	inside, after, isClosed := strings.Cut(s.rest[1:], `"`)
	rest, _, _ := strings.Cut(after, "\n")
	isAlone := s.endsCell(after) && (strings.HasSuffix(inside, delimiter) || strings.HasSuffix(inside, "\n")) &&
		strings.Count(inside[1+strings.LastIndex(inside, "\n"):], delimiter) == len(s.cells)
	return s.endsCell(s.rest[1:]) && (!isClosed || isAlone && strings.Contains(inside, "\n") &&
		s.mayBeRows(strings.Join(append(s.cells, inside), delimiter)+`"`+rest))
}

// mayBeRows reports whether each line of a text has a digit, and as many delimiters as the current row. It detects an
// unclosed quote that a later inch mark has closed, which would make one cell of all the rows between them.
func (s *splitter) mayBeRows(text string) bool {
	for line := range strings.Lines(text) {
		if strings.Count(line, string(rune(s.delimiter))) < max(1, len(s.cells)-1) ||
			!strings.ContainsFunc(line, unicode.IsDigit) {
			return false
		}
	}
	return true
}
