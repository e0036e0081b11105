package prose

import (
	"fmt"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/viz"
)

func estimateRow(in *instances.Instance, estimate solve.Estimate, lower bool, valueWidth int) viz.Line {
	sign, tone := "≤", viz.Good
	if lower {
		sign, tone = "≥", viz.Accent
	}
	value := fmt.Sprintf("%s %*s", sign, valueWidth, in.Cost(estimate.Value))
	if !estimate.Known {
		value, tone = fmt.Sprintf("%*s", valueWidth+2, "-"), viz.Dim
	}
	return viz.Text(viz.Strong, estimate.Name).Fit(14).Add(tone, value).Add(viz.Plain, "  "+estimate.Reason)
}

// EstimateRows sets each estimate as its name, value and reason, the bounds first.
func EstimateRows(in *instances.Instance, estimates *solve.Estimates) []viz.Line {
	all, valueWidth := slices.Concat(estimates.Lower, estimates.Upper), 0
	for _, estimate := range all {
		valueWidth = max(valueWidth, len(in.Cost(estimate.Value).String()))
	}
	rows := make([]viz.Line, len(all))
	for i, estimate := range all {
		rows[i] = estimateRow(in, estimate, i < len(estimates.Lower), valueWidth)
	}
	return rows
}
