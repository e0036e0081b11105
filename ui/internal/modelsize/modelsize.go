// Package modelsize sizes formulations, for the command and the screen that compare them.
package modelsize

import (
	"context"
	"strings"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
)

// Built solves a model's LP.
func Built(ctx context.Context, model *solve.Model) Row {
	row := Row{Formulation: model.Formulation, Variables: model.Variables, Constraints: model.Constraints, NonZeros: model.NonZeros}
	if value, solved := model.LPValue(ctx); solved {
		row.LPValue = &value
	} else if row.Note = "infeasible"; ctx.Err() != nil {
		row.Note = "not solved in time"
	}
	return row
}

// Named builds a formulation and solves its LP, within a time. A refusal becomes the row's note.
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
