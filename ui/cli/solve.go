package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"runtime"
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

// solveFiles goes on past a bad file; only a failure to write ends it.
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
	for _, path := range paths {
		result, err := a.solveFile(ctx, path, flags)
		if errors.Is(err, context.Canceled) {
			break
		} else if err != nil {
			a.fail(exitBadInput, err)
			continue
		}
		if err := a.printResult(result, flags, len(results) > 0); err != nil {
			return err
		}
		if results = append(results, result); format == nil {
			results = results[:1]
		}
	}
	if format == nil || len(results) == 0 {
		return nil
	}
	return safefile.Write(flags.output, func(w io.Writer) error { return format.write(w, results) })
}

// solveFile returns a result with no packing, not an error, where the method does not apply.
func (a *app) solveFile(ctx context.Context, path string, flags *solveFlags) (*solve.Result, error) {
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	started := time.Now()
	in, err := a.read(ctx, path, &flags.inputFlags)
	if err != nil {
		return nil, err
	}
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
		return writeJSON(a.stdout, []*solve.Result{result})
	}
	if later {
		return a.print("\n" + viz.PlanText(result))
	}
	return a.print(viz.PlanText(result))
}

type outputFormat struct {
	ending string
	write  func(io.Writer, []*solve.Result) error
}

var outputFormats = []outputFormat{{".json", writeJSON}}

func outputEndings() (endings []string) {
	for _, format := range outputFormats {
		endings = append(endings, format.ending)
	}
	return endings
}

// outputFor checks -o before any time is spent on solving. It returns nil without one.
func outputFor(output string, inputs []string) (*outputFormat, error) {
	if output == "" {
		return nil, nil
	}
	if err := safefile.Check(output, inputs...); err != nil {
		return nil, err
	}
	for _, format := range outputFormats {
		if strings.EqualFold(filepath.Ext(output), format.ending) {
			return &format, nil
		}
	}
	return nil, fmt.Errorf("-o %s: the name must end in one of %s", output, strings.Join(outputEndings(), ", "))
}

func writeJSON(w io.Writer, results []*solve.Result) error {
	for _, result := range results {
		line, err := result.MarshalJSON()
		if err != nil {
			return err
		}
		if _, err := w.Write(append(line, '\n')); err != nil {
			return err
		}
	}
	return nil
}
