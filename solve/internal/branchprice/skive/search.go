package skive

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/internal/problem/skiving/fill"
)

// searchRound is one turn of the search for a packing that meets the bound: a dive and a tree search,
// with more nodes for a higher number. It lowers the bound if the tree proves that there is none.
func (e *Engine) searchRound(number int) {
	target, start := e.most(), e.root.child()
	scoreboard.Tell(e.tracer, steps.FillTarget{Bins: target})
	proof := fill.AtMost(e.problem, reasons.CoverSearch, target-1)
	verdict := e.evaluate(start, target, number == 0)
	switch verdict {
	case colgen.Undecided:
		e.root.columns = append(e.root.columns[:0], start.columns...)
		copy(e.root.rowPlaces, start.rowPlaces)
		verdict = e.attempt(start, target, number)
	case colgen.Refuted:
		proof.Tree = e.treeOf(leaf(start, target))
	}
	e.tracer.Retreat(0, verdict == colgen.Refuted)
	if verdict == colgen.Refuted {
		e.worker.Raise(proof)
	}
}

// attempt searches from an evaluated node, with an effort that grows with the round.
func (e *Engine) attempt(n *node, target int64, round int) colgen.Verdict {
	size := 20 + len(n.items)
	e.tree.FewBinsFirst = round%2 == 0 // Round 1 has the first tree search, and it takes the plain rule.
	e.tree.Limit = e.tree.Nodes + size<<min(round/3, 20)
	if e.newDiver(target, round).dive(n, 1+min(round, 2)) {
		return colgen.Found
	}
	// One wrong turn near the top can hold a search for long, so short ones that each turn otherwise go first.
	const noise = 4
	for restarts := 1 << min(round, 30) / 4; restarts > 0 && !e.stopped(); restarts-- {
		e.tracer.Postpone(0)
		e.tree.Limit = e.tree.Nodes + size
		if verdict := e.tree.Search(subproblem{e, n, target, noise}); verdict != colgen.Undecided {
			return verdict
		}
	}
	e.tracer.Postpone(0)
	if round == 0 {
		return colgen.Undecided
	}
	e.tree.Limit = e.tree.Nodes + size<<min(round, 40)
	return e.tree.SearchTogether(subproblem{e, n, target, 0})
}

// evaluate solves a node's LP and rounds it.
func (e *Engine) evaluate(n *node, target int64, eager bool) colgen.Verdict {
	if n.bins < target {
		if e.relax(n, goal{target: target, limitExcess: true, eager: eager}) < target {
			if !e.stopped() {
				scoreboard.Tell(e.tracer, steps.UnderTarget{Bins: target})
			}
			return colgen.Refuted
		}
		e.tellRelaxed(n)
	}
	if e.round(n) >= target {
		return colgen.Found
	}
	return colgen.Undecided
}

// round fixes the patterns that the LP uses most, fills more bins by a heuristic,
// offers the result and returns its bins.
func (e *Engine) round(n *node) int64 {
	rest, used := n.residual(), n.used()
	for _, u := range used {
		rest.fix(u.Column, wholePart(u.Value+colgen.Whole))
	}
	for _, u := range used {
		if _, part := math.Modf(u.Value + colgen.Whole); part > 0.55 {
			rest.fix(u.Column, 1)
		}
	}
	spend := func(work int) bool {
		e.worker.Meter.Spend(work)
		return !e.stopped()
	}
	packing := slices.Concat(rest.fixed, fill.Greedy{Steps: 30, Spend: spend}.Pack(e.problem.Without(rest.fixed)))
	e.worker.Offer(packing)
	return packing.Bins()
}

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

func (s subproblem) Evaluate() colgen.Verdict { return s.evaluate(s.node, s.target, false) }

// Branches follows Ryan and Foster: some filled bin holds both of two items, or none does.
func (s subproblem) Branches() ([]colgen.Branch, colgen.Verdict) {
	n := s.node
	pair, found := s.choosePair()
	if !found {
		return nil, colgen.Undecided // An LP of single items is whole, so this one was not solved.
	}
	a, b := pair.Items[0], pair.Items[1]
	together := func() colgen.Node { return s.at(n.merged(a, b, s.problem.Capacity)) }
	apart := func() colgen.Node { return s.at(n.separated(a, b)) }
	pair.Uses = s.usesOfPair(n, pair)
	shown := [2]int64{s.problem.Load(n.items[a].parts), s.problem.Load(n.items[b].parts)}
	return s.tree.RyanFoster(pair, shown, n.weightsOf(pair), together, apart), colgen.Undecided
}

func (n *node) weightsOf(pair colgen.Pair) [2]int64 {
	return [2]int64{n.weightOf(pair.Items[0]), n.weightOf(pair.Items[1])}
}

// choosePair returns two items that share a bin in the LP's solution, if any do.
func (s subproblem) choosePair() (colgen.Pair, bool) {
	var pairs colgen.Pairs
	for _, u := range s.node.used() {
		for i, first := range u.Items {
			for _, second := range u.Items[i:] {
				copies := min(first.Count, second.Count)
				if first == second {
					copies /= 2
				}
				if copies > 0 {
					pairs.Add(min(first.Kind, second.Kind), max(first.Kind, second.Kind), u.Value*float64(copies))
				}
			}
		}
	}
	return s.tree.ChoosePair(&pairs, s.node.weightsOf, func() float64 { return s.noise * s.random.Float64() })
}
