package itemsets

import (
	"slices"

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

// isOverTarget reports whether the LP's bound is over the target. If not, it makes or shortens the shortlist.
func (n *node) isOverTarget() bool {
	if n.shortlist == nil && n.relax(float64(n.target), float64(n.target)) > n.target {
		return true
	}
	if n.mayList() {
		feasible, refuted := n.converge()
		if refuted {
			return true
		}
		if feasible != nil && n.mayList() {
			n.tree.Writer.Try(func() bool { return n.list(feasible) })
		}
	}
	if n.shortlist == nil {
		return false
	}
	feasible, refuted := n.converge()
	if feasible != nil && !refuted {
		n.shorten(n.publish(feasible))
	}
	return refuted
}

// Split branches on the pair that strong branching chooses.
func (n *node) Split() (colgen.Split, colgen.Verdict) {
	pair, found := n.choosePair()
	if !found {
		return colgen.Split{}, colgen.Undecided
	}
	together := func() colgen.Node { return n.joined(pair) }
	apart := func() colgen.Node { return n.parted(pair) }
	a, b, weights, numbers := pair.Items[0], pair.Items[1], n.oracle.Weights(), n.numbers()
	split := n.tree.RyanFoster(pair, [2]int64{weights[a], weights[b]}, together, apart)
	split.Step.Pair = []int{numbers[a], numbers[b]}
	return split, colgen.Undecided
}

// joined returns the child in which a set has both items of a pair, or neither.
func (n *node) joined(pair colgen.Pair) *node {
	c := n.child()
	c.together = append(c.together, pair.Items)
	c.strike(func(column *colgen.Column) bool { return parts(column, pair.Items) })
	if c.shortlist != nil {
		return c
	}
	// Without a column for the new group, the LP might have no set left for one of the items.
	for _, group := range c.groups() {
		if slices.Contains(group.Items, pair.Items[0]) {
			c.add(columnOf(group.Items))
		}
	}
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
