package cli

import (
	"encoding/json"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/ui/internal/prose"
	"github.com/binstep/binstep/viz"
)

func (a *app) explainCommand() *cobra.Command {
	var input inputFlags
	var asJSON bool
	cmd := &cobra.Command{
		Use:     "explain FILE",
		Short:   "Say whether the triplet shortcut applies, and why",
		Example: "  binstep explain demo-triplets\n  binstep explain instance.txt --json",
		Args:    needs(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			in, err := a.read(cmd.Context(), args[0], &input)
			if err != nil {
				return err
			}
			report, err := solve.Explain(cmd.Context(), in)
			if err != nil {
				return err
			}
			if asJSON {
				return json.NewEncoder(jsonWriter{a.stdout}).Encode(report)
			}
			lines := []viz.Line{append(viz.Text(viz.Plain, viz.Clean(args[0])+": "), prose.Eligibility(report)...)}
			lines = append(lines, viz.Wrap(viz.Plain, prose.Conclusion(report), a.textWidth())...)
			for _, check := range report.Checks {
				lines = append(append(lines, nil), prose.Check(check, true, a.textWidth())...)
			}
			return a.print(plainText(lines))
		},
	}
	input.register(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the report as JSON")
	return cmd
}
