package cutstock

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
	"github.com/binstep/binstep/solve/internal/heuristic/local"
)

// Run solves the root LP, and searches until the worker is done.
func (e *Engine) Run() {
	e.Relax()
	for round := 0; !e.worker.Done(); round++ {
		e.Round(round)
	}
}

// Round is one turn of the search for a packing that meets the bound: a dive
// and a tree search, with more nodes for a higher number. It raises the bound if
// the tree proves that there is none.
func (e *Engine) Round(number int) {
	if e.master.counted {
		e.boxRound(number)
		return
	}
	target := e.worker.Lower()
	start := e.startFor(target)
	proof := scoreboard.Proof{Kind: reasons.Search, Bound: target + 1}
	verdict := subproblem{e, start, target, 0}.tightened(number == 0)
	if verdict == colgen.Undecided {
		verdict = e.attempt(start, target, number)
		proof.Tree = e.written()
	} else if verdict == colgen.Refuted && len(start.fixed) == 0 {
		proof.Tree = e.treeOf(e.leaf(start, start.pricing, target))
	}
	e.tracer.Retreat(0, verdict == colgen.Refuted)
	if verdict == colgen.Refuted {
		e.worker.Raise(proof)
	}
}

// startFor returns the node that searches for a target begin at.
func (e *Engine) startFor(target int64) *node {
	scoreboard.Tell(e.tracer, steps.Target{Cost: target})
	perfect := arith.Product(target, e.problem.Capacity) == e.problem.Total()
	if e.start == nil || e.startTarget != target {
		e.start, e.startTarget = e.root.child(), target
		for i := 0; perfect && i < len(e.Forced); i++ {
			e.start.fix(e.stock, &colgen.Column{Items: e.Forced[i].Items}, 1)
		}
	}
	e.tracer.Fix(reasons.Forced, e.start.fixed...)
	return e.start
}

// attempt searches from an evaluated node, with an effort that grows with the round.
func (e *Engine) attempt(n *node, target int64, round int) colgen.Verdict {
	size, depth := 20+len(n.items), e.tracer.Depth()
	e.tree.FewBinsFirst = round%2 == 0 // Round 1 has the first tree search, and it takes the plain rule.
	e.tree.Limit = e.tree.Nodes + size<<min(round/3, 20)
	if e.dive(n.withoutCuts(), e.newDiver(target, round), 1+min(round, 2)) {
		return colgen.Found
	}
	const noise = 4
	// One wrong turn near the top can hold a search for long, so short ones that each turn otherwise go first.
	for restarts := 1 << min(round, 30) / 4; restarts > 0 && !e.stopped(); restarts-- {
		e.tracer.Postpone(depth)
		e.tree.Limit = e.tree.Nodes + size
		e.startWriting()
		if verdict := e.tree.Search(subproblem{e, n, target, noise}); verdict != colgen.Undecided {
			return verdict
		}
	}
	// Later rounds solve every LP in full. With a large capacity that costs as much as twenty of these quick dives.
	for retries := 4; round == 0 && retries > 0 && e.pricer.Coarse() && !e.stopped(); retries-- {
		e.tracer.Postpone(depth)
		e.tree.Limit = e.tree.Nodes + size
		if e.dive(n.withoutCuts(), &diver{target: target, noise: someNoise}, 1) {
			return colgen.Found
		}
	}
	e.tracer.Postpone(depth)
	if round == 0 {
		return colgen.Undecided
	}
	e.tree.Limit = e.tree.Nodes + size<<min(round, 40)
	e.startWriting()
	return e.tree.SearchTogether(subproblem{e, n, target, 0})
}

// evaluate solves a node's LP and rounds it.
func (e *Engine) evaluate(n *node, target int64, eager bool) colgen.Verdict {
	if n.solved() {
		e.worker.Offer(slices.Clone(n.fixed))
		if n.fixedCost <= target {
			return colgen.Found
		}
		return colgen.Refuted
	}
	record := n == e.start || e.writer != nil
	if e.relax(n, goal{target: target, limitWaste: true, eager: eager, record: record}) > target {
		e.traceRefuted(n, target)
		return colgen.Refuted
	}
	e.traceRelaxed(n)
	if e.round(n) <= target {
		return colgen.Found
	}
	return colgen.Undecided
}

// round fixes the patterns that the LP uses most, packs the rest by a heuristic,
// offers the result and returns its cost.
func (e *Engine) round(n *node) int64 {
	rest, used := n.residual(), n.used()
	for _, u := range used {
		rest.fix(e.stock, u.Column, wholePart(u.Value+colgen.Whole))
	}
	for _, u := range used {
		part := u.Value + colgen.Whole - math.Floor(u.Value+colgen.Whole)
		if part > 0.55 && pack.Repeats(u.Items, rest.demand) > 0 {
			rest.fix(e.stock, u.Column, 1)
		}
	}
	packing := e.complete(rest.fixed)
	if packing == nil {
		return scoreboard.NoPacking
	}
	e.worker.Offer(packing)
	return e.problem.Cost(packing)
}

// complete packs what some bins leave. It returns nil if the stock runs out.
func (e *Engine) complete(fixed pack.Packing) pack.Packing {
	left := e.problem.Without(fixed)
	if !e.master.counted {
		return append(fixed, fit.FirstDecreasing(left)...)
	}
	packed, tighter := fit.Largest(left), local.LeastSlack(left, e.stopped)
	if tighter != nil && (packed == nil || left.Cost(tighter) < left.Cost(packed)) {
		packed = tighter
	}
	if packed == nil {
		return nil
	}
	return fit.Downsize(e.problem, append(fixed, packed...))
}

// wholePart rounds a column's value toward 0, within what a count can hold.
func wholePart(value float64) int64 { return int64(min(value, 9e18)) }

// traceRefuted tells of a node that its LP has ruled out, and of any cuts that it took.
func (e *Engine) traceRefuted(n *node, target int64) {
	if len(n.cuts) == 0 || len(n.pricing.Cuts) == 0 {
		e.traceOverTarget(target)
	} else if !e.stopped() {
		scoreboard.Tell(e.tracer, steps.CutOff{Target: target, Cuts: int64(len(n.pricing.Cuts))})
	}
}

func (e *Engine) traceOverTarget(target int64) {
	if !e.stopped() {
		scoreboard.Tell(e.tracer, steps.OverTarget{Target: target})
	}
}
