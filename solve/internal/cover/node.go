package cover

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/colgen"
	"github.com/binstep/binstep/solve/internal/simplex"
)

// node is the solutions within a target that keep some rules.
type node struct {
	*Engine
	target int64
	// fixed indexes the master's Uses.
	fixed           []int
	together, apart [][2]int
}

func (n node) fixedSets() (sets [][]int) {
	for _, use := range n.fixed {
		sets = append(sets, setOf(n.master.Uses[use].Column))
	}
	return sets
}

func (n node) covered() []bool {
	covered := make([]bool, n.items)
	for _, item := range slices.Concat(n.fixedSets()...) {
		covered[item] = true
	}
	return covered
}

// applyRules bounds the LP's columns.
func (n node) applyRules() {
	for i, u := range n.master.Uses {
		if u.Type == colgen.NoBin {
			continue
		}
		parts := func(pair [2]int) bool { return u.Count(pair[0]) != u.Count(pair[1]) }
		joins := func(pair [2]int) bool { return u.Holds(pair[0], pair[1]) }
		most := simplex.Inf
		if slices.ContainsFunc(n.together, parts) || slices.ContainsFunc(n.apart, joins) {
			most = 0
		}
		n.master.LimitUse(i, 0, most)
	}
	for _, use := range n.fixed {
		n.master.LimitUse(use, 1, 1)
	}
}

// groups returns what is left to cover.
func (n node) groups() (groups []Group) {
	leader, groupOf := n.leaders(), map[int]int{}
	for item, covered := range n.covered() {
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
func (n node) leaders() []int {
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

// share is a set in the LP solution, without the items that are covered already.
type share struct {
	items []int
	value float64
}

func mostUsedFirst(a, b share) int { return cmp.Compare(b.value, a.value) }

// used returns the LP's sets that are not fixed, the most used first.
func (n node) used() (used []share) {
	covered := n.covered()
	for _, u := range n.master.Uses {
		if u.Value <= colgen.Whole {
			continue
		}
		if items := slices.DeleteFunc(setOf(u.Column), func(item int) bool { return covered[item] }); len(items) > 0 {
			used = append(used, share{items, u.Value})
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
func (n node) round(used []share) { n.oracle.Complete(append(disjoint(used, 0.5), n.fixedSets()...)) }
