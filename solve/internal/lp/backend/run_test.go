//go:build unix

package backend

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/binstep/binstep/solve/internal/lp/mip"
)

// interruptOnceReady runs a script in the place of a solver, and ends the call when the script makes the file $READY.
func interruptOnceReady(t *testing.T, name, script string) Answer {
	t.Helper()
	programs := t.TempDir()
	ready := filepath.Join(programs, "ready")
	if err := os.WriteFile(filepath.Join(programs, name), []byte("#!/bin/sh\n"+script+"\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", programs+":"+os.Getenv("PATH"))
	t.Setenv("READY", ready)
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	go func() {
		for _, err := os.Stat(ready); err != nil && ctx.Err() == nil; _, err = os.Stat(ready) {
			time.Sleep(time.Millisecond)
		}
		cancel()
	}()
	b, err := Find(name)
	if err != nil {
		t.Fatal(err)
	}
	answer, err := b.Solve(ctx, &mip.Model{Variables: []mip.Variable{{Cost: 1, Upper: 9}, {Cost: 1, Upper: 9}}}, 1)
	if err != nil {
		t.Fatal(err)
	}
	return answer
}

func TestSolutionsThatWereSavedOutliveAKill(t *testing.T) {
	// The last solution is cut off in the middle, and the program ignores an interrupt.
	const saved = `Objective 9\n# Columns -1\nx0 9 0\nObjective 5\n# Columns -2\nx0 2 0\nx1 3 1\n` +
		`Objective 4\n# Columns -2\nx0 1 0\n`
	const script = `trap "" INT; printf '` + saved + `' > ` + improvingFile + `; touch "$READY"; sleep 600`
	answer := interruptOnceReady(t, "highs", script)
	if answer.Claim != Unfinished || !slices.Equal(answer.Values, []float64{2, 3}) {
		t.Errorf("got %+v", answer)
	}
}

func TestWhatASolverWritesAsItIsStoppedProvesNothing(t *testing.T) {
	for status, values := range map[string][]float64{
		`Infeasible - objective value 0\n`:         nil,
		`Optimal - objective value 4\n 1 x1 4 1\n`: {0, 4},
	} {
		answer := interruptOnceReady(t, "cbc", `printf '`+status+`' > `+solutionFile+`; touch "$READY"; sleep 600`)
		if answer.Claim != Unfinished || !slices.Equal(answer.Values, values) {
			t.Errorf("%s: got %+v", status, answer)
		}
	}
}

func TestASolverIsInterruptedBeforeItIsKilled(t *testing.T) {
	folder := t.TempDir()
	// The interrupt is due after a second. The script then ends, so the long grace is never used up.
	cmd := exec.Command("sh", "-c", `trap 'echo answer > solution.sol; exit' INT; while :; do sleep 0.01; done`)
	cmd.Dir = folder
	interrupted, _ := schedule{limit: -time.Minute + time.Second, grace: time.Minute}.run(t.Context(), cmd)
	if !interrupted || contentOf(folder, solutionFile) != "answer\n" {
		t.Errorf("interrupted: %v; it wrote %q", interrupted, contentOf(folder, solutionFile))
	}
}
