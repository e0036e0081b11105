package itemsets

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/lp/simplex"
)

// Dive fixes sets of the LP solution until the items are covered. It aims at the
// lowest value that the LP allows, and gives up once that is worse than the best packing:
// one that is only as good may still be repaired.
func (e *Engine) Dive() {
	round, aim := e.dives, float64(e.worker.Lower())
	e.dives++
	later := float64(min(round, 1))
	relax := func(n *node) { n.relax(min(aim, float64(e.worker.Upper()-1))-0.5*later, simplex.Inf) }
	n := e.root
	n.target = scoreboard.PastLimit
	relax(n)
	for !e.worker.Done() {
		aim = max(aim, math.Ceil(n.value-colgen.Whole))
		used := n.used()
		n.round(used)
		if len(used) == 0 || aim > float64(e.worker.Upper()) {
			return
		}
		for i := range used {
			used[i].value *= 1 + 0.2*later*e.random.Float64()
		}
		slices.SortStableFunc(used, mostUsedFirst)
		// A set that would lift the LP over the aim gives way to the next, a few times over.
		var best *node
		for try, u := range used[:min(len(used), 3+3*min(round, 3))] {
			sets := [][]int{u.items}
			if batch := disjoint(used, 0.9); try == 0 && len(batch) > 0 {
				sets = batch[:min(len(batch), 1+len(used)/(8<<min(round, 4)))]
			}
			c := n.child()
			c.fix(sets)
			relax(c)
			if best == nil || c.value < best.value {
				best = c
			}
			if c.value <= aim+colgen.Whole || aim >= float64(e.worker.Upper()) {
				break
			}
		}
		n = best
	}
}

// Relax raises the worker's bound as far as the LP can. It starts with so many percent of the items, the heaviest, and
// adds more only while that cannot raise the bound: light items add little to it, and they make exact pricing slow.
func (e *Engine) Relax(percent int) {
	n := e.root
	defer func() { n.counted = e.items }()
	for n.counted = e.items * percent / 100; !e.worker.Done(); n.counted = min(e.items, n.counted+1+e.items/80) {
		n.target = e.worker.Upper() - 1
		bound := n.relax(float64(e.worker.Lower()), 0)
		if bound > e.worker.Lower() {
			e.worker.Raise(scoreboard.Proof{Kind: reasons.Model, Bound: bound, Tree: e.treeOf(n.leaf(bound - 1))})
		}
		if n.counted == e.items {
			return
		}
	}
}

// Branch searches, within so many nodes, for a packing that meets the bound, and raises the bound if there is none.
func (e *Engine) Branch(nodes int) {
	if e.worker.Done() {
		return
	}
	root := e.root
	root.target = e.worker.Lower()
	root.relax(0, simplex.Inf) // The choice of branches needs the LP's own optimum.
	root = root.child()        // A shortlist holds only for this target.
	e.tree.Limit = e.tree.Nodes + nodes
	refuted := root.Evaluate() == colgen.Refuted || e.tree.SearchTogether(root) == colgen.Refuted
	e.worker.Trace.Retreat(0, refuted)
	if refuted {
		e.worker.Raise(scoreboard.Proof{Kind: reasons.Search, Bound: root.target + 1})
	}
}

// Near reports whether a tree has a good chance to close the gap: it is one step, and the LP is almost over the bound.
func (e *Engine) Near() bool {
	return e.worker.Upper() == e.worker.Lower()+1 && e.root.value > float64(e.worker.Lower())-0.22
}

// Join has the engine share its trees with a team.
func (e *Engine) Join(team *colgen.Team) {
	e.tree.Team = team
	e.tree.Adopt = func(other colgen.Node) colgen.Node {
		n := other.(*node)
		n.Engine = e
		return n
	}
}
