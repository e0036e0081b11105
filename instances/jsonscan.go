package instances

import (
	"encoding/json"
	"slices"
	"strings"
)

// jsonScanner reads JSON as its caller's schema directs. Unlike encoding/json it
// knows the line of every value, and nests no deeper than the schema does.
type jsonScanner struct {
	text string
	at   int
	line int
}

// peek skips white space and returns the next byte, or 0 at the end.
func (s *jsonScanner) peek() byte {
	for ; s.at < len(s.text); s.at++ {
		switch c := s.text[s.at]; c {
		case '\n':
			s.line++
		case ' ', '\t':
		default:
			return c
		}
	}
	return 0
}

func (s *jsonScanner) take(c byte) bool {
	if s.peek() != c {
		return false
	}
	s.at++
	return true
}

func (s *jsonScanner) unexpected(wanted string) error {
	if s.peek() == 0 {
		lastLine := 1 + strings.Count(strings.TrimRight(s.text, " \t\n"), "\n")
		return errorAt(lastLine, "the JSON ends here, before "+wanted)
	}
	found, _, _ := strings.Cut(s.text[s.at:min(s.at+20, len(s.text))], "\n")
	if strings.HasPrefix(found, "[[") || strings.HasPrefix(found, "[{") && wanted != "an object" {
		return errorAt(s.line, "expected "+wanted+", found lists nested past the limit of this format")
	}
	return errorAt(s.line, "expected "+wanted+", found "+quote(found))
}

// sequence reads the comma-separated elements between two brackets.
func (s *jsonScanner) sequence(open, shut byte, wanted string, element func() error) error {
	if !s.take(open) {
		return s.unexpected(wanted)
	}
	if s.take(shut) {
		return nil
	}
	for {
		if err := element(); err != nil {
			return err
		}
		if s.take(shut) {
			return nil
		}
		if !s.take(',') {
			return s.unexpected(`"," or "` + string(shut) + `"`)
		}
	}
}

func (s *jsonScanner) array(name string, element func() error) error {
	return s.sequence('[', ']', "a list of "+name, element)
}

// object calls member for each key, which must be one of known and stand once.
func (s *jsonScanner) object(known []string, member func(key string) error) error {
	var seen uint
	return s.sequence('{', '}', "an object", func() error {
		key, err := s.str("a key in quotes")
		if err != nil {
			return err
		}
		index := slices.Index(known, key)
		switch {
		case index < 0 && isRepeat(key, known, seen):
			return errorAt(s.line, "the key "+quote(key)+" is given twice")
		case index < 0:
			return errorAt(s.line, "unknown key "+quote(key)+"; the keys here are "+strings.Join(known, ", "))
		case seen&(1<<index) != 0:
			return errorAt(s.line, "the key "+quote(key)+" is given twice")
		case !s.take(':'):
			return s.unexpected(`":"`)
		}
		seen |= 1 << index
		return member(key)
	})
}

// isRepeat reports whether a key is one that has been seen, in another case.
func isRepeat(key string, known []string, seen uint) bool {
	index := slices.IndexFunc(known, func(other string) bool { return strings.EqualFold(key, other) })
	return index >= 0 && seen&(1<<index) != 0
}

func (s *jsonScanner) str(wanted string) (string, error) {
	if s.peek() != '"' {
		return "", s.unexpected(wanted)
	}
	escaped := false
	for end := s.at + 1; end < len(s.text) && s.text[end] != '\n'; end++ {
		switch s.text[end] {
		case '\\':
			escaped = true
			end++
		case '"':
			literal := s.text[s.at : end+1]
			s.at = end + 1
			value := literal[1 : len(literal)-1]
			if escaped {
				return unescape(literal, s.line)
			}
			return value, nil
		}
	}
	return "", errorAt(s.line, "a string is not closed")
}

func unescape(literal string, line int) (string, error) {
	var value string
	if err := json.Unmarshal([]byte(literal), &value); err != nil {
		return "", errorAt(line, "a string has a bad escape: "+quote(literal))
	}
	return value, nil
}

// numeral returns the text of the next number, unchecked.
func (s *jsonScanner) numeral(name string) (string, error) {
	if c := s.peek(); c != '-' && (c < '0' || c > '9') {
		return "", s.unexpected("a number for " + name)
	}
	start := s.at
	for s.at < len(s.text) && isNumeralByte(s.text[s.at]) {
		s.at++
	}
	return s.text[start:s.at], nil
}

func isNumeralByte(c byte) bool {
	return c >= '0' && c <= '9' || c == '.' || c == '-' || c == '+' || c == 'e' || c == 'E'
}

func (s *jsonScanner) size(name string) (sized, error) {
	text, err := s.numeral(name)
	if err != nil {
		return sized{}, err
	}
	return readSize(text, name, s.line)
}

func (s *jsonScanner) whole(name string) (int64, error) {
	text, err := s.numeral(name)
	if err != nil {
		return 0, err
	}
	return readWhole(text, name, s.line)
}
