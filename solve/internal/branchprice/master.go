package branchprice

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/knapsack/pricing"
	"github.com/binstep/binstep/solve/internal/lp/simplex"
)

// master is the LP of one node. Its rows are those of the items with demand, then those
// of the bin types if they are counted, then those of the tiers, and then those of the cuts.
type master struct {
	colgen.Master
	stock []pack.BinType
	// unit is the cost that counts as 1 in the LP.
	unit float64
	// countsTypes says that bins have costs, and that the LP has a row that counts those of each type.
	countsTypes bool

	node *Node
	// waste is the most by which a pattern's load may differ from its capacity.
	waste     int64
	conflicts [][]int
	// rowOf is each item's row, or −1.
	rowOf                                   []int
	firstTypeRow, firstTierRow, firstCutRow int
	penalty                                 float64
	// scale divides the demands, so that the largest suits the simplex tolerances.
	scale float64
	// terms has each item's multipliers in the cuts, and is nil if there are none. sums is scratch space for them.
	terms [][]pricing.Term
	sums  []int64
}

func (m *master) init(worker *scoreboard.Worker, countsTypes bool) {
	m.Coefficients, m.Meter, m.stock, m.countsTypes = m.coefficients, worker.Meter, worker.Problem.Types, countsTypes
	m.unit = 1
	for _, binType := range m.stock {
		m.unit = max(m.unit, float64(binType.Cost))
	}
}

// load builds a node's LP, from the basis of its parent.
func (m *master) load(n *Node, waste int64) {
	m.node, m.waste, m.conflicts = n, waste, n.conflicts()
	m.penalty = firstPenalty
	m.scale = max(1, float64(slices.Max(n.Demands))/largestDemand)
	rows := m.itemRows()
	m.firstTypeRow = len(rows)
	for t := 0; m.countsTypes && t < len(m.stock); t++ {
		// Its artificial column is an empty bin.
		rows = append(rows, m.countRow(n.least[t], n.most[t], m.cost(t), n.typePlaces[t]))
	}
	m.firstTierRow = len(rows)
	for _, t := range n.tiers {
		rows = append(rows, m.countRow(t.least, t.most, tierPenalty, t.place))
	}
	n.columns = colgen.Restrict(n.columns, m.allows)
	m.Load(m.withCutRows(rows), n.columns)
}

// countRow is the row that limits the bins of a type, or of a tier.
func (m *master) countRow(least, most int64, penalty float64, place simplex.Place) colgen.Row {
	row := colgen.Row{Least: float64(least) / m.scale, Most: simplex.Inf, Soft: true, Penalty: penalty, Place: place}
	if most != pack.Unlimited {
		row.Most = float64(most) / m.scale
	}
	return row
}

// itemRows keeps the row of an item with no demand until its slack is basic, so that the basis stays whole.
func (m *master) itemRows() []colgen.Row {
	n, rows := m.node, m.Rows[:0]
	m.rowOf = m.rowOf[:0]
	for i, demand := range n.Demands {
		if demand == 0 && n.rowPlaces[i] == simplex.Basic {
			m.rowOf = append(m.rowOf, -1)
			continue
		}
		m.rowOf = append(m.rowOf, len(rows))
		row := colgen.Row{Soft: n.sense == Pack, Penalty: m.penalty, Place: n.rowPlaces[i]}
		row.Least, row.Most = m.itemRange(i, colgen.Perturbation(i))
		rows = append(rows, row)
	}
	return rows
}

// itemRange returns the range of an item's row, widened by a perturbation.
func (m *master) itemRange(item int, perturbation float64) (least, most float64) {
	demand := float64(m.node.Demands[item]) / m.scale
	if m.node.sense == Fill {
		return -simplex.Inf, demand + perturbation
	}
	return demand - perturbation, simplex.Inf
}

// unperturb gives the rows their true demands.
func (m *master) unperturb() {
	for i, row := range m.rowOf {
		if row >= 0 {
			least, most := m.itemRange(i, 0)
			m.LimitRow(row, least, most)
		}
	}
}

func (m *master) cost(binType int) float64 { return float64(m.stock[binType].Cost) / m.unit }

// allows reports whether a column, without the items that have run out, keeps the node's rules.
func (m *master) allows(c *colgen.Column) bool {
	n := m.node
	var load int64
	for _, entry := range c.Items {
		if n.Demands[entry.Kind] == 0 {
			continue
		}
		beside := func(other int) bool { return c.Holds(entry.Kind, other) }
		clashes := m.conflicts != nil && slices.ContainsFunc(m.conflicts[entry.Kind], beside)
		if clashes || entry.Count > n.Demands[entry.Kind] {
			return false
		}
		load += entry.Count * n.items[entry.Kind].weight
	}
	waste := n.waste(c.Type, load)
	useful := load > 0 && waste >= 0 && waste <= m.waste
	return (useful || len(c.Items) == 0) && n.most[c.Type] > 0
}

func (m *master) coefficients(c *colgen.Column, entries []simplex.Entry) (float64, []simplex.Entry) {
	for _, entry := range c.Items {
		if row := m.rowOf[entry.Kind]; row >= 0 {
			entries = append(entries, simplex.Entry{Index: int32(row), Value: float64(entry.Count)})
		}
	}
	if m.countsTypes {
		entries = append(entries, simplex.Entry{Index: int32(m.firstTypeRow + c.Type), Value: 1})
	}
	for i, t := range m.node.tiers {
		if t.has(m.stock[c.Type]) {
			entries = append(entries, simplex.Entry{Index: int32(m.firstTierRow + i), Value: 1})
		}
	}
	return float64(m.node.sense) * m.cost(c.Type), m.withCutEntries(c, entries)
}

// rest is the LP's cost for the items that are left.
func (m *master) rest() float64 { return m.unit * m.scale * m.Objective() }

// value is the LP's cost with the fixed bins.
func (m *master) value() float64 { return float64(m.node.FixedCost) + m.rest() }

// usesArtificials reports whether an artificial column covers some of a demand.
func (m *master) usesArtificials() bool {
	for row := range m.firstTypeRow {
		if m.Shortfall(row) > artificialTolerance {
			return true
		}
	}
	return false
}

// raisePenalty makes the artificial columns more expensive. It reports false once the penalty is at its limit.
func (m *master) raisePenalty() bool {
	m.penalty *= penaltyFactor
	if m.penalty > mostPenalty {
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
	n.value, n.columns = m.value(), m.Variables
	n.uncertainty = 0
	if m.scale > 1 {
		n.uncertainty = leastError + m.scale/scalePerError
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

// purge drops columns once they are so many that they slow each pivot.
func (m *master) purge() {
	if len(m.Variables) > spareColumns+max(purgeAt*len(m.Rows), purgeAtPerItem*len(m.node.items)) {
		m.store()
		m.node.purge(false)
		m.load(m.node, m.waste)
	}
}
