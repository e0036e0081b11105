package constraints

import (
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/local"
)

// load is a bin's variable: the weight in it so far, and the range in which it must end.
type load struct{ packed, low, high int64 }

// model asks whether some items fit a number of bins. All that it deduces holds for
// every packing that extends its placements, so bins of equal weight are interchangeable.
type model struct {
	worker *scoreboard.Worker
	// until is the work at which it gives up.
	until int64
	// tracer is nil where the search is not shown. There, the first bin has the number offset.
	tracer *scoreboard.Tracer
	offset int64

	// left is the items not yet placed, and total the weight of all.
	left  *pack.Problem
	total int64
	// loads has the open bins first. The one after those stands for all that are empty.
	loads []load
	open  int
	// barred says, for each bin and kind, that no more such items may go there.
	barred [][]bool
	// stale marks the bins that have changed since they were last revised.
	stale []bool

	// These three are the trail, along which a search goes back.
	placed, bars []pairing
	former       []formerLoad

	// The rest is scratch space.
	candidates candidates
	relaxed    pack.Problem
	sizes      []int64
}

type pairing struct{ kind, bin int }

type formerLoad struct {
	bin int
	load
}

// mark is a point on the trail.
type mark struct{ placed, bars, former, open int }

// newModel has at least one bin, and so much work to spend.
func newModel(worker *scoreboard.Worker, items *pack.Problem, bins int, work int64) *model {
	m := &model{
		worker: worker, until: worker.Meter.Spent() + work, left: items.Without(nil), total: items.Total().Capped(),
		loads: make([]load, bins), barred: make([][]bool, bins), stale: make([]bool, bins),
		relaxed: pack.Problem{Capacity: items.Capacity},
	}
	for bin := range m.barred {
		m.barred[bin] = make([]bool, len(items.Weights))
	}
	m.loads[0].high, m.stale[0] = items.Capacity, true
	worker.Meter.Spend(bins * (50 + len(items.Weights)/8))
	return m
}

// halted stays true once it is. A failure from then on proves nothing.
func (m *model) halted() bool { return m.worker.Done() || m.worker.Meter.Spent() >= m.until }

// distinct counts the open bins, and the empty ones as one.
func (m *model) distinct() int { return min(m.open+1, len(m.loads)) }

// copies counts the bins that one stands for.
func (m *model) copies(bin int) int64 {
	if bin == m.open {
		return int64(len(m.loads) - m.open)
	}
	return 1
}

// admits reports whether a bin is in the domain of a kind. The test of the weight is single-item elimination.
func (m *model) admits(bin, kind int) bool {
	return m.left.Weights[kind] <= m.loads[bin].high-m.loads[bin].packed && !m.barred[bin][kind]
}

func (m *model) set(bin int, to load) {
	m.former = append(m.former, formerLoad{bin, m.loads[bin]})
	m.loads[bin], m.stale[bin] = to, true
}

func (m *model) bar(kind, bin int) {
	m.bars = append(m.bars, pairing{kind, bin})
	m.barred[bin][kind], m.stale[bin] = true, true
}

// fill adds weight to a bin. If it was empty, the next takes its place as the one that stands for those.
func (m *model) fill(bin int, weight int64) {
	if bin == m.open {
		m.open++
		if m.open < len(m.loads) {
			m.loads[m.open], m.stale[m.open] = m.loads[bin], true
			copy(m.barred[m.open], m.barred[bin])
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
	m.placed = append(m.placed, pairing{kind, bin})
}

func (m *model) mark() mark { return mark{len(m.placed), len(m.bars), len(m.former), m.open} }

// undo returns to a mark, at which propagation had nothing left to do.
func (m *model) undo(to mark) {
	for _, item := range m.placed[to.placed:] {
		m.left.Demands[item.kind]++
	}
	for _, bar := range m.bars[to.bars:] {
		m.barred[bar.bin][bar.kind] = false
	}
	for at := len(m.former) - 1; at >= to.former; at-- {
		m.loads[m.former[at].bin] = m.former[at].load
	}
	m.placed, m.bars, m.former, m.open = m.placed[:to.placed], m.bars[:to.bars], m.former[:to.former], to.open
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
