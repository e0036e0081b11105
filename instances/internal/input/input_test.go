package input

import (
	"errors"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances/internal/draft"
)

func TestDecode(t *testing.T) {
	for _, c := range []struct {
		data, encoding string
		warns          bool
	}{
		{data: "\ufeffü\r\n1\r\x1a"},
		{data: "\xff\xfe\xfc\x00\n\x001\x00\n\x00"},
		{data: "\x00\xfc\x00\n\x001\x00\n"},
		{data: "\xfc\n1\n", warns: true},
		{data: "\x9f\n1\n", encoding: "macintosh"},
	} {
		warned := false
		text, err := Decode(c.data, draft.Options{Encoding: c.encoding, OnWarning: func(int, string) { warned = true }})
		if text != "ü\n1\n" || err != nil || warned != c.warns {
			t.Errorf("%q: got %q, %v; warned: %v", c.data, text, err, warned)
		}
	}
}

func TestReadKeepsEveryByteAcrossItsStages(t *testing.T) {
	for _, size := range []int{0, 64<<10 - 1, 64 << 10, 4<<20 + 1} {
		data := strings.Repeat("0123456", size/7+1)[:size]
		if got, err := Read(strings.NewReader(data), func(string) error { return nil }); got != data || err != nil {
			t.Errorf("%d bytes came back as %d, %v", size, len(got), err)
		}
	}
}

func TestALineMayBeAsLongAsItsLimit(t *testing.T) {
	longest := "1\n" + strings.Repeat("x", 1<<16)
	if err := CheckLines(longest + "\n2\n"); err != nil {
		t.Error(err)
	}
	if fault, ok := errors.AsType[*draft.Error](CheckLines(longest + "x\n2\n")); !ok || fault.Line != 2 {
		t.Errorf("got %+v", fault)
	}
}
