package cli

import (
	"cmp"
	"context"
	"errors"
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
	"github.com/binstep/binstep/ui/internal/safefile"
	"github.com/binstep/binstep/viz"
)

type solveFlags struct {
	inputFlags
	solverFlags
	json   bool
	output string
	trace  string
	steps  bool
}

func (f *solveFlags) register(cmd *cobra.Command) {
	f.inputFlags.register(cmd)
	f.solverFlags.register(cmd, min(runtime.NumCPU(), 4))
	cmd.Flags().BoolVar(&f.json, "json", false, "print one line of JSON for each file")
	cmd.Flags().StringVar(&f.trace, "trace", "", "also write every step to this file, for binstep replay")
	cmd.Flags().BoolVar(&f.steps, "steps", false, "print every step in plain words, before the plan")
	cmd.Flags().StringVarP(&f.output, "output", "o", "", "also write the result to this file: "+strings.Join(outputEndings(), ", "))
}

func (a *app) solveCommand() *cobra.Command {
	var flags solveFlags
	cmd := &cobra.Command{
		Use:     "solve FILE...",
		Short:   "Solve, and print a plan",
		Long:    "Solve each file and print a plan. A file of - is standard input, and a sample's name stands for that sample.",
		Example: "  binstep solve demo-ai\n  binstep solve a.txt b.txt --json --time-limit 10s",
		Args:    needs(1, math.MaxInt),
		RunE:    func(cmd *cobra.Command, args []string) error { return a.solveFiles(cmd.Context(), args, &flags) },
	}
	flags.register(cmd)
	return cmd
}

// solveFiles goes on past a bad file; a failure to print ends it, unless there is a file to fill.
func (a *app) solveFiles(ctx context.Context, paths []string, flags *solveFlags) error {
	if err := flags.check(); err != nil {
		return err
	}
	if err := flags.checkWatching(paths); err != nil {
		return err
	}
	format, err := outputFor(flags.output, paths)
	if err != nil {
		return err
	}
	var results []*solve.Result
	var printErr error
	for _, path := range paths {
		for result, err := range a.solveFile(ctx, path, flags) {
			if err != nil {
				a.fail(exitBadInput, err)
				continue
			}
			if err := a.printResult(result, flags, len(results) > 0); err != nil && format == nil {
				return err
			} else if err != nil {
				printErr = err
			}
			if results = append(results, result); format == nil {
				results = results[:1]
			}
		}
	}
	if format != nil && format.ending != ".json" {
		// With no packing there is no plan, and an older one under that name is worth more than an empty one.
		results = slices.DeleteFunc(results, func(r *solve.Result) bool { return !r.Packed() })
	}
	if format == nil || len(results) == 0 {
		return printErr
	}
	return cmp.Or(safefile.Write(flags.output, func(w io.Writer) error { return format.write(w, results) }), printErr)
}

// solveFile yields a result or an error for each problem of a file, until a signal comes.
func (a *app) solveFile(ctx context.Context, path string, flags *solveFlags) iter.Seq2[*solve.Result, error] {
	return func(yield func(*solve.Result, error) bool) {
		started := time.Now()
		all, err := a.readAll(ctx, path, &flags.inputFlags)
		if err == nil && flags.trace != "" {
			_, err = instances.Only(all, path)
		}
		if err != nil {
			if ctx.Err() == nil {
				yield(nil, err)
			}
			return
		}
		for _, in := range all {
			if ctx.Err() != nil || !yield(a.solveOne(ctx, path, in, started, flags)) {
				return
			}
			started = time.Now()
		}
	}
}

// solveOne returns a result with no packing, not an error, where the method does not apply.
func (a *app) solveOne(ctx context.Context, path string, in *instances.Instance, started time.Time, flags *solveFlags) (*solve.Result, error) {
	ctx, cancel := flags.deadline(ctx, started)
	defer cancel()
	options := flags.solverFlags.options
	progress := a.showProgress(path, in, started, !flags.steps)
	options.Progress = progress.update
	result, err := a.solveWatched(ctx, path, in, options, flags)
	progress.end()
	if errors.Is(err, solve.ErrNotApplicable) {
		a.note(viz.Clean(path + ": " + err.Error()))
		result = &solve.Result{Instance: in, Status: solve.Unknown, Method: options.Method, Note: err.Error()}
	} else if err != nil {
		return nil, named(path, err)
	}
	// A heuristic's reason for ending is no mishap, and the plan has it.
	if result.Warning != "" && !strings.Contains(result.Note, result.Warning[1:]) {
		a.note(viz.Clean(path + ": " + result.Warning))
	}
	if !result.Packed() {
		a.exit = max(a.exit, exitNoPacking)
	}
	result.Name, result.Seconds = path, time.Since(started).Seconds()
	return result, nil
}

// named adds the file's name to a fault that was found after reading.
func named(path string, err error) error {
	var fault *instances.Error
	if errors.As(err, &fault) {
		return &instances.Error{File: path, Line: fault.Line, Cause: fault.Cause}
	}
	return err
}

func (a *app) printResult(result *solve.Result, flags *solveFlags, later bool) error {
	if flags.json {
		return writeJSON(jsonWriter{a.stdout}, []*solve.Result{result})
	}
	if later {
		return a.print("\n" + viz.PlanText(result))
	}
	return a.print(viz.PlanText(result))
}
