package safefile

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func expectFolder(t *testing.T, path, content string) {
	t.Helper()
	got, _ := os.ReadFile(path)
	entries, _ := os.ReadDir(filepath.Dir(path))
	if string(got) != content || len(entries) != 1 {
		t.Errorf("the file holds %.20q, want %q; the folder holds %v", got, content, entries)
	}
}

func TestAFileIsWrittenWholeOrNotAtAll(t *testing.T) {
	path := filepath.Join(t.TempDir(), "plan.txt")
	fill := func(text string, failure error) func(io.Writer) error {
		return func(w io.Writer) error {
			_, err := io.WriteString(w, text)
			return errors.Join(err, failure)
		}
	}
	if err := Write(path, fill("first", nil)); err != nil {
		t.Fatal(err)
	}
	expectFolder(t, path, "first")
	failure := errors.New("no room")
	if err := Write(path, fill(strings.Repeat("long", 1<<15), failure)); !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
	expectFolder(t, path, "first")
}

func TestALinkAndAModeAreKept(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := errors.Join(os.WriteFile("target", []byte("old"), 0o600), os.Symlink("target", "link")); err != nil {
		t.Skipf("no link can be made: %v", err)
	}
	before, _ := os.Stat("target")
	if err := Write("link", func(io.Writer) error { return nil }); err != nil {
		t.Fatal(err)
	}
	if after, _ := os.Stat("target"); after.Size() != 0 || after.Mode() != before.Mode() {
		t.Errorf("the target has %d bytes and the mode %v", after.Size(), after.Mode())
	}
}

func TestCheckRefusesWhatWriteShouldNotTry(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("input", nil, 0o600); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]string{
		"new": "<nil>", "missing/new": "no folder", ".": "it is a folder", "./input": "it is the input",
	} {
		if got := fmt.Sprint(Check(path, "input")); !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", path, got, want)
		}
	}
}
