package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui"
	"github.com/binstep/binstep/ui/internal/safefile"
	"github.com/binstep/binstep/viz"
)

func (f *solveFlags) checkWatching(paths []string) error {
	switch {
	case f.steps && f.json:
		return errors.New("--steps prints text, so it cannot go with --json; -o FILE.json saves the result")
	case f.trace == "":
		return nil
	case len(paths) > 1:
		return errors.New("--trace holds one run, so give one file")
	}
	return safefile.Check(f.trace, paths...)
}

// solveWatched solves, writing the trace and printing the steps if asked.
func (a *app) solveWatched(ctx context.Context, path string, in *instances.Instance, options solve.Options, flags *solveFlags) (result *solve.Result, err error) {
	if flags.trace == "" && !flags.steps {
		return solve.Solve(ctx, in, options)
	}
	record := func(w io.Writer) error {
		writer := trace.NewWriter(w, filepath.Base(path), options.Method, in)
		printer := &stepPrinter{app: a, state: trace.NewState(trace.NewLog(in))}
		options.Observer = trace.Thin(trace.Budget, func(event trace.Event) {
			if writer.Write(event); flags.steps {
				// A story may look one step ahead, so the printer stays one behind.
				printer.state.Log().Append(event)
				printer.printUpTo(printer.state.Log().Len() - 2)
			}
		})
		result, err = solve.Solve(ctx, in, options)
		printer.printUpTo(printer.state.Log().Len() - 1)
		return errors.Join(writer.Err(), printer.err)
	}
	var writeErr error
	if flags.trace == "" {
		writeErr = record(io.Discard)
	} else {
		writeErr = safefile.Write(flags.trace, record)
	}
	if writeErr != nil && result == nil && err == nil {
		return nil, writeErr
	} else if writeErr != nil {
		a.fail(exitBadInput, writeErr) // The result is still worth printing.
	}
	return result, err
}

type stepPrinter struct {
	app   *app
	state *trace.State
	err   error
}

func (p *stepPrinter) printUpTo(last int) {
	for p.state.Step() < last && p.err == nil {
		p.state.Seek(p.state.Step() + 1)
		p.err = p.app.print(viz.StepText(p.state, min(80, p.app.textWidth())))
	}
}

func (a *app) replayCommand() *cobra.Command {
	var output string
	cmd := &cobra.Command{
		Use:     "replay TRACE.jsonl",
		Short:   "Step through a saved trace",
		Long:    "Open a trace in the explorer. When standard output is no terminal, print its steps.",
		Example: "  binstep solve demo-ai --method triplet --trace run.jsonl\n  binstep replay run.jsonl\n  binstep replay run.jsonl -o tree.svg",
		Args:    needs(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			file, err := a.readTrace(args[0])
			if err != nil {
				return err
			}
			if output == "" && isTerminal(a.stdout) {
				return ui.Run(cmd.Context(), ui.Options{Trace: file, Output: a.stdout})
			}
			if file.Truncated {
				a.note(fmt.Sprintf("%s is truncated: it ends after %d whole events, before its run did", viz.Clean(args[0]), file.Log.Len()))
			}
			if output != "" {
				return writeTree(output, file.Log)
			}
			printer := &stepPrinter{app: a, state: trace.NewState(file.Log)}
			for step := 0; step < file.Log.Len() && cmd.Context().Err() == nil; step++ {
				printer.printUpTo(step)
			}
			return printer.err
		},
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", "write the tree to this file: .dot or .svg")
	return cmd
}

func (a *app) readTrace(path string) (*trace.File, error) {
	if path == "-" {
		return trace.Read(a.stdin, "standard input")
	}
	source, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	file, err := trace.Read(source, path)
	return file, errors.Join(err, source.Close())
}

func writeTree(path string, log *trace.Log) error {
	draw := map[string]func(viz.Tree) string{".dot": viz.Tree.DOT, ".svg": viz.Tree.SVG}[filepath.Ext(path)]
	if draw == nil {
		return fmt.Errorf("-o %s: the name must end in .dot or .svg", path)
	}
	return writeText(path, draw(viz.Tree{Log: log}))
}

func writeText(path, text string) error {
	return safefile.Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}
