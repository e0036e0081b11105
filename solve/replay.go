package solve

import (
	"context"

	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/scoreboard"
	"github.com/binstep/binstep/solve/trace"
)

// ResultOf returns the best packing and bound of a log, with the input's rows
// and labels, or nil if it has no packing. A log holds no certificate, so the
// result has none.
func ResultOf(log *trace.Log) *Result {
	bound, incumbent := log.Best(log.Len() - 1)
	if incumbent == trace.None {
		return nil
	}
	t, release := newTask(context.Background(), log.Instance(), Options{})
	defer release()
	best := log.At(incumbent)
	packing := make(pack.Packing, len(best.Packing))
	for i, bin := range best.Packing {
		packing[i] = pack.Pattern{Count: bin.Count, Type: bin.Type, Items: scoreboard.Kinds(t.Problem, bin.Items)}
	}
	if t.Problem.Check(packing) != nil {
		return nil
	}
	r := &Result{Instance: log.Instance(), Status: Feasible, Objective: best.Value, Method: best.Reason, Bins: t.assignRows(packing)}
	if bound != trace.None {
		if r.Bound = log.At(bound).Value; r.Bound == r.Objective {
			r.Status = Optimal
		}
	}
	return r
}
