package branchprice

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// countLimit is a branch on the further bins of one type: at most so many, or at least.
type countLimit struct {
	binType int
	bins    int64
	atLeast bool
	// tier says that the limit also counts the bins of every type that is at least as long.
	tier bool
}

// orMore turns "at most k" into its opposite, "at least k + 1".
func (l countLimit) orMore() countLimit {
	l.bins, l.atLeast = l.bins+1, true
	return l
}

// orFewer returns whichever of a limit and its opposite says "at most".
func (l countLimit) orFewer() countLimit {
	if l.atLeast {
		l.bins, l.atLeast = l.bins-1, false
	}
	return l
}

// countStep is the step of a certificate that splits on an "at most" limit and its opposite.
func (n *Node) countStep(fewer countLimit) certificate.Step {
	return certificate.Step{Count: &certificate.Count{Types: n.typesOf(fewer), AtMost: fewer.bins}}
}

func (n *Node) apply(l countLimit) {
	n.limits = append(slices.Clip(n.limits), l)
	switch {
	case l.tier:
		n.limitTier(n.problem.Types[l.binType].Capacity, l)
	case l.atLeast:
		n.least[l.binType] = l.bins
	default:
		n.most[l.binType] = l.bins
	}
}

// limited returns the child under a limit.
func (e *Engine) limited(n *Node, l countLimit) *Node {
	c := n.child()
	c.apply(l)
	e.traceLimit(l)
	return c
}

// countLimits returns the two ways to round a fractional count of bins, the nearer first; or nil.
func (e *Engine) countLimits(n *Node) []countLimit {
	if !e.master.countsTypes || n.uncertainty > 0 {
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
func (n *Node) counts() []float64 {
	counts := make([]float64, len(n.most))
	for _, v := range n.used() {
		counts[v.Type] += v.Value
	}
	for t, least := range n.least {
		// Bins that a branch forces the LP to take count too, even if it leaves them empty.
		counts[t] = max(counts[t], float64(least))
	}
	return counts
}

// fractionalCount returns the limit that rounds some count of bins down, and that count's fractional part,
// which is 0 if all counts are whole. It prefers a tier, and then an expensive type.
func (e *Engine) fractionalCount(n *Node) (fewer countLimit, part float64) {
	counts := n.counts()
	fewer, part = e.fractionalTier(n, counts)
	if part > 0 {
		return fewer, part
	}
	best := 0.0
	for t, count := range counts {
		score := colgen.Fraction(count) * float64(1+e.problem.Types[t].Cost)
		if colgen.Fraction(count) > leastFraction && int64(count) < n.most[t] && score > best {
			fewer, best = countLimit{binType: t, bins: int64(count)}, score
			part = count - float64(fewer.bins)
		}
	}
	return fewer, part
}
