package branchprice

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/reasons"
)

// diver is a diving heuristic with limited discrepancy. It fixes patterns of the LP's
// solution and solves the LP again, until the fixed bins are a packing within the target.
type diver struct {
	*Engine
	target int64
	round  int
	// noise is the largest random share that is added to a pattern's value when the patterns are put in order.
	noise float64
	// tabu holds the patterns that failed at the nodes above.
	tabu []*colgen.Column
}

// newDiver returns the dive of a round. Later ones stray further from the LP's order.
func (e *Engine) newDiver(target int64, round int) *diver {
	d := &diver{Engine: e, target: target, round: round}
	switch {
	case round >= noisyRound:
		d.noise = smallNoise + largeNoise*e.random.Float64()*e.random.Float64()
	case round == noisyRound-1 || e.Worker.Seed != 0:
		d.noise = smallNoise
	}
	return d
}

// dive goes down from an evaluated node, and reports whether it found a packing. A child that its own
// bound refutes costs nothing. One that fails further down uses up one of the discrepancies.
func (d *diver) dive(n *Node, discrepancies int) bool {
	depth, tabu := d.tracer.Depth(), len(d.tabu)
	defer func() { d.tabu = d.tabu[:tabu] }()
	if c := d.roundDown(n); c != nil {
		if verdict := d.descend(c, discrepancies); verdict != colgen.Refuted {
			return verdict == colgen.Found
		}
		d.tracer.Backtrack(depth)
	}
	if limits := d.countLimits(n); limits != nil {
		return d.roundCounts(n, limits, discrepancies)
	}
	for try, v := range d.candidates(n) {
		if try == triesPerNode || discrepancies == 0 || d.tree.Spent() {
			break
		}
		c := n.child()
		pattern := c.fix(v.Column, 1)
		if pattern.Count == 0 {
			continue
		}
		d.traceRounding(reasons.RoundUp, pattern, v.Value)
		verdict := d.descend(c, discrepancies)
		if verdict == colgen.Found {
			return true
		}
		if verdict == colgen.Undecided {
			discrepancies--
		}
		d.tabu = append(d.tabu, v.Column)
		d.tracer.Retreat(depth, verdict == colgen.Refuted || !d.tree.Spent())
	}
	return false
}

// descend evaluates a child and dives from it. A failed dive proves nothing, so it leaves the child undecided.
func (d *diver) descend(c *Node, discrepancies int) colgen.Verdict {
	verdict := d.evaluate(c, d.target, d.round == 0)
	if verdict == colgen.Undecided && d.dive(c, discrepancies) {
		return colgen.Found
	}
	return verdict
}

// roundCounts settles how many bins of a type are used, before any pattern is rounded up.
func (d *diver) roundCounts(n *Node, limits []countLimit, discrepancies int) bool {
	depth := d.tracer.Depth()
	for _, limit := range limits {
		if discrepancies == 0 || d.tree.Spent() {
			break
		}
		verdict := d.descend(d.limited(n, limit), discrepancies)
		if verdict == colgen.Found {
			return true
		}
		d.tracer.Retreat(depth, verdict == colgen.Refuted || !d.tree.Spent())
	}
	return false
}

// roundDown returns the child that fixes the whole part of each pattern's value, or nil if there is none.
// Later rounds hold some bins of each pattern back, which leaves more freedom further down.
func (d *diver) roundDown(n *Node) (c *Node) {
	for _, v := range n.used() {
		count := wholePart(v.Value+colgen.Tolerance-n.uncertainty) - int64(d.round+1)/2
		if count <= 0 {
			continue
		}
		if c == nil {
			c = n.child()
		}
		if pattern := c.fix(v.Column, count); pattern.Count > 0 {
			d.traceRounding(reasons.RoundDown, pattern, v.Value)
		}
	}
	if c != nil && len(c.fixed) == len(n.fixed) {
		return nil
	}
	return c
}

// candidate is a pattern that a dive may round up.
type candidate struct {
	colgen.Variable
	score float64
}

// candidates orders the patterns to round up: the highest value first, apart from the noise.
func (d *diver) candidates(n *Node) (all []candidate) {
	for _, v := range n.used() {
		if !slices.Contains(d.tabu, v.Column) {
			all = append(all, candidate{v, min(v.Value, 1) * (1 + d.noise*d.random.Float64())})
		}
	}
	slices.SortStableFunc(all, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	return all
}
