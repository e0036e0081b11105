package cli

import (
	"context"
	"time"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/ui/internal/flagname"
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

func (a *app) boundsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "bounds FILE",
		Short:   "Show every bound and heuristic, side by side",
		Example: "  binstep bounds demo-large-items\n  binstep bounds instance.txt --json",
		Args:    needs(1, 1),
	}
	var solver solverFlags
	solver.registerLimits(cmd)
	asJSON := cmd.Flags().Bool("json", false, "print JSON")
	started := time.Now()
	a.onInstance(cmd, func(ctx context.Context, args []string, in *instances.Instance) error {
		ctx, cancel := solver.deadline(ctx, started)
		defer cancel()
		estimates, err := solve.Bounds(ctx, in, solver.options)
		if err != nil {
			return named(args[0], flagname.Error(err))
		}
		if *asJSON {
			bounds, heuristics := estimates.ByRole(in)
			return a.printJSON(jsonBounds{
				Version: 1, Instance: args[0],
				Bounds: jsonEstimates(in, bounds), Heuristics: jsonEstimates(in, heuristics),
			})
		}
		heading := viz.Text(viz.Plain, viz.Clean(args[0])+": "+viz.PictureOf(in).Summary())
		picture := viz.NumberLine{Instance: in, Estimates: estimates}.Draw(min(80, a.textWidth()), 12)
		return a.printLines([]viz.Line{heading, nil}, append(picture, nil), prose.EstimateRows(in, estimates))
	})
	return cmd
}

type jsonBounds struct {
	Version    int            `json:"version"`
	Instance   string         `json:"instance"`
	Bounds     []jsonEstimate `json:"bounds"`
	Heuristics []jsonEstimate `json:"heuristics"`
}

type jsonEstimate struct {
	Name    string             `json:"name"`
	Value   *instances.Decimal `json:"value"`
	Reason  string             `json:"reason"`
	Seconds float64            `json:"seconds"`
}

func jsonEstimates(in *instances.Instance, estimates []solve.Estimate) []jsonEstimate {
	wire := make([]jsonEstimate, len(estimates))
	for i, estimate := range estimates {
		wire[i] = jsonEstimate{Name: estimate.Name, Reason: estimate.Reason, Seconds: estimate.Seconds}
		if estimate.Known {
			wire[i].Value = new(in.Cost(estimate.Value))
		}
	}
	return wire
}
