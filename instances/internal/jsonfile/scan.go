package jsonfile

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances/internal/draft"
)

// scanner reads JSON as its caller's schema directs. Unlike encoding/json, it knows the line of every value.
type scanner struct {
	draft.Builder
	text string
	at   int
	// depth counts the values that scalar is inside.
	depth int
}

// peek skips white space and returns the next byte, or 0 at the end.
func (s *scanner) peek() byte {
	for ; s.at < len(s.text); s.at++ {
		switch c := s.text[s.at]; c {
		case '\n':
			s.Line++
		case ' ', '\t':
		default:
			return c
		}
	}
	return 0
}

func (s *scanner) take(c byte) bool {
	if s.peek() != c {
		return false
	}
	s.at++
	return true
}

func (s *scanner) unexpected(wanted string) {
	if s.peek() == 0 {
		s.Line = 1 + strings.Count(strings.TrimRight(s.text, " \t\n"), "\n")
		s.Fail("the JSON ends here, before %s", wanted)
	}
	found, _, _ := strings.Cut(s.text[s.at:min(s.at+20, len(s.text))], "\n")
	if strings.HasPrefix(found, "[[") || strings.HasPrefix(found, "[{") && wanted != "an object" {
		s.Fail("expected %s, found lists nested past the limit of this format", wanted)
	}
	s.Fail("expected %s, found %s", wanted, draft.Quote(found))
}

// sequence reads the comma-separated elements between two brackets.
func (s *scanner) sequence(open, shut byte, wanted string, element func()) {
	if !s.take(open) {
		s.unexpected(wanted)
	}
	for first := true; s.Err == nil && !s.take(shut); first = false {
		if !first && !s.take(',') {
			s.unexpected(`"," or "` + string(shut) + `"`)
			return
		}
		element()
	}
}

func (s *scanner) array(wanted string, element func()) { s.sequence('[', ']', wanted, element) }

func (s *scanner) members(member func(key string)) {
	s.sequence('{', '}', "an object", func() {
		key := s.str("a key in quotes")
		if !s.take(':') {
			s.unexpected(`":"`)
		}
		member(key)
	})
}

// object calls member for each key. A key must be one of known, and must not be repeated even in another case.
func (s *scanner) object(known []string, member func(key string)) {
	var seen uint
	s.members(func(key string) {
		switch index := slices.IndexFunc(known, func(other string) bool { return strings.EqualFold(key, other) }); {
		case index >= 0 && seen&(1<<index) != 0:
			s.Fail("the key %s is given twice", draft.Quote(key))
		case index < 0 || known[index] != key:
			s.Fail("unknown key %s; the keys here are %s", draft.Quote(key), strings.Join(known, ", "))
		default:
			seen |= 1 << index
			member(key)
		}
	})
}

func (s *scanner) str(wanted string) string {
	if s.peek() != '"' {
		s.unexpected(wanted)
		return ""
	}
	end := closingQuote(s.text, s.at)
	if end >= len(s.text) || s.text[end] != '"' {
		s.Fail("a string is not closed")
		return ""
	}
	literal := s.text[s.at : end+1]
	s.at = end + 1
	if !strings.Contains(literal, `\`) {
		return literal[1 : len(literal)-1]
	}
	var value string
	if json.Unmarshal([]byte(literal), &value) != nil {
		s.Fail("a string has a bad escape: %s", draft.Quote(literal))
	}
	return value
}

// closingQuote returns the offset of the quote that closes a string, or else that of the end of its line or the text.
func closingQuote[Text string | []byte](text Text, opening int) int {
	at := opening + 1
	for ; at < len(text) && text[at] != '"' && text[at] != '\n'; at++ {
		if text[at] == '\\' {
			at++
		}
	}
	return at
}

// numeral returns the text of the next number, unchecked.
func (s *scanner) numeral(name string) string {
	if c := s.peek(); c != '-' && (c < '0' || c > '9') {
		s.unexpected("a number for " + name)
	}
	start := s.at
	for s.at < len(s.text) && isNumeralByte(s.text[s.at]) {
		s.at++
	}
	return s.text[start:s.at]
}

func isNumeralByte(c byte) bool {
	return c >= '0' && c <= '9' || c == '.' || c == '-' || c == '+' || c == 'e' || c == 'E'
}

func (s *scanner) size(name string) draft.Size { return s.Size(s.numeral(name), name) }
func (s *scanner) whole(name string) int64     { return s.Whole(s.numeral(name), name) }
