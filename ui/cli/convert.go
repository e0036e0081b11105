package cli

import (
	"cmp"
	"errors"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/instances"
)

func (a *app) convertCommand() *cobra.Command {
	var output, format string
	cmd := &cobra.Command{
		Use:   "convert FILE [OUTPUT]",
		Short: "Write an instance in another format",
		Long: "Write an instance in the format of --to, or of the output's ending, or else as JSON. " +
			"A format that cannot hold all of it is refused.",
		Example: "  binstep convert demo-ai -o demo.json\n  binstep convert parts.csv --stock 6000 --kerf 3 --to json",
		Args:    needs(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case len(args) == 1:
			case args[0] == typedPath: // The file may have been meant as the input.
				return errors.New("with --weights, name the output with -o")
			case output != "":
				return errors.New("the output is given twice")
			default:
				output = args[1]
			}
			if output == "" || output == "-" {
				output, format = "", cmp.Or(format, "json")
			}
			if err := a.checkFiles(files{inputs: args[:1], outputs: []string{output}}); err != nil {
				return err
			}
			in, err := a.read(cmd.Context(), args[0])
			if err != nil {
				return err
			}
			return a.writeInstance(in, output, format)
		},
	}
	a.addInputFlags(cmd, 0)
	cmd.Flags().StringVarP(&output, "output", "o", "", "write to this file")
	completedChoice(cmd, "to", &format, "format", instances.Formats(), "the format to write")
	return cmd
}
