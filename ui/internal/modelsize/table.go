package modelsize

import (
	"fmt"

	"github.com/binstep/binstep/viz"
)

// Row is a formulation's size and LP value, or why it has none.
type Row struct {
	Formulation string   `json:"formulation"`
	Variables   int      `json:"variables"`
	Constraints int      `json:"constraints"`
	NonZeros    int      `json:"nonzeros"`
	LPValue     *float64 `json:"lp_value"`
	Note        string   `json:"note,omitempty"`
}

// Table sets formulations side by side.
func Table(rows []Row) []viz.Line {
	lines := []viz.Line{viz.Text(viz.Dim, fmt.Sprintf("%-15s %10s %12s %10s  %s", "formulation", "variables", "constraints", "non-zeros", "LP value"))}
	for _, row := range rows {
		line := viz.Text(viz.Strong, row.Formulation).Fit(16)
		if row.Variables > 0 {
			line = line.Add(viz.Plain, fmt.Sprintf("%10d %12d %10d  ", row.Variables, row.Constraints, row.NonZeros))
		}
		if row.LPValue != nil {
			line = line.Add(viz.Accent, fmt.Sprintf("%.6f", *row.LPValue))
		}
		lines = append(lines, line.Add(viz.Dim, row.Note))
	}
	return lines
}
