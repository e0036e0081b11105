package cover

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/colgen"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/internal/scoreboard"
	"github.com/binstep/binstep/solve/internal/steps"
)

// dive fixes sets of the LP solution until the items are covered. It aims at the
// lowest value that the LP allows, and gives up once that is worse than the best packing:
// one that is only as good may still be repaired.
func (e *Engine) dive(round int) {
	n, aim, later := node{Engine: e}, float64(e.worker.Lower()), float64(min(round, 1))
	relax := func() { n.relax(min(aim, float64(e.worker.Upper()-1))-0.5*later, false) }
	relax()
	for !e.worker.Done() {
		aim = max(aim, math.Ceil(e.master.Objective()-colgen.Whole))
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
		before := len(n.fixed)
		for try, u := range used[:min(len(used), 3+3*min(round, 3))] {
			sets := [][]int{u.items}
			if batch := disjoint(used, 0.9); try == 0 && len(batch) > 0 {
				sets = batch[:min(len(batch), 1+len(used)/(8<<min(round, 4)))]
			}
			n.fixed = n.fixed[:before]
			for _, set := range sets {
				n.fixed = append(n.fixed, e.master.Add(columnOf(set)))
			}
			relax()
			if e.master.Objective() <= aim+colgen.Whole || aim >= float64(e.worker.Upper()) {
				break
			}
		}
	}
}

// branch searches, within so many nodes, for a packing that meets the bound, and raises the bound if there is none.
func (e *Engine) branch(nodes int) {
	if e.worker.Done() {
		return
	}
	root := node{Engine: e, target: e.worker.Lower()}
	e.tree.Limit = e.tree.Nodes + nodes
	refuted := root.Evaluate() == colgen.Refuted || e.tree.Search(root) == colgen.Refuted
	e.worker.Trace.Postpone(0) // A search that is refuted has backtracked to the root itself.
	if refuted {
		e.worker.Raise(scoreboard.Proof{Kind: reasons.Search, Bound: root.target + 1})
	}
}

// Evaluate never says Found: a packing within the target meets the bound, which stops the search.
func (n node) Evaluate() colgen.Verdict {
	if n.relax(float64(n.target)-0.25, true) > n.target {
		scoreboard.Tell(n.worker.Trace, steps.OverTarget{Target: n.target})
		return colgen.Refuted
	}
	n.round(n.used())
	return colgen.Undecided
}

// Branches prefers the most fractional pair, and one that has refuted nodes before.
func (n node) Branches() ([]colgen.Branch, colgen.Verdict) {
	weights := n.oracle.Weights()
	weightsOf := func(p colgen.Pair) [2]int64 { return [2]int64{weights[p.Items[0]], weights[p.Items[1]]} }
	keyOf := func(p colgen.Pair) [2]int64 { return [2]int64{int64(p.Items[0]), int64(p.Items[1])} }
	pair, found := n.pairs().Best(func(p colgen.Pair) float64 {
		// Light items fit anywhere, so settling them changes little.
		heft := math.Sqrt(float64(weightsOf(p)[0]) * float64(weightsOf(p)[1]))
		return min(p.Shared, 1-p.Shared+colgen.Whole) * float64(1+n.tree.Refutations[keyOf(p)]) * heft
	})
	if !found {
		return nil, colgen.Undecided
	}
	together, apart := n, n
	together.together = append(slices.Clip(n.together), pair.Items)
	apart.apart = append(slices.Clip(n.apart), pair.Items)
	open := func(child node) func() colgen.Node { return func() colgen.Node { return child } }
	return n.tree.RyanFoster(pair, weightsOf(pair), keyOf(pair), open(together), open(apart)), colgen.Undecided
}

// pairs sums what each two groups share, by their leaders.
func (n node) pairs() *colgen.Pairs {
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
