package skive

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/lp/rational"
	"github.com/binstep/binstep/solve/internal/lp/simplex"
)

// master is the LP of one node, with a row for each item. Each bin costs −1, since colgen minimises.
type master struct {
	colgen.Master
	node *node
	// heaviest is the most that a pattern may weigh.
	heaviest int64
	// rowOf is each item's row, or −1.
	rowOf []int
	// scale divides the demands, so that the largest suits the simplex tolerances.
	scale float64
}

const largestDemand = 1e5

// load builds a node's LP. Keeping the parent's basis whole keeps it dual feasible,
// so a row with no demand stays until its logical variable is basic, and a basic column stays.
func (m *master) load(n *node, heaviest int64) {
	m.node, m.heaviest, m.Coefficients = n, heaviest, m.coefficients
	m.scale = max(1, float64(slices.Max(n.demand))/largestDemand)
	rows := m.Rows[:0]
	m.rowOf = m.rowOf[:0]
	for i, demand := range n.demand {
		if demand == 0 && n.rowPlaces[i] == simplex.Basic {
			m.rowOf = append(m.rowOf, -1)
			continue
		}
		m.rowOf = append(m.rowOf, len(rows))
		most := float64(demand)/m.scale + colgen.Shade(i)
		rows = append(rows, colgen.Row{Least: -simplex.Inf, Most: most, Place: n.rowPlaces[i]})
	}
	kept := n.columns[:0]
	for _, u := range n.columns {
		u.Barred = !n.allows(u.Column, heaviest)
		if !u.Barred || u.Place == simplex.Basic {
			kept = append(kept, u)
		}
	}
	n.columns = kept
	m.Load(rows, kept)
}

func (m *master) coefficients(c *colgen.Column, entries []simplex.Entry) (float64, []simplex.Entry) {
	for _, entry := range c.Items {
		if row := m.rowOf[entry.Kind]; row >= 0 {
			entries = append(entries, simplex.Entry{Index: int32(row), Value: float64(entry.Count)})
		}
	}
	return -1, entries
}

// rest is the bins that the LP fills with the items left.
func (m *master) rest() float64 { return max(0, -m.scale*m.Objective()) }

// unperturb gives the rows their true demands.
func (m *master) unperturb() {
	for i, row := range m.rowOf {
		if row >= 0 {
			m.LimitRow(row, -simplex.Inf, float64(m.node.demand[i])/m.scale)
		}
	}
}

// store writes the basis and the solution back to the node.
func (m *master) store() {
	m.Save()
	n := m.node
	n.value, n.columns, n.doubt = float64(n.bins)+m.rest(), m.Uses, 0
	if m.scale > 1 {
		n.doubt = 50 + m.scale/100
	}
	for i, row := range m.rowOf {
		if row >= 0 {
			n.rowPlaces[i] = m.Rows[row].Place
		}
	}
	for i := range n.columns {
		n.columns[i].Value *= m.scale
	}
}

// thin keeps only the basis and the columns closest to entering it, once the others slow each pivot.
func (m *master) thin() {
	if len(m.Uses) <= 200+5*len(m.Rows) {
		return
	}
	m.store()
	colgen.SortByPromise(m.node.columns)
	m.node.columns = slices.Clone(m.node.columns[:100+5*len(m.Rows)/2])
	m.load(m.node, m.heaviest)
}

// priceSystem returns the equations that make each basic pattern's prices add up to 1, or nil if they are too many.
func (m *master) priceSystem() (system []rational.Equation) {
	const mostRows = 600
	rows := len(m.Rows)
	if rows > mostRows {
		return nil
	}
	for i, row := range m.Rows {
		if row.Place == simplex.Basic {
			system = append(system, make(rational.Equation, rows+1))
			system[len(system)-1][i], system[len(system)-1][rows] = rational.Of(1), rational.Of(0)
		}
	}
	for _, u := range m.Uses {
		if u.Place != simplex.Basic {
			continue
		}
		equation := make(rational.Equation, rows+1)
		_, entries := m.coefficients(u.Column, nil)
		for _, entry := range entries {
			equation[entry.Index] = rational.Of(u.Count(slices.Index(m.rowOf, int(entry.Index))))
		}
		equation[rows] = rational.Of(1)
		system = append(system, equation)
	}
	if len(system) != rows {
		return nil
	}
	return system
}
