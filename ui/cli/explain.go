package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/ui/internal/prose"
	"github.com/binstep/binstep/viz"
)

func (a *app) explainCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "explain FILE",
		Short:   "Say whether the triplet shortcut applies, and why",
		Example: "  binstep explain demo-triplets\n  binstep explain instance.txt --json",
		Args:    needs(1, 1),
	}
	asJSON := cmd.Flags().Bool("json", false, "print the report as JSON")
	a.onInstance(cmd, func(ctx context.Context, args []string, in *instances.Instance) error {
		report, err := solve.Explain(ctx, in)
		if err != nil {
			return err
		}
		if *asJSON {
			return a.printJSON(report)
		}
		lines := []viz.Line{append(viz.Text(viz.Plain, viz.Clean(args[0])+": "), prose.Eligibility(report)...)}
		lines = append(lines, viz.Wrap(viz.Plain, prose.Conclusion(in, report), a.textWidth())...)
		if report.Diagnosis != "" {
			lines = append(append(lines, nil), viz.Wrap(viz.Warn, report.Diagnosis, a.textWidth())...)
		}
		for _, check := range report.Checks {
			lines = append(append(lines, nil), prose.Check(check, true, a.textWidth())...)
		}
		return a.printLines(lines)
	})
	return cmd
}
