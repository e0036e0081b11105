package open

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/ui/internal/view/viewtest"
)

// amongFiles opens the dialog in a new folder, whose subfolder home is the user's.
func amongFiles(t *testing.T, names ...string) *viewtest.User {
	t.Helper()
	folder := t.TempDir()
	t.Chdir(folder)
	t.Setenv("HOME", filepath.Join(folder, "home"))
	t.Setenv("USERPROFILE", filepath.Join(folder, "home"))
	for _, name := range names {
		err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o700), os.WriteFile(name, []byte("2\n10\n4\n5\n"), 0o600))
		if err != nil {
			t.Skipf("this system has no such file: %v", err)
		}
	}
	return viewtest.New(t, "demo-ai").In(Show)
}

func TestTabCompletes(t *testing.T) {
	u := amongFiles(t, "my jobs/oak 1.txt", "my jobs/oak 2.txt", "my jobs/.old", "home/élan", "home/ève")
	for keys, want := range map[string]string{
		"my tab":           "my jobs/▏",
		"my space tab":     "my jobs/▏",
		"my tab tab":       "my jobs/oak ▏",
		"my tab tab 2 tab": "my jobs/oak 2.txt▏",
		"my tab .o tab":    "my jobs/.old▏",
		"./h tab":          "./home/▏",
		".. tab":           "../▏",
		"~ tab":            "~/▏",
		"~/é tab":          "~/élan▏",
		"two tab":          "two-weights▏",
		"oak tab":          "No name starts with oak",
	} {
		u.Keys("ctrl+u " + keys).Sees(want)
	}
}

func TestSeveralMatchesAreListed(t *testing.T) {
	u := amongFiles(t, "jobs/ash", "jobs/oak", "jobs/.old")
	u.Keys("j tab tab").Sees("▶ jobs/ash", "  jobs/oak").Misses(".old").Keys("down enter")
	if u.Doc.Name != "oak" {
		t.Errorf("it opened %s", u.Doc.Name)
	}
}

func TestFoldersAreEnteredAndFiltered(t *testing.T) {
	u := amongFiles(t, "jobs/ash", "jobs/oak").Keys("OBS enter").Sees("Open a file in jobs", "ash")
	u.Keys("ak").Sees("▶ oak").Misses("ash")
}

func TestControlCharactersInANameDoNotShow(t *testing.T) {
	u := amongFiles(t, "x\x1b[2J\x0f\ny").Keys("x tab").Sees("x▏", "▶ x  y").Misses("\x1b").Misses("\x0f")
	if u.Keys("enter").Doc.Name != "x  y" {
		t.Errorf("it opened %q", u.Doc.Name)
	}
}

func TestAFileThatNeedsAFlagSaysWhereToGiveIt(t *testing.T) {
	_, _, err := readSource(filepath.Join(t.TempDir(), "missing"), instances.ReadOptions{Bins: new(int64)})
	if got := withFlags(err).Error(); strings.Contains(got, "flags") {
		t.Errorf("a missing file needs no flag: %s", got)
	}
	got := withFlags(&instances.Error{Cause: "pick one with ReadOptions.Problem"}).Error()
	if !strings.HasPrefix(got, "pick one with --problem (flags go on binstep's command line") {
		t.Errorf("got %s", got)
	}
}
