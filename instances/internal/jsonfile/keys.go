package jsonfile

import (
	"bytes"
	"encoding/json"
	"strings"
	"unicode"
	"unicode/utf8"
)

// RepeatedKey returns the first key that an object of some valid JSON has twice, as it is spelled the second time,
// and its line. The line is 0 if no key is repeated. Case and escapes make no difference.
func RepeatedKey(data []byte) (key string, line int) {
	type member struct {
		depth  int
		folded string
	}
	lastObject := map[member]int{} // The number of the last object that had a key at a depth.
	var open []int                 // The numbers of the open objects, which are their offsets counted from 1.
	var lastString []byte
	for at := 0; at < len(data); at++ {
		switch c := data[at]; {
		case c == '"':
			start := at
			at = closingQuote(data, at)
			lastString = data[start:min(at+1, len(data))]
		case c == '{':
			open = append(open, at+1)
		case c == '}' && len(open) > 0:
			open = open[:len(open)-1]
		case c == ':' && len(open) > 0:
			m, object := member{len(open), foldedKey(lastString)}, open[len(open)-1]
			if lastObject[m] == object {
				return string(bytes.Trim(lastString, `"`)), 1 + bytes.Count(data[:at], []byte("\n"))
			}
			lastObject[m] = object
		}
	}
	return "", 0
}

func closingQuote(data []byte, opening int) int {
	at := opening + 1
	for ; at < len(data) && data[at] != '"'; at++ {
		if data[at] == '\\' {
			at++
		}
	}
	return at
}

// foldedKey returns the same text for any two literals that encoding/json takes for one key.
func foldedKey(literal []byte) string {
	mayDiffer := func(r rune) bool { return r == '\\' || r >= utf8.RuneSelf || unicode.IsUpper(r) }
	var key string
	if !bytes.ContainsFunc(literal, mayDiffer) || json.Unmarshal(literal, &key) != nil {
		return string(literal)
	}
	return `"` + strings.ToLower(strings.ToUpper(key)) + `"`
}
