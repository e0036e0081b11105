package cli

import (
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/ui"
)

func (a *app) drawCommand() *cobra.Command {
	const solverTime, mostCells = 10 * time.Second, 1000
	var output, size, method string
	var keys, compared []string
	var seconds float64
	cmd := &cobra.Command{
		Use:   "draw FILE -o PICTURE.svg",
		Short: "Draw the explorer's screen as a picture, or an animation",
		Long: "Open FILE in the explorer with no terminal, press some keys, and write the screen as SVG.\n" +
			"Each --keys makes one frame, and several make an animation. The solvers get 10 seconds in all.",
		Example: "  binstep draw demo-ai --keys 'right right' -o forced.svg\n" +
			"  binstep draw demo-ai --keys ] --keys ] --keys G -o search.svg",
		Args: needs(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			var columns, rows int
			_, err := fmt.Sscanf(size, "%dx%d", &columns, &rows)
			switch {
			case err != nil || size != fmt.Sprintf("%dx%d", columns, rows) || max(columns, rows) > mostCells:
				return fmt.Errorf("--size %s: give columns and rows of up to %d, as in 120x36", size, mostCells)
			case !(seconds > 0 && seconds <= 3600):
				return fmt.Errorf("--seconds %g: give a time of up to an hour", seconds)
			case endingOf(output) != ".svg":
				return fmt.Errorf("-o %q: give a name that ends in .svg", output)
			}
			if err := checkCompared(cmd, compared, true); err != nil {
				return err
			}
			if err := a.checkFiles(files{inputs: args[:1], outputs: []string{output}}); err != nil {
				return err
			}
			options, err := a.toExplore(cmd.Context(), args[0])
			if err != nil {
				return err
			}
			ctx, cancel := context.WithTimeout(cmd.Context(), solverTime)
			defer cancel()
			options.Method, options.Compare = method, compared
			options.Reading, options.Warnings = nil, nil // A picture has no key to dismiss a notice.
			film, err := ui.Record(ctx, options, columns, rows, keys...)
			if err != nil || cmd.Context().Err() != nil {
				return err
			}
			return a.writeText(output, film.SVG(seconds))
		},
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", "write to this .svg file")
	cmd.Flags().StringVar(&size, "size", "120x36", "the window, in columns and rows")
	cmd.Flags().StringArrayVar(&keys, "keys", []string{""}, "the keys to press before a frame, a space apart")
	cmd.Flags().Float64Var(&seconds, "seconds", 2.5, "how long an animation shows each frame")
	completedChoice(cmd, "method", &method, "method", methodNames(), "step through this method")
	addCompareFlag(cmd, &compared)
	a.addInputFlags(cmd, 0)
	return cmd
}
