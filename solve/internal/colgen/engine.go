// Package colgen is column generation on the Gilmore-Gomory model with proper
// patterns, and the branch-and-price built on it (survey, section 5).
//
// Floating point only steers. Every bound comes from duals scaled to integers
// and priced exactly, so no rounding error can prune a node or prove a packing.
package colgen

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/arith"
	"github.com/binstep/binstep/solve/internal/fit"
	"github.com/binstep/binstep/solve/internal/local"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/pricing"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/internal/scoreboard"
	"github.com/binstep/binstep/solve/internal/simplex"
	"github.com/binstep/binstep/solve/trace"
)

// MostKinds is the number of distinct weights up to which the LP is worth building.
const MostKinds = 10_000

// Engine holds the columns and the root of one job, so that searches can follow one another cheaply.
type Engine struct {
	// Forced are bins that some perfect packing has, if there is one.
	Forced pack.Packing

	worker  *scoreboard.Worker
	tracer  *scoreboard.Tracer
	problem *pack.Problem
	stock   []pack.BinType
	random  *rand.Rand
	root    *node
	// start is the root under the waste limit of startTarget.
	start       *node
	startTarget int64
	// boxes is the open part of the search with several bin types; lastDive is when it last sought a packing.
	boxes    []*box
	lastDive int
	// parityPays says that parity has refuted a box, so it is tried before each dive, and not only after one fails.
	parityPays bool
	// nodes counts the LPs solved; a search ends at nodeLimit.
	nodes, nodeLimit int
	tellColumns      bool
	// converging goes on when the job's bounds have met.
	converging bool
	// conflicts counts how often branching on two weights has refuted a node.
	conflicts map[[2]int64]int

	// smoothing is the centre's share in the first blend of a round.
	smoothing float64
	// pool is nil unless other engines race; traded counts the columns of it that this one has had.
	pool   *Pool
	traded int

	master         master
	pricer         pricing.Pricer
	knapsack       pricing.Knapsack
	outer, blended duals
	// byWeight lists the node's items, and priced those in the knapsack; values holds their integer duals.
	byWeight, priced []int
	values           []int64
}

// New returns an engine whose first columns are those of the job's best packing.
func New(worker *scoreboard.Worker) *Engine {
	p := worker.Problem
	e := &Engine{worker: worker, tracer: worker.Trace, problem: p, stock: p.Stock(), random: worker.Random(1), master: newMaster(p), conflicts: map[[2]int64]int{}, lastDive: -1000, smoothing: usualSmoothing}
	e.pricer.Stopped = e.stopped
	n := &node{demand: slices.Clone(p.Demands), least: make([]int64, len(e.stock))}
	n.rowPlaces, n.typePlaces = slices.Repeat([]simplex.Place{simplex.Basic}, len(p.Weights)), slices.Repeat([]simplex.Place{simplex.Basic}, len(e.stock))
	// Pricing every unit of weight at the cheapest rate violates no pattern.
	rate := simplex.Inf
	for t, binType := range e.stock {
		if e.master.counted {
			// No packing has more bins than items, and without this limit no bound could show that there is none.
			binType.Available = min(binType.Available, p.Items())
		}
		n.most, n.centre.types = append(n.most, binType.Available), append(n.centre.types, e.master.cost(t))
		rate = min(rate, e.master.cost(t)/float64(max(1, binType.Capacity)))
	}
	for kind, weight := range p.Weights {
		n.items = append(n.items, item{weight, pack.Entries(kind)})
		n.centre.items = append(n.centre.items, rate*float64(weight))
	}
	for _, pattern := range worker.Outcome().Packing {
		if len(n.columns) < 4*len(p.Weights) {
			n.columns = append(n.columns, use{column: &column{pattern.Type, pattern.Items}})
		}
	}
	e.root = n
	return e
}

func (e *Engine) stopped() bool { return e.worker.Stopped() || !e.converging && e.worker.Done() }

// Converge solves the root LP to the end, raising the job's bound on the way, and returns its value.
func (e *Engine) Converge() (value float64, solved bool) {
	e.converging = true
	e.relax(e.root, goal{target: scoreboard.NoPacking - 1, certify: true, wholeBins: true})
	e.master.load(e.root, e.problem.Capacity)
	e.master.unperturb()
	solved = !e.stopped() && e.master.lp.Solve(e.stopped) == simplex.Optimal && !e.master.short()
	e.converging = false
	return e.master.value(), solved
}

// Prices returns what each kind is worth, in units of cost, once Converge has solved the LP.
func (e *Engine) Prices() []float64 {
	prices := slices.Clone(e.root.centre.items)
	for kind := range prices {
		prices[kind] *= e.master.unit
	}
	return prices
}

// Relax raises the job's bound to the LP's, with its certificate. It stops once the rounded value is settled.
func (e *Engine) Relax() {
	e.tellColumns = true
	e.relax(e.root, goal{target: e.worker.Upper() - 1, known: e.worker.Lower(), eager: !e.master.counted, certify: true, wholeBins: true})
	e.tellColumns = false
	e.traceRelaxed(e.root)
}

func (e *Engine) traceRelaxed(n *node) {
	if e.tracer != nil && !e.stopped() {
		e.tracer.Emit(trace.Event{Kind: trace.Note, Reason: reasons.Relaxed, LP: n.value, Count: int64(len(n.used()))})
	}
}

func (e *Engine) traceOverTarget(target int64) {
	if !e.stopped() {
		e.tracer.Remark(trace.Prune, reasons.OverTarget, 0, target)
	}
}

// used returns the columns of the LP solution.
func (n *node) used() (used []use) {
	for _, u := range n.columns {
		if u.value > whole && !u.barred {
			used = append(used, u)
		}
	}
	return used
}

// whole is how far from a whole number an LP value may be and count as one.
const whole = 1e-4

// verdict is how a search for a packing within a target ended.
type verdict int

const (
	// refuted proves that there is no such packing.
	refuted verdict = iota
	found
	undecided
)

// Round is one turn of the search for a packing that meets the bound: a dive
// and a tree search, with more nodes for a higher number. It raises the bound if
// the tree proves that there is none.
func (e *Engine) Round(number int) {
	if e.master.counted {
		e.boxRound(number)
		return
	}
	target := e.worker.Lower()
	start, v := e.startFor(target, number > 0)
	if v == undecided {
		v = e.attempt(start, target, number)
	}
	e.tracer.Retreat(0, v == refuted)
	if v == refuted {
		e.worker.Raise(scoreboard.Proof{Kind: reasons.Search, Bound: target + 1})
	}
}

// startFor returns the node that searches for a target begin at.
func (e *Engine) startFor(target int64, converge bool) (*node, verdict) {
	e.tracer.Remark(trace.Note, reasons.Target, target, 0)
	perfect := arith.Product(target, e.problem.Capacity) == e.problem.Total()
	if e.start == nil || e.startTarget != target {
		e.start, e.startTarget = e.root.child(), target
		for i := 0; perfect && i < len(e.Forced); i++ {
			e.start.fix(e.stock, &column{entries: e.Forced[i].Items}, 1)
		}
	}
	for i := 0; e.tracer != nil && i < len(e.start.fixed); i++ {
		e.tracer.Fix(reasons.Forced, e.start.fixed[i], false)
	}
	return e.start, e.evaluate(e.start, target, !converge)
}

// attempt searches from an evaluated node, with an effort that grows with the round.
func (e *Engine) attempt(n *node, target int64, round int) verdict {
	size := 20 + len(n.items)
	e.nodeLimit = e.nodes + size<<min(round/2, 20)
	depth := e.tracer.Depth()
	if e.dive(n, &diver{target: target, round: round, noisy: round > 1}, 1+min(round, 2)) {
		return found
	}
	// Later rounds solve every LP in full. With a large capacity that costs as much as twenty of these quick dives.
	for retries := 4; round == 0 && retries > 0 && e.pricer.Coarse() && !e.stopped(); retries-- {
		e.tracer.Postpone(depth)
		if e.nodeLimit = e.nodes + size; e.dive(n, &diver{target: target, noisy: true}, 1) {
			return found
		}
	}
	e.tracer.Postpone(depth)
	if round == 0 {
		return undecided
	}
	e.nodeLimit = e.nodes + size<<min(round, 40)
	return e.branch(n, target)
}

func (e *Engine) spent() bool { return e.nodes >= e.nodeLimit || e.stopped() }

// evaluate solves a node's LP and rounds it.
func (e *Engine) evaluate(n *node, target int64, eager bool) verdict {
	if n.solved() {
		if e.worker.Offer(slices.Clone(n.fixed)); n.fixedCost <= target {
			return found
		}
		return refuted
	}
	if e.relax(n, goal{target: target, limitWaste: true, eager: eager}) > target {
		e.traceOverTarget(target)
		return refuted
	}
	if e.traceRelaxed(n); e.round(n) <= target {
		return found
	}
	return undecided
}

// round fixes the patterns that the LP uses most, packs the rest by first fit,
// offers the result and returns its cost.
func (e *Engine) round(n *node) int64 {
	rest := &node{items: n.items, demand: slices.Clone(n.demand), least: slices.Clone(n.least), most: slices.Clone(n.most), fixed: slices.Clip(n.fixed)}
	used := n.used()
	for _, u := range used {
		rest.fix(e.stock, u.column, int64(min(u.value+whole, 9e18)))
	}
	for _, u := range used {
		if part := u.value + whole - math.Floor(u.value+whole); part > 0.55 && pack.Repeats(u.entries, rest.demand) > 0 {
			rest.fix(e.stock, u.column, 1)
		}
	}
	left := e.problem.Without(rest.fixed)
	packed := fit.Largest(left)
	if e.master.counted {
		if tighter := local.LeastSlack(left, e.stopped); tighter != nil && (packed == nil || left.Cost(tighter) < left.Cost(packed)) {
			packed = tighter
		}
		if packed == nil {
			return scoreboard.NoPacking
		}
	}
	packing := fit.Downsize(e.problem, append(rest.fixed, packed...))
	e.worker.Offer(packing)
	return e.problem.Cost(packing)
}

// Patterns returns the patterns that the root LP uses, and all that it holds.
func (e *Engine) Patterns() (used, all pack.Packing) {
	for _, u := range e.root.columns {
		pattern := pack.Pattern{Count: 1, Items: u.entries, Type: u.binType}
		if all = append(all, pattern); u.value > whole {
			used = append(used, pattern)
		}
	}
	return used, all
}
