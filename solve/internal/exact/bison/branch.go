package bison

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/bound/reduce"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
)

// tree is the branch-and-bound. Each level fills the bin of the heaviest item left.
type tree struct {
	worker *scoreboard.Worker
	// until is the meter's reading at which the search gives up.
	until      int64
	left       *pack.Problem
	packing    pack.Packing
	pigeonhole pigeonhole
}

// branch searches within a work budget, and reports whether it proved that no packing beats the worker's best.
func branch(worker *scoreboard.Worker, work int64) (exhausted bool) {
	t := &tree{worker: worker, until: worker.Meter.Spent() + work, left: worker.Problem.Without(nil)}
	t.search(worker.Lower())
	exhausted = !t.halted()
	if !exhausted {
		worker.Trace.Postpone(0)
	}
	return exhausted
}

// halted reports whether the search must stop. Once true, it stays true.
func (t *tree) halted() bool { return t.worker.Done() || t.worker.Meter.Spent() >= t.until }

func (t *tree) popTo(length int) {
	for _, pattern := range t.packing[length:] {
		pattern.Take(t.left.Demands, -1)
	}
	t.packing = t.packing[:length]
}

// quickBound returns the bins so far, plus the better of L2 and a few dual feasible functions on the items left.
func (t *tree) quickBound() int64 {
	t.worker.Meter.Spend(boundWork + boundWorkPerKind*len(t.left.Weights) + len(t.packing))
	return t.packing.Bins() + max(bound.L2(t.left).Bound, bound.DFFUpTo(t.left, nodeDFFSteps).Bound)
}

// search is the local lower bound method. A node starts from its parent's bound, and first tries the loads
// that do not raise it. Only when those have all failed does its bound rise by one, which admits more loads.
func (t *tree) search(inherited int64) {
	defer t.popTo(len(t.packing))
	t.worker.Meter.Spend(nodeWork + nodeWorkPerKind*len(t.left.Weights))
	for _, pattern := range reduce.TracedOn(t.worker, t.left, false) {
		pattern.Take(t.left.Demands, 1)
		t.packing = append(t.packing, pattern)
	}
	heaviest := slices.IndexFunc(t.left.Demands, func(demand int64) bool { return demand > 0 })
	if heaviest < 0 && t.packing.Bins() < t.worker.Upper() {
		t.worker.Offer(slices.Clone(t.packing))
		return
	}
	n := &node{tree: t, heaviest: heaviest, bound: max(inherited, t.quickBound())}
	tracer := t.worker.Trace
	if n.bound >= t.worker.Upper() {
		scoreboard.Tell(tracer, steps.Outbounded{Bound: n.bound})
		return
	}
	if n.isCrowded() {
		return
	}
	item := tracer.Items(pack.Entries(heaviest))
	for {
		n.tryLoads()
		if t.halted() || n.bound >= t.worker.Upper() {
			return
		}
		n.tried = n.bound
		n.bound++
		if n.bound == t.worker.Upper() {
			scoreboard.Tell(tracer, steps.Outbounded{Item: item, Bound: n.bound})
			return
		}
		scoreboard.Tell(tracer, steps.LocalBound{Item: item, Bound: n.bound})
	}
}

// node is the choice of a load, or set of items, for one bin.
type node struct {
	*tree
	heaviest int
	// bound is the local lower bound. The loads whose own bound is at most tried have already been searched.
	bound, tried int64
	// taken is the items that join the heaviest. The bin's waste must lie between least and most.
	taken       []pack.Entry
	least, most int64
}

// isCrowded reports whether the pigeonhole argument shows that the node cannot beat the best packing.
func (n *node) isCrowded() bool {
	n.pigeonhole.load(n.left)
	n.worker.Meter.Spend(pigeonholeWorkPerItem * len(n.pigeonhole.totals))
	proof, refuted := n.pigeonhole.refutes(n.worker.Upper()-1-n.packing.Bins(), n.left.Capacity)
	if refuted {
		scoreboard.Tell(n.worker.Trace, proof)
	}
	return refuted
}

func (n *node) isClosed() bool { return n.halted() || n.bound >= n.worker.Upper() }

// tryLoads searches the loads within the local bound, first those that waste at most an even share of the spare room.
func (n *node) tryLoads() {
	p, bins, total := n.left, n.bound-n.packing.Bins(), n.left.Total()
	room, weight := arith.Product(bins, p.Capacity).Sub(total), p.Weights[n.heaviest]
	share := room.Div(bins)
	p.Demands[n.heaviest]--
	for _, waste := range [][2]int64{{0, share}, {share + 1, min(room.Capped(), p.Capacity)}} {
		n.least, n.most = waste[0], waste[1]
		if n.least <= n.most {
			n.extend(n.heaviest, p.Capacity-weight, total.Sub(arith.Widen(weight)))
		}
	}
	p.Demands[n.heaviest]++
}

// extend adds items of kind from or lighter, which weigh rest in all. The demands exclude the items taken.
func (n *node) extend(from int, free int64, rest arith.Wide) {
	p := n.left
	for kind := from; kind < len(p.Weights) && rest.Capped() >= free-n.most && !n.isClosed(); kind++ {
		n.worker.Meter.Spend(extendWorkPerKind)
		weight, demand := p.Weights[kind], p.Demands[kind]
		rest = rest.Sub(arith.Product(weight, demand))
		if weight > free-n.least {
			continue
		}
		for copies := min(demand, (free-n.least)/weight); copies > 0 && !n.isClosed(); copies-- {
			n.taken, p.Demands[kind] = append(n.taken, pack.Entry{Kind: kind, Count: copies}), demand-copies
			n.extend(kind+1, free-copies*weight, rest)
			n.taken, p.Demands[kind] = n.taken[:len(n.taken)-1], demand
		}
	}
	if n.least <= free && free <= n.most && !n.isClosed() && !reduce.Dominated(p, n.taken, free, n.worker.Meter) {
		n.try()
	}
}

// try searches below the current load, if the local bound admits that load and did not do so before.
func (n *node) try() {
	items := pack.Tidy(append(slices.Clone(n.taken), pack.Entry{Kind: n.heaviest, Count: 1}))
	n.packing = append(n.packing, pack.Pattern{Count: 1, Items: items})
	if own := n.quickBound(); n.tried < own && own <= n.bound {
		tracer, depth := n.worker.Trace, n.worker.Trace.Depth()
		scoreboard.Tell(tracer, steps.MaximalLoad{Items: tracer.Items(items), Bound: n.bound})
		n.search(n.bound)
		if !n.halted() {
			tracer.Backtrack(depth)
		}
	}
	n.packing = n.packing[:len(n.packing)-1]
}
