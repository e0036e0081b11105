package constraints

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/core/reasons"
)

// propagate applies the rules until they reach a fixed point. It returns false on a contradiction, or once halted.
func (m *model) propagate() bool {
	for !m.halted() && m.enforceCoherence() {
		if !slices.Contains(m.stale[:m.distinct()], true) {
			placed, ok := m.placeLoneItem()
			if !placed {
				return ok && m.withinL2()
			}
		}
		for bin := 0; bin < m.distinct() && !m.worker.Stopped(); bin++ {
			if m.stale[bin] && !m.revise(bin) {
				return false
			}
		}
	}
	return false
}

// enforceCoherence is Shaw's load and size coherence: the loads add up to the total, so each range limits the others.
func (m *model) enforceCoherence() bool {
	m.worker.Meter.Spend(coherenceWork + coherenceWorkPerBin*m.distinct())
	spare, unclaimed := -m.total, m.total
	for bin, l := range m.loads[:m.distinct()] {
		spare += m.copies(bin) * l.high
		unclaimed -= m.copies(bin) * l.low
	}
	if spare < 0 || unclaimed < 0 {
		m.tellContradiction(reasons.Coherence, none, none)
		return false
	}
	traced := savedLoad{bin: none}
	for bin, l := range m.loads[:m.distinct()] {
		if l.high-l.low > min(spare, unclaimed) {
			m.set(bin, load{l.packed, max(l.low, l.high-spare), min(l.high, l.low+unclaimed)})
			traced = savedLoad{bin, l}
		}
	}
	if traced.bin != none {
		m.tellNarrowing(reasons.Coherence, traced.bin, traced.load)
	}
	return true
}

// revise uses the sums that a bin's candidates can make to narrow its range or, failing that, to filter its items.
func (m *model) revise(bin int) bool {
	m.stale[bin] = false
	before := m.loads[bin]
	if before.packed == before.high {
		return true
	}
	c := &m.candidates
	c.reset()
	first := m.left.FirstAtMost(before.high - before.packed)
	for kind := first; kind < len(m.left.Weights); kind++ {
		if !m.forbidden[bin][kind] {
			c.add(m.left.Weights[kind], m.left.Demands[kind])
		}
	}
	m.worker.Meter.Spend(reviseWork + scanWork*(c.count()+len(m.left.Weights)-first))
	least, most := before.low-before.packed, before.high-before.packed
	if c.hasNoSum(least, most) {
		m.tellContradiction(reasons.NoSum, none, bin)
		return false
	}
	after := before
	if _, above, proven := c.noSum(least, least); proven {
		after.low = before.packed + above
	}
	if below, _, proven := c.noSum(most, most); proven {
		after.high = before.packed + below
	}
	if after != before {
		m.set(bin, after)
		m.tellNarrowing(reasons.NoSum, bin, before)
		return true
	}
	m.filterItems(bin, first)
	return true
}

// filterItems forbids each candidate with which a bin's load cannot end in its range, and commits a candidate
// without which it cannot. m.candidates must hold the bin's candidates, which start at the kind first.
func (m *model) filterItems(bin, first int) {
	l, removals := m.loads[bin], len(m.removals)
	least, most := l.low-l.packed, l.high-l.packed
	if least == 0 {
		return // The bin needs no more items, and may take any one that fits.
	}
	needed := none
	for kind, place := first, 0; kind < len(m.left.Weights) && needed == none; kind++ {
		if m.left.Demands[kind] == 0 || m.forbidden[bin][kind] {
			continue
		}
		others, weight := m.candidates.without(place), m.left.Weights[kind]
		place += int(m.left.Demands[kind])
		m.worker.Meter.Spend(filterWorkPerKind)
		if others.hasNoSum(least-weight, most-weight) {
			m.forbid(kind, bin)
		} else if others.hasNoSum(least, most) {
			needed = kind
		}
	}
	m.tellRemovals(reasons.Eliminated, m.removals[removals:])
	if needed != none {
		m.place(needed, bin, reasons.Committed)
	}
}

// placeLoneItem places one item that only one bin admits. It fails if it meets an item that no bin admits.
func (m *model) placeLoneItem() (placed, ok bool) {
	for kind, demand := range m.left.Demands {
		if demand == 0 {
			continue
		}
		found, only, bin := 0, none, m.distinct()-1
		for ; bin >= 0 && found < 2; bin-- {
			if m.admits(bin, kind) {
				found, only = found+1, bin
			}
		}
		m.worker.Meter.Spend(scanWork * (m.distinct() - bin))
		switch found {
		case 0:
			m.tellContradiction(reasons.NoBin, kind, none)
			return false, false
		case 1:
			m.place(kind, only, reasons.OnlyBin)
			return true, true
		}
	}
	return false, true
}

// withinL2 reports whether L2 allows the partial packing. Each bin counts as one item: its load and its unusable room.
func (m *model) withinL2() bool {
	m.sizes = m.sizes[:0]
	for bin := range m.loads {
		l := m.loads[min(bin, m.open)]
		m.sizes = append(m.sizes, l.packed+m.left.Capacity-l.high)
	}
	m.worker.Meter.Spend(l2WorkPerSize * (len(m.sizes) + len(m.left.Weights)))
	needs := bound.Partial(m.left, 0, m.sizes, &m.relaxed)
	if needs > int64(len(m.loads)) {
		m.tellL2(needs)
		return false
	}
	return true
}
