package cutstock

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
)

// diver is the state of one dive: a heuristic that fixes patterns of the LP
// solution until no item is left, with limited discrepancy.
type diver struct {
	target int64
	round  int
	// noise is the most by which chance may raise a pattern's use, as a share of that, in the order of trying.
	noise float64
	// tabu holds the patterns that failed at the nodes above.
	tabu []*colgen.Column
}

// someNoise reorders only patterns of about the same use.
const someNoise = 0.3

// newDiver returns the state for a dive of a round. Later ones stray further from the LP's order.
func (e *Engine) newDiver(target int64, round int) *diver {
	d := &diver{target: target, round: round}
	switch {
	case round > 2:
		d.noise = someNoise + 8*e.random.Float64()*e.random.Float64()
	case round > 1 || e.worker.Seed != 0:
		d.noise = someNoise
	}
	return d
}

// dive goes down from an evaluated node. A child that its bound refutes at once
// costs nothing; one that fails further down uses up a discrepancy.
func (e *Engine) dive(n *node, d *diver, discrepancies int) bool {
	const triesPerNode = 4
	depth, tabu := e.tracer.Depth(), len(d.tabu)
	defer func() { d.tabu = d.tabu[:tabu] }()
	if c := e.roundDown(n, d); c != nil {
		if verdict := e.descend(c, d, discrepancies); verdict != colgen.Refuted {
			return verdict == colgen.Found
		}
		e.tracer.Backtrack(depth)
	}
	if limits := e.countLimits(n); limits != nil {
		return e.roundCounts(n, limits, d, discrepancies)
	}
	for try, u := range e.candidates(n, d) {
		if try == triesPerNode || discrepancies == 0 || e.tree.Spent() {
			break
		}
		c := n.child()
		pattern := c.fix(e.stock, u.Column, 1)
		if pattern.Count == 0 {
			continue
		}
		e.traceRounding(reasons.RoundUp, pattern, u.Value)
		verdict := e.descend(c, d, discrepancies)
		if verdict == colgen.Found {
			return true
		}
		if verdict == colgen.Undecided {
			discrepancies--
		}
		d.tabu = append(d.tabu, u.Column)
		e.tracer.Retreat(depth, verdict == colgen.Refuted || !e.tree.Spent())
	}
	return false
}

// descend evaluates a child and dives from it. Only the child's own bound refutes it.
func (e *Engine) descend(c *node, d *diver, discrepancies int) colgen.Verdict {
	verdict := e.evaluate(c, d.target, d.round == 0)
	if verdict == colgen.Undecided && e.dive(c, d, discrepancies) {
		return colgen.Found
	}
	return verdict
}

// roundCounts settles how many bins of a type are used, before any pattern is rounded up.
func (e *Engine) roundCounts(n *node, limits []countLimit, d *diver, discrepancies int) bool {
	depth := e.tracer.Depth()
	for _, limit := range limits {
		if discrepancies == 0 || e.tree.Spent() {
			break
		}
		verdict := e.descend(e.limited(n, limit), d, discrepancies)
		if verdict == colgen.Found {
			return true
		}
		e.tracer.Retreat(depth, verdict == colgen.Refuted || !e.tree.Spent())
	}
	return false
}

// roundDown returns the child that fixes the whole part of each pattern's use,
// or nil if there is none. Later rounds hold some bins back, for room to repair.
func (e *Engine) roundDown(n *node, d *diver) (c *node) {
	for _, u := range n.used() {
		count := wholePart(u.Value+colgen.Whole-n.doubt) - int64(d.round+1)/2
		if count <= 0 {
			continue
		}
		if c == nil {
			c = n.child()
		}
		if pattern := c.fix(e.stock, u.Column, count); pattern.Count > 0 {
			e.traceRounding(reasons.RoundDown, pattern, u.Value)
		}
	}
	if c != nil && len(c.fixed) == len(n.fixed) {
		return nil
	}
	return c
}

// candidates orders the patterns to round up: the most used first, but for the noise.
func (e *Engine) candidates(n *node, d *diver) []colgen.Use {
	used := slices.DeleteFunc(n.used(), func(u colgen.Use) bool { return slices.Contains(d.tabu, u.Column) })
	for i := range used {
		// These are copies, so Reduced is free to hold the order.
		used[i].Reduced = -min(used[i].Value, 1)
		used[i].Reduced *= 1 + d.noise*e.random.Float64()
	}
	slices.SortStableFunc(used, func(a, b colgen.Use) int { return cmp.Compare(a.Reduced, b.Reduced) })
	return used
}

func (e *Engine) traceRounding(reason string, pattern pack.Pattern, value float64) {
	scoreboard.Tell(e.tracer, steps.Rounding{
		Reason: reason, Choice: reason == reasons.RoundUp, Uses: value,
		Items: e.tracer.Items(pattern.Items), Type: pattern.Type, Bins: pattern.Count,
	})
}
