// Package constraints is Shaw's constraint for bin packing (Delorme, Iori and Martello's survey, section 4.1), with
// a complete search and a large neighbourhood search over it. It assumes one bin size, and that only weights matter.
package constraints

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/bound/reduce"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/local"
)

// none stands for no bin, or no kind.
const none = -1

// Solve searches for a packing with as many bins as the lower bound, and raises the bound whenever there
// is none. If a search runs out of work, the neighbourhood search gets as much work, and the search then
// restarts with twice as much. The worker must already have a packing.
func Solve(worker *scoreboard.Worker) {
	fixed := reduce.Traced(worker, true) // The trace names bins by number, so each fixed bin needs a step.
	rest, depth := worker.Problem.Without(fixed), worker.Trace.Depth()
	improver := newImprover(worker, fixed, rest)
	if rest.Items() == 0 {
		worker.Offer(fixed)
	}
	worker.Raise(scoreboard.Proof{Kind: reasons.L3, Bound: bound.AfterFixing(fixed.Bins(), rest)})
	for work := firstWork; !worker.Done(); {
		bins := worker.Lower()
		m := newModel(worker, rest, int(bins-fixed.Bins()), work)
		m.tracer, m.offset = worker.Trace, fixed.Bins()
		m.tellStart()
		switch {
		case m.search():
			worker.Offer(slices.Concat(fixed, local.PackingOf(m.bins())))
		case m.halted():
			worker.Trace.Postpone(depth)
			if work == firstWork {
				worker.Raise(bound.DFF(worker.Problem))
				worker.Raise(bound.L3(worker.Problem, worker.Done))
			}
			improver.run(work)
			work *= 2
		default:
			worker.Trace.Backtrack(depth)
			worker.Raise(scoreboard.Proof{Kind: reasons.Search, Bound: bins + 1})
		}
	}
}

// search is complete decreasing best fit. If it finds a packing, it leaves the model at that packing.
func (m *model) search() bool {
	for m.propagate() {
		kind := m.nextLeft(0)
		if kind == none {
			return true
		}
		if item, reason := m.dominant(); reason != "" {
			if !m.admits(item.bin, item.kind) {
				m.tellContradiction(reasons.NoBin, item.kind, none)
				return false
			}
			m.place(item.kind, item.bin, reason)
			continue
		}
		bin, hasOthers := m.tightest(kind)
		if !hasOthers {
			m.place(kind, bin, reasons.OnlyBin)
			continue
		}
		mark, depth := m.mark(), m.tracer.Depth()
		m.place(kind, bin, reasons.Tightest)
		if m.search() {
			return true
		}
		if m.halted() {
			return false
		}
		m.undo(mark)
		m.tracer.Backtrack(depth)
		m.forbidSymmetric(kind, bin)
	}
	return false
}

// nextLeft returns the first kind from this one on that has items left, or none.
func (m *model) nextLeft(kind int) int {
	for ; kind < len(m.left.Demands); kind++ {
		if m.left.Demands[kind] > 0 {
			return kind
		}
	}
	return none
}

// dominant finds an open bin whose heaviest fitting item either fills it or has to be its last item. Whatever
// else a packing has in that room can trade places with the item. The reason is empty if there is no such bin.
func (m *model) dominant() (item placement, reason string) {
	p := m.left
	m.worker.Meter.Spend(len(p.Weights) + dominanceWorkPerBin*m.open)
	var lightest, lightestTwo int64
	for kind := len(p.Weights) - 1; kind >= 0 && lightest < 2; kind-- {
		taken := min(2-lightest, p.Demands[kind])
		lightest, lightestTwo = lightest+taken, lightestTwo+taken*p.Weights[kind]
	}
	for bin, l := range m.loads[:m.open] {
		room := p.Capacity - l.packed
		switch kind := m.nextLeft(p.FirstAtMost(room)); {
		case kind == none:
		case p.Weights[kind] == room:
			return placement{kind, bin}, reasons.ExactFit
		case lightest < 2 || lightestTwo > room:
			return placement{kind, bin}, reasons.LastItem
		}
	}
	return item, ""
}

// tightest returns the fullest bin that admits a kind, and whether a bin with a different load admits it too.
func (m *model) tightest(kind int) (best int, hasOthers bool) {
	best = none
	for bin, l := range m.loads[:m.distinct()] {
		if !m.admits(bin, kind) {
			continue
		}
		hasOthers = hasOthers || best != none && l.packed != m.loads[best].packed
		if best == none || l.packed > m.loads[best].packed {
			best = bin
		}
	}
	return best, hasOthers
}

// forbidSymmetric breaks symmetry after a kind has failed in one bin: it would fail in every bin of the same load.
func (m *model) forbidSymmetric(kind, failed int) {
	removals := len(m.removals)
	m.forbid(kind, failed)
	for bin, l := range m.loads[:m.distinct()] {
		if l.packed == m.loads[failed].packed && m.admits(bin, kind) {
			m.forbid(kind, bin)
		}
	}
	m.tellRemovals(reasons.Symmetry, m.removals[removals:])
}
