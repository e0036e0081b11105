package itemsets

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/lp/simplex"
)

// This is reduced-cost fixing with enumeration. If a node's LP is just under the target, a packing within the target
// can have only sets of small reduced cost. Those are the node's shortlist. Below that node, pricing is a look at each
// listed set, and every item is covered exactly once. Each LP removes more sets, which raises the LPs that follow.

// Lister is an Oracle that can make a shortlist.
type Lister interface {
	// List returns every set of groups whose reduced cost is at most slack.
	// It gives up, and says so, if there are more than most, or they take too long to find.
	List(groups []Group, prices []int64, slack int64, most int) (sets [][]int, complete bool)
}

// shortlist holds every set that a packing of a node can have. It is never changed, so children share it.
type shortlist struct{ sets []*colgen.Column }

// mayList reports whether a shortlist is worth trying for a node that has none.
func (n *node) mayList() bool {
	_, lists := n.oracle.(Lister)
	return lists && n.shortlist == nil && float64(n.target)-n.value < n.reach
}

// list gives the node a shortlist, and reports whether that was short enough.
func (n *node) list(v *valuation) bool {
	v = n.publish(v)
	groups := n.groups()
	for g, group := range groups {
		groups[g].Value = v.values[group.Items[0]]
	}
	sets, complete := n.oracle.(Lister).List(groups, v.prices, n.slack(v), mostListed)
	if !complete {
		n.reach = reachShare * (float64(n.target) - n.value)
		return false
	}
	n.shortlist = &shortlist{columnsOf(sets, groups)}
	n.shorten(v)
	return true
}

// shorten removes the sets whose reduced cost is more than the node's slack,
// and gives the LP the best of the others in place of those that it does not use.
func (n *node) shorten(v *valuation) {
	slack := n.slack(v)
	kept := n.rate(v, -slack)
	n.columns = slices.DeleteFunc(n.columns, func(u colgen.Variable) bool {
		return u.Place != simplex.Basic && u.Type != colgen.NoBin
	})
	basic := map[*colgen.Column]bool{}
	for _, u := range n.columns {
		basic[u.Column] = true
	}
	n.shortlist = &shortlist{make([]*colgen.Column, len(kept))}
	for i, set := range kept {
		n.shortlist.sets[i] = set.Column
		if i < firstListed && !basic[set.Column] {
			n.add(set.Column)
		}
	}
}

// strike takes the sets that break a new rule off the shortlist, if there is one.
func (n *node) strike(breaks func(*colgen.Column) bool) {
	if n.shortlist != nil {
		n.shortlist = &shortlist{slices.DeleteFunc(slices.Clone(n.shortlist.sets), breaks)}
	}
}

// rated is a set and its surplus, which is minus its reduced cost.
type rated struct {
	*colgen.Column
	surplus int64
}

// rate returns the shortlist's sets of at least some surplus, the highest first.
func (n *node) rate(v *valuation, least int64) (sets []rated) {
	for _, column := range n.shortlist.sets {
		if surplus := n.master.surplus(column, v); surplus >= least {
			sets = append(sets, rated{column, surplus})
		}
	}
	slices.SortFunc(sets, func(a, b rated) int { return cmp.Compare(b.surplus, a.surplus) })
	return sets
}

// priceShortlist returns some sets of negative reduced cost. It lowers values until none has, which gives a bound.
func (r *relaxation) priceShortlist(prices []int64) (columns []*colgen.Column) {
	v := r.newValuation(prices)
	for _, set := range r.rate(v, margin+1) {
		if len(columns) < listedPerRound {
			columns = append(columns, set.Column)
		}
		v.values[set.Items[0].Kind] -= max(0, r.master.surplus(set.Column, v)-margin)
	}
	r.feasible = v
	if r.slack(v) < 0 {
		r.bound, r.proving = r.target+1, v
	}
	return columns
}

// refutesEarly solves a loaded LP only until it is over the target, and reports whether the prices then prove that.
// The dual simplex method raises the value step by step, so the rest of its steps would add nothing.
func (r *relaxation) refutesEarly() bool {
	m := &r.master
	solved := m.Solve(func() bool { return r.Stopped() || m.Objective() > float64(r.target)+clearlyOver })
	if solved || r.Stopped() {
		return false
	}
	r.priceShortlist(r.toIntegers(r.Prices(nil, m.Duals())))
	return r.bound > r.target
}
