package cutstock

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/knapsack/pricing"
	"github.com/binstep/binstep/solve/internal/lp/simplex"
)

// master is the LP of one node: a row for each item with demand and, if types are counted, one for each type.
type master struct {
	colgen.Master
	stock []pack.BinType
	// unit is the cost that counts as 1 in the LP.
	unit    float64
	counted bool

	node *node
	// waste is the most room that a pattern may leave.
	waste     int64
	conflicts [][]int
	// rowOf is each item's row, or −1; the rows of the bin types follow from firstTypeRow.
	rowOf                                   []int
	firstTypeRow, firstTierRow, firstCutRow int
	penalty                                 float64
	// scale divides the demands, so that the largest suits the simplex tolerances.
	scale float64
	// terms has each item's multipliers in the cuts, and is nil if there are none. sums is room for a column's.
	terms [][]pricing.Term
	sums  []int64
}

const (
	firstPenalty  = 4
	largestDemand = 1e5
)

func (m *master) init(stock []pack.BinType, counted bool) {
	m.Coefficients, m.stock, m.counted = m.coefficients, stock, counted
	m.unit = 1
	for _, binType := range stock {
		m.unit = max(m.unit, float64(binType.Cost))
	}
}

// load builds a node's LP. Keeping the parent's basis whole keeps it dual feasible,
// so a row with no demand stays until its logical variable is basic, and a basic column stays.
func (m *master) load(n *node, waste int64) {
	m.node, m.waste, m.conflicts = n, waste, n.conflicts()
	m.penalty = firstPenalty
	m.scale = max(1, float64(slices.Max(n.demand))/largestDemand)
	rows := m.itemRows()
	m.firstTypeRow = len(rows)
	for t := 0; m.counted && t < len(m.stock); t++ {
		// Its artificial column is an empty bin.
		row := colgen.Row{Most: simplex.Inf, Soft: true, Penalty: m.cost(t), Place: n.typePlaces[t]}
		row.Least = float64(n.least[t]) / m.scale
		if n.most[t] != pack.Unlimited {
			row.Most = float64(n.most[t]) / m.scale
		}
		rows = append(rows, row)
	}
	m.firstTierRow = len(rows)
	for _, t := range n.tiers {
		rows = append(rows, t.row(m.scale))
	}
	rows = m.withCutRows(rows)
	kept := n.columns[:0]
	for _, u := range n.columns {
		u.Barred = !m.allows(u.Column)
		if !u.Barred || u.Place == simplex.Basic {
			kept = append(kept, u)
		}
	}
	n.columns = kept
	m.Load(rows, kept)
}

func (m *master) itemRows() []colgen.Row {
	n, rows := m.node, m.Rows[:0]
	m.rowOf = m.rowOf[:0]
	for i, demand := range n.demand {
		if demand == 0 && n.rowPlaces[i] == simplex.Basic {
			m.rowOf = append(m.rowOf, -1)
			continue
		}
		m.rowOf = append(m.rowOf, len(rows))
		least := float64(demand)/m.scale - colgen.Shade(i)
		row := colgen.Row{Least: least, Most: simplex.Inf, Soft: true, Penalty: m.penalty, Place: n.rowPlaces[i]}
		rows = append(rows, row)
	}
	return rows
}

// unperturb gives the rows their true demands.
func (m *master) unperturb() {
	for i, row := range m.rowOf {
		if row >= 0 {
			m.LimitRow(row, float64(m.node.demand[i])/m.scale, simplex.Inf)
		}
	}
}

func (m *master) cost(binType int) float64 { return float64(m.stock[binType].Cost) / m.unit }

// allows reports whether a column, without the items that have run out, keeps the node's rules.
func (m *master) allows(c *colgen.Column) bool {
	n := m.node
	var load int64
	for _, entry := range c.Items {
		if n.demand[entry.Kind] == 0 {
			continue
		}
		beside := func(other int) bool { return c.Holds(entry.Kind, other) }
		clashes := m.conflicts != nil && slices.ContainsFunc(m.conflicts[entry.Kind], beside)
		if clashes || entry.Count > n.demand[entry.Kind] {
			return false
		}
		load += entry.Count * n.items[entry.Kind].weight
	}
	useful := load > 0 && m.stock[c.Type].Capacity-load <= m.waste
	return (useful || len(c.Items) == 0) && n.most[c.Type] > 0
}

func (m *master) coefficients(c *colgen.Column, entries []simplex.Entry) (float64, []simplex.Entry) {
	for _, entry := range c.Items {
		if row := m.rowOf[entry.Kind]; row >= 0 {
			entries = append(entries, simplex.Entry{Index: int32(row), Value: float64(entry.Count)})
		}
	}
	if m.counted {
		entries = append(entries, simplex.Entry{Index: int32(m.firstTypeRow + c.Type), Value: 1})
	}
	for i, t := range m.node.tiers {
		if t.has(m.stock[c.Type]) {
			entries = append(entries, simplex.Entry{Index: int32(m.firstTierRow + i), Value: 1})
		}
	}
	return m.cost(c.Type), m.withCutEntries(c, entries)
}

// rest is the LP's cost for the items left, and value that with the fixed bins.
func (m *master) rest() float64 { return m.unit * m.scale * m.Objective() }

func (m *master) value() float64 { return float64(m.node.fixedCost) + m.rest() }

// short reports whether an artificial column covers some of a demand.
func (m *master) short() bool {
	for row := range m.firstTypeRow {
		if m.Shortfall(row) > 1e-5 {
			return true
		}
	}
	return false
}

// raisePenalty makes the artificial columns dearer, and reports whether they still could be.
func (m *master) raisePenalty() bool {
	m.penalty *= 8
	if m.penalty > 1e5 {
		return false
	}
	for row := range m.firstTypeRow {
		m.Penalise(row, m.penalty)
	}
	return true
}

// store writes the basis and the solution back to the node.
func (m *master) store() {
	m.Save()
	n := m.node
	n.value, n.columns = m.value(), m.Uses
	n.doubt = 0
	if m.scale > 1 {
		n.doubt = 50 + m.scale/100
	}
	for i, row := range m.rowOf {
		if row >= 0 {
			n.rowPlaces[i] = m.Rows[row].Place
		}
	}
	for t, row := range m.Rows[m.firstTypeRow:m.firstTierRow] {
		n.typePlaces[t] = row.Place
	}
	for i, row := range m.Rows[m.firstTierRow:m.firstCutRow] {
		n.tiers[i].place = row.Place
	}
	for i, row := range m.Rows[m.firstCutRow:] {
		n.cuts[i].place = row.Place
	}
	for i := range n.columns {
		n.columns[i].Value *= m.scale
	}
}

// thin keeps only the basis and the columns closest to entering it, once the others slow each pivot.
func (m *master) thin() {
	if len(m.Uses) > 200+max(5*len(m.Rows), 3*len(m.node.items)) {
		m.store()
		m.node.shed(false)
		m.load(m.node, m.waste)
	}
}
