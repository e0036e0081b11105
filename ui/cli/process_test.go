//go:build unix

package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

func buildBinary(t *testing.T) string {
	t.Helper()
	binary := filepath.Join(t.TempDir(), "binstep")
	build := exec.CommandContext(t.Context(), "go", "build", "-buildvcs=false", "-o", binary, "../..")
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return binary
}

// awaitFile waits until some file that matches has grown to a size.
func awaitFile(t *testing.T, pattern string, size int64) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(time.Millisecond) {
		names, _ := filepath.Glob(pattern)
		for _, name := range names {
			if info, err := os.Stat(name); err == nil && info.Size() >= size {
				return
			}
		}
	}
	t.Fatalf("no %s appeared", pattern)
}

func expectFiles(t *testing.T, want ...string) {
	t.Helper()
	if names, _ := filepath.Glob("*"); !slices.Equal(names, want) {
		t.Errorf("the folder holds %v, want %v", names, want)
	}
}

func TestBuiltBinaryLosesNothing(t *testing.T) {
	binary := buildBinary(t)
	start := func(t *testing.T, stdout io.Writer, line string) (*exec.Cmd, *bytes.Buffer) {
		cmd, stderr := exec.CommandContext(t.Context(), binary, strings.Fields(line)...), &bytes.Buffer{}
		cmd.Stdout, cmd.Stderr = stdout, stderr
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		return cmd, stderr
	}
	// MTP would search this for years.
	const endless = "generate triplets --items 300 -o hard.txt"

	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		t.Run(signal.String(), func(t *testing.T) {
			inFolder(t, nil)
			expect(t, []commandCase{{endless, 0, "", ""}})
			var stdout bytes.Buffer
			cmd, _ := start(t, &stdout, "solve hard.txt --method mtp --time-limit 0 --trace run.jsonl -o best.json")
			awaitFile(t, ".binstep-*", 1)
			err := errors.Join(cmd.Process.Signal(signal), cmd.Wait())
			if cmd.ProcessState.ExitCode() != exitInterrupted || !strings.Contains(stdout.String(), "feasible") {
				t.Errorf("ended with %v, and printed %.200s", err, &stdout)
			}
			expectFiles(t, "best.json", "hard.txt", "run.jsonl")
			expect(t, []commandCase{
				{"verify hard.txt best.json", 0, "verified", ""},
				{"replay run.jsonl -o tree.dot", 0, "", ""},
			})
		})
	}

	// The plan's file appears just before the rack is written, so the signals fall on both sides of that.
	t.Run("signals while the rack is written", func(t *testing.T) {
		for delay := range 20 {
			inWorkshop(t)
			cmd, _ := start(t, nil, inPlace+" -o plan.txt")
			awaitFile(t, "plan.txt", 1)
			time.Sleep(time.Duration(delay) * 100 * time.Microsecond)
			_, _, _ = cmd.Process.Signal(syscall.SIGTERM), cmd.Process.Signal(syscall.SIGINT), cmd.Wait()
			if isWritten := textOf(t, "rack.csv") != benchRack; isWritten != cmd.ProcessState.Success() {
				t.Errorf("it ended with %v, and the rack is written: %v", cmd.ProcessState, isWritten)
			}
		}
	})

	t.Run("closed pipe", func(t *testing.T) {
		inFolder(t, nil)
		reader, writer, err := os.Pipe()
		if err := errors.Join(err, reader.Close()); err != nil {
			t.Fatal(err)
		}
		cmd, stderr := start(t, writer, "solve demo-ai --steps --trace run.jsonl -o best.json")
		if err := errors.Join(cmd.Wait(), writer.Close()); err != nil || stderr.Len() > 0 {
			t.Errorf("ended with %v: %s", err, stderr)
		}
		expectFiles(t, "best.json", "run.jsonl")
	})

	t.Run("no room", func(t *testing.T) {
		inFolder(t, map[string]string{"plan.html": "older"})
		// A limit on the size of files fails a write half way, as a full disk does.
		const script = `trap "" XFSZ; ulimit -f 1; exec "$0" solve cut-list -o plan.html`
		cmd := exec.CommandContext(t.Context(), "sh", "-c", script, binary)
		out, _ := cmd.CombinedOutput()
		exit, kept := cmd.ProcessState.ExitCode(), contentOf(t, "plan.html")
		if exit != exitBadInput || !bytes.Contains(out, []byte("cannot write plan.html")) || string(kept) != "older" {
			t.Errorf("exit %d, the file holds %.20q, and it printed:\n%s", exit, kept, out)
		}
		expectFiles(t, "plan.html")
	})

	t.Run("killed bench", func(t *testing.T) {
		const files, command = 12, "bench . --method mtp --time-limit 0.02 --out all.jsonl"
		inFolder(t, nil)
		for seed := range files {
			line := fmt.Sprintf("generate triplets --items 300 --seed %d -o %[1]d.txt", seed)
			expect(t, []commandCase{{line, 0, "", ""}})
		}
		cmd, _ := start(t, nil, command)
		awaitFile(t, "all.jsonl", 1)
		_, _ = cmd.Process.Kill(), cmd.Wait()
		before, _ := os.ReadFile("all.jsonl")
		expect(t, []commandCase{{command, 0, fmt.Sprint("0/", files), ""}})
		whole, after := before[:bytes.LastIndexByte(before, '\n')+1], contentOf(t, "all.jsonl")
		if results := bytes.Count(after, []byte("\n")); results != files || !bytes.HasPrefix(after, whole) {
			t.Errorf("%d results after resuming from %d", results, bytes.Count(whole, []byte("\n")))
		}
	})
}

func TestBenchOutlastsAFailingPeer(t *testing.T) {
	// The stand-in answers bench's trial of one item, and fails from then on.
	const script = "#!/bin/sh\nmkdir \"$TRIED\" || exit 3\nprintf 'solution status: time limit' > solution.sol\n"
	programs := t.TempDir()
	if err := os.WriteFile(filepath.Join(programs, "scip"), []byte(script), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", programs+":"+os.Getenv("PATH"))
	t.Setenv("TRIED", filepath.Join(programs, "tried"))
	inFolder(t, map[string]string{"a.txt": "1\n9\n4\n", "b.txt": "1\n9\n5\n"})
	expect(t, []commandCase{{"bench . --against scip", 0, "2       2           0", "b.txt: the back end scip failed"}})
}
