package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/ui/internal/safefile"
)

// addWorkshopFlags adds the flags that plan a whole job. verify takes them too, so that it can be given the same.
func (a *app) addWorkshopFlags(cmd *cobra.Command, f *solveFlags) {
	flags, o := cmd.Flags(), &a.input
	flags.Var(sizeFlag(&o.Keep, &o.Units.Keep), "keep", "gather the waste into offcuts of at least this length")
	flags.StringVar(&f.stockOut, "stock-out", "", "the file for the stock after the job, which may be --stock-file's")
	flags.BoolVar(&o.Partial, "partial", false, "if not everything can be cut, cut the most length and list the rest")
	flags.BoolVar(&f.options.FewestPatterns, "fewest-patterns", false,
		"among the plans of least cost, look for one with few different patterns")
	flags.BoolVar(&f.labels, "labels", false, "add a label for each piece to the plan of -o FILE.html")
}

// plansJob reports whether a flag asks for something that only solve does.
func (a *app) plansJob(f *solveFlags) bool {
	return a.input.Partial || a.input.Keep != nil || f.stockOut != "" || f.options.FewestPatterns || f.labels
}

// checkWorkshop checks those flags before any time is spent on solving.
func (a *app) checkWorkshop(f *solveFlags, paths []string) error {
	switch {
	case f.labels && endingOf(f.output) != ".html":
		return errors.New("--labels adds to the printable plan, so give -o FILE.html")
	case a.input.Partial && (f.steps || f.trace != ""):
		return errors.New("--partial solves several problems in turn, so it has no --steps or --trace")
	case f.stockOut == "":
		return nil
	case len(paths) > 1:
		return errors.New("--stock-out holds what one job leaves, so give one file")
	case isSameFile(f.stockOut, f.output), isSameFile(f.stockOut, f.trace):
		return fmt.Errorf("--stock-out %s: another output has that name", f.stockOut)
	}
	return safefile.Check(f.stockOut, paths...)
}

func isSameFile(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return b != "" && filepath.Clean(a) == filepath.Clean(b) ||
		firstErr == nil && secondErr == nil && os.SameFile(first, second)
}

func (a *app) checkStockOut(read *instances.Job, path string) error {
	if path == "" {
		return nil
	}
	loss, err := read.CheckStock(path, isSameFile(path, a.input.StockFile))
	if err != nil {
		return fmt.Errorf("--stock-out %s: %w", path, err)
	}
	if loss != "" {
		a.note("warning: --stock-out " + path + ": " + loss)
	}
	return nil
}

// saveStock writes the rack that a job leaves, but only if all of the job has a plan.
func (a *app) saveStock(path string, read *instances.Job, results []*solve.Result) error {
	hasNoPlan := func(r *solve.Result) bool { return !r.Packed() }
	if len(results) < len(read.Problems) || slices.ContainsFunc(results, hasNoPlan) {
		a.note(path + " is not written, since not all of the job has a plan; --partial plans what can be cut")
		return nil
	}
	var taken []instances.Taken
	for problem, r := range results {
		for _, bin := range r.Bins {
			bars := instances.Taken{Problem: problem, Type: bin.Type, Count: bin.Count, Offcut: r.Offcut(bin)}
			taken = append(taken, bars)
		}
	}
	return safefile.Write(path, func(w io.Writer) error { return read.WriteStock(w, path, taken) })
}
