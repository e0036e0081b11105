package input

import (
	"errors"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances/internal/draft"
)

func TestDecodedTextIsEncodedAsItWasSaved(t *testing.T) {
	for data, encoding := range map[string]string{
		"\ufeffü\r\n1\r\n": "", "\xff\xfe\xfc\x00\n\x001\x00\n\x00": "", "\xfc\n1\n": "",
		"\x00\xfc\x00\n\x001\x00\n": "utf-16be", "\x9f\n1\n": "macintosh",
	} {
		text, err := Decode(data, encoding)
		if again, _ := text.Encode(text.Content); text.Content != "ü\n1\n" || err != nil || again != data {
			t.Errorf("%q: got %q and %q, %v", data, text.Content, again, err)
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
