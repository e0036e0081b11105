package colgen

import (
	"cmp"
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/arith"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/internal/scoreboard"
	"github.com/binstep/binstep/solve/trace"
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
	// splits holds the branches that made the box, for the trace.
	splits []trace.Event
}

// mostBoxColumns bounds the memory of the open boxes: past it, a box keeps only its basis.
const mostBoxColumns = 2_000_000

// boxRound works on the open boxes for a number of nodes that grows with the round.
func (e *Engine) boxRound(round int) {
	if e.boxes == nil {
		e.boxes = []*box{{node: e.root.child(), bound: e.worker.Lower()}}
	}
	for limit := e.nodes + 200<<min(round, 30); e.nodes < limit && !e.stopped(); {
		e.boxes = slices.DeleteFunc(e.boxes, func(b *box) bool { return b.bound >= e.worker.Upper() })
		if len(e.boxes) == 0 {
			e.worker.Raise(scoreboard.Proof{Kind: reasons.Search, Bound: e.worker.Upper()})
			return
		}
		b := slices.MinFunc(e.boxes, func(a, b *box) int {
			return cmp.Or(cmp.Compare(a.bound, b.bound), a.tries-b.tries, len(b.splits)-len(a.splits))
		})
		e.worker.Raise(scoreboard.Proof{Kind: reasons.Search, Bound: b.bound})
		for i := 0; e.tracer != nil && i < len(b.splits); i++ {
			e.tracer.Emit(b.splits[i])
		}
		e.advance(b)
		e.tracer.Retreat(0, b.bound >= e.worker.Upper())
	}
}

// advance takes a box one stage on: bound it, split it, or search it for a packing.
func (e *Engine) advance(b *box) {
	if !b.relaxed {
		b.relaxed, b.bound = true, e.relax(b.node, goal{target: e.worker.Upper() - 1, known: b.bound, eager: true, wholeBins: true})
		if b.bound >= e.worker.Upper() {
			e.traceOverTarget(e.worker.Upper() - 1)
			return
		}
		e.traceRelaxed(b.node)
		e.round(b.node)
		b.shed(len(e.boxes)*len(b.columns) > mostBoxColumns)
		return
	}
	e.nodes++
	if t, counts := e.fractionalType(b.node); t >= 0 && b.doubt == 0 && e.nodes-e.lastDive < 300 {
		e.split(b, t, int64(counts[t]))
		return
	}
	e.lastDive = e.nodes
	switch e.seek(b) {
	case refuted:
		b.bound, b.tries = e.nextCost(b.node, b.bound), 0
	case undecided:
		b.tries++
		// Splitting a box that resists brings other mixes of the same cost forward.
		_, counts := e.fractionalType(b.node)
		for t := range counts {
			if count := int64(math.Round(counts[t])); b.tries > 1 && count > b.least[t] && count <= b.most[t] {
				e.split(b, t, count-1)
				return
			} else if b.tries > 1 && count < b.most[t] && count >= b.least[t] {
				e.split(b, t, count)
				return
			}
		}
	}
}

// seek looks for a packing that costs the box's bound.
func (e *Engine) seek(b *box) verdict {
	e.tracer.Remark(trace.Note, reasons.Target, b.bound, 0)
	n := b.child()
	if v := e.evaluate(n, b.bound, b.tries == 0); v != undecided {
		return v
	}
	if e.parityPays && e.lacksOddBin(n, b.bound, b.tries) {
		return refuted
	}
	v := e.attempt(n, b.bound, b.tries)
	if v == undecided && !e.parityPays && e.lacksOddBin(n, b.bound, b.tries) {
		e.parityPays = true
		return refuted
	}
	return v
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

// split replaces a box by the one with at most so many bins of a type, and the one with more.
func (e *Engine) split(b *box, t int, most int64) {
	more := &box{node: b.child(), bound: b.bound, tries: b.tries / 2, splits: append(slices.Clip(b.splits), countBranch(reasons.AtLeast, t, most+1))}
	more.least[t] = most + 1
	b.most[t], b.relaxed, b.tries, b.splits = most, false, b.tries/2, append(slices.Clip(b.splits), countBranch(reasons.AtMost, t, most))
	e.boxes = append(e.boxes, more)
}

func countBranch(reason string, binType int, count int64) trace.Event {
	return trace.Event{Kind: trace.Branch, Reason: reason, Choice: true, Type: binType, Value: count}
}

// fractionalType returns the LP's count of each type, and the type to branch on, or −1 if all are whole.
func (e *Engine) fractionalType(n *node) (chosen int, counts []float64) {
	counts = make([]float64, len(e.stock))
	for _, u := range n.used() {
		counts[u.binType] += u.value
	}
	chosen = -1
	best := 0.0
	for t, count := range counts {
		// Bins that the LP is made to take and leaves empty count too.
		counts[t] = max(count, float64(n.least[t]))
		part := counts[t] - math.Floor(counts[t])
		if score := min(part, 1-part); score > 10*whole && int64(counts[t]) < n.most[t] && score*float64(1+e.stock[t].Cost) > best {
			chosen, best = t, score*float64(1+e.stock[t].Cost)
		}
	}
	return chosen, counts
}
