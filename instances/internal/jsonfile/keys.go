package jsonfile

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// RepeatedKey returns the first key that an object of some valid JSON has twice, as it is spelled
// the second time, and its line; or 0 for none. Case and escapes make no difference.
func RepeatedKey(data []byte) (key string, line int) {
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
				return string(bytes.Trim(lastString, `"`)), 1 + bytes.Count(data[:at], []byte("\n"))
			}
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

// foldedKey returns the same bytes for any two literals that encoding/json takes for one key.
func foldedKey(literal []byte) []byte {
	mayDiffer := func(r rune) bool { return r == '\\' || r >= utf8.RuneSelf || unicode.IsUpper(r) }
	var key string
	if !bytes.ContainsFunc(literal, mayDiffer) || json.Unmarshal(literal, &key) != nil {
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
		o.keys = o.keys[:o.objects[last].firstKey]
		o.objects = o.objects[:last]
	}
}

// add reports whether a key is new to the innermost object.
func (o *openObjects) add(key []byte) bool {
	if len(o.objects) == 0 {
		return true
	}
	object := &o.objects[len(o.objects)-1]
	listed := o.keys[object.firstKey:]
	isKey := func(other []byte) bool { return bytes.Equal(key, other) }
	if object.others[string(key)] || slices.ContainsFunc(listed, isKey) {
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
