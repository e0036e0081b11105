package solve

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
)

func TestFormulationsProveTheNonIRUPExample(t *testing.T) {
	for _, f := range append(Formulations()[1:], Method{Name: "reflect+"}) {
		if result, _ := solveChecked(t, nonIRUP(), Options{Method: f.Name}); result.Status != Optimal || result.Objective != 3 {
			t.Errorf("%s: %s, %d..%d", f.Name, result.Status, result.Bound, result.Objective)
		}
	}
}

func TestLargeModelIsRefusedWithItsSize(t *testing.T) {
	in := &instances.Instance{Capacity: 2_000_000, Items: []instances.Item{{Weight: 1, Count: 1e9}}}
	if _, err := BuildModel(context.Background(), in, "arc-flow"); !errors.Is(err, ErrNotApplicable) || !strings.Contains(err.Error(), "2000000 variables") {
		t.Errorf("got %v", err)
	}
}

func TestInstalledBackends(t *testing.T) {
	core, _ := generate.New("ani", 15, 1)
	for _, name := range []string{"cbc", "highs"} {
		t.Run(name, func(t *testing.T) {
			if _, err := exec.LookPath(name); err != nil {
				t.Skipf("%s is not installed", name)
			}
			for _, c := range []struct {
				method string
				in     *instances.Instance
				want   int64
			}{{"reflect", core, 4}, {"reflect+", core, 4}, {"proper", core, 4}, {"one-cut", nonIRUP(), 3}, {"assignment", instances.New(9, 4, 4, 3, 3, 2, 2), 2}} {
				result, _ := solveChecked(t, c.in, Options{Method: c.method, Backend: name})
				if result.Status != Optimal || result.Objective != c.want || !strings.Contains(result.Note, "outside solver") {
					t.Errorf("%s: %s %d: %s", c.method, result.Status, result.Objective, result.Note)
				}
			}
		})
	}
}

func TestMisbehavingBackends(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-ins are shell scripts")
	}
	programs, scratch, path := t.TempDir(), t.TempDir(), os.Getenv("PATH")
	t.Setenv("TMPDIR", scratch)
	t.Setenv("PATH", programs)
	in, options := instances.New(10, 6, 4), Options{Method: "proper", Backend: "scip"}
	if _, err := Solve(context.Background(), in, options); err == nil || !strings.Contains(err.Error(), "not installed") {
		t.Errorf("a missing program: %v", err)
	}
	t.Setenv("PATH", programs+":"+path)
	const optimal = "echo 'solution status: optimal solution found' > solution.sol; "
	for script, want := range map[string]string{
		"echo out of licence; exit 3":                       "failed (exit status 3): out of licence",
		"echo hello > solution.sol":                         "gives no status",
		optimal + "echo 'x7 1' >> solution.sol":             "is no variable",
		optimal + "echo 'x0 0' >> solution.sol":             "does not pack the items",
		"echo 'solution status: infeasible' > solution.sol": "that is in hand",
		"sleep 600 & sleep 600":                             "did not stop by its time limit",
		optimal + "echo 'x0 1 (obj:1)' >> solution.sol":     "outside solver",
	} {
		if err := os.WriteFile(filepath.Join(programs, "scip"), []byte("#!/bin/sh\n"+script+"\n"), 0o700); err != nil {
			t.Fatal(err)
		}
		limit := time.Minute
		if strings.HasPrefix(script, "sleep") {
			limit = 500 * time.Millisecond
		}
		ctx, cancel := context.WithTimeout(context.Background(), limit)
		result, err := Solve(ctx, in, options)
		if cancel(); err == nil {
			err = errors.New(result.Note + result.Warning)
		}
		if left, _ := os.ReadDir(scratch); !strings.Contains(err.Error(), want) || len(left) > 0 {
			t.Errorf("%s: got %v, and %d files are left", script, err, len(left))
		}
	}
}
