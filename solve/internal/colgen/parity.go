package colgen

import (
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/parity"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/internal/simplex"
	"github.com/binstep/binstep/solve/trace"
)

// lacksOddBin reports whether parity rules out a cost, at a node with nothing fixed or merged.
// Branching on pairs cannot see that when demands are large, as it only moves the parts of bins around.
func (e *Engine) lacksOddBin(n *node, cost int64, effort int) bool {
	question := parity.Question{Problem: e.problem, Market: n.market(e.stock), Cost: cost, Stopped: e.stopped}
	for _, u := range n.columns {
		if pattern := (pack.Pattern{Items: u.entries, Type: u.binType}); u.place == simplex.Basic {
			question.Basis = append(question.Basis, pattern)
		} else {
			question.Others = append(question.Others, pattern)
		}
	}
	if !parity.Refute(question, 20<<min(effort, 10)) {
		return false
	}
	e.tracer.Remark(trace.Prune, reasons.Parity, 0, cost)
	return true
}
