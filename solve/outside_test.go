package solve

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/arith"
)

// forEachBackend runs a test with each free solver that is installed.
func forEachBackend(t *testing.T, test func(t *testing.T, name string)) {
	t.Helper()
	for _, name := range []string{"cbc", "highs", "scip"} {
		t.Run(name, func(t *testing.T) {
			if _, err := exec.LookPath(name); err != nil {
				t.Skipf("%s is not installed", name)
			}
			test(t, name)
		})
	}
}

func TestInstalledBackends(t *testing.T) {
	if testing.Short() {
		t.Skip("it is slow")
	}
	core, _ := generate.New("ani", 15, 1)
	forEachBackend(t, func(t *testing.T, name string) {
		for _, c := range []struct {
			method string
			in     *instances.Instance
			want   int64
		}{
			{"reflect", core, 4}, {"reflect+", core, 4}, {"proper", core, 4}, {"one-cut", nonIRUP(), 3},
			{"assignment", instances.New(9, 4, 4, 3, 3, 2, 2), 2},
		} {
			result := wantOptimum(t, c.in, Options{Method: c.method, Backend: name}, c.want)
			if !strings.Contains(result.Note, "outside solver") {
				t.Errorf("%s: %s", c.method, result.Note)
			}
		}
	})
}

func TestInstalledBackendsOnTooLittleStock(t *testing.T) {
	if testing.Short() {
		t.Skip("it is slow")
	}
	// The bins hold the weight, but only two of the items.
	in := withStock(instances.New(0, 6, 6, 6), instances.BinType{Capacity: 10, Cost: 1, Available: 2})
	forEachBackend(t, func(t *testing.T, name string) {
		result, _ := solveChecked(t, in, Options{Method: "reflect", Backend: name})
		if result.Status != Infeasible || result.Warning != "" {
			t.Errorf("%s: %s", result.Status, result.Warning)
		}
	})
}

// The counts differ from row to row, so that the optimum turns on their last digits.
func TestInstalledBackendsOnHugeCounts(t *testing.T) {
	if testing.Short() {
		t.Skip("it is slow")
	}
	forEachBackend(t, func(t *testing.T, name string) {
		random := rand.New(rand.NewPCG(36, 36))
		for round := range brute.Rounds(14) {
			in, most := instances.New(20+random.Int64N(20)), int64(math.Pow10(2+round%14))
			for range 4 {
				weight, count := 3+random.Int64N(15), 1+random.Int64N(most)
				in.Items = append(in.Items, instances.Item{Weight: weight, Count: count})
			}
			own, _ := solveChecked(t, in, Options{})
			k := known{in, arith.Widen(own.Objective), own.Status == Optimal}
			if result := k.hold(t, Options{Method: "reflect", Backend: name}, 3*time.Second); !result.Packed() {
				t.Errorf("%s has no packing", asJSON(in))
			}
		}
	})
}

// standIn puts a shell script on the path, in the place of a solver.
func standIn(t *testing.T, program, script string) {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("the stand-ins are shell scripts")
	}
	programs := t.TempDir()
	if err := os.WriteFile(filepath.Join(programs, program), []byte("#!/bin/sh\n"+script+"\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", programs+":"+os.Getenv("PATH"))
}

func TestTheWordOfABackendDoesNotCountOnHugeNumbers(t *testing.T) {
	in := &instances.Instance{Capacity: 10, Items: []instances.Item{{Weight: 5, Count: 2e9}}}
	for _, script := range []string{
		"printf 'solution status: optimal solution found\\nx0 1.0000001e9\\n' > solution.sol",
		"echo 'solution status: infeasible' > solution.sol",
		"exit 3",
	} {
		standIn(t, "scip", script)
		result, _ := solveChecked(t, in, Options{Method: "proper", Backend: "scip"})
		if result.Objective != 1e9 || result.Bound != 1e9 || strings.Contains(result.Note, "outside solver") {
			t.Errorf("%s: %d..%d: %s", script, result.Bound, result.Objective, result.Note)
		}
	}
}

func TestMisbehavingBackends(t *testing.T) {
	noPrograms, scratch, path := t.TempDir(), t.TempDir(), os.Getenv("PATH")
	t.Setenv("TMPDIR", scratch)
	t.Setenv("PATH", noPrograms)
	in, options := instances.New(10, 6, 4), Options{Method: "proper", Backend: "scip"}
	_, err := Solve(context.Background(), in, options)
	if err == nil || !strings.Contains(err.Error(), "not installed") {
		t.Errorf("a missing program: %v", err)
	}
	t.Setenv("PATH", path)
	const optimal = "echo 'solution status: optimal solution found' > solution.sol; "
	for script, want := range map[string]string{
		"echo out of licence; exit 3":                       "failed (exit status 3): out of licence",
		"echo hello > solution.sol":                         "gives no status",
		optimal + "echo 'x7 1' >> solution.sol":             "is not a variable",
		optimal + "echo 'x0 0' >> solution.sol":             "does not pack the items",
		"echo 'solution status: infeasible' > solution.sol": "rules out a known packing",
		"sleep 600 & sleep 600":                             "did not stop by its time limit",
		optimal + "echo 'x0 1 (obj:1)' >> solution.sol":     "outside solver",
	} {
		standIn(t, "scip", script)
		limit := time.Minute
		if strings.HasPrefix(script, "sleep") {
			limit = 500 * time.Millisecond
		}
		ctx, cancel := context.WithTimeout(context.Background(), limit)
		result, err := Solve(ctx, in, options)
		cancel()
		if err == nil {
			err = errors.New(result.Note + result.Warning)
		}
		if left, _ := os.ReadDir(scratch); !strings.Contains(err.Error(), want) || len(left) > 0 {
			t.Errorf("%s: got %v, and %d files are left", script, err, len(left))
		}
	}
}
