// Package viztest has what the tests of the pictures share. Only tests import it.
package viztest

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
	"github.com/binstep/binstep/viz/internal/cell"
)

// Main runs the tests so that properties meet the same cases each time, unless a flag or RAPID_SEED picks others.
func Main(m *testing.M) {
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

// Sample returns a built-in instance.
func Sample(t *testing.T, name string) *instances.Instance {
	t.Helper()
	for _, s := range generate.Samples() {
		if s.Name == name {
			return s.Instance()
		}
	}
	t.Fatalf("there is no sample %s", name)
	return nil
}

// LogOf returns the steps of a method's run.
func LogOf(t rapid.TB, in *instances.Instance, method string) *trace.Log {
	t.Helper()
	log := trace.NewLog(in)
	_, err := solve.Solve(context.Background(), in, solve.Options{Method: method, Observer: log.Append})
	if err != nil {
		t.Fatal(err)
	}
	return log
}

// TextOf returns lines without their tones and trailing spaces.
func TextOf(lines []cell.Line) (text string) {
	for _, line := range lines {
		text += strings.TrimRight(line.String(), " ") + "\n"
	}
	return text
}

// ExpectFit fails the test if the lines exceed a size.
func ExpectFit(t *rapid.T, name string, lines []cell.Line, cells, rows int) {
	if len(lines) > rows || slices.ContainsFunc(lines, func(line cell.Line) bool { return line.Width() > cells }) {
		t.Fatalf("the %s does not fit %d×%d:\n%s", name, cells, rows, TextOf(lines))
	}
}

// AnyState draws some step of some method, on a small instance whose weights have at most three digits.
func AnyState(t *rapid.T) *trace.State {
	capacity := rapid.Int64Range(10, 999).Draw(t, "capacity")
	in := instances.New(capacity, rapid.SliceOfN(rapid.Int64Range(1, capacity), 1, 14).Draw(t, "weights")...)
	method := rapid.SampledFrom([]string{"ffd", "nf", "mtp", "bin-completion", "auto", "triplet"}).Draw(t, "method")
	if method == "triplet" {
		in = SmallAI(t)
	}
	state := trace.NewState(LogOf(t, in, method))
	state.Seek(rapid.IntRange(0, state.Log().Len()-1).Draw(t, "step"))
	return state
}

// SmallAI draws an instance of the class AI whose weights have at most three digits.
func SmallAI(t *rapid.T) *instances.Instance {
	for seed := rapid.Uint64Range(0, 1000).Draw(t, "seed"); ; seed++ {
		if in, _ := generate.New("ai", 28, seed); in.Capacity < 1000 {
			return in
		}
	}
}
