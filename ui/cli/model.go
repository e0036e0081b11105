package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/ui/internal/modelsize"
)

type modelFlags struct {
	solverFlags
	formulation, output string
	json                bool
}

// jsonModels holds either one formulation's keys at the top level, or a list of all the formulations.
type jsonModels struct {
	Version  int    `json:"version"`
	Instance string `json:"instance"`
	*modelsize.Row
	Models []modelsize.Row `json:"models,omitempty"`
}

func (a *app) modelCommand() *cobra.Command {
	var flags modelFlags
	var names []string
	for _, f := range solve.Formulations() {
		names = append(names, f.Name)
	}
	cmd := &cobra.Command{
		Use:     "model FILE",
		Short:   "Show a formulation's size and LP value, or write it for another solver",
		Example: "  binstep model small-graph\n  binstep model demo-ai --formulation reflect -o model.lp",
		Args:    needs(1, 1),
	}
	flags.registerLimits(cmd)
	completedChoice(cmd, "formulation", &flags.formulation, "formulation", names,
		"one of "+strings.Join(names, ", ")+"; without it, all side by side")
	cmd.Flags().StringVarP(&flags.output, "output", "o", "", "write the model to this file: .lp or .mps")
	cmd.Flags().BoolVar(&flags.json, "json", false, "print JSON")
	cmd.PreRunE = func(_ *cobra.Command, args []string) error {
		if flags.output != "" && (modelWriters[endingOf(flags.output)] == nil || flags.formulation == "") {
			return fmt.Errorf("-o %s: give one --formulation, and a name that ends in .lp or .mps", flags.output)
		}
		return a.checkFiles(files{inputs: args, outputs: []string{flags.output}, prints: true})
	}
	a.onInstance(cmd, func(ctx context.Context, args []string, in *instances.Instance) error {
		rows, err := a.measureModels(ctx, in, &flags, names)
		switch {
		case errors.Is(err, solve.ErrNotApplicable):
			a.fail(exitNoPacking, fmt.Errorf("%s: %w", args[0], err))
			return nil
		case err != nil:
			return err
		case !flags.json:
			return a.printLines(modelsize.Table(rows))
		case flags.formulation != "":
			return a.printJSON(jsonModels{Version: 1, Instance: args[0], Row: &rows[0]})
		}
		return a.printJSON(jsonModels{Version: 1, Instance: args[0], Models: rows})
	})
	return cmd
}

var modelWriters = map[string]func(*solve.Model, io.Writer) error{
	".lp": (*solve.Model).WriteLP, ".mps": (*solve.Model).WriteMPS,
}

func (a *app) measureModels(
	ctx context.Context, in *instances.Instance, f *modelFlags, names []string,
) (rows []modelsize.Row, err error) {
	if f.formulation == "" {
		share := cmp.Or(f.timeLimit, 1000*time.Hour) / time.Duration(len(names))
		for _, name := range names {
			rows = append(rows, modelsize.Named(ctx, in, name, share))
		}
		return rows, nil
	}
	limited, cancel := f.deadline(ctx, time.Now())
	defer cancel()
	model, err := solve.BuildModel(ctx, in, f.formulation)
	if write := modelWriters[endingOf(f.output)]; err == nil && write != nil {
		err = a.write(f.output, func(w io.Writer) error { return write(model, w) })
	}
	if err != nil {
		return nil, err
	}
	return []modelsize.Row{modelsize.Built(limited, model)}, nil
}
