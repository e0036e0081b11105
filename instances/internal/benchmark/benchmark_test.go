package benchmark

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances/internal/draft"
)

var samples = map[string]string{
	"bpp":      "2\n9\n4.5\n3\n",
	"csp":      "2\n9\n4 2\n3 1\n",
	"vbp":      "1\n9\n1\n4 2\n",
	"orlib":    "1\np\n9 2 2\n4\n3\n",
	"variable": "2\n9 -1 5\n6 3 2.5\n1\n4 2\n",
	"mvp":      "1\n1\n9 1 -1\n1\n1 2\n4\n",
}

func TestWhatIsReadIsWrittenTheSame(t *testing.T) {
	for format, text := range samples {
		drafts, err := Read("# a comment\n"+text, format, draft.Options{}.Quiet())
		if err != nil {
			t.Fatalf("%s: %v", format, err)
		}
		drafts[0].Problem = draft.BinPacking
		if len(drafts[0].BinTypes) > 0 {
			drafts[0].Problem = draft.VariableSize
		}
		var out bytes.Buffer
		if err := Write(&out, drafts[0], format); err != nil || out.String() != text {
			t.Errorf("%s: got %q, %v", format, &out, err)
		}
	}
}

func TestADamagedRowIsNamedByItsLine(t *testing.T) {
	for format, text := range samples {
		lines := strings.SplitAfter(text, "\n")
		for at := range lines {
			damaged := strings.Join(lines[:at], "") + "one 2 3 4\n" + strings.Join(lines[at:], "")
			_, err := Read(damaged, format, draft.Options{}.Quiet())
			if fault, ok := errors.AsType[*draft.Error](err); !ok || fault.Line != at+1 {
				t.Errorf("%s, %q: got %#v", format, damaged, err)
			}
		}
	}
}

func TestTheLightestAlternativeIsTaken(t *testing.T) {
	drafts, err := Read("1\n1\n9 1 -1\n1\n3 2\n5\n4.5\n6\n", "mvp", draft.Options{}.Quiet())
	if err != nil || drafts[0].Items[0].Weight.String() != "4.5" {
		t.Errorf("got %+v, %v", drafts[0], err)
	}
}
