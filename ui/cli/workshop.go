package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/ui/internal/flagname"
	"github.com/binstep/binstep/ui/internal/safefile"
)

// addWorkshopFlags adds the flags that plan a whole job. verify has them too, so it accepts the same command line.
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

// snapshotRack records the content of the --stock-out file before the job is read. A rack may be the only record of a
// workshop's stock, so a rack that the job does not read is never replaced.
func (a *app) snapshotRack(path string) (safefile.Snapshot, error) {
	if safefile.Input(path).HasContent() && !isSameFile(path, a.input.StockFile) {
		return safefile.Snapshot{}, fmt.Errorf("--stock-out %s: the file exists, and the stock in it would be lost; "+
			"to update it, give it as --stock-file too, or else delete it or choose another name", path)
	}
	return safefile.Take(path)
}

func (a *app) checkStockOut(read *instances.Job, path string) error {
	if path == "" {
		return nil
	}
	if err := read.CheckStock(path, isSameFile(path, a.input.StockFile)); err != nil {
		return fmt.Errorf("--stock-out %s: %w", path, flagname.Error(err))
	}
	return nil
}

// saveStock writes the rack that a job leaves, unless anything has failed, including the output in outputErr. The exit
// code is 0 exactly when the rack was written, so a run with any other code can safely be repeated.
func (a *app) saveStock(
	ctx context.Context, rack safefile.Snapshot, read *instances.Job, results []*solve.Result, outputErr error,
) error {
	if outputErr != nil {
		a.fail(exitBadInput, outputErr)
	}
	if ctx.Err() != nil || a.exit != exitOK {
		reason := "the job was stopped, or one of its outputs is lost"
		if ctx.Err() == nil && a.exit == exitNoPacking {
			reason = "not all of the job has a plan; --partial plans what can be cut"
		}
		a.note(rack.Path + " is not written, since " + reason)
		return nil
	}
	var taken []instances.Taken
	for problem, r := range results {
		for _, bin := range r.Bins {
			bars := instances.Taken{Problem: problem, Type: bin.Type, Count: bin.Count, Offcut: r.Offcut(bin)}
			taken = append(taken, bars)
		}
	}
	// From here until the program exits, not even a second signal may kill it: the rack may be written by then.
	signal.Notify(make(chan os.Signal, 1), stopSignals...)
	err := rack.Replace(ctx, func(w io.Writer) error { return read.WriteStock(w, rack.Path, taken) })
	a.tookStock = err == nil
	switch {
	case errors.Is(err, context.Canceled):
		a.note(rack.Path + " is not written, since the job was stopped")
	case errors.Is(err, safefile.ErrChanged):
		return fmt.Errorf("%w, so it is left as it is; this plan is for the old stock, so run the job again", err)
	}
	return err
}
