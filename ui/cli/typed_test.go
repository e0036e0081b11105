package cli

import (
	"strings"
	"testing"
)

func TestWeightsStandForAFileInEveryCommand(t *testing.T) {
	inFolder(t, map[string]string{"other.txt": "1\n10\n4\n"})
	for _, c := range []struct {
		line string
		exit int
		want string
	}{
		{"solve -o r.json", 0, "34 + 2×26"},
		{"verify r.json", 0, "verified"},
		{"", 0, "optimal: 2 bins"},
		{"explain --json", 0, `"repair":{"remove":[],"add":[24],"class":"none"}`},
		{"bounds", 0, "5 items"},
		{"model --formulation arc-flow", 0, "arc-flow"},
		{"convert", 0, `{"weight":26,"count":2}`},
		{"convert other.txt", 2, "name the output with -o"},
		{"draw --compare ff,bf -o two.svg", 0, ""},
		{"explain other.txt", 2, "usage"},
		{"--compare ff", 2, "two different methods"},
		{"--compare ff,bf", 2, "needs a terminal"},
	} {
		got := binstep("", append(strings.Fields(c.line), "--weights", "49 41 34 26x2", "--capacity", "100")...)
		if got.exit != c.exit || !strings.Contains(got.stdout+got.stderr, c.want) {
			t.Errorf("%s: %+v, want %q", c.line, got, c.want)
		}
	}
}
