package colgen

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/simplex"
)

// master is the set-covering LP of one node: a row for each item with demand
// and, with several bin types, one that counts the bins of each. Its first
// columns are artificial, one for each row, so that it is always feasible.
type master struct {
	lp    simplex.LP
	stock []pack.BinType
	// unit is the cost that counts as 1 in the LP.
	unit    float64
	counted bool

	node *node
	// waste is the most room that a pattern may leave.
	waste     int64
	conflicts [][]int
	// rowOf is each item's row, or −1; the rows of the bin types follow from firstTypeRow.
	rowOf              []int
	firstTypeRow, rows int
	penalty            float64
	// scale divides the demands, so that the largest suits the simplex tolerances.
	scale   float64
	scratch []simplex.Entry
}

const (
	firstPenalty  = 4
	largestDemand = 1e5
)

func newMaster(p *pack.Problem) master {
	m := master{stock: p.Stock(), unit: 1, counted: p.Types != nil}
	for _, binType := range m.stock {
		m.unit = max(m.unit, float64(binType.Cost))
	}
	return m
}

// load builds a node's LP. Keeping the parent's basis whole keeps it dual
// feasible, so a row with no demand stays until its logical variable is basic.
func (m *master) load(n *node, waste int64) {
	m.node, m.waste, m.conflicts, m.penalty = n, waste, n.conflicts(), firstPenalty
	m.rowOf, m.rows, m.scale = m.rowOf[:0], 0, max(1, float64(slices.Max(n.demand))/largestDemand)
	for i, demand := range n.demand {
		if m.rowOf = append(m.rowOf, -1); demand > 0 || n.rowPlaces[i] != simplex.Basic {
			m.rowOf[i] = m.rows
			m.rows++
		}
	}
	if m.firstTypeRow = m.rows; m.counted {
		m.rows += len(m.stock)
	}
	m.lp.Reset(m.rows)
	for i, row := range m.rowOf {
		if row >= 0 {
			// Demands that differ a little from whole numbers keep the simplex method from stalling.
			m.lp.SetRow(row, float64(n.demand[i])/m.scale-1e-7*(1+float64(uint32(i+1)*2654435761>>22)/256), simplex.Inf)
			m.lp.PlaceRow(row, n.rowPlaces[i])
		}
	}
	for t := range m.rows - m.firstTypeRow {
		most := simplex.Inf
		if n.most[t] != pack.Unlimited {
			most = float64(n.most[t]) / m.scale
		}
		m.lp.SetRow(m.firstTypeRow+t, float64(n.least[t])/m.scale, most)
		m.lp.PlaceRow(m.firstTypeRow+t, n.typePlaces[t])
	}
	for row := range m.rows {
		cost := m.penalty
		if row >= m.firstTypeRow {
			cost = m.cost(row - m.firstTypeRow) // An empty bin.
		}
		m.lp.AddColumn(cost, 0, simplex.Inf, append(m.scratch[:0], simplex.Entry{Index: int32(row), Value: 1}))
	}
	inherited := n.columns
	n.columns = n.columns[:0]
	for _, u := range inherited {
		if u.barred = !m.allows(u.column); !u.barred || u.place == simplex.Basic {
			m.add(u)
		}
	}
}

func (m *master) cost(binType int) float64 { return float64(m.stock[binType].Cost) / m.unit }

// allows reports whether a column, without the items that have run out, keeps the node's rules.
func (m *master) allows(c *column) bool {
	n := m.node
	var load int64
	for _, entry := range c.entries {
		if n.demand[entry.Kind] == 0 {
			continue
		}
		if entry.Count > n.demand[entry.Kind] {
			return false
		}
		if m.conflicts != nil && slices.ContainsFunc(m.conflicts[entry.Kind], func(other int) bool { return c.holds(entry.Kind, other) }) {
			return false
		}
		load += entry.Count * n.items[entry.Kind].weight
	}
	return load > 0 && m.stock[c.binType].Capacity-load <= m.waste && n.most[c.binType] > 0
}

func (m *master) entriesOf(c *column) []simplex.Entry {
	m.scratch = m.scratch[:0]
	for _, entry := range c.entries {
		if row := m.rowOf[entry.Kind]; row >= 0 {
			m.scratch = append(m.scratch, simplex.Entry{Index: int32(row), Value: float64(entry.Count)})
		}
	}
	if m.counted {
		m.scratch = append(m.scratch, simplex.Entry{Index: int32(m.firstTypeRow + c.binType), Value: 1})
	}
	return m.scratch
}

func (m *master) add(u use) {
	upper := simplex.Inf
	if u.barred {
		upper = 0
	}
	if added := m.lp.AddColumn(m.cost(u.binType), 0, upper, m.entriesOf(u.column)); u.place == simplex.Basic {
		m.lp.PlaceColumn(added, simplex.Basic)
	}
	m.node.columns = append(m.node.columns, u)
}

// read writes the LP's duals into d.
func (m *master) read(d *duals) {
	prices := m.lp.Duals()
	d.items, d.types = d.items[:0], d.types[:0]
	for i, row := range m.rowOf {
		if d.items = append(d.items, 0); m.node.demand[i] > 0 {
			d.items[i] = max(0, prices[row])
		}
	}
	for t := range m.stock {
		if d.types = append(d.types, m.cost(t)); m.counted {
			d.types[t] = max(0, m.cost(t)-prices[m.firstTypeRow+t])
		}
	}
}

// rest is the LP's cost for the items left, and value that with the fixed bins.
func (m *master) rest() float64 { return m.unit * m.scale * m.lp.Objective() }

func (m *master) value() float64 { return float64(m.node.fixedCost) + m.rest() }

func (m *master) short() bool {
	for row := range m.firstTypeRow {
		if m.lp.Value(row) > 1e-5 {
			return true
		}
	}
	return false
}

// raisePenalty makes the artificial columns dearer, and reports whether they still could be.
func (m *master) raisePenalty() bool {
	if m.penalty *= 8; m.penalty > 1e5 {
		return false
	}
	for row := range m.firstTypeRow {
		m.lp.SetCost(row, m.penalty)
	}
	return true
}

// save writes the basis and the solution back to the node.
func (m *master) save() {
	n := m.node
	if n.value, n.doubt = m.value(), 0; m.scale > 1 {
		n.doubt = 50 + m.scale/100
	}
	for i, row := range m.rowOf {
		if row >= 0 {
			n.rowPlaces[i] = m.lp.RowPlace(row)
		}
	}
	for t := range m.rows - m.firstTypeRow {
		n.typePlaces[t] = m.lp.RowPlace(m.firstTypeRow + t)
	}
	for i := range n.columns {
		u, at := &n.columns[i], m.rows+i
		u.place, u.value, u.reduced = m.lp.ColumnPlace(at), m.scale*m.lp.Value(at), m.lp.ReducedCost(at)
	}
}

// crowded reports whether columns that are out of use slow each pivot enough to drop some.
func (m *master) crowded() bool { return len(m.node.columns) > 200+max(8*m.rows, 5*len(m.node.items)) }

// thin keeps the basis and the columns closest to entering it.
func (m *master) thin() {
	m.save()
	n := m.node
	n.shed(false)
	m.load(n, m.waste)
}

// unperturb gives the rows their true demands.
func (m *master) unperturb() {
	for i, row := range m.rowOf {
		if row >= 0 {
			m.lp.SetRow(row, float64(m.node.demand[i])/m.scale, simplex.Inf)
		}
	}
}
