package branchprice

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// subproblem is the colgen.Node of a node and a target.
type subproblem struct {
	*Engine
	node   *Node
	target int64
	// noise is the largest random share that is added to a pair's score.
	noise float64
}

func (s subproblem) at(n *Node) colgen.Node {
	s.node = n
	return s
}

func (s subproblem) Evaluate() colgen.Verdict { return s.evaluateWithCuts(false) }

func (s subproblem) Leaf() certificate.Step {
	return s.formulation.Leaf(s.node, s.node.Pricing, s.target)
}

// Split branches on the number of bins of a type while one is fractional, and then on a pair of items.
func (s subproblem) Split() (colgen.Split, colgen.Verdict) {
	if limits := s.countLimits(s.node); limits != nil {
		return s.splitOnCount(limits, s.at), colgen.Undecided
	}
	if pair, found := s.choosePair(); found {
		return s.splitOnPair(pair, s.at), colgen.Undecided
	}
	if s.node.sense == Fill {
		return colgen.Split{}, colgen.Undecided // An LP of single items is whole, so this one was not solved.
	}
	s.tree.Writer = nil // A certificate has no step for what follows.
	return colgen.Split{}, s.packAlone(s.node, s.target)
}

// splitOnCount branches on two limits that together cover the node. as makes a colgen.Node of each child.
func (s subproblem) splitOnCount(limits []countLimit, as func(*Node) colgen.Node) (split colgen.Split) {
	for _, limit := range limits {
		open := func() colgen.Node { return as(s.limited(s.node, limit)) }
		split.Branches = append(split.Branches, colgen.Branch{Open: open})
	}
	split.Step = s.node.countStep(limits[0].orFewer())
	return split
}

// splitOnPair follows Ryan and Foster's rule, extended to demands over one. Either some bin holds
// both items, and one copy of each is merged into a new item, or no bin holds both.
func (s subproblem) splitOnPair(pair colgen.Pair, as func(*Node) colgen.Node) colgen.Split {
	side := func(rule func(c *Node, a, b int)) func() colgen.Node {
		return func() colgen.Node {
			c := s.node.child()
			rule(c, pair.Items[0], pair.Items[1])
			return as(c)
		}
	}
	pair.Uses = s.usesOfPair(s.node, pair)
	return s.tree.RyanFoster(pair, s.node.weightsOf(pair), side((*Node).merge), side((*Node).separate))
}

func (n *Node) weightsOf(pair colgen.Pair) [2]int64 {
	return [2]int64{n.items[pair.Items[0]].weight, n.items[pair.Items[1]].weight}
}

// choosePair returns the pair of items to branch on. It prefers those that the LP's solution puts in one bin.
func (s subproblem) choosePair() (colgen.Pair, bool) {
	n := s.node
	var pairs colgen.Pairs
	for _, v := range n.used() {
		entries := n.trimmed(v.Column)
		for i, first := range entries {
			for _, second := range entries[i:] {
				copies := min(first.Count, second.Count)
				if first == second {
					copies /= 2
				}
				if copies > 0 {
					pairs.Add(first.Kind, second.Kind, v.Value*float64(copies))
				}
			}
		}
	}
	best, found := s.tree.ChoosePair(&pairs, n.weightsOf, func() float64 { return s.noise * s.random.Float64() })
	if found || n.sense == Fill {
		return best, found
	}
	return n.anyPair()
}

// anyPair returns two items that may share a bin, which keeps the search complete where the LP suggests no pair.
func (n *Node) anyPair() (colgen.Pair, bool) {
	conflicts := n.conflicts()
	for a, first := range n.items {
		for b := a; b < len(n.items) && n.Demands[a] > 0; b++ {
			second := n.items[b]
			left := n.Demands[b] > 0 && (a != b || n.Demands[a] > 1)
			fits := first.weight+second.weight <= n.problem.Capacity &&
				pack.Pieces(first.parts)+pack.Pieces(second.parts) <= n.problem.PieceLimit()
			if left && fits && (conflicts == nil || !slices.Contains(conflicts[a], b)) {
				return colgen.Pair{Items: [2]int{a, b}}, true
			}
		}
	}
	return colgen.Pair{}, false
}

// packAlone settles a node where no two items may share a bin:
// the heaviest takes the cheapest bin that fits, and so on.
func (e *Engine) packAlone(n *Node, target int64) colgen.Verdict {
	c, types := n.child(), e.problem.Types
	e.listItems(c)
	for _, i := range e.byWeight {
		for c.Demands[i] > 0 {
			cheapest := -1
			for t := range c.typesLeft {
				fits := types[t].Capacity >= c.items[i].weight
				if fits && (cheapest < 0 || types[t].Cost < types[cheapest].Cost) {
					cheapest = t
				}
			}
			if cheapest < 0 {
				return colgen.Refuted
			}
			c.fix(&colgen.Column{Type: cheapest, Items: pack.Entries(i)}, c.Demands[i])
		}
	}
	return e.evaluate(c, target, true)
}
