package brute

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
)

// Case is a benchmark instance with its reference optimum, or 0 if it has none.
type Case struct {
	Name     string
	Instance *instances.Instance
	Optimum  int64
}

// Benchmarks reads every nth instance of the named sets, which are subfolders of the folder in the
// environment variable BINSTEP_BENCHMARKS. It skips the test when a set is absent.
func Benchmarks(tb testing.TB, every int, sets ...string) []Case {
	tb.Helper()
	var cases []Case
	for _, set := range sets {
		folder := filepath.Join(os.Getenv("BINSTEP_BENCHMARKS"), set)
		table, err := os.ReadFile(filepath.Join(folder, "optima.tsv"))
		if err != nil {
			tb.Skipf("the benchmark set %s is not in the folder that BINSTEP_BENCHMARKS names", set)
		}
		for i, line := range strings.Split(strings.TrimSpace(string(table)), "\n") {
			if i%every != 0 {
				continue
			}
			name, value, _ := strings.Cut(line, "\t")
			in, err := instances.ReadFile(filepath.Join(folder, name), instances.ReadOptions{})
			if err != nil {
				tb.Fatal(err)
			}
			optimum, _ := strconv.ParseInt(value, 10, 64)
			cases = append(cases, Case{name, in, optimum})
		}
	}
	return cases
}

// TooLarge reports whether a method solves an integer program that is too slow on an instance for a quick test.
func TooLarge(method string, in *instances.Instance) bool {
	models := strings.Fields("assignment gilmore-gomory proper one-cut arc-flow dp-flow reflect reflect+")
	return len(in.Items) > 10 && slices.Contains(models, method)
}
