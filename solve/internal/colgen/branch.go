package colgen

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/trace"
)

// branch searches below an evaluated node. It branches on the number of bins of
// a type while one is fractional, and then by Ryan and Foster's rule, extended to
// demands: either some bin holds both of two items, and one copy of each is
// merged, or no bin does.
func (e *Engine) branch(n *node, target int64) verdict {
	var weights [2]int64
	children := e.countChildren(n)
	if children == nil {
		a, b, affinity := e.choosePair(n)
		if a < 0 {
			return e.packAlone(n, target)
		}
		weights = [2]int64{n.items[a].weight, n.items[b].weight}
		child := func(reason string, change func(*node, int, int)) func() *node {
			return func() *node {
				c := n.child()
				if change(c, a, b); e.tracer != nil {
					items := []trace.Entry{{Weight: weights[0], Count: 1}, {Weight: weights[1], Count: 1}}
					e.tracer.Emit(trace.Event{Kind: trace.Branch, Reason: reason, Choice: true, Items: items, LP: affinity})
				}
				return c
			}
		}
		children = []func() *node{child(reasons.Together, (*node).merge), child(reasons.Apart, (*node).separate)}
	}
	depth := e.tracer.Depth()
	for _, child := range children {
		if e.spent() {
			return undecided
		}
		c := child()
		v := e.evaluate(c, target, false)
		switch v {
		case undecided:
			v = e.branch(c, target)
		case refuted:
			e.conflicts[weights]++
		}
		if v != refuted {
			return v
		}
		e.tracer.Backtrack(depth)
	}
	return refuted
}

// countChildren returns the two ways to round a fractional count of bins, the nearer first; or nil.
func (e *Engine) countChildren(n *node) (children []func() *node) {
	if !e.master.counted || n.doubt > 0 {
		return nil
	}
	t, counts := e.fractionalType(n)
	if t < 0 {
		return nil
	}
	below := int64(counts[t])
	for _, event := range []trace.Event{countBranch(reasons.AtMost, t, below), countBranch(reasons.AtLeast, t, below+1)} {
		children = append(children, func() *node {
			c := n.child()
			if event.Reason == reasons.AtMost {
				c.most[t] = event.Value
			} else {
				c.least[t] = event.Value
			}
			if e.tracer != nil {
				e.tracer.Emit(event)
			}
			return c
		})
	}
	if counts[t]-float64(below) > 0.5 {
		slices.Reverse(children)
	}
	return children
}

// choosePair returns two items that may share a bin, and how many bins of the
// LP solution they do share; or −1 if no two may.
func (e *Engine) choosePair(n *node) (a, b int, affinity float64) {
	shared := map[[2]int]float64{}
	var pairs [][2]int
	for _, u := range n.used() {
		entries := n.trimmed(u.column)
		for i, first := range entries {
			for _, second := range entries[i:] {
				pair, copies := [2]int{first.Kind, second.Kind}, min(first.Count, second.Count)
				if first == second {
					copies /= 2
				}
				if copies == 0 {
					continue
				}
				if shared[pair] == 0 {
					pairs = append(pairs, pair)
				}
				shared[pair] += u.value * float64(copies)
			}
		}
	}
	a, b = -1, -1
	bestScore := -1.0
	for _, pair := range pairs {
		if score := e.score(n, pair, shared[pair]); score > bestScore {
			a, b, affinity, bestScore = pair[0], pair[1], shared[pair], score
		}
	}
	if a < 0 {
		a, b = e.anyPair(n)
	}
	return a, b, affinity
}

// score prefers the most fractional pairs, and those that have refuted nodes before.
func (e *Engine) score(n *node, pair [2]int, affinity float64) float64 {
	weights := [2]int64{n.items[pair[0]].weight, n.items[pair[1]].weight}
	part := affinity - math.Floor(affinity)
	return min(part, 1-part) * float64(1+e.conflicts[weights])
}

// anyPair keeps the search complete where the LP solution suggests no pair.
func (e *Engine) anyPair(n *node) (int, int) {
	conflicts := n.conflicts()
	for a, first := range n.items {
		for b := a; b < len(n.items) && n.demand[a] > 0; b++ {
			second := n.items[b]
			if n.demand[b] > 0 && (a != b || n.demand[a] > 1) && first.weight+second.weight <= e.problem.Capacity &&
				pack.Pieces(first.parts)+pack.Pieces(second.parts) <= e.problem.PieceLimit() && (conflicts == nil || !slices.Contains(conflicts[a], b)) {
				return a, b
			}
		}
	}
	return -1, -1
}

// packAlone settles a node where no two items may share a bin: the heaviest takes the cheapest bin that fits, and so on.
func (e *Engine) packAlone(n *node, target int64) verdict {
	c := n.child()
	e.listItems(c)
	for _, i := range e.byWeight {
		for c.demand[i] > 0 {
			cheapest := -1
			for t, binType := range e.stock {
				if c.most[t] > 0 && binType.Capacity >= c.items[i].weight && (cheapest < 0 || binType.Cost < e.stock[cheapest].Cost) {
					cheapest = t
				}
			}
			if cheapest < 0 {
				return refuted
			}
			c.fix(e.stock, &column{cheapest, pack.Entries(i)}, c.demand[i])
		}
	}
	return e.evaluate(c, target, true)
}
