package journal

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func line(instance string) string {
	return `{"version":1,"instance":"` + instance + `","status":"optimal","run":{"method":"auto"}}` + "\n"
}

func fileOf(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "results.jsonl")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestAJournalCutAnywhereResumesWithNothingLostOrDoubled(t *testing.T) {
	whole := line("a") + line("b")
	other := fileOf(t, whole)
	for length := range len(whole) + 1 {
		path := fileOf(t, whole[:length])
		j, err := Open(path)
		if err != nil {
			t.Fatalf("cut at %d: %v", length, err)
		}
		if _, found := j.Find("a", "", Setting{Method: "auto"}); found != (length >= len(line("a"))-1) {
			t.Errorf("cut at %d: found is %t", length, found)
		}
		_, err = j.Merge(other)
		err = errors.Join(err, j.Close())
		if got, _ := os.ReadFile(path); err != nil || string(got) != whole {
			t.Errorf("cut at %d: %v\n%s", length, err, got)
		}
	}
}

func TestAnotherKindOfFileIsRefusedAndLeftAlone(t *testing.T) {
	for text, want := range map[string]string{
		"3":                                     "line 1: this is not a result",
		line("a") + "{}\n":                      "line 2: this is not a result",
		strings.Replace(line("a"), "1", "2", 1): "line 1: the version is 2",
	} {
		path := fileOf(t, text)
		_, err := Open(path)
		if got, _ := os.ReadFile(path); !strings.Contains(fmt.Sprint(err), want) || string(got) != text {
			t.Errorf("%q gave %v, and became %q", text, err, got)
		}
	}
}

func TestDistinctComparesSettingsAndAbsolutePaths(t *testing.T) {
	records := []Record{{Instance: "a"}, {Instance: "./a"}, {Instance: "a", Run: Setting{Seed: 1}}}
	if got := Distinct(records); !slices.Equal(got, []Record{records[0], records[2]}) {
		t.Errorf("got %+v", got)
	}
}
