package constraints

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/local"
)

// load is a bin's load variable: the weight packed so far, and the range in which the final load must lie.
type load struct{ packed, low, high int64 }

// model is the constraint model of whether some items fit a number of bins. Everything that it deduces
// holds for every packing that extends its placements, so bins of equal packed weight are interchangeable.
type model struct {
	worker *scoreboard.Worker
	// until is the meter's reading at which the search gives up.
	until int64
	// tracer is nil if this search is not traced. In the trace, the model's first bin has the number offset.
	tracer *scoreboard.Tracer
	offset int64

	// left is the items not yet placed, and total is the weight of all items, placed or not.
	left  *pack.Problem
	total int64
	// loads lists the open bins first. The bin after them represents all the empty bins.
	loads []load
	open  int
	// forbidden says, for each bin and kind, whether the bin has been removed from the domain of the kind's items.
	forbidden [][]bool
	// stale marks the bins that have changed since they were last revised.
	stale []bool

	// These three lists are the trail, which undo follows back.
	placed, removals []placement
	saved            []savedLoad

	// The rest is scratch space.
	candidates candidates
	relaxed    pack.Problem
	sizes      []int64
}

type placement struct{ kind, bin int }

type savedLoad struct {
	bin int
	load
}

// mark is a point on the trail.
type mark struct{ placed, removals, saved, open int }

// newModel returns a model with a work budget. There must be at least one bin.
func newModel(worker *scoreboard.Worker, items *pack.Problem, bins int, work int64) *model {
	m := &model{
		worker: worker, until: worker.Meter.Spent() + work, left: items.Without(nil), total: items.Total().Capped(),
		loads: make([]load, bins), forbidden: make([][]bool, bins), stale: make([]bool, bins),
		relaxed: pack.Problem{Capacity: items.Capacity},
	}
	for bin := range m.forbidden {
		m.forbidden[bin] = make([]bool, len(items.Weights))
	}
	m.loads[0].high, m.stale[0] = items.Capacity, true
	worker.Meter.Spend(bins * (newBinWork + len(items.Weights)/newKindsPerWork))
	return m
}

// halted reports whether the search must stop. Once true it stays true, and a failure then proves nothing.
func (m *model) halted() bool { return m.worker.Done() || m.worker.Meter.Spent() >= m.until }

// distinct counts the open bins, plus one for all the empty bins.
func (m *model) distinct() int { return min(m.open+1, len(m.loads)) }

// copies returns the number of bins that a bin represents.
func (m *model) copies(bin int) int64 {
	if bin == m.open {
		return int64(len(m.loads) - m.open)
	}
	return 1
}

// admits reports whether a bin is in the domain of a kind. The test on the weight is Shaw's single-item elimination.
func (m *model) admits(bin, kind int) bool {
	return m.left.Weights[kind] <= m.loads[bin].high-m.loads[bin].packed && !m.forbidden[bin][kind]
}

func (m *model) set(bin int, to load) {
	m.saved = append(m.saved, savedLoad{bin, m.loads[bin]})
	m.loads[bin], m.stale[bin] = to, true
}

func (m *model) forbid(kind, bin int) {
	m.removals = append(m.removals, placement{kind, bin})
	m.forbidden[bin][kind], m.stale[bin] = true, true
}

// fill adds weight to a bin. If the bin was empty, the next bin takes over as the representative of the empty bins.
func (m *model) fill(bin int, weight int64) {
	if bin == m.open {
		m.open++
		if m.open < len(m.loads) {
			m.loads[m.open], m.stale[m.open] = m.loads[bin], true
			copy(m.forbidden[m.open], m.forbidden[bin])
		}
	}
	l := m.loads[bin]
	m.set(bin, load{l.packed + weight, max(l.low, l.packed+weight), l.high})
}

// place puts an item into a bin that admits it.
func (m *model) place(kind, bin int, reason string) {
	m.tellPlace(kind, bin, reason)
	for other := range m.distinct() {
		m.stale[other] = m.stale[other] || m.admits(other, kind)
	}
	m.fill(bin, m.left.Weights[kind])
	m.left.Demands[kind]--
	m.placed = append(m.placed, placement{kind, bin})
}

func (m *model) mark() mark { return mark{len(m.placed), len(m.removals), len(m.saved), m.open} }

// undo returns to a mark, which must have been made when propagation had nothing left to do.
func (m *model) undo(to mark) {
	for _, item := range m.placed[to.placed:] {
		m.left.Demands[item.kind]++
	}
	for _, removal := range m.removals[to.removals:] {
		m.forbidden[removal.bin][removal.kind] = false
	}
	for _, old := range slices.Backward(m.saved[to.saved:]) {
		m.loads[old.bin] = old.load
	}
	m.placed, m.removals, m.saved = m.placed[:to.placed], m.removals[:to.removals], m.saved[:to.saved]
	m.open = to.open
	clear(m.stale)
}

// bins returns the items of every bin.
func (m *model) bins() []local.Bin {
	bins := make([]local.Bin, len(m.loads))
	for _, item := range m.placed {
		bins[item.bin].Add(m.left, item.kind)
	}
	return bins
}
