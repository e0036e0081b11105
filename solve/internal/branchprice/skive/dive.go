package skive

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/reasons"
)

// diver is a heuristic that fixes patterns of the LP's solution until the target is met, with limited discrepancy.
type diver struct {
	*Engine
	target int64
	number int
	// noise is the most by which chance may raise a pattern's use, as a share of that, in the order of trying.
	noise float64
	// tabu holds the patterns that failed at the nodes above.
	tabu []*colgen.Column
}

// newDiver returns the dive of a round. Later ones stray further from the LP's order.
func (e *Engine) newDiver(target int64, round int) *diver {
	d := &diver{Engine: e, target: target, number: round}
	if round > 1 || e.worker.Seed != 0 {
		d.noise = 0.3 + float64(min(round, 8))*e.random.Float64()*e.random.Float64()
	}
	return d
}

// dive goes down from an evaluated node. A child that its bound refutes at once
// costs nothing; one that fails further down uses up a discrepancy.
func (d *diver) dive(n *node, discrepancies int) bool {
	const triesPerNode = 4
	depth, tabu := d.tracer.Depth(), len(d.tabu)
	defer func() { d.tabu = d.tabu[:tabu] }()
	if c := d.roundDown(n); c.bins > n.bins {
		if verdict := d.descend(c, discrepancies); verdict != colgen.Refuted {
			return verdict == colgen.Found
		}
		d.tracer.Backtrack(depth)
	}
	for try, u := range d.candidates(n) {
		if try == triesPerNode || discrepancies == 0 || d.tree.Spent() {
			break
		}
		c := n.child()
		d.tellRounding(reasons.RoundUp, c.fix(u.Column, 1), u.Value)
		verdict := d.descend(c, discrepancies)
		if verdict == colgen.Found {
			return true
		}
		if verdict == colgen.Undecided {
			discrepancies--
		}
		d.tabu = append(d.tabu, u.Column)
		d.tracer.Retreat(depth, verdict == colgen.Refuted || !d.tree.Spent())
	}
	return false
}

// descend evaluates a child and dives from it. Only the child's own bound refutes it.
func (d *diver) descend(c *node, discrepancies int) colgen.Verdict {
	verdict := d.evaluate(c, d.target, d.number == 0)
	if verdict == colgen.Undecided && d.dive(c, discrepancies) {
		return colgen.Found
	}
	return verdict
}

// roundDown returns the child that fixes the whole part of each pattern's use.
// Later rounds hold some bins back, for room to repair.
func (d *diver) roundDown(n *node) *node {
	c := n.child()
	for _, u := range n.used() {
		count := wholePart(u.Value+colgen.Whole-n.doubt) - int64(d.number+1)/2
		if pattern := c.fix(u.Column, count); pattern.Count > 0 {
			d.tellRounding(reasons.RoundDown, pattern, u.Value)
		}
	}
	return c
}

// candidates orders the patterns to round up: the most used first, but for the noise.
func (d *diver) candidates(n *node) []colgen.Use {
	used := slices.DeleteFunc(n.used(), func(u colgen.Use) bool { return slices.Contains(d.tabu, u.Column) })
	for i := range used {
		// These are copies, so Reduced is free to hold the order.
		used[i].Reduced = -min(used[i].Value, 1) * (1 + d.noise*d.random.Float64())
	}
	slices.SortStableFunc(used, func(a, b colgen.Use) int { return cmp.Compare(a.Reduced, b.Reduced) })
	return used
}
