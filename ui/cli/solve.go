package cli

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"math"
	"runtime"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/viz"
)

type solveFlags struct {
	solverFlags
	json   bool
	output string
	trace  string
	steps  bool
}

func (a *app) addSolveFlags(cmd *cobra.Command, f *solveFlags) {
	a.addInputFlags(cmd)
	f.register(cmd, min(runtime.NumCPU(), 4))
	cmd.Flags().BoolVar(&f.json, "json", false, "print one line of JSON for each file")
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
		Example: "  binstep solve demo-ai\n  binstep solve a.txt b.txt --json --time-limit 10s",
		Args:    needs(1, math.MaxInt),
		RunE:    func(cmd *cobra.Command, args []string) error { return a.solveFiles(cmd.Context(), args, &flags) },
	}
	a.addSolveFlags(cmd, &flags)
	return cmd
}

// solveFiles goes on past a bad file; a failure to print ends it, unless there is a file to fill.
func (a *app) solveFiles(ctx context.Context, paths []string, flags *solveFlags) error {
	if err := cmp.Or(flags.check(), flags.checkWatching(paths), checkOutput(flags.output, paths)); err != nil {
		return err
	}
	var results []*solve.Result
	var printErr error
	var gap string
	for _, path := range paths {
		for result := range a.solveFile(ctx, path, flags) {
			if flags.json {
				printErr = cmp.Or(writeJSON(jsonWriter{a.stdout}, result), printErr)
			} else {
				printErr = cmp.Or(a.print(gap+viz.PlanText(result)), printErr)
			}
			gap = "\n"
			if flags.output != "" {
				results = append(results, result)
			} else if printErr != nil {
				return printErr
			}
		}
	}
	return cmp.Or(save(flags.output, results), printErr)
}

// solveFile yields a result for each problem of a file, until a signal comes. It reports those that fail.
func (a *app) solveFile(ctx context.Context, path string, flags *solveFlags) iter.Seq[*solve.Result] {
	return func(yield func(*solve.Result) bool) {
		started := time.Now()
		all, err := a.readAll(ctx, path)
		if err == nil && flags.trace != "" {
			_, err = instances.Only(all, path)
		}
		if err != nil && ctx.Err() == nil {
			a.fail(exitBadInput, err)
			return
		}
		for i := 0; i < len(all) && ctx.Err() == nil; i++ {
			result, err := a.solveOne(ctx, job{path: path, in: all[i], started: started, solveFlags: *flags})
			if err != nil {
				a.fail(exitBadInput, err)
			} else if !yield(result) {
				return
			}
			started = time.Now()
		}
	}
}

// job is one instance to solve. Its time counts from started.
type job struct {
	solveFlags
	path    string
	in      *instances.Instance
	started time.Time
}

// solveOne returns a result with no packing, not an error, where the method does not apply.
func (a *app) solveOne(ctx context.Context, j job) (*solve.Result, error) {
	ctx, cancel := j.deadline(ctx, j.started)
	defer cancel()
	progress := a.showProgress(j)
	j.options.Progress = progress.update
	result, err := a.solveWatched(ctx, j)
	progress.end()
	if errors.Is(err, solve.ErrNotApplicable) {
		a.note(j.path + ": " + err.Error())
		result = j.unsolved()
		result.Note = err.Error()
	} else if err != nil {
		return nil, named(j.path, err)
	}
	// A heuristic's reason for ending is no mishap, and the plan has it.
	if result.Warning != "" && !strings.Contains(result.Note, result.Warning[1:]) {
		a.note(j.path + ": " + result.Warning)
	}
	if !result.Packed() {
		a.exit = max(a.exit, exitNoPacking)
	}
	result.Name, result.Seconds = j.path, time.Since(j.started).Seconds()
	return result, nil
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
