package constraints

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/core/reasons"
)

// propagate applies the rules until none deduces more. It fails on a contradiction, or once halted.
func (m *model) propagate() bool {
	for !m.halted() && m.cohere() {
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

// cohere is load and size coherence: a bin holds what the others cannot, and no more than they leave it.
func (m *model) cohere() bool {
	m.worker.Meter.Spend(20 + 8*m.distinct())
	spare, unclaimed := -m.total, m.total
	for bin, l := range m.loads[:m.distinct()] {
		spare += m.copies(bin) * l.high
		unclaimed -= m.copies(bin) * l.low
	}
	if spare < 0 || unclaimed < 0 {
		m.tellContradiction(reasons.Coherence, none, none)
		return false
	}
	told := formerLoad{bin: none}
	for bin, l := range m.loads[:m.distinct()] {
		if l.high-l.low > min(spare, unclaimed) {
			m.set(bin, load{l.packed, max(l.low, l.high-spare), min(l.high, l.low+unclaimed)})
			told = formerLoad{bin, l}
		}
	}
	if told.bin != none {
		m.tellNarrowing(reasons.Coherence, told.bin, told.load)
	}
	return true
}

// revise asks what sums the candidates of a bin can make, to narrow its range and then to settle items.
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
		if !m.barred[bin][kind] {
			c.add(m.left.Weights[kind], m.left.Demands[kind])
		}
	}
	m.worker.Meter.Spend(150 + 3*(c.count()+len(m.left.Weights)-first))
	least, most := before.low-before.packed, before.high-before.packed
	if c.miss(least, most) {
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
	m.settleItems(bin, first)
	return true
}

// settleItems bars each candidate with which a bin cannot end in its range,
// and commits one without which it cannot. The candidates are the bin's, from the first kind on.
func (m *model) settleItems(bin, first int) {
	l, bars := m.loads[bin], len(m.bars)
	least, most := l.low-l.packed, l.high-l.packed
	if least == 0 {
		return // The bin needs no item, and any one that fits would do.
	}
	needed := none
	for kind, place := first, 0; kind < len(m.left.Weights) && needed == none; kind++ {
		if m.left.Demands[kind] == 0 || m.barred[bin][kind] {
			continue
		}
		others, weight := m.candidates.without(place), m.left.Weights[kind]
		place += int(m.left.Demands[kind])
		m.worker.Meter.Spend(100)
		if others.miss(least-weight, most-weight) {
			m.bar(kind, bin)
		} else if others.miss(least, most) {
			needed = kind
		}
	}
	m.tellBars(reasons.Eliminated, m.bars[bars:])
	if needed != none {
		m.place(needed, bin, reasons.Committed)
	}
}

// placeLoneItem places an item that only one bin admits. It fails for an item that none does.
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
		m.worker.Meter.Spend(3 * (m.distinct() - bin))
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

// withinL2 bounds the partial packing. Each bin counts as one item: its contents, and the room that it cannot use.
func (m *model) withinL2() bool {
	m.sizes = m.sizes[:0]
	for bin := range m.loads {
		l := m.loads[min(bin, m.open)]
		m.sizes = append(m.sizes, l.packed+m.left.Capacity-l.high)
	}
	m.worker.Meter.Spend(40 * (len(m.sizes) + len(m.left.Weights)))
	needs := bound.Partial(m.left, 0, m.sizes, &m.relaxed)
	if needs > int64(len(m.loads)) {
		m.tellL2(needs)
		return false
	}
	return true
}
