package jsonfile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/table"
)

// IsInstance reports whether JSON is in binstep's own format: an object with one of the format's keys. A map from names
// to numbers does not count merely because one of its names is such a key.
func IsInstance(text string) bool {
	s := &scanner{text: text}
	hasOwn, hasOthers, allNumbers := false, false, true
	for more := s.take('{'); more && s.Err == nil && (allNumbers || !hasOwn); more = s.take(',') {
		key := strings.ToLower(s.str(""))
		s.take(':')
		isOwn := slices.Contains(instanceKeys, key)
		// Many other formats have a version too, so that key is no evidence either way.
		hasOwn, hasOthers = hasOwn || isOwn && key != "version", hasOthers || !isOwn
		allNumbers = allNumbers && !strings.ContainsRune(`"[{`, rune(s.peek()))
		if allNumbers || !hasOwn {
			s.scalar()
		}
	}
	return strings.TrimSpace(text)[0] == '{' && (hasOwn && !allNumbers || !hasOthers)
}

// Records reads other JSON as a table: an array of numbers, of pairs or of records, or a map from names to numbers
// or to records.
func Records(text string) (*table.Table, error) {
	s := &scanner{text: text, Builder: draft.Builder{Line: 1}}
	t := &table.Table{}
	element := func(row table.Row) {
		s.peek()
		row.Line = s.Line
		s.record(t, &row)
		if err := t.Add(row); s.Err == nil {
			s.Err = err
		}
	}
	if s.peek() == '[' {
		s.array("a list", func() { element(table.Row{}) })
	} else {
		seen := map[string]bool{}
		s.members(func(key string) {
			if seen[key] {
				s.Fail("the key %s is given twice", draft.Quote(key))
			}
			seen[key] = true
			element(table.Row{Cells: []string{key}})
		})
	}
	if s.peek() != 0 {
		s.unexpected("the end of the file")
	}
	return t, s.Err
}

// record adds the next value to a row. If the value is in a map, the row already holds its name.
func (s *scanner) record(t *table.Table, row *table.Row) {
	put := func(at int) {
		text, mark := s.scalar()
		row.Set(at, text, mark)
	}
	switch s.peek() {
	case '[':
		s.array("a list", func() {
			if s.peek() == '{' {
				s.Fail("the records are nested in %s; give their list alone, or JUnit XML", draft.Quote(row.Cell(0)))
			}
			put(len(row.Cells))
		})
	case '{':
		if t.Keys == nil && len(row.Cells) > 0 {
			t.Keys = []string{"name"}
		}
		s.members(func(key string) {
			const mostKeys = 1000
			if !slices.Contains(t.Keys, key) {
				t.Keys = append(t.Keys, key)
			}
			if len(t.Keys) > mostKeys {
				s.Fail("the records' keys are past the limit of 1,000")
			}
			put(slices.Index(t.Keys, key))
		})
	default:
		put(len(row.Cells))
		if !row.IsNumber(len(row.Cells) - 1) {
			s.Fail("expected a number, found %s; binstep reads lists and maps of numbers, and JUnit XML",
				draft.Quote(cmp.Or(row.Cells[len(row.Cells)-1], "null")))
		}
	}
}

// scalar returns the next value as a cell. A null gives an empty cell, as does a list or object, which is skipped.
func (s *scanner) scalar() (text string, mark table.Mark) {
	const deepest = 100
	s.depth++
	defer func() { s.depth-- }()
	switch c := s.peek(); {
	case s.depth > deepest:
		s.Fail("the lists are nested past the limit of 100")
	case c == '"':
		return s.str("a text"), 0
	case c == '[':
		s.array("a list", func() { s.scalar() })
	case c == '{':
		s.members(func(string) { s.scalar() })
	default:
		for _, word := range []string{"true", "false", "null"} {
			if strings.HasPrefix(s.text[s.at:], word) {
				s.at += len(word)
				return strings.TrimPrefix(word, "null"), 0
			}
		}
		return s.numeral("a size"), table.Stored
	}
	return "", 0
}
