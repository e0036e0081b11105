package ascii

import (
	"encoding/json"
	"go/scanner"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"unicode"

	"github.com/charmbracelet/x/ansi"
)

func TestWanted(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no such locales")
	}
	for _, c := range []struct {
		all, lang string
		want      bool
	}{
		{"", "", false}, {"", "C", true}, {"", "C.UTF-8", false},
		{"POSIX", "en_GB.utf8", true}, {"", "de_DE.ISO-8859-1", true}, {"C.utf8", "C", false},
	} {
		t.Setenv("LC_ALL", c.all)
		t.Setenv("LC_CTYPE", "")
		t.Setenv("LANG", c.lang)
		if Wanted() != c.want {
			t.Errorf("%+v", c)
		}
	}
}

func TestCellsKeepTheirWidth(t *testing.T) {
	for text, want := range map[string]string{
		"╭─ 2×7 ─╮": "+- 2x7 -+", "≥ 13 · ✓": ">=13 | +", " → step": "-> step",
		"Tür": "Tur", "Tu\u0308r": "Tur", "棚板 a": "???? a",
	} {
		if got := Cells(text); got != want || len(got) != ansi.StringWidth(text) {
			t.Errorf("%q became %q, want %q", text, got, want)
		}
	}
}

func TestJSONKeepsItsValues(t *testing.T) {
	const label = "Tür × 棚 😀"
	var read string
	escaped := JSON(`"` + label + `"`)
	if err := json.Unmarshal([]byte(escaped), &read); err != nil || read != label || Cells(escaped) != escaped {
		t.Errorf("%s reads as %q: %v", escaped, read, err)
	}
}

func TestEveryGlyphOfTheProgramHasAReplacement(t *testing.T) {
	glyphCount := 0
	for _, folder := range []string{"ui", "viz", "solve"} {
		err := filepath.WalkDir(filepath.Join("../../..", folder), func(path string, _ fs.DirEntry, err error) error {
			if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
				return err
			}
			for _, r := range literalsOf(t, path) {
				if r > unicode.MaxASCII {
					glyphCount++
				}
				if r != '?' && strings.Contains(Cells(string(r)), "?") {
					t.Errorf("%s has %c, which has no replacement", path, r)
				}
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	if glyphCount == 0 {
		t.Error("no glyph was found")
	}
}

// literalsOf joins the strings and characters of a Go file.
func literalsOf(t *testing.T, path string) string {
	t.Helper()
	source, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var tokens scanner.Scanner
	var literals strings.Builder
	tokens.Init(token.NewFileSet().AddFile(path, -1, len(source)), source, nil, 0)
	for _, kind, text := tokens.Scan(); kind != token.EOF; _, kind, text = tokens.Scan() {
		if kind == token.STRING || kind == token.CHAR {
			literals.WriteString(text)
		}
	}
	return literals.String()
}
