package itemsets

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/lp/simplex"
)

// master is the LP of one node: a row for each item that is left, one for each watched resource, and a last row
// that counts the broad sets. A broad set has several items, and so uses most resources. Its column is written as one
// unit of every resource, less those that it does not use, which makes the LP several times as sparse.
type master struct {
	colgen.Master
	node *node
	// rowOf is each item's row, or −1.
	rowOf            []int
	firstResourceRow int
	watched, set     []int
	amounts          []int64
}

// The LP's first two columns are not sets, but z, and the number of broad sets.
var objective, broadSets = &colgen.Column{Type: colgen.NoBin}, &colgen.Column{Type: colgen.NoBin}

// watch is a resource that has a row, and the place of that row's slack.
type watch struct {
	resource int
	place    simplex.Place
}

// load builds a node's LP. It keeps the row of a covered item until its slack is basic, so that the basis stays whole.
func (m *master) load(n *node) {
	m.node = n
	rows := m.itemRows()
	m.firstResourceRow, m.watched = len(rows), m.watched[:0]
	for _, w := range n.watched {
		rows = append(rows, colgen.Row{Least: -simplex.Inf, Most: float64(n.left(w.resource, 0)), Place: w.place})
		m.watched = append(m.watched, w.resource)
	}
	rows = append(rows, colgen.Row{Least: -simplex.Inf, Place: n.broadPlace})
	kept := colgen.Restrict(n.columns, n.allows)
	m.Meter.Spend(len(kept) * (columnWork + rowWork*len(n.watched)))
	m.Load(rows, kept)
}

func (m *master) itemRows() []colgen.Row {
	n, rows := m.node, m.Rows[:0]
	m.rowOf = m.rowOf[:0]
	for item, place := range n.itemPlaces {
		row := colgen.Row{Most: simplex.Inf, Soft: true, Penalty: penalty, Place: place}
		switch {
		case n.wants(item):
			row.Least = 1 - colgen.Perturbation(item)
			if n.shortlist != nil {
				row.Most = 1 + colgen.Perturbation(n.items+item)
			}
		case place == simplex.Basic:
			m.rowOf = append(m.rowOf, -1)
			continue
		default:
			row.Least = -1
		}
		m.rowOf = append(m.rowOf, len(rows))
		rows = append(rows, row)
	}
	return rows
}

func (m *master) coefficients(column *colgen.Column, entries []simplex.Entry) (float64, []simplex.Entry) {
	entry := func(row int, value int64) {
		if value != 0 {
			entries = append(entries, simplex.Entry{Index: int32(row), Value: float64(value)})
		}
	}
	broadRow := m.firstResourceRow + len(m.watched)
	switch column {
	case objective:
		for at, resource := range m.watched {
			if m.node.limits[resource] == Objective {
				entry(m.firstResourceRow+at, -1)
			}
		}
		return 1, entries
	case broadSets:
		for at := range m.watched {
			entry(m.firstResourceRow+at, 1)
		}
		entry(broadRow, -1)
		return 0, entries
	}
	for _, item := range column.Items {
		if row := m.rowOf[item.Kind]; row >= 0 {
			entry(row, 1)
		}
	}
	// Whether a set is broad must not depend on the rows, or a basis would not survive their change.
	var unit int64
	if len(column.Items) > 1 && len(m.node.limits) > newRows {
		unit = 1
	}
	for at, amount := range m.uses(column, m.watched) {
		entry(m.firstResourceRow+at, amount-unit)
	}
	entry(broadRow, unit)
	return 0, entries
}

// uses returns what a column draws on some resources. The next call overwrites it.
func (m *master) uses(column *colgen.Column, resources []int) []int64 {
	m.set = pack.AppendKinds(m.set[:0], column.Items)
	m.amounts = m.node.oracle.Uses(m.amounts[:0], m.set, resources)
	return m.amounts
}

// store writes the basis and the solution back to the node.
func (m *master) store() {
	m.Save()
	n := m.node
	n.value, n.columns = m.Objective(), m.Variables
	for item, row := range m.rowOf {
		if row >= 0 {
			n.itemPlaces[item] = m.Rows[row].Place
		}
	}
	for at := range n.watched {
		n.watched[at].place = m.Rows[m.firstResourceRow+at].Place
	}
	n.broadPlace = m.Rows[len(m.Rows)-1].Place
}

// purge drops columns once they are so many that they slow each pivot.
func (m *master) purge() {
	if len(m.Variables) > spareColumns+purgeAt*len(m.Rows) {
		m.store()
		n := m.node
		n.columns = colgen.Purge(n.columns, spareColumns/2+keptPerRow*len(m.Rows))
		m.load(n)
	}
}

// watchViolated gives rows to the resources that the stored solution takes furthest over z, and
// reports whether there were any. On the first call for an LP, it also drops the rows that have room to spare.
func (m *master) watchViolated(first bool) bool {
	n := m.node
	if len(n.watched) == len(n.limits) {
		return false
	}
	over := make([]float64, len(n.limits))
	for resource, spent := range n.spent {
		over[resource] = float64(spent+n.oracle.Offset()) - n.value
	}
	for _, u := range n.columns {
		if u.Type == colgen.NoBin || u.Value <= 0 {
			continue
		}
		m.Meter.Spend(resourceWork * len(over))
		for resource, amount := range m.uses(u.Column, n.resources) {
			over[resource] += u.Value * float64(amount)
		}
	}
	violated := slices.DeleteFunc(slices.Clone(n.resources), func(resource int) bool {
		return over[resource] < colgen.Tolerance || slices.Contains(m.watched, resource)
	})
	if len(violated) == 0 {
		return false
	}
	n.watched = slices.DeleteFunc(n.watched, func(w watch) bool {
		return first && n.limits[w.resource] == Objective && w.place == simplex.Basic && over[w.resource] < -idleRoom
	})
	slices.SortStableFunc(violated, func(a, b int) int { return cmp.Compare(over[b], over[a]) })
	for _, resource := range violated[:min(len(violated), newRows)] {
		n.watched = append(n.watched, watch{resource, simplex.Basic})
	}
	return true
}
