package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/flagname"
	"github.com/binstep/binstep/viz"
)

func (f *solveFlags) checkWatching(paths []string) error {
	switch {
	case f.steps && f.json:
		return errors.New("--steps prints text, so it cannot go with --json; -o FILE.json saves the result")
	case f.trace != "" && len(paths) > 1:
		return errors.New("--trace holds one run, so give one file")
	}
	return nil
}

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
				// A story may look one step ahead, so the printer stays one behind.
				printer.state.Log().Append(event)
				printer.printUpTo(printer.state.Log().Len() - 2)
			}
		})
		result, err = solve.Solve(ctx, j.in, j.options)
		printer.printUpTo(printer.state.Log().Len() - 1)
		return writer.Err() // A failure to print shows again with the plan, and must not cost the trace.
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
		p.err = p.app.print(stepText(p.state, min(80, p.app.textWidth())))
	}
}

// stepText returns a state's step as plain text, for a handout or a screen reader.
func stepText(state *trace.State, cells int) string {
	story, step := narrate.Step(state), state.Step()
	text := fmt.Sprintf("Step %d: %s\n", step+1, viz.Clean(narrate.Label(state.Log(), step, step)))
	told := viz.Clean(strings.Join(slices.Concat(story.Text, story.More), " "))
	for _, line := range viz.Wrap(viz.Plain, told, cells-2) {
		text += "  " + line.String() + "\n"
	}
	return text + "\n"
}
