// Package modelsize measures formulations, for the command and the screen that compare them.
package modelsize

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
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

// Built returns the row for a model that has been built, for which it solves the model's LP.
func Built(ctx context.Context, model *solve.Model) Row {
	row := Row{Formulation: model.Formulation}
	row.Variables, row.Constraints, row.NonZeros = model.Variables, model.Constraints, model.NonZeros
	if value, solved := model.LPValue(ctx); solved {
		row.LPValue = &value
	} else if ctx.Err() != nil {
		row.Note = "not solved in time"
	} else {
		row.Note = "infeasible"
	}
	return row
}

// Named builds a formulation and solves its LP, within a time limit. If that fails, the row's note says why.
func Named(ctx context.Context, in *instances.Instance, name string, limit time.Duration) Row {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	model, err := solve.BuildModel(ctx, in, name)
	if err == nil {
		return Built(ctx, model)
	}
	_, reason, refused := strings.Cut(err.Error(), name+" ")
	if !refused {
		reason = "not built in time"
	}
	return Row{Formulation: name, Note: strings.TrimPrefix(reason, "does not apply: ")}
}

// Table draws a heading, and a line for each row.
func Table(rows []Row) []viz.Line {
	lines := []viz.Line{viz.Text(viz.Dim, "formulation      variables  constraints  non-zeros  LP value")}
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

// WithBars is like Table, but adds a bar for each model's number of variables if there is room.
func WithBars(rows []Row, cells int) []viz.Line {
	const tableCells, minBarCells = 86, 20
	lines, largest := Table(rows), 1
	if cells < tableCells+minBarCells {
		return lines
	}
	for _, row := range rows {
		largest = max(largest, row.Variables)
	}
	lines[0] = lines[0].Fit(tableCells).Add(viz.Dim, "variables, to scale")
	for i, row := range rows {
		if row.Variables > 0 {
			size := viz.Piece{Size: int64(row.Variables), Count: 1}
			bar := viz.Bar{Pieces: []viz.Piece{size}, Capacity: int64(largest), Tone: viz.Packed}
			lines[i+1] = append(lines[i+1].Fit(tableCells), bar.Draw(cells-tableCells)...)
		}
	}
	return lines
}
