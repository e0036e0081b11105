package cutstock

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// subproblem is the colgen.Node of a node and a target.
type subproblem struct {
	*Engine
	node   *node
	target int64
	// noise is the most by which chance may raise a pair's score, as a share of that.
	noise float64
}

func (s subproblem) at(n *node) colgen.Node {
	s.node = n
	return s
}

func (s subproblem) Evaluate() colgen.Verdict {
	verdict := s.tightened(false)
	if verdict == colgen.Refuted {
		s.writeLeaf()
	}
	return verdict
}

// Branches splits on the number of bins of a type while one is fractional, and then
// by Ryan and Foster's rule, extended to demands: either some bin holds both of two
// items, and one copy of each is merged, or no bin does.
func (s subproblem) Branches() (branches []colgen.Branch, _ colgen.Verdict) {
	n := s.node
	for _, limit := range s.countLimits(n) {
		open := func() colgen.Node { return s.at(s.limited(n, limit)) }
		branches = append(branches, colgen.Branch{Open: open})
	}
	if branches != nil {
		return branches, colgen.Undecided
	}
	pair, found := s.choosePair(n, s.noise)
	s.writeSplit(pair, found)
	if !found {
		return nil, s.packAlone(n, s.target)
	}
	side := func(rule func(c *node, a, b int)) func() colgen.Node {
		return func() colgen.Node {
			c := n.child()
			rule(c, pair.Items[0], pair.Items[1])
			return s.at(c)
		}
	}
	weights := n.weightsOf(pair)
	pair.Uses = s.usesOfPair(n, pair)
	return s.tree.RyanFoster(pair, weights, weights, side((*node).merge), side((*node).separate)), colgen.Undecided
}

func (n *node) weightsOf(pair colgen.Pair) [2]int64 {
	return [2]int64{n.items[pair.Items[0]].weight, n.items[pair.Items[1]].weight}
}

// choosePair returns two items that may share a bin, if any two may.
func (e *Engine) choosePair(n *node, noise float64) (colgen.Pair, bool) {
	var pairs colgen.Pairs
	for _, u := range n.used() {
		entries := n.trimmed(u.Column)
		for i, first := range entries {
			for _, second := range entries[i:] {
				copies := min(first.Count, second.Count)
				if first == second {
					copies /= 2
				}
				if copies > 0 {
					pairs.Add(first.Kind, second.Kind, u.Value*float64(copies))
				}
			}
		}
	}
	best, found := e.tree.ChoosePair(&pairs, n.weightsOf, func() float64 { return noise * e.random.Float64() })
	if found {
		return best, true
	}
	return e.anyPair(n)
}

// anyPair keeps the search complete where the LP solution suggests no pair.
func (e *Engine) anyPair(n *node) (colgen.Pair, bool) {
	conflicts := n.conflicts()
	for a, first := range n.items {
		for b := a; b < len(n.items) && n.demand[a] > 0; b++ {
			second := n.items[b]
			left := n.demand[b] > 0 && (a != b || n.demand[a] > 1)
			fits := first.weight+second.weight <= e.problem.Capacity &&
				pack.Pieces(first.parts)+pack.Pieces(second.parts) <= e.problem.PieceLimit()
			if left && fits && (conflicts == nil || !slices.Contains(conflicts[a], b)) {
				return colgen.Pair{Items: [2]int{a, b}}, true
			}
		}
	}
	return colgen.Pair{}, false
}

// packAlone settles a node where no two items may share a bin:
// the heaviest takes the cheapest bin that fits, and so on.
func (e *Engine) packAlone(n *node, target int64) colgen.Verdict {
	c := n.child()
	e.listItems(c)
	for _, i := range e.byWeight {
		for c.demand[i] > 0 {
			cheapest := -1
			for t := range c.typesLeft {
				fits := e.stock[t].Capacity >= c.items[i].weight
				if fits && (cheapest < 0 || e.stock[t].Cost < e.stock[cheapest].Cost) {
					cheapest = t
				}
			}
			if cheapest < 0 {
				return colgen.Refuted
			}
			c.fix(e.stock, &colgen.Column{Type: cheapest, Items: pack.Entries(i)}, c.demand[i])
		}
	}
	return e.evaluate(c, target, true)
}
