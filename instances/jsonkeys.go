package instances

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// RepeatedKey returns a fault for the first key that an object of some valid JSON has twice, or nil.
// Case and escapes make no difference. Readers differ on which of the two counts, so such a file can say two things.
func RepeatedKey(data []byte) *Error {
	var objects openObjects
	var lastString []byte
	for at := 0; at < len(data); at++ {
		switch data[at] {
		case '{':
			objects.open()
		case '}':
			objects.close()
		case '"':
			start := at
			at = closingQuote(data, at)
			lastString = data[start:min(at+1, len(data))]
		case ':':
			if !objects.add(foldedKey(lastString)) {
				key := quote(string(bytes.Trim(lastString, `"`)))
				return &Error{Line: 1 + bytes.Count(data[:at], []byte("\n")), Cause: "the key " + key + " is given twice"}
			}
		}
	}
	return nil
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

// foldedKey returns the same bytes for any two literals that encoding/json takes for one key.
func foldedKey(literal []byte) []byte {
	plain := !bytes.ContainsFunc(literal, func(r rune) bool { return r == '\\' || r >= utf8.RuneSelf || unicode.IsUpper(r) })
	var key string
	if plain || json.Unmarshal(literal, &key) != nil {
		return literal
	}
	return []byte(`"` + strings.ToLower(strings.ToUpper(key)) + `"`)
}

// openObjects holds the keys of the objects around a place in the text.
type openObjects struct {
	keys    [][]byte
	objects []openObject
}

type openObject struct {
	firstKey int
	// others holds the keys past fewKeys, where a list would take quadratic time.
	others map[string]bool
}

const fewKeys = 32

func (o *openObjects) open() { o.objects = append(o.objects, openObject{firstKey: len(o.keys)}) }

func (o *openObjects) close() {
	if last := len(o.objects) - 1; last >= 0 {
		o.keys, o.objects = o.keys[:o.objects[last].firstKey], o.objects[:last]
	}
}

// add reports whether a key is new to the innermost object.
func (o *openObjects) add(key []byte) bool {
	if len(o.objects) == 0 {
		return true
	}
	object := &o.objects[len(o.objects)-1]
	listed := o.keys[object.firstKey:]
	if object.others[string(key)] || slices.ContainsFunc(listed, func(other []byte) bool { return bytes.Equal(key, other) }) {
		return false
	}
	if len(listed) < fewKeys {
		o.keys = append(o.keys, key)
		return true
	}
	if object.others == nil {
		object.others = map[string]bool{}
	}
	object.others[string(key)] = true
	return true
}
