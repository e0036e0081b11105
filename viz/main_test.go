package viz

import (
	"cmp"
	"context"
	"flag"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/trace"
)

// The properties meet the same cases in every run, unless a flag or RAPID_SEED picks others.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{
		"rapid.seed":       cmp.Or(os.Getenv("RAPID_SEED"), "1"),
		"rapid.checks":     cmp.Or(os.Getenv("BINSTEP_ROUNDS"), "500"),
		"rapid.nofailfile": "true",
	} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	m.Run()
}

func sample(t *testing.T, name string) *instances.Instance {
	t.Helper()
	for _, s := range generate.Samples() {
		if s.Name == name {
			return s.Instance()
		}
	}
	t.Fatalf("there is no sample %s", name)
	return nil
}

func logOf(t rapid.TB, in *instances.Instance, method string) *trace.Log {
	t.Helper()
	log := trace.NewLog(in)
	_, err := solve.Solve(context.Background(), in, solve.Options{Method: method, Observer: log.Append})
	if err != nil {
		t.Fatal(err)
	}
	return log
}

func textOf(lines []Line) (text string) {
	for _, line := range lines {
		text += strings.TrimRight(line.String(), " ") + "\n"
	}
	return text
}

func expectFit(t *rapid.T, name string, lines []Line, cells, rows int) {
	if len(lines) > rows || slices.ContainsFunc(lines, func(line Line) bool { return line.Width() > cells }) {
		t.Fatalf("the %s does not fit %d×%d:\n%s", name, cells, rows, textOf(lines))
	}
}
