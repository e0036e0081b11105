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
