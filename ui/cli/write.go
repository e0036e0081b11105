package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/instances/option"
)

func (a *app) generateCommand() *cobra.Command {
	var items int
	var seed uint64
	var output, format string
	names, help := generateKinds()
	cmd := &cobra.Command{
		Use:       "generate KIND",
		Short:     "Write a random instance, or a built-in sample",
		Long:      "Write an instance. Equal flags give equal instances.\n\n" + help,
		Example:   "  binstep generate ai --items 1000 --seed 7 -o ai.txt\n  binstep generate demo-core",
		Args:      needs(1, 1),
		ValidArgs: names,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := oneOf("kind", args[0], names); err != nil {
				return err
			}
			if output == "-" {
				output = ""
			}
			if err := a.checkFiles(files{outputs: []string{output}}); err != nil {
				return err
			}
			in, err := generate.New(args[0], items, seed)
			in = cmp.Or(in, sample(args[0]))
			if in == nil {
				return err
			}
			if cmd.Flags().Changed("items") && len(in.Items) != items {
				a.note(fmt.Sprintf("%s cannot have %d items, so it has %d", args[0], items, len(in.Items)))
			}
			return a.writeInstance(in, output, format)
		},
	}
	cmd.Flags().IntVar(&items, "items", 100, "how many items")
	cmd.Flags().Uint64Var(&seed, "seed", 0, "the seed")
	cmd.Flags().StringVarP(&output, "output", "o", "", "write to this file, in the format of its ending")
	cmd.Flags().Var(choiceFlag(&format, "format", option.Formats), "format", "the format to write")
	return cmd
}

func generateKinds() (names []string, help string) {
	list := func(name, summary string) {
		names = append(names, name)
		help += fmt.Sprintf("  %-18s %s\n", name, summary)
	}
	help = "Kinds:\n"
	for _, kind := range generate.Kinds() {
		list(kind.Name, kind.Summary)
	}
	help += "\nSamples:\n"
	for _, s := range generate.Samples() {
		list(s.Name, s.Summary)
	}
	return names, help
}

// writeInstance writes to the output file or, if there is none, to standard output.
func (a *app) writeInstance(in *instances.Instance, output, format string) error {
	format = cmp.Or(format, instances.FormatFor(output, in))
	if output == "" {
		return instances.Write(a.stdout, in, format)
	}
	return a.write(output, func(w io.Writer) error { return instances.Write(w, in, format) })
}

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
	completedChoice(cmd, "to", &format, "format", option.Formats, "the format to write")
	return cmd
}
