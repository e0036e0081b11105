package workbook

import (
	"html"
	"strconv"
	"strings"
)

// scanner walks the tags of an XML text. encoding/xml takes ten seconds for a million rows, and this takes one.
// It knows names without their prefixes, and defines no entities, so none can expand.
type scanner struct {
	rest string
	// name, attributes and isEnd are the current tag's, and text is what came before it.
	name, attributes, text string
	isEnd                  bool
	// isEmpty is set at a tag such as <c/>, whose end comes next.
	isEmpty bool
	depth   int
	damaged bool
}

// next moves to the next tag.
func (s *scanner) next() bool {
	s.text = ""
	if s.isEmpty {
		s.isEmpty, s.isEnd = false, true
		s.depth--
		return true
	}
	var pieces []string
	for {
		open := strings.IndexByte(s.rest, '<')
		if open < 0 {
			s.damaged = s.damaged || s.depth != 0
			return false
		}
		s.text, s.rest = unescape(s.rest[:open]), s.rest[open+1:]
		if !strings.HasPrefix(s.rest, "!") && !strings.HasPrefix(s.rest, "?") {
			break
		}
		pieces = append(pieces, s.text, s.passAside())
	}
	if pieces != nil {
		s.text = strings.Join(pieces, "") + s.text
	}
	return s.readTag()
}

// passAside passes a comment, a declaration or a CDATA section, and returns the text of the last.
func (s *scanner) passAside() (text string) {
	switch {
	case strings.HasPrefix(s.rest, "![CDATA["):
		text, s.rest, _ = strings.Cut(s.rest[len("![CDATA["):], "]]>")
	case strings.HasPrefix(s.rest, "!--"):
		_, s.rest, _ = strings.Cut(s.rest, "-->")
	default:
		_, s.rest, _ = strings.Cut(s.rest, ">")
	}
	return text
}

func (s *scanner) readTag() bool {
	var quote byte
	nameStart, nameEnd := 0, -1
	for at := range len(s.rest) {
		switch c := s.rest[at]; {
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '"' || c == '\'':
			quote = c
		case nameEnd < 0 && (c == ':' || c == '/' && at == 0):
			nameStart = at + 1
		case nameEnd < 0 && (c <= ' ' || c == '/'):
			nameEnd = at
		case c == '>':
			if nameEnd < 0 {
				nameEnd = at
			}
			s.name, s.attributes = s.rest[nameStart:nameEnd], s.rest[nameEnd:at]
			s.isEnd = s.rest[0] == '/'
			s.isEmpty = !s.isEnd && strings.HasSuffix(s.attributes, "/")
			s.rest = s.rest[at+1:]
			s.depth++
			if s.isEnd {
				s.depth -= 2
			}
			return true
		}
	}
	s.rest, s.damaged = "", true
	return false
}

func unescape(text string) string {
	if strings.IndexByte(text, '&') < 0 {
		return text
	}
	return html.UnescapeString(text) // XML's five entities are among HTML's.
}

// starts reports whether the current tag opens an element of a name.
func (s *scanner) starts(name string) bool { return !s.isEnd && s.name == name }

// within moves to the next tag inside the element that was opened at a depth, and is false at that element's end.
func (s *scanner) within(depth int) bool { return s.next() && s.depth >= depth }

// pass moves to the end of the element that has just opened.
func (s *scanner) pass() {
	depth := s.depth
	for s.within(depth) {
		s.text = ""
	}
}

// content moves to the end of the element that has just opened, and returns its text.
func (s *scanner) content() string {
	depth := s.depth
	if !s.within(depth) {
		return s.text
	}
	var text strings.Builder
	for inside := true; inside; inside = s.within(depth) {
		text.WriteString(s.text)
	}
	return text.String() + s.text
}

// attribute returns the first value of a name in the current tag.
func (s *scanner) attribute(name string) string {
	for rest := s.attributes; ; {
		key, after, found := strings.Cut(rest, "=")
		after = strings.TrimSpace(after)
		if !found || after == "" {
			return ""
		}
		var value string
		value, rest, _ = strings.Cut(after[1:], after[:1])
		key = strings.TrimSpace(key)
		if key[strings.IndexByte(key, ':')+1:] == name && !strings.HasPrefix(key, "xmlns") {
			return unescape(value)
		}
	}
}

// number returns an attribute as a number from 0 to 2^30, or a default.
func (s *scanner) number(name string, otherwise int) int {
	text := s.attribute(name)
	if text == "" {
		return otherwise
	}
	n, err := strconv.Atoi(text)
	if err != nil || n < 0 {
		return otherwise
	}
	return min(n, 1<<30)
}

func (s *scanner) flag(name string) bool {
	value := s.attribute(name)
	return value == "1" || value == "true"
}

// err is that of a text that was cut short.
func (s *scanner) err() error {
	if s.damaged {
		return errNotWorkbook
	}
	return nil
}
