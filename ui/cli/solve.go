package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/ui/internal/flagname"
	"github.com/binstep/binstep/viz"
)

type solveFlags struct {
	solverFlags
	json     bool
	output   string
	trace    string
	steps    bool
	stockOut string
	labels   bool
}

func (a *app) addSolveFlags(cmd *cobra.Command, f *solveFlags) {
	a.addInputFlags(cmd, 0)
	a.addWorkshopFlags(cmd, f)
	f.register(cmd, min(runtime.NumCPU(), 4))
	cmd.Flags().BoolVar(&f.json, "json", false, "print one line of JSON for each file, or for each of its groups")
	cmd.Flags().BoolVar(&f.options.Certify, "certify", false,
		"give the bound a proof that verify --strict accepts, or say why there is none")
	cmd.Flags().StringVar(&f.trace, "trace", "", "also write every step to this file, for binstep replay")
	cmd.Flags().BoolVar(&f.steps, "steps", false, "print every step in plain words, before the plan")
	cmd.Flags().StringVarP(&f.output, "output", "o", "",
		"also write the result to this file: "+strings.Join(outputEndings, ", "))
}

func (a *app) solveCommand() *cobra.Command {
	var flags solveFlags
	cmd := &cobra.Command{
		Use:   "solve FILE...",
		Short: "Solve, and print a plan",
		Long: "Solve each file and print a plan. " +
			"A file of - is standard input, and a sample's name stands for that sample.",
		Example: "  binstep solve demo-ai\n  binstep solve a.txt b.txt --json --time-limit 10s\n" +
			"  binstep solve parts.csv --stock 6m --kerf 3mm --labels -o plan.html",
		Args: needs(1, math.MaxInt),
		RunE: func(cmd *cobra.Command, args []string) error { return a.solveFiles(cmd.Context(), args, &flags) },
	}
	a.addSolveFlags(cmd, &flags)
	return cmd
}

// checkOutputFlags refuses outputs that the run could not give, before any time is spent on solving.
func (a *app) checkOutputFlags(f *solveFlags, paths []string) error {
	switch {
	case f.steps && f.json:
		return errors.New("--steps prints text, so it cannot go with --json; -o FILE.json saves the result")
	case f.trace != "" && len(paths) > 1:
		return errors.New("--trace holds one run, so give one file")
	case f.output != "" && !slices.Contains(outputEndings, endingOf(f.output)):
		return fmt.Errorf("-o %s: the name must end in one of %s", f.output, strings.Join(outputEndings, ", "))
	case f.labels && endingOf(f.output) != ".html":
		return errors.New("--labels adds to the printable plan, so give -o FILE.html")
	case a.input.Partial && (f.steps || f.trace != ""):
		return errors.New("--partial solves several problems in turn, so it has no --steps or --trace")
	case f.stockOut != "" && len(paths) > 1:
		return errors.New("--stock-out holds what one job leaves, so give one file")
	}
	return nil
}

// solveFiles continues after a bad file. A failure to print stops it, unless there is still an output file to write.
func (a *app) solveFiles(ctx context.Context, paths []string, flags *solveFlags) error {
	err := cmp.Or(flags.check(), a.checkOutputFlags(flags, paths))
	if err != nil {
		return err
	}
	err = a.checkFiles(files{
		inputs: paths, outputs: []string{flags.output, flags.trace}, prints: true,
		updates: flags.stockOut, from: []string{a.input.StockFile},
	})
	if err != nil {
		return err
	}
	rack, err := a.snapshotRack(flags.stockOut)
	if err != nil {
		return err
	}
	var read *instances.Job
	var results []*solve.Result
	var printErr error
	var gap string
	for _, path := range paths {
		j := job{path: path, started: time.Now(), solveFlags: *flags}
		read = a.readToSolve(ctx, j)
		for plan := range a.solveJob(ctx, j, read) {
			printErr = cmp.Or(a.printPlan(plan, gap, flags.json), printErr)
			gap = "\n"
			if flags.output != "" || flags.stockOut != "" {
				results = append(results, plan...)
			} else if printErr != nil {
				return printErr
			}
		}
	}
	err = a.save(flags.output, results, flags.labels)
	if flags.stockOut == "" || read == nil {
		return cmp.Or(err, printErr)
	}
	if readerLeft(printErr) && flags.output != "" {
		printErr = nil // The plan is safe in its file.
	}
	return a.saveStock(ctx, rack, read, results, cmp.Or(err, printErr))
}

func (a *app) printPlan(plan []*solve.Result, gap string, asJSON bool) error {
	if asJSON {
		return writeJSON(jsonWriter{a.stdout}, plan...)
	}
	return a.print(gap + viz.JobText(plan...))
}

// readToSolve reads a job. If the file is bad or conflicts with the flags, it reports that and returns nil.
func (a *app) readToSolve(ctx context.Context, j job) *instances.Job {
	read, _, err := a.readJob(ctx, j.path)
	if err == nil && j.trace != "" {
		_, err = instances.Only(read.Problems, j.path)
		err = flagname.Error(err)
	}
	if err == nil {
		err = a.checkStockOut(read, j.stockOut)
	}
	if err == nil {
		return read
	}
	if ctx.Err() == nil {
		a.fail(exitBadInput, err)
	}
	return nil
}

// solveJob yields the groups of a cut list together, or else each problem of a file alone, until a signal arrives. It
// reports the problems that fail.
func (a *app) solveJob(ctx context.Context, j job, read *instances.Job) iter.Seq[[]*solve.Result] {
	return func(yield func([]*solve.Result) bool) {
		if read == nil {
			return
		}
		all := read.Problems
		if len(all) > 1 && all[0].Grouped && !j.steps {
			plan, err := shareTime(ctx, j, all, a.attempt)
			for _, result := range plan {
				a.remark(j.path+", "+result.Instance.Name, result)
			}
			if err != nil {
				a.fail(exitBadInput, err)
			} else {
				yield(plan)
			}
			return
		}
		for i := 0; i < len(all) && ctx.Err() == nil; i++ {
			j.in = all[i]
			result, err := a.solveOne(ctx, j)
			if err != nil {
				a.fail(exitBadInput, err)
			} else if !yield([]*solve.Result{result}) {
				return
			}
			j.started = time.Now()
		}
	}
}

// job is one instance to solve. Its time counts from started.
type job struct {
	solveFlags
	path    string
	in      *instances.Instance
	started time.Time
	// isPeer says that bench gives the instance to an outside solver.
	isPeer bool
}

func (a *app) solveOne(ctx context.Context, j job) (*solve.Result, error) {
	result, err := a.attempt(ctx, j)
	if err == nil {
		a.remark(j.path, result)
	}
	return result, err
}

// attempt solves one instance. If the method does not apply, it returns a result with no packing, and no error.
func (a *app) attempt(ctx context.Context, j job) (*solve.Result, error) {
	ctx, cancel := j.deadline(ctx, j.started)
	defer cancel()
	stream := a.stderr
	if j.steps {
		stream = io.Discard // The progress line would be drawn over the steps.
	}
	progress := showProgress(stream, j.path, "starting", j.started)
	j.options.Progress = func(now solve.Progress) {
		progress.setStatus(func() string { return describeProgress(j.in, now) })
	}
	result, err := a.solveWatched(ctx, j)
	progress.end()
	if errors.Is(err, solve.ErrNotApplicable) {
		a.note(j.path + ": " + err.Error())
		result = j.unsolved()
		result.Note = err.Error()
	} else if err != nil {
		return nil, named(j.path, err)
	}
	result.Name, result.Seconds = j.path, time.Since(j.started).Seconds()
	return result, nil
}

// remark prints the warnings of a final result, and raises the exit code if the result has no packing.
func (a *app) remark(name string, result *solve.Result) {
	// A heuristic's reason for stopping is already in the plan's note, and needs no warning.
	if result.Warning != "" && !strings.Contains(result.Note, result.Warning[1:]) {
		a.note(name + ": " + flagname.In(result.Warning))
	}
	if result.Uncertified != "" {
		a.note(name + ": not certified: " + flagname.In(result.Uncertified))
	}
	if !result.Packed() {
		a.exit = max(a.exit, exitNoPacking)
	}
}

func (j job) unsolved() *solve.Result {
	took := time.Since(j.started).Seconds()
	return &solve.Result{Instance: j.in, Name: j.path, Status: solve.Unknown, Method: j.options.Method, Seconds: took}
}

// named adds the file's name to a fault that was found after reading.
func named(path string, err error) error {
	if fault, ok := errors.AsType[*instances.Error](err); ok {
		return &instances.Error{File: path, Line: fault.Line, Cause: fault.Cause}
	}
	return err
}
