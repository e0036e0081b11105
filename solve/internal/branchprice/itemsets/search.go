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
// lowest value that the LP allows, and gives up once that is worse than the incumbent.
// It goes on while the two are equal, because the oracle may still improve such a packing.
func (e *Engine) Dive() {
	round, aim := e.dives, float64(e.worker.Lower())
	e.dives++
	later := float64(min(round, 1))
	relax := func(n *node) { n.relax(min(aim, float64(e.worker.Upper()-1))-diveMargin*later, simplex.Inf) }
	n := e.root
	n.target = scoreboard.PastLimit
	relax(n)
	for !e.worker.Done() {
		aim = max(aim, math.Ceil(n.value-colgen.Tolerance))
		used := n.used()
		n.round(used)
		if len(used) == 0 || aim > float64(e.worker.Upper()) {
			return
		}
		for i := range used {
			used[i].value *= 1 + diveNoise*later*e.random.Float64()
		}
		slices.SortStableFunc(used, mostUsedFirst)
		// If fixing a set raises the LP over the aim, try a few others, and take the best.
		var best *node
		for try, u := range used[:min(len(used), triesPerDive*(1+round), mostTries)] {
			sets := [][]int{u.items}
			if batch := disjoint(used, nearlyWhole); try == 0 && len(batch) > 0 {
				sets = batch[:min(len(batch), 1+len(used)/(firstBatchShare<<min(round, mostHalvings)))]
			}
			c := n.child()
			c.fix(sets)
			relax(c)
			if best == nil || c.value < best.value {
				best = c
			}
			if c.value <= aim+colgen.Tolerance || aim >= float64(e.worker.Upper()) {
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
	for n.counted = e.items * percent / 100; !e.worker.Done(); n.counted = min(e.items, n.counted+1+e.items/itemSteps) {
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
	root := e.startFor(e.worker.Lower())
	e.tree.Allow(nodes)
	refuted := root.Evaluate() == colgen.Refuted || e.tree.SearchTogether(root) == colgen.Refuted
	e.worker.Trace.Retreat(0, refuted)
	if refuted {
		e.worker.Raise(scoreboard.Proof{Kind: reasons.Search, Bound: root.target + 1})
	}
}

// startFor returns the node at which a tree search for a target begins.
func (e *Engine) startFor(target int64) *node {
	e.root.target = target
	e.root.relax(0, simplex.Inf) // Strong branching needs the LP's own optimum.
	return e.root.child()        // A shortlist holds only for this target, so the root must not get one.
}

// Near reports whether a tree has a good chance to close the gap: the gap is 1, and the LP is almost at the bound.
func (e *Engine) Near() bool {
	return e.worker.Upper() == e.worker.Lower()+1 && e.root.value > float64(e.worker.Lower())-nearGap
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
