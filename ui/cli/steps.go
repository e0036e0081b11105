package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui"
	"github.com/binstep/binstep/ui/internal/flagname"
	"github.com/binstep/binstep/ui/internal/lecture"
	"github.com/binstep/binstep/viz"
)

// solveWatched solves, writing the trace and printing the steps if asked.
func (a *app) solveWatched(ctx context.Context, j job) (result *solve.Result, err error) {
	if j.trace == "" && !j.steps {
		result, err = solve.Solve(ctx, j.in, j.options)
		return result, flagname.Error(err)
	}
	record := func(w io.Writer) error {
		writer := trace.NewWriter(w, filepath.Base(j.path), j.options.Method, j.in)
		printer := &stepPrinter{app: a, state: trace.NewState(trace.NewLog(j.in))}
		j.options.Observer = trace.Thin(trace.Budget, func(event trace.Event) {
			writer.Write(event)
			if j.steps {
				// A step's text may refer to the next step, so the printer stays one step behind.
				printer.state.Log().Append(event)
				printer.printUpTo(printer.state.Log().Len() - 2)
			}
		})
		result, err = solve.Solve(ctx, j.in, j.options)
		printer.printUpTo(printer.state.Log().Len() - 1)
		return writer.Err() // A printing error recurs with the plan, and must not lose the trace.
	}
	var writeErr error
	if j.trace == "" {
		writeErr = record(io.Discard)
	} else {
		writeErr = a.write(j.trace, record)
	}
	if writeErr != nil && result == nil && err == nil {
		return nil, writeErr
	} else if writeErr != nil {
		a.fail(exitBadInput, writeErr) // The result is still worth printing.
	}
	return result, flagname.Error(err)
}

type stepPrinter struct {
	app   *app
	state *trace.State
	err   error
}

func (p *stepPrinter) printUpTo(last int) {
	for p.state.Step() < last && p.err == nil {
		p.state.Seek(p.state.Step() + 1)
		story, step := narrate.Step(p.state), p.state.Step()
		told := strings.Join(slices.Concat(story.Text, story.More), " ")
		p.err = p.app.print(stepText(step, narrate.Label(p.state.Log(), step, step), min(80, p.app.textWidth()), told))
	}
}

// stepText returns a step of a run or of a proof as plain text, for a handout or a screen reader.
func stepText(step int, label string, width int, paragraphs ...string) string {
	text := fmt.Sprintf("Step %d: %s\n", step+1, viz.Clean(label))
	for _, paragraph := range paragraphs {
		for _, line := range viz.Wrap(viz.Plain, viz.Clean(paragraph), width-2) {
			text += "  " + line.String() + "\n"
		}
	}
	return text + "\n"
}

func (a *app) replayCommand() *cobra.Command {
	var output string
	cmd := &cobra.Command{
		Use:   "replay TRACE.jsonl",
		Short: "Step through a saved trace",
		Long:  "Open a trace in the explorer. When standard output is no terminal, print its steps.",
		Example: "  binstep solve demo-ai --method triplet --trace run.jsonl\n" +
			"  binstep replay run.jsonl\n  binstep replay run.jsonl -o run.html\n" +
			"  binstep replay run.jsonl -o tree.svg",
		Args: needs(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := a.checkFiles(files{inputs: args, outputs: []string{output}}); err != nil {
				return err
			}
			file, err := a.readTrace(args[0])
			if err != nil {
				return err
			}
			if output == "" && a.canExplore() {
				return ui.Run(cmd.Context(), ui.Options{Trace: file, Output: a.stdout})
			}
			if file.Truncated {
				a.note(fmt.Sprintf("%s is truncated: it ends after %d whole events, before its run did",
					viz.Clean(args[0]), file.Log.Len()))
			}
			if output != "" {
				return a.writeRun(output, file)
			}
			printer := &stepPrinter{app: a, state: trace.NewState(file.Log)}
			for step := 0; step < file.Log.Len() && cmd.Context().Err() == nil; step++ {
				printer.printUpTo(step)
			}
			return printer.err
		},
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", "write the run as a page (.html) or a tree (.dot, .svg)")
	return cmd
}

func (a *app) readTrace(path string) (*trace.File, error) {
	source, err := a.open(path)
	if err != nil {
		return nil, err
	}
	file, err := trace.Read(source, nameOf(path))
	return file, errors.Join(err, source.Close())
}

func (a *app) writeRun(path string, file *trace.File) error {
	switch endingOf(path) {
	case ".dot":
		return a.writeText(path, viz.Tree{Log: file.Log}.DOT())
	case ".svg":
		return a.writeText(path, viz.Tree{Log: file.Log}.SVG())
	case ".html":
		page, err := lecture.Page(file.Name, file.Method, file.Log)
		if err != nil {
			return fmt.Errorf("cannot write %s: %w", path, err)
		}
		return a.writeText(path, page)
	}
	return fmt.Errorf("-o %s: the name must end in .html, .dot or .svg", path)
}
