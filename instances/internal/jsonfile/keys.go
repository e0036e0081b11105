package jsonfile

import (
	"bytes"
	"cmp"
	"encoding/json"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// RepeatedKey returns the first key that an object of some valid JSON has twice, as it is spelled the second time,
// and its line. The line is 0 if no key is repeated. Case and escapes make no difference.
func RepeatedKey(data []byte) (key string, line int) {
	type member struct {
		literal, folded []byte
		offset          int
	}
	var members []member // Those of the open objects, the outermost first.
	var starts []int     // Where each open object's members start.
	var lastString []byte
	first := member{offset: len(data)}
	for at := 0; at < len(data); at++ {
		switch c := data[at]; {
		case c == '"':
			start := at
			at = closingQuote(data, at)
			lastString = data[start:min(at+1, len(data))]
		case c == ':':
			members = append(members, member{lastString, foldedKey(lastString), at})
		case c == '{':
			starts = append(starts, len(members))
		case c == '}' && len(starts) > 0:
			start := starts[len(starts)-1]
			own := members[start:]
			slices.SortFunc(own, func(a, b member) int {
				return cmp.Or(bytes.Compare(a.folded, b.folded), a.offset-b.offset)
			})
			for i := 1; i < len(own); i++ {
				if own[i].offset < first.offset && bytes.Equal(own[i].folded, own[i-1].folded) {
					first = own[i]
				}
			}
			members, starts = members[:start], starts[:len(starts)-1]
		}
	}
	if first.literal == nil {
		return "", 0
	}
	return string(bytes.Trim(first.literal, `"`)), 1 + bytes.Count(data[:first.offset], []byte("\n"))
}

// foldedKey returns the same bytes for any two literals that encoding/json takes for one key.
func foldedKey(literal []byte) []byte {
	mayDiffer := func(r rune) bool { return r == '\\' || r >= utf8.RuneSelf || unicode.IsUpper(r) }
	var key string
	if !bytes.ContainsFunc(literal, mayDiffer) || json.Unmarshal(literal, &key) != nil {
		return literal
	}
	return []byte(`"` + strings.ToLower(strings.ToUpper(key)) + `"`)
}
