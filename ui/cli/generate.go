package cli

import (
	"cmp"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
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
			in, err := makeInstance(args[0], items, seed)
			if err != nil {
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
	cmd.Flags().Var(choiceFlag(&format, "format", instances.Formats()), "format", "the format to write")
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

func makeInstance(kind string, items int, seed uint64) (*instances.Instance, error) {
	if in := sample(kind); in != nil {
		return in, nil
	}
	return generate.New(kind, items, seed)
}

// writeInstance writes to a file or, without one, to standard output.
func (a *app) writeInstance(in *instances.Instance, output, format string) error {
	format = cmp.Or(format, instances.FormatFor(output, in))
	if output == "" {
		return instances.Write(a.stdout, in, format)
	}
	return a.write(output, func(w io.Writer) error { return instances.Write(w, in, format) })
}
