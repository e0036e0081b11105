package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui"
	"github.com/binstep/binstep/ui/internal/lecture"
	"github.com/binstep/binstep/viz"
)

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
