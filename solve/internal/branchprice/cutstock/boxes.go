package cutstock

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/bound/parity"
	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
)

// box is a range for the number of bins of each type. With several types the LP
// bound seldom rounds up to the optimum, so the search splits boxes, lowest bound
// first, and looks for a packing only where the LP's counts are whole.
type box struct {
	*node
	bound int64
	stage stage
	// mix is the cheapest that may hold the items, if one is known. Its cost is the bound.
	mix []int64
	// weightIsWeak says that the mixes by weight have fallen behind the bound, here or in a box that this came from.
	weightIsWeak bool
	// tries is how often a packing has been sought.
	tries int
}

// stage is how far the work on a box has come.
type stage int

const (
	unsolved stage = iota
	relaxed        // Its LP is solved.
	mixed          // Its bound is that of whole bins.
)

// boxes is one engine's part of that search.
type boxes struct {
	// nextSeek is the count of nodes from which a packing is sought whatever the LP's counts.
	nextSeek int
	// parityPays says that parity has refuted a box, so it is tried before each dive, and not only after one fails.
	parityPays bool
	// nextRoomy is the work from which a packing is sought that need not be the best.
	nextRoomy int64
	// mixFailures halves the states that a mix may take, while the dynamic program runs out of them.
	mixFailures int
}

// mostBoxColumns bounds the memory of the open boxes: past it, a box keeps only its basis.
const mostBoxColumns = 2_000_000

// boxRound works on the open boxes for a number of nodes that grows with the round.
func (e *Engine) boxRound(round int) {
	e.queue.begin(&box{node: e.root.child(), bound: e.worker.Lower()})
	for limit := e.tree.Nodes + 200<<min(round, 30); e.tree.Nodes < limit && !e.stopped(); {
		b, bound := e.queue.take(e.worker.Upper())
		e.worker.Raise(scoreboard.Proof{Kind: reasons.Search, Bound: bound})
		if b == nil {
			e.helpOut()
			continue
		}
		for _, l := range b.limits {
			e.traceLimit(l)
		}
		e.work(b)
		e.tracer.Retreat(0, b.bound >= e.worker.Upper())
		e.queue.release(b)
	}
}

// helpOut is for an engine with no box, because others have them all. It dives from its root.
func (e *Engine) helpOut() {
	if !e.stopped() {
		e.seek(&box{node: e.root, bound: e.worker.Lower(), tries: 2})
	}
}

// work takes a box one step on.
func (e *Engine) work(b *box) {
	meter := e.worker.Meter
	switch {
	case b.stage == unsolved:
		e.relaxBox(b)
	case b.stage == relaxed:
		e.priceMixes(b)
	case e.allows(b.node, b.mix) && e.queue.isNew(b.mix):
		e.tryMix(b.node, b.mix, b.bound)
	case meter.Spent() >= e.boxes.nextRoomy:
		upper, before := e.worker.Upper(), meter.Spent()
		e.tryRoomyMix(b.node)
		if e.worker.Upper() == upper {
			// Until one succeeds again, they get a third of the time.
			e.boxes.nextRoomy = meter.Spent() + 2*(meter.Spent()-before) + effort.Millisecond
		}
	default:
		e.advance(b)
	}
}

func (e *Engine) relaxBox(b *box) {
	known := b.bound
	b.bound = e.relax(b.node, goal{target: e.worker.Upper() - 1, known: b.bound, eager: true, wholeBins: true})
	b.stage = relaxed
	if b.bound == known && e.allows(b.node, b.mix) {
		b.stage = mixed // The mix that it was split with is still the cheapest.
	}
	if b.bound >= e.worker.Upper() {
		e.traceOverTarget(e.worker.Upper() - 1)
		return
	}
	e.traceRelaxed(b.node)
	e.round(b.node)
	b.shed(e.queue.size()*len(b.columns) > mostBoxColumns)
}

// advance splits a relaxed box, or searches it for a packing.
func (e *Engine) advance(b *box) {
	e.tree.Nodes++
	if fewer, part := e.fractionalCount(b.node); part > 0 && b.doubt == 0 && e.tree.Nodes < e.boxes.nextSeek {
		e.split(b, fewer)
		return
	}
	e.boxes.nextSeek = e.tree.Nodes + 300
	switch e.seek(b) {
	case colgen.Refuted:
		b.bound, b.tries, b.mix = e.nextCost(b.node, b.bound), 0, nil
	case colgen.Undecided:
		b.tries++
		if b.tries > 1 {
			e.splitAnyway(b, b.counts())
		}
	}
}

// splitAnyway splits a box that resists, which brings other mixes of the same cost forward.
func (e *Engine) splitAnyway(b *box, counts []float64) {
	for t := range counts {
		count := int64(math.Round(counts[t]))
		if b.least[t] < b.most[t] && b.least[t] <= count && count <= b.most[t] {
			e.split(b, countLimit{binType: t, bins: max(b.least[t], count-1)})
			return
		}
	}
}

// split replaces a box by the one with at most so many bins of a type, and the one with more.
func (e *Engine) split(b *box, fewer countLimit) {
	other := &box{node: b.child(), bound: b.bound, mix: b.mix, weightIsWeak: b.weightIsWeak}
	other.tries = b.tries
	e.narrow(other, fewer.orMore())
	e.narrow(b, fewer)
	e.queue.add(other)
}

func (e *Engine) narrow(b *box, l countLimit) {
	e.apply(l, b.node)
	b.limits = append(slices.Clip(b.limits), l)
	b.stage = unsolved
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
	question := parity.Question{Problem: e.problem, Limits: n.market(e.stock), Cost: b.bound, Start: n.columns}
	if parity.Refute(question, 20<<min(b.tries, 10), e.stopped) == nil {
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
