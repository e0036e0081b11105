// Package constraints is Shaw's constraint for bin packing, and two searches over it (survey, section 4.1).
package constraints

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/bound/reduce"
	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/local"
)

// MostItems keeps the trail, which can hold every bin for every item, small. The room in all bins then fits int64.
const MostItems = 2000

// firstWork is what the first search gets. Only if that is not enough are the slower bounds worth their time.
const firstWork int64 = 5 * effort.Millisecond

// none stands for no bin, or no kind.
const none = -1

// Solve asks whether as many bins as the bound will do, and raises the bound for as long as they will not.
// A search that runs out of work starts again with twice as much, after as much has gone into neighbourhoods.
// The worker must have a packing.
func Solve(worker *scoreboard.Worker) {
	fixed := reduce.Told(worker, true) // The steps name bins by number, so each must have its own.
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
			worker.Offer(slices.Concat(fixed, local.Gather(m.bins())))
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

// search is complete decreasing best fit. It leaves the model at a packing, if it finds one.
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
		m.barEquals(kind, bin)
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

// dominant finds an open bin's heaviest item that fits, where it fills the bin or no two items fit.
// Whatever else a packing has in that room can trade places with it. Without one, the reason is empty.
func (m *model) dominant() (item pairing, reason string) {
	p := m.left
	m.worker.Meter.Spend(len(p.Weights) + 30*m.open)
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
			return pairing{kind, bin}, reasons.ExactFit
		case lightest < 2 || lightestTwo > room:
			return pairing{kind, bin}, reasons.LastItem
		}
	}
	return item, ""
}

// tightest returns the fullest bin that admits a kind, and whether one of another weight does too.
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

// barEquals follows a failure in one bin: any item of that kind would fail as well, in any bin of the same weight.
func (m *model) barEquals(kind, failed int) {
	bars := len(m.bars)
	m.bar(kind, failed)
	for bin, l := range m.loads[:m.distinct()] {
		if l.packed == m.loads[failed].packed && m.admits(bin, kind) {
			m.bar(kind, bin)
		}
	}
	m.tellBars(reasons.Symmetry, m.bars[bars:])
}
