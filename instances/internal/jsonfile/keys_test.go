package jsonfile

import (
	"fmt"
	"strings"
	"testing"
)

func TestRepeatedKey(t *testing.T) {
	var many strings.Builder
	for key := range 64 {
		fmt.Fprintf(&many, `"key%d":0,`, key)
	}
	// The line of the repeat, or 0 for none.
	for text, line := range map[string]int{
		`{"a":1,"b":{"a":2},"c":[{"a":3},{"a":4}]}`: 0,
		`{"a":"a","b":"\"a\":{"}`:                   0,
		"{\"a\":1}\n{\"a\":2}":                      0,
		"{" + many.String() + `"last":0}`:           0,
		"{\"a\":1,\n\"a\":2}":                       2,
		`{"objective":1,"Objective":2}`:             1,
		`{"a":1,"\u0041" : 2}`:                      1,
		`{"bins":1,"binſ":2}`:                       1,
		`{"a":{"b":1},"c":{"d":1,"d":1}}`:           1,
		`{"a":{"b":1},"a":2}`:                       1,
		"{" + many.String() + `"KEY50":0}`:          1,
	} {
		if key, got := RepeatedKey([]byte(text)); got != line {
			t.Errorf("%s: got %q on line %d, want line %d", text, key, got, line)
		}
	}
}

func TestAnInstanceWithARepeatedKeyIsRefused(t *testing.T) {
	for _, text := range []string{
		`{"capacity":10,"capacity":20,"items":[{"weight":4}]}`,
		`{"capacity":10,"Capacity":20,"items":[{"weight":4}]}`,
		`{"capacity":10,"items":[{"weight":4,"WEIGHT":5}]}`,
		`{"capacity":10,"items":[{"weight":4,"\u0077eight":5}]}`,
	} {
		if _, err := Read(text); err == nil || !strings.Contains(err.Error(), "is given twice") {
			t.Errorf("%s: got %v", text, err)
		}
	}
}
