package cli

import (
	"encoding/json"
	"time"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/ui/internal/prose"
	"github.com/binstep/binstep/viz"
)

func (a *app) boundsCommand() *cobra.Command {
	var input inputFlags
	var solver solverFlags
	var asJSON bool
	cmd := &cobra.Command{
		Use:     "bounds FILE",
		Short:   "Show every lower bound and heuristic, side by side",
		Example: "  binstep bounds demo-large-items\n  binstep bounds instance.txt --json",
		Args:    needs(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			ctx, cancel := solver.deadline(cmd.Context(), time.Now())
			defer cancel()
			in, err := a.read(cmd.Context(), args[0], &input)
			if err != nil {
				return err
			}
			estimates, err := solve.Bounds(ctx, in, solver.options)
			if err != nil {
				return named(args[0], err)
			}
			if asJSON {
				return json.NewEncoder(jsonWriter{a.stdout}).Encode(jsonBounds{1, args[0], jsonEstimates(in, estimates.Lower), jsonEstimates(in, estimates.Upper)})
			}
			lines := append([]viz.Line{viz.Text(viz.Plain, viz.Clean(args[0])+": "+viz.PictureOf(in).Summary()), nil}, viz.NumberLine{Instance: in, Estimates: estimates}.Draw(min(80, a.textWidth()), 12)...)
			return a.print(plainText(append(append(lines, nil), prose.EstimateRows(in, estimates)...)))
		},
	}
	input.register(cmd)
	solver.registerLimits(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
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
		if wire[i] = (jsonEstimate{Name: estimate.Name, Reason: estimate.Reason, Seconds: estimate.Seconds}); estimate.Known {
			value := in.Cost(estimate.Value)
			wire[i].Value = &value
		}
	}
	return wire
}
