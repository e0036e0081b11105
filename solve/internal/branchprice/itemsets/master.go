package itemsets

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/lp/simplex"
)

// master is the LP of one node: a row for each item that is left, one for each watched resource, and a last
// that counts the broad sets. Those draw on most resources, and are written as one unit of each, less what they
// leave out. That makes the LP several times as sparse.
type master struct {
	colgen.Master
	node *node
	// rowOf is each item's row, or −1.
	rowOf            []int
	firstResourceRow int
	watched, set     []int
	amounts          []int64
}

// The LP's first two columns are no sets: z, and the number of broad sets.
var objective, broadSets = &colgen.Column{Type: colgen.NoBin}, &colgen.Column{Type: colgen.NoBin}

// watch is a resource that has a row, and the place of that row's logical variable.
type watch struct {
	resource int
	place    simplex.Place
}

const (
	// newRows is how many overdrawn resources get a row at once.
	newRows = 12
	// idleRoom is how far under z a resource must be to lose its row.
	idleRoom = 1.0
)

// load builds a node's LP. Keeping the parent's basis whole keeps it dual feasible,
// so a covered item's row stays until its logical variable is basic, and a basic column stays.
func (m *master) load(n *node) {
	m.node = n
	rows := m.itemRows()
	m.firstResourceRow, m.watched = len(rows), m.watched[:0]
	for _, w := range n.watched {
		most := n.limits[w.resource]
		if most == Objective {
			most = -n.oracle.Offset()
		}
		rows = append(rows, colgen.Row{Least: -simplex.Inf, Most: float64(most - n.spent[w.resource]), Place: w.place})
		m.watched = append(m.watched, w.resource)
	}
	rows = append(rows, colgen.Row{Least: -simplex.Inf, Place: n.broadPlace})
	kept := n.columns[:0]
	for _, u := range n.columns {
		u.Barred = !n.allows(u.Column)
		if !u.Barred || u.Place == simplex.Basic {
			kept = append(kept, u)
		}
	}
	m.Meter.Spend(len(kept) * (100 + 5*len(n.watched)))
	m.Load(rows, kept)
}

func (m *master) itemRows() []colgen.Row {
	n, rows := m.node, m.Rows[:0]
	m.rowOf = m.rowOf[:0]
	for item, place := range n.itemPlaces {
		row := colgen.Row{Most: simplex.Inf, Soft: true, Penalty: 1000, Place: place}
		switch {
		case n.wants(item):
			row.Least = 1 - colgen.Shade(item)
			if n.shortlist != nil {
				row.Most = 1 + colgen.Shade(n.items+item)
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
	m.set = m.set[:0]
	for _, entry := range column.Items {
		m.set = append(m.set, entry.Kind)
	}
	m.amounts = m.node.oracle.Uses(m.amounts[:0], m.set, resources)
	return m.amounts
}

// store writes the basis and the solution back to the node.
func (m *master) store() {
	m.Save()
	n := m.node
	n.value, n.columns = m.Objective(), m.Uses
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

// thin keeps only the basis and the columns closest to entering it, once the others slow each pivot.
func (m *master) thin() {
	if len(m.Uses) > 100+5*len(m.Rows) {
		m.store()
		n := m.node
		colgen.SortByPromise(n.columns[2:])
		n.columns = n.columns[:50+3*len(m.Rows)]
		m.load(n)
	}
}

// watchOverdrawn gives rows to the resources that the stored solution takes furthest over z, and
// reports whether there were any. Rows that have had room to spare make way, on the first call for an LP.
func (m *master) watchOverdrawn(first bool) bool {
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
		m.Meter.Spend(3 * len(over))
		for resource, amount := range m.uses(u.Column, n.resources) {
			over[resource] += u.Value * float64(amount)
		}
	}
	overdrawn := slices.DeleteFunc(slices.Clone(n.resources), func(resource int) bool {
		return over[resource] < colgen.Whole || slices.Contains(m.watched, resource)
	})
	if len(overdrawn) == 0 {
		return false
	}
	n.watched = slices.DeleteFunc(n.watched, func(w watch) bool {
		return first && n.limits[w.resource] == Objective && w.place == simplex.Basic && over[w.resource] < -idleRoom
	})
	slices.SortStableFunc(overdrawn, func(a, b int) int { return cmp.Compare(over[b], over[a]) })
	for _, resource := range overdrawn[:min(len(overdrawn), newRows)] {
		n.watched = append(n.watched, watch{resource, simplex.Basic})
	}
	return true
}
