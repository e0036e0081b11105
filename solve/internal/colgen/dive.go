package colgen

import (
	"cmp"
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/trace"
)

// diver is the state of one dive: a heuristic that fixes patterns of the LP
// solution until no item is left, with limited discrepancy.
type diver struct {
	target int64
	round  int
	noisy  bool
	// tabu holds the patterns that failed at the nodes above.
	tabu []*column
}

// dive goes down from an evaluated node. A child that its bound refutes at once
// costs nothing; one that fails further down uses up a discrepancy.
func (e *Engine) dive(n *node, d *diver, discrepancies int) bool {
	const triesPerNode = 4
	depth, tabu := e.tracer.Depth(), len(d.tabu)
	defer func() { d.tabu = d.tabu[:tabu] }()
	if c := e.roundDown(n, d); c != nil {
		if v := e.evaluate(c, d.target, d.round == 0); v != refuted {
			return v == found || e.dive(c, d, discrepancies)
		}
		e.tracer.Backtrack(depth)
	}
	if v := e.roundCounts(n, d, discrepancies); v != undecided {
		return v == found
	}
	for try, u := range e.candidates(n, d) {
		if try == triesPerNode || discrepancies == 0 || e.spent() {
			break
		}
		c := n.child()
		pattern := c.fix(e.stock, u.column, 1)
		if pattern.Count == 0 {
			continue
		}
		e.traceRounding(reasons.RoundUp, pattern, u.value, true)
		v := e.evaluate(c, d.target, d.round == 0)
		if v == found || v == undecided && e.dive(c, d, discrepancies) {
			return true
		}
		if v == undecided {
			discrepancies--
		}
		d.tabu = append(d.tabu, u.column)
		e.tracer.Retreat(depth, v == refuted || !e.spent())
	}
	return false
}

// roundCounts settles how many bins of a type are used before any pattern is
// rounded up. It is undecided where the counts are whole already.
func (e *Engine) roundCounts(n *node, d *diver, discrepancies int) verdict {
	children := e.countChildren(n)
	if children == nil {
		return undecided
	}
	depth := e.tracer.Depth()
	for _, child := range children {
		if discrepancies == 0 || e.spent() {
			break
		}
		c := child()
		v := e.evaluate(c, d.target, d.round == 0)
		if v == found || v == undecided && e.dive(c, d, discrepancies) {
			return found
		}
		e.tracer.Retreat(depth, v == refuted || !e.spent())
	}
	return refuted
}

// roundDown returns the child that fixes the whole part of each pattern's use,
// or nil if there is none. Later rounds hold some bins back, for room to repair.
func (e *Engine) roundDown(n *node, d *diver) (c *node) {
	for _, u := range n.used() {
		count := int64(min(u.value+whole-n.doubt, 9e18)) - int64(d.round+1)/2
		if count <= 0 {
			continue
		}
		if c == nil {
			c = n.child()
		}
		if pattern := c.fix(e.stock, u.column, count); pattern.Count > 0 {
			e.traceRounding(reasons.RoundDown, pattern, u.value, false)
		}
	}
	if c != nil && len(c.fixed) == len(n.fixed) {
		return nil
	}
	return c
}

// candidates orders the patterns to round up: the most used first, with noise after the first rounds.
func (e *Engine) candidates(n *node, d *diver) []use {
	used := slices.DeleteFunc(n.used(), func(u use) bool { return slices.Contains(d.tabu, u.column) })
	for i := range used {
		if used[i].reduced = -math.Min(used[i].value, 1); d.noisy || e.worker.Seed != 0 {
			used[i].reduced *= 1 + 0.3*e.random.Float64()
		}
	}
	slices.SortStableFunc(used, func(a, b use) int { return cmp.Compare(a.reduced, b.reduced) })
	return used
}

func (e *Engine) traceRounding(reason string, pattern pack.Pattern, value float64, choice bool) {
	if e.tracer != nil {
		e.tracer.Emit(trace.Event{Kind: trace.Fix, Reason: reason, Choice: choice, Count: pattern.Count, Type: pattern.Type, LP: value, Items: e.tracer.Items(pattern.Items)})
	}
}
