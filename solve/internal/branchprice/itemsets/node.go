package itemsets

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/lp/simplex"
)

// node is the solutions within a target that keep some rules, with the LP basis and the prices to start from.
type node struct {
	*Engine
	target int64
	// fixed holds the sets that are fixed. covered marks their items, and spent is their use of each resource.
	fixed           [][]int
	covered         []bool
	spent           []int64
	together, apart [][2]int
	// counted is how many of the heaviest items need covering. Leaving the others out can only lower the LP.
	counted int
	// shortlist is nil while any set may be used.
	shortlist *shortlist

	columns    []colgen.Variable
	itemPlaces []simplex.Place
	watched    []watch
	broadPlace simplex.Place
	// centre is dual feasible prices for smoothing: one for each item, and then one for each resource.
	centre []float64
	value  float64
	// proving is the valuation that gave its last LP's bound.
	proving *valuation
}

func (n *node) child() *node {
	c := *n
	c.fixed, c.together, c.apart = slices.Clip(n.fixed), slices.Clip(n.together), slices.Clip(n.apart)
	c.covered, c.spent, c.centre = slices.Clone(n.covered), slices.Clone(n.spent), slices.Clone(n.centre)
	c.columns, c.itemPlaces, c.watched = slices.Clone(n.columns), slices.Clone(n.itemPlaces), slices.Clone(n.watched)
	return &c
}

func (n *node) wants(item int) bool { return item < n.counted && !n.covered[item] }

func (n *node) add(column *colgen.Column) {
	n.columns = append(n.columns, colgen.Variable{Column: column})
}

// fix fixes some sets. What is left of each set in the LP's solution becomes a new column.
func (n *node) fix(sets [][]int) {
	for _, set := range sets {
		n.fixed = append(n.fixed, set)
		for _, item := range set {
			n.covered[item] = true
		}
		for resource, amount := range n.oracle.Uses(nil, set, n.resources) {
			n.spent[resource] += amount
		}
	}
	for _, u := range n.columns {
		if u.Value <= colgen.Tolerance {
			continue
		}
		if left := n.leftOf(u.Column); len(left) > 0 && len(left) < len(u.Items) {
			n.add(columnOf(left))
		}
	}
}

// leftOf returns a column's items that are not covered.
func (n *node) leftOf(column *colgen.Column) []int {
	return slices.DeleteFunc(setOf(column), func(item int) bool { return n.covered[item] })
}

// allows reports whether a column keeps the node's rules.
func (n *node) allows(c *colgen.Column) bool {
	covered := func(entry pack.Entry) bool { return n.covered[entry.Kind] }
	parted := func(pair [2]int) bool { return parts(c, pair) }
	joined := func(pair [2]int) bool { return joins(c, pair) }
	return !slices.ContainsFunc(c.Items, covered) &&
		!slices.ContainsFunc(n.together, parted) && !slices.ContainsFunc(n.apart, joined)
}

// parts reports whether a column has just one item of a pair.
func parts(c *colgen.Column, pair [2]int) bool { return c.Count(pair[0]) != c.Count(pair[1]) }

// joins reports whether a column has both items of a pair.
func joins(c *colgen.Column, pair [2]int) bool { return c.Holds(pair[0], pair[1]) }

// groups returns what is left to cover.
func (n *node) groups() (groups []Group) {
	leader, groupOf := n.leaders(), map[int]int{}
	for item, covered := range n.covered {
		if covered {
			continue
		}
		if _, known := groupOf[leader[item]]; !known {
			groupOf[leader[item]] = len(groups)
			groups = append(groups, Group{})
		}
		group := &groups[groupOf[leader[item]]]
		group.Items = append(group.Items, item)
	}
	for _, pair := range n.apart {
		a, b := groupOf[leader[pair[0]]], groupOf[leader[pair[1]]]
		groups[a].Apart = append(groups[a].Apart, b)
		groups[b].Apart = append(groups[b].Apart, a)
	}
	return groups
}

// leaders names, for each item, one item of the group that it is joined to.
func (n *node) leaders() []int {
	leader := make([]int, n.items)
	for item := range leader {
		leader[item] = item
	}
	for _, pair := range n.together {
		from, to := leader[pair[1]], leader[pair[0]]
		for item := range leader {
			if leader[item] == from {
				leader[item] = to
			}
		}
	}
	return leader
}

// share is a set and its value in the LP's solution.
type share struct {
	items []int
	value float64
}

func mostUsedFirst(a, b share) int { return cmp.Compare(b.value, a.value) }

// used returns the LP's sets, the most used first.
func (n *node) used() (used []share) {
	for _, u := range n.columns {
		if u.IsUsed() {
			used = append(used, share{setOf(u.Column), u.Value})
		}
	}
	slices.SortStableFunc(used, mostUsedFirst)
	return used
}

// disjoint takes the sets used more than a threshold that share no item with an earlier one.
func disjoint(used []share, threshold float64) (sets [][]int) {
	taken := map[int]bool{}
	for _, u := range used {
		if u.value > threshold && !slices.ContainsFunc(u.items, func(item int) bool { return taken[item] }) {
			for _, item := range u.items {
				taken[item] = true
			}
			sets = append(sets, u.items)
		}
	}
	return sets
}

// round has the oracle complete the sets that the LP mostly uses.
func (n *node) round(used []share) {
	n.oracle.Complete(append(disjoint(used, roundUpFrom), n.fixed...))
}
