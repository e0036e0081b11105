package itemsets

import (
	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
)

// Evaluate never says Found: a packing within the target meets the bound, which stops the search.
func (n *node) Evaluate() colgen.Verdict {
	if n.isOverTarget() {
		scoreboard.Tell(n.worker.Trace, steps.OverTarget{Target: n.target})
		return colgen.Refuted
	}
	n.round(n.used())
	return colgen.Undecided
}

// isOverTarget reports whether the LP proves that. If it does not, it makes or shortens the shortlist where it can.
func (n *node) isOverTarget() bool {
	if n.shortlist == nil && n.relax(float64(n.target), float64(n.target)) > n.target {
		return true
	}
	if n.mayList() {
		held, refuted := n.converge()
		if refuted {
			return true
		}
		if held != nil && n.mayList() {
			n.writer.Try(func() bool { return n.list(held) })
		}
	}
	if n.shortlist == nil {
		return false
	}
	held, refuted := n.converge()
	if held != nil && !refuted {
		n.shorten(n.publish(held))
	}
	return refuted
}

// Branches splits on the pair that lifts the LP most on both sides.
func (n *node) Branches() ([]colgen.Branch, colgen.Verdict) {
	pair, found := n.choosePair()
	if !found {
		return nil, colgen.Undecided
	}
	together := func() colgen.Node { return n.joined(pair) }
	apart := func() colgen.Node { return n.parted(pair) }
	weights := n.oracle.Weights()
	own := [2]int64{weights[pair.Items[0]], weights[pair.Items[1]]}
	return n.tree.RyanFoster(pair, own, own, together, apart), colgen.Undecided
}

// joined returns the child in which a set has both items of a pair, or neither.
func (n *node) joined(pair colgen.Pair) *node {
	c := n.child()
	c.together = append(c.together, pair.Items)
	c.strike(func(column *colgen.Column) bool { return parts(column, pair.Items) })
	if c.shortlist != nil {
		return c
	}
	// Without these, the LP might have no set left for one of the items.
	leader := c.leaders()
	var group []int
	for item := range leader {
		if leader[item] == leader[pair.Items[0]] {
			group = append(group, item)
		}
	}
	c.add(columnOf(group))
	return c
}

// parted returns the child in which no set has both items of a pair.
func (n *node) parted(pair colgen.Pair) *node {
	c := n.child()
	c.apart = append(c.apart, pair.Items)
	c.strike(func(column *colgen.Column) bool { return joins(column, pair.Items) })
	return c
}

// pairs sums what each two groups share, by their leaders.
func (n *node) pairs() *colgen.Pairs {
	leader, pairs := n.leaders(), &colgen.Pairs{}
	for _, u := range n.used() {
		for _, a := range u.items {
			for _, b := range u.items {
				if a < b && leader[a] == a && leader[b] == b {
					pairs.Add(a, b, u.value)
				}
			}
		}
	}
	return pairs
}
