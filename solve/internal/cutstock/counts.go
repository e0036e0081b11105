package cutstock

import (
	"github.com/binstep/binstep/solve/internal/colgen"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/internal/scoreboard"
	"github.com/binstep/binstep/solve/internal/steps"
)

// countLimit is a branch on the further bins of one type: at most so many, or at least.
type countLimit struct {
	binType int
	bins    int64
	atLeast bool
}

// around returns the limits to at most so many bins, and to more.
func around(binType int, bins int64) (fewer, more countLimit) {
	return countLimit{binType, bins, false}, countLimit{binType, bins + 1, true}
}

func (l countLimit) apply(n *node) {
	if l.atLeast {
		n.least[l.binType] = l.bins
	} else {
		n.most[l.binType] = l.bins
	}
}

func (e *Engine) traceLimit(l countLimit) {
	reason := reasons.AtMost
	if l.atLeast {
		reason = reasons.AtLeast
	}
	scoreboard.Tell(e.tracer, steps.TypeBranch{Reason: reason, Type: l.binType, Bins: l.bins})
}

// limited returns the child under a limit.
func (e *Engine) limited(n *node, l countLimit) *node {
	c := n.child()
	l.apply(c)
	e.traceLimit(l)
	return c
}

// countLimits returns the two ways to round a fractional count of bins, the nearer first; or nil.
func (e *Engine) countLimits(n *node) []countLimit {
	if !e.master.counted || n.doubt > 0 {
		return nil
	}
	t, counts := e.fractionalType(n)
	if t < 0 {
		return nil
	}
	fewer, more := around(t, int64(counts[t]))
	if counts[t]-float64(fewer.bins) > 0.5 {
		return []countLimit{more, fewer}
	}
	return []countLimit{fewer, more}
}

// fractionalType returns the type to branch on, or −1 if all are whole, and the LP's count of each type.
func (e *Engine) fractionalType(n *node) (chosen int, counts []float64) {
	counts = make([]float64, len(e.stock))
	for _, u := range n.used() {
		counts[u.Type] += u.Value
	}
	chosen = -1
	best := 0.0
	for t, count := range counts {
		// Bins that the LP is made to take and leaves empty count too.
		counts[t] = max(count, float64(n.least[t]))
		part := fraction(counts[t])
		score := part * float64(1+e.stock[t].Cost)
		if part > 10*colgen.Whole && int64(counts[t]) < n.most[t] && score > best {
			chosen, best = t, score
		}
	}
	return chosen, counts
}
