package instances

import (
	"fmt"
	"strings"
)

// rowScanner walks the non-empty lines of a text, split at white space.
type rowScanner struct {
	rest   string
	line   int // of the last non-empty line
	passed int
	fields []string
}

// mostFields bounds the work on a long line; no format has rows this wide.
const mostFields = 64

func (s *rowScanner) next() bool {
	s.fields = s.fields[:0]
	for len(s.fields) == 0 && s.rest != "" {
		var text string
		text, s.rest, _ = strings.Cut(s.rest, "\n")
		s.passed++
		for field := range strings.FieldsSeq(text) {
			if field[0] == '#' || len(s.fields) == mostFields {
				break
			}
			s.fields, s.line = append(s.fields, field), s.passed
		}
	}
	return len(s.fields) > 0
}

// expect moves to the next row, which must hold the given number of values.
func (s *rowScanner) expect(values int, what string) error {
	if !s.next() {
		return errorAt(max(s.line, 1), "the file ends here, before "+what)
	}
	return s.hasWidth(values, what)
}

func (s *rowScanner) hasWidth(values int, what string) error {
	if len(s.fields) != values {
		return errorAt(s.line, fmt.Sprintf("expected %s, found %s", what, quote(strings.Join(s.fields, " "))))
	}
	return nil
}

func (s *rowScanner) size(field int, name string) (sized, error) {
	return readSize(s.fields[field], name, s.line)
}

func (s *rowScanner) whole(field int, name string) (int64, error) {
	return readWhole(s.fields[field], name, s.line)
}

// promise is a header's word on how many rows follow.
type promise struct {
	rows int64
	line int
	of   string
}

// readPromise reads a line that holds only the number of rows to come.
func (s *rowScanner) readPromise(of string) (promise, error) {
	if err := s.expect(1, "the number of "+of); err != nil {
		return promise{}, err
	}
	return s.promiseAt(0, of)
}

func (s *rowScanner) promiseAt(field int, of string) (promise, error) {
	name := "the number of " + of
	rows, err := s.whole(field, name)
	switch {
	case err != nil:
	case rows < 1:
		err = errorAt(s.line, fmt.Sprintf("%s, %d, is not positive", name, rows))
	case rows > maxRows:
		err = errorAt(s.line, fmt.Sprintf("%s, %d, is past the limit of 10^6 (1,000,000) rows", name, rows))
	}
	return promise{rows, s.line, of}, err
}

// each calls read on every promised row.
func (s *rowScanner) each(p promise, values int, what string, read func() error) error {
	for found := range p.rows {
		if !s.next() {
			return errorAt(s.line, fmt.Sprintf("the file ends after %d of the %d %s that line %d promises", found, p.rows, p.of, p.line))
		}
		if err := s.hasWidth(values, what); err != nil {
			return err
		}
		if err := read(); err != nil {
			return err
		}
	}
	return nil
}

// expectEnd fails when rows follow the promised ones.
func (s *rowScanner) expectEnd(p promise) error {
	if s.next() {
		return errorAt(s.line, fmt.Sprintf("there are more than the %d %s that line %d promises", p.rows, p.of, p.line))
	}
	return nil
}
