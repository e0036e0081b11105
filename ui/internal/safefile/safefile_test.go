package safefile

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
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

func writes(text string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}
}

func TestOutputRefusesWhatWriteShouldNotTry(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("locked", []byte("old"), 0o444); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]string{"missing/new": "no folder", ".": "a folder", "locked": "read-only"} {
		_, early := Output(path)
		for _, err := range []error{early, Write(path, writes("new"))} {
			if !strings.Contains(fmt.Sprint(err), want) {
				t.Errorf("%s: got %v, want %s", path, err, want)
			}
		}
	}
	expectFolder(t, "locked", "old")
}

func TestAChangedFileIsNotReplaced(t *testing.T) {
	for _, before := range []string{"", "old"} {
		path := filepath.Join(t.TempDir(), "rack.csv")
		if before != "" {
			if err := Write(path, writes(before)); err != nil {
				t.Fatal(err)
			}
		}
		snapshot, err := Take(path)
		if err != nil {
			t.Fatal(err)
		}
		// Each of these runs has read the same file, so only one may replace it.
		var runs sync.WaitGroup
		errs := make([]error, 8)
		for run := range errs {
			runs.Go(func() { errs[run] = snapshot.Replace(t.Context(), writes(fmt.Sprint(run))) })
		}
		runs.Wait()
		winner := slices.Index(errs, nil)
		for run, err := range errs {
			if run != winner && !errors.Is(err, ErrChanged) {
				t.Errorf("run %d ended with %v, and run %d has replaced the file", run, err, winner)
			}
		}
		expectFolder(t, path, fmt.Sprint(winner))
	}
}

func TestAStopOrALockKeepsTheFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "rack.csv")
	err := Write(path, writes("old"))
	snapshot, takeErr := Take(path)
	unlock, lockErr := lock(t.Context(), path)
	if err := errors.Join(err, takeErr, lockErr); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 30*time.Millisecond)
	defer cancel()
	if err := snapshot.Replace(ctx, writes("new")); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("under another run's lock: %v", err)
	}
	unlock()
	ctx, stop := context.WithCancel(t.Context())
	err = snapshot.Replace(ctx, func(w io.Writer) error {
		stop()
		return writes("new")(w)
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("stopped while writing: %v", err)
	}
	expectFolder(t, path, "old")
}
