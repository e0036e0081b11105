package cli

import (
	"runtime"
	"strings"
	"testing"
	"unicode"
)

func TestPipedInputIsTheInput(t *testing.T) {
	inFolder(t, nil)
	for _, c := range []struct{ stdin, line, want string }{
		{"length,qty\n2500,5\n", "--stock 6000", "-: optimal: 3 bars"},
		{"\n\n3\n10\n6\n6\n6\n", "", "-: optimal: 3 bins"},
		{"", "", "demo-ai: optimal: 13 bins"},
		{" \r\n", "", "demo-ai: optimal: 13 bins"},
		{"3\n10\n6\n6\n6\n", "demo-ani", "demo-ani: optimal: 11 bins"},
	} {
		got := binstep(c.stdin, strings.Fields(c.line)...)
		if got.exit != 0 || !strings.Contains(got.stdout, c.want) {
			t.Errorf("%+v: got %+v", c, got)
		}
	}
	if got := binstep("3\n10\n6\n"); got.exit != exitBadInput || !strings.Contains(got.stderr, "standard input") {
		t.Errorf("a damaged input: got %+v", got)
	}
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII })
}

func TestAnASCIILocaleGetsASCII(t *testing.T) {
	inFolder(t, map[string]string{"door.json": `{"capacity":9,"items":[{"weight":4,"count":2,"label":"Tür"}]}`})
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no such locales")
	}
	t.Setenv("LC_ALL", "C")
	for _, line := range []string{
		"", "--help", "solve --help", "methods", "solve demo-ai --steps", "solve cut-list",
		"solve demo-fragments", "solve demo-scenarios", "explain demo-core", "bounds demo-ani",
		"model small-graph", "learn 1", "learn 7", "solve door.json --json", "solve demo-ai --stock 6xx",
	} {
		got := binstep("", strings.Fields(line)...)
		if !isASCII(got.stdout+got.stderr) || got.stdout+got.stderr == "" {
			t.Errorf("binstep %s: %+v", line, got)
		}
	}
	expect(t, []commandCase{
		{"solve door.json", 0, "2x4 (Tür)", ""},
		{"solve door.json --json", 0, `"T\u00fcr"`, ""},
	})
}
