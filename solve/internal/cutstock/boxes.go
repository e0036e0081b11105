package cutstock

import (
	"cmp"
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/arith"
	"github.com/binstep/binstep/solve/internal/colgen"
	"github.com/binstep/binstep/solve/internal/parity"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/internal/scoreboard"
	"github.com/binstep/binstep/solve/internal/steps"
)

// box is a range for the number of bins of each type. With several types the LP
// bound seldom rounds up to the optimum, so the search splits boxes, lowest bound
// first, and looks for a packing only where the LP's counts are whole.
type box struct {
	*node
	bound int64
	// relaxed says that the node's LP is solved, and tries how often a packing has been sought.
	relaxed bool
	tries   int
	// limits holds the branches that made the box, for the trace.
	limits []countLimit
}

// boxes is the state of that search.
type boxes struct {
	open []*box
	// nextSeek is the count of nodes from which a packing is sought whatever the LP's counts.
	nextSeek int
	// parityPays says that parity has refuted a box, so it is tried before each dive, and not only after one fails.
	parityPays bool
}

// mostBoxColumns bounds the memory of the open boxes: past it, a box keeps only its basis.
const mostBoxColumns = 2_000_000

// boxRound works on the open boxes for a number of nodes that grows with the round.
func (e *Engine) boxRound(round int) {
	if e.boxes.open == nil {
		e.boxes.open = []*box{{node: e.root.child(), bound: e.worker.Lower()}}
	}
	for limit := e.tree.Nodes + 200<<min(round, 30); e.tree.Nodes < limit && !e.stopped(); {
		e.boxes.open = slices.DeleteFunc(e.boxes.open, func(b *box) bool { return b.bound >= e.worker.Upper() })
		if len(e.boxes.open) == 0 {
			e.worker.Raise(scoreboard.Proof{Kind: reasons.Search, Bound: e.worker.Upper()})
			return
		}
		b := slices.MinFunc(e.boxes.open, func(a, b *box) int {
			return cmp.Or(cmp.Compare(a.bound, b.bound), a.tries-b.tries, len(b.limits)-len(a.limits))
		})
		e.worker.Raise(scoreboard.Proof{Kind: reasons.Search, Bound: b.bound})
		for _, l := range b.limits {
			e.traceLimit(l)
		}
		if b.relaxed {
			e.advance(b)
		} else {
			e.relaxBox(b)
		}
		e.tracer.Retreat(0, b.bound >= e.worker.Upper())
	}
}

func (e *Engine) relaxBox(b *box) {
	b.relaxed = true
	b.bound = e.relax(b.node, goal{target: e.worker.Upper() - 1, known: b.bound, eager: true, wholeBins: true})
	if b.bound >= e.worker.Upper() {
		e.traceOverTarget(e.worker.Upper() - 1)
		return
	}
	e.traceRelaxed(b.node)
	e.round(b.node)
	b.shed(len(e.boxes.open)*len(b.columns) > mostBoxColumns)
}

// advance splits a relaxed box, or searches it for a packing.
func (e *Engine) advance(b *box) {
	e.tree.Nodes++
	t, counts := e.fractionalType(b.node)
	if t >= 0 && b.doubt == 0 && e.tree.Nodes < e.boxes.nextSeek {
		e.split(b, t, int64(counts[t]))
		return
	}
	e.boxes.nextSeek = e.tree.Nodes + 300
	switch e.seek(b) {
	case colgen.Refuted:
		b.bound, b.tries = e.nextCost(b.node, b.bound), 0
	case colgen.Undecided:
		b.tries++
		if b.tries > 1 {
			e.splitAnyway(b, counts)
		}
	}
}

// splitAnyway splits a box that resists, which brings other mixes of the same cost forward.
func (e *Engine) splitAnyway(b *box, counts []float64) {
	for t := range counts {
		count := int64(math.Round(counts[t]))
		if b.least[t] < b.most[t] && b.least[t] <= count && count <= b.most[t] {
			e.split(b, t, max(b.least[t], count-1))
			return
		}
	}
}

// split replaces a box by the one with at most so many bins of a type, and the one with more.
func (e *Engine) split(b *box, binType int, most int64) {
	fewer, more := around(binType, most)
	other := &box{node: b.child(), bound: b.bound, tries: b.tries, limits: b.limits}
	other.narrow(more)
	b.narrow(fewer)
	e.boxes.open = append(e.boxes.open, other)
}

func (b *box) narrow(l countLimit) {
	l.apply(b.node)
	b.limits = append(slices.Clip(b.limits), l)
	b.relaxed = false
	b.tries /= 2
}

// seek looks for a packing that costs the box's bound.
func (e *Engine) seek(b *box) colgen.Verdict {
	scoreboard.Tell(e.tracer, steps.Target{Cost: b.bound})
	n := b.child()
	verdict := e.evaluate(n, b.bound, b.tries == 0)
	if verdict != colgen.Undecided {
		return verdict
	}
	if e.boxes.parityPays && e.lacksOddBin(n, b) {
		return colgen.Refuted
	}
	verdict = e.attempt(n, b.bound, b.tries)
	if verdict == colgen.Undecided && !e.boxes.parityPays && e.lacksOddBin(n, b) {
		e.boxes.parityPays = true
		return colgen.Refuted
	}
	return verdict
}

// lacksOddBin reports whether parity rules out a box's bound, given its evaluated node.
// Branching on pairs cannot see that when demands are large, as it only moves the parts of bins around.
func (e *Engine) lacksOddBin(n *node, b *box) bool {
	question := parity.Question{Problem: e.problem, Market: n.market(e.stock), Cost: b.bound, Start: n.columns}
	if !parity.Refute(question, 20<<min(b.tries, 10), e.stopped) {
		return false
	}
	scoreboard.Tell(e.tracer, steps.Parity{Cost: b.bound})
	return true
}

// nextCost returns the least cost over a given one that the box's bins can have.
func (e *Engine) nextCost(n *node, cost int64) int64 {
	costs := make([]int64, len(e.stock))
	for t, binType := range e.stock {
		costs[t] = binType.Cost
	}
	next, _ := n.market(e.stock).Cheapest(costs, arith.Widen(cost+1), 20_000)
	return next
}
