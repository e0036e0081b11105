package cutstock

import (
	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
)

// countLimit is a branch on the further bins of one type: at most so many, or at least.
type countLimit struct {
	binType int
	bins    int64
	atLeast bool
	// tier counts the bins of every type that is at least as long too.
	tier bool
}

// orMore returns the limit that covers what one to at most so many bins does not.
func (l countLimit) orMore() countLimit {
	l.bins, l.atLeast = l.bins+1, true
	return l
}

func (e *Engine) apply(l countLimit, n *node) {
	switch {
	case l.tier:
		n.limitTier(e.stock[l.binType].Capacity, l)
	case l.atLeast:
		n.least[l.binType] = l.bins
	default:
		n.most[l.binType] = l.bins
	}
}

func (e *Engine) traceLimit(l countLimit) {
	reason := reasons.AtMost
	switch {
	case l.tier && l.atLeast:
		reason = reasons.TierAtLeast
	case l.tier:
		reason = reasons.TierAtMost
	case l.atLeast:
		reason = reasons.AtLeast
	}
	scoreboard.Tell(e.tracer, steps.TypeBranch{Reason: reason, Type: l.binType, Bins: l.bins})
}

// limited returns the child under a limit.
func (e *Engine) limited(n *node, l countLimit) *node {
	c := n.child()
	e.apply(l, c)
	e.traceLimit(l)
	return c
}

// countLimits returns the two ways to round a fractional count of bins, the nearer first; or nil.
func (e *Engine) countLimits(n *node) []countLimit {
	if !e.master.counted || n.doubt > 0 {
		return nil
	}
	switch fewer, part := e.fractionalCount(n); {
	case part == 0:
		return nil
	case part > 0.5:
		return []countLimit{fewer.orMore(), fewer}
	default:
		return []countLimit{fewer, fewer.orMore()}
	}
}

// counts returns the LP's bins of each type.
func (n *node) counts() []float64 {
	counts := make([]float64, len(n.most))
	for _, u := range n.used() {
		counts[u.Type] += u.Value
	}
	for t, least := range n.least {
		// Bins that the LP is made to take and leaves empty count too.
		counts[t] = max(counts[t], float64(least))
	}
	return counts
}

// fractionalCount returns the limit that rounds some count of bins down, and the part of a bin
// that it cuts off. That is 0 if all counts are whole.
func (e *Engine) fractionalCount(n *node) (fewer countLimit, part float64) {
	counts := n.counts()
	fewer, part = e.fractionalTier(n, counts)
	if part > 0 {
		return fewer, part
	}
	best := 0.0
	for t, count := range counts {
		score := colgen.Fraction(count) * float64(1+e.stock[t].Cost)
		if colgen.Fraction(count) > 10*colgen.Whole && int64(count) < n.most[t] && score > best {
			fewer, best = countLimit{binType: t, bins: int64(count)}, score
			part = count - float64(fewer.bins)
		}
	}
	return fewer, part
}
